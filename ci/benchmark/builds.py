"""`build` and `forced` on real graphs, and `build --evidence` on fabrics and meshes."""

import json
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ci.benchmark import fabric_cases, fabrics
from ci.benchmark.cases import ASTRO, FACEBOOK, GRQC, Case
from ci.benchmark.fabric_cases import BUILD_SECONDS, Fabric
from ci.benchmark.families import Graphs
from ci.benchmark.processes import FAULTCERT
from ci.benchmark.runner import Made, Runner
from ci.benchmark.scaling import PATIENCE, networkx_reads
from ci.benchmark.tables import Cells, seconds, show_rows
from faultcert._model.faults import FAULT_MODELS, FaultModel

_DONE_OR_OUT_OF_TIME = (0, 3)


class Order(NamedTuple):
    """A build to time. Without a `timeout`, it has the command's default."""

    fabric: Fabric
    f: int
    faults: FaultModel = "mixed"
    method: str = "greedy"
    timeout: float | None = BUILD_SECONDS

    @property
    def name(self) -> str:
        return f"{self.fabric.name}, f={self.f}, {self.faults}, {self.method}"

    def whole(self) -> Case:
        return Case(self.fabric.family, self.fabric.name, 0, "mixed", self._graphs)

    def _graphs(self) -> Graphs:
        return self.fabric.make(), []


_DENSE = (
    fabric_cases.SLIM_FLY,
    fabric_cases.JELLYFISH,
    fabric_cases.DRAGONFLY,
    fabric_cases.FAT_TREE,
)
_MESHES = (
    Fabric("mesh", "224x224", partial(fabrics.mesh, 224, 224)),
    Fabric("mesh", "37x37x37", partial(fabrics.mesh, 37, 37, 37)),
    Fabric("triangular mesh", "224x224", partial(fabrics.triangular_mesh, 224, 224)),
)
FABRIC_BUILDS = [
    *(Order(fabric, 2) for fabric in _DENSE),
    Order(fabric_cases.HYPERX, 2),
    Order(fabric_cases.HYPERX, 3, "edge"),
    Order(fabric_cases.HYPERX, 3),
    Order(fabric_cases.FAT_TREE, 5),
    Order(fabric_cases.SLIM_FLY, 3, "vertex"),
    Order(fabric_cases.FAT_TREE, 1),
    Order(fabric_cases.TORUS, 1),
    *(Order(fabric, 2, method="expander") for fabric in _DENSE),
    *(Order(mesh, 1, timeout=None) for mesh in _MESHES),
]
HELD_OUT_BUILDS = [
    Order(fabric, 2, method=method)
    for fabric in (fabric_cases.XPANDER, fabric_cases.POLAR_FLY)
    for method in ("greedy", "expander")
]


def of_fabrics(runner: Runner, title: str, orders: Iterable[Order], match: str) -> None:
    ready = [order for order in orders if match in order.name and runner.prepare([order.whole()])]
    head = ("build", "limit", "edges", "kept", "times (f+1) n", "undecided", "seconds", "check")
    show_rows(runner, title, head, runner.each(partial(_with_evidence, runner), ready))


def _with_evidence(runner: Runner, order: Order) -> Cells:
    graph = order.whole().paths(runner.work)[0]
    stem = f"{graph.name.split('.')[0]}.{order.f}-{order.faults}-{order.method}"
    output, evidence = (Made(runner.work / f"{stem}.{end}") for end in ("edges", "evidence.json"))
    asked = ["-f", order.f, "--faults", order.faults]
    command = [*FAULTCERT, "build", graph, *asked, "--method", order.method, "-o", output, "--json"]
    command += ["--evidence", evidence, *["--timeout", order.timeout] * bool(order.timeout)]
    if runner.stored(command) is None:
        evidence.path.unlink(missing_ok=True)  # it would be an earlier program's
    run = runner.run(command, PATIENCE, _DONE_OR_OUT_OF_TIME)
    if run.code is None:
        return order.name, order.timeout or "default", *[""] * 4, f">{seconds(run.seconds)}", ""
    built, check = json.loads(run.output), "no evidence"
    if evidence.path.exists():
        checked = runner.run([*FAULTCERT, "check", graph, output, evidence, *asked], PATIENCE)
        check = ">" * (checked.code is None) + seconds(checked.seconds)
    ratio = built["kept"] / ((order.f + 1) * len(set(graph.read_text().split())))
    sizes = built["edges"], built["kept"], f"{ratio:.2f}", built["undecided"]
    return order.name, order.timeout or "default", *sizes, seconds(run.seconds), check


def of_real_graphs(runner: Runner, folder: Path, match: str) -> None:
    asked = {
        f"{file.split('.')[0]}, f={f}, {faults}": (folder / file, f, faults)
        for file in (GRQC, FACEBOOK, ASTRO)
        for f in (1, 2, 3)
        for faults in FAULT_MODELS
    }
    head = ["build", "edges", "kept", "undecided", "seconds", "times reading", "MB"]
    head += ["forced", "left in doubt", "seconds for `forced`"]
    names = [name for name in asked if match in name]
    rows = runner.each(lambda name: [name, *_with_forced(runner, *asked[name])], names)
    show_rows(runner, "Builds of real graphs, and their forced edges", head, rows)


def _with_forced(runner: Runner, graph: Path, f: int, faults: str) -> Cells:
    asked = [graph, "-f", f, "--faults", faults, "--json"]
    output = Made(runner.work / f"{graph.name}.{f}-{faults}.edges")
    build = runner.run([*FAULTCERT, "build", *asked, "-o", output], PATIENCE, _DONE_OR_OUT_OF_TIME)
    bound = runner.run([*FAULTCERT, "forced", *asked], PATIENCE, _DONE_OR_OUT_OF_TIME)
    built, forced = json.loads(build.output), json.loads(bound.output)
    ratio = build.seconds / networkx_reads(runner, graph)
    return [
        *(built[key] for key in ("edges", "kept", "undecided")),
        *(seconds(build.seconds), f"{ratio:.0f}", f"{build.megabytes:.0f}"),
        *(len(forced["forced"]), len(forced["undecided"]), seconds(bound.seconds)),
    ]
