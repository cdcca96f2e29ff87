"""The benchmark's instances on real graphs, and on graphs made to be hard."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ci.benchmark import families
from faultcert import FaultModel, theory

ASTRO, FACEBOOK, GRQC = "ca-AstroPh.txt.gz", "facebook_combined.txt.gz", "ca-GrQc.txt"
_EMAIL, _CAIDA = "email-Eu-core.txt", "as-caida20071105.txt"

_REAL: list[tuple[str, str, int, FaultModel]] = [
    (ASTRO, "greedy", 2, "edge"),
    (ASTRO, "greedy", 2, "vertex"),
    (ASTRO, "greedy", 2, "mixed"),
    (ASTRO, "broken greedy", 3, "mixed"),
    (FACEBOOK, "greedy", 3, "mixed"),
    (FACEBOOK, "repaired forests", 2, "edge"),
    (FACEBOOK, "forests", 2, "vertex"),
    (FACEBOOK, "broken greedy", 2, "vertex"),
    (GRQC, "greedy", 3, "vertex"),
    (GRQC, "random-order greedy", 2, "edge"),
    (GRQC, "random-order greedy", 1, "mixed"),
    (GRQC, "spanner", 1, "mixed"),
    (GRQC, "broken greedy", 3, "edge"),
    (_EMAIL, "random-order greedy", 2, "mixed"),
    (_EMAIL, "forests", 1, "edge"),
    (_CAIDA, "greedy", 2, "mixed"),
    ("rocketfuel-1239.weights.intra", "greedy", 2, "mixed"),
    ("football.gml", "random-order greedy", 2, "mixed"),
]
_HELD_OUT_REAL: list[tuple[str, str, int, FaultModel]] = [
    ("hep-th.graph", "greedy", 2, "mixed"),
    ("hep-th.graph", "random-order greedy", 1, "vertex"),
    ("hep-th.graph", "broken greedy", 2, "edge"),
    ("le450_15a.col", "random-order greedy", 2, "mixed"),
    ("le450_15a.col", "broken greedy", 3, "vertex"),
]
_EXPANDERS: list[tuple[int, int, int, FaultModel]] = [
    (14, 1000, 3, "edge"),
    (8, 3000, 1, "vertex"),
    (12, 5000, 2, "mixed"),
]
_PLANTED: list[tuple[int, int, int, int, FaultModel]] = [
    (12, 1000, 1000, 3, "edge"),
    (12, 200, 1800, 3, "mixed"),
    (10, 800, 800, 2, "vertex"),
    (12, 150, 1700, 2, "vertex"),
]
_NEAR_THRESHOLD: list[tuple[int, int, int, FaultModel]] = [
    (4, 200, 1, "edge"),
    (6, 100, 2, "edge"),
    (6, 1000, 2, "edge"),
    (8, 2500, 3, "mixed"),
]
HARD = "regular, near degree 2f+2"
SHORT = re.compile(
    r"football|rocketfuel|ca-GrQc, (greedy|broken)|1,000 vertices, f=3|200 \+|Fly 13"
)
"""The subset for tuning."""


@dataclass(frozen=True)
class Case:
    """With `robust`, the question is whether G is robust, and H is empty."""

    family: str
    title: str
    f: int
    faults: FaultModel
    make: Callable[[], families.Graphs]
    robust: bool = False

    @property
    def name(self) -> str:
        return f"{self.title}, f={self.f}, {self.faults}"

    def paths(self, work: Path) -> tuple[Path, Path]:
        stem = re.sub(r"\W+", "-", self.name)
        return work / f"{stem}.G.edges", work / f"{stem}.H.edges"

    def evidence(self, work: Path) -> Path:
        return self.paths(work)[0].with_suffix(".evidence.json")

    def files(self, work: Path) -> tuple[Path, ...]:
        return self.paths(work)[: 1 if self.robust else 2]

    def question(self, work: Path) -> list[object]:
        return [*self.files(work), "-f", self.f, "--faults", self.faults]

    def write(self, work: Path) -> None:
        if not all(path.exists() for path in self.paths(work)):
            families.write_shuffled(self.make(), self.paths(work))


def real_case(folder: Path, file: str, builder: str, f: int, faults: FaultModel) -> Case:
    make = partial(families.certificate_by, builder, folder / file, f, faults)
    return Case("real graphs", f"{file.split('.')[0]}, {builder}", f, faults, make)


def _regular_case(family: str, degree: int, n: int, f: int, faults: FaultModel) -> Case:
    title = f"random {degree}-regular, {n:,} vertices"
    return Case(family, title, f, faults, partial(families.regular, degree, n))


def _planted_case(degree: int, small: int, large: int, f: int, faults: FaultModel) -> Case:
    plant = families.planted_vertex_cut if faults == "vertex" else families.planted_edge_cut
    title = f"planted cut, {small:,} + {large:,} vertices"
    return Case("planted cuts", title, f, faults, partial(plant, degree, small, large, f))


def _less_an_edge(family: Callable[[int, int], theory.LowerBound], d: int) -> families.Graphs:
    return families.lower_bound_less_an_edge(family(d, 2))


def held_out_real_cases(folder: Path) -> list[Case]:
    """Graphs that nothing was tuned on."""
    return [real_case(folder, *row) for row in _HELD_OUT_REAL]


def general_cases(folder: Path) -> list[Case]:
    cube = partial(_less_an_edge, theory.hypercube_blow_up, 10)
    words = partial(_less_an_edge, theory.hamming_graph, 7)
    return [
        *(real_case(folder, *row) for row in _REAL),
        *(_regular_case("expanders", *row) for row in _EXPANDERS),
        *(_planted_case(*row) for row in _PLANTED),
        Case("lower bounds", "10-cube blown up, less an edge", 2, "edge", cube),
        Case("lower bounds", "Hamming graph of length 7, less an edge", 2, "mixed", words),
        *(_regular_case(HARD, *row) for row in _NEAR_THRESHOLD),
    ]
