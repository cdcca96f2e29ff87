"""The mutants: a seeded sample of the changes, split into a tuning half and a held-out half."""

import subprocess
import tomllib
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from faultcert._hunt.plan import Plan, make_plan
from faultcert._hunt.running.builders import Builder
from fuzz.mutants.changes import KINDS, Change, c_changes, python_changes

SEED = 1
HALVES = ("tuning", "held-out")
RIGHT = Path(__file__).with_name("right")


class Source(NamedTuple):
    """What a right builder claims, as options of a hunt, and how many mutants are made of it.

    If it is not `split`, the hunt has been tuned on all of them.
    """

    options: dict[str, Any]
    mutants: int = 40
    split: bool = True


SOURCES = {
    "clusters.py": Source({"faults": "mixed"}, 70, split=False),
    "branching.py": Source({"faults": "edge"}, 70, split=False),
    "bitsets.c": Source({"faults": "vertex"}, 70, split=False),
    "merging.py": Source({"faults": "mixed"}),
    "spectral.py": Source({"faults": "edge"}),
    "scan_first.py": Source({"faults": "vertex", "total": (1, 2, 3, 5, 8)}),
    "short_paths.py": Source(
        {"faults": "edge", "total": (0, 1, 2, 5, 8), "stretch": (1, 1.5, 3), "weighted": True}
    ),
}
GROUPS = (*HALVES, "unsplit")
NO_CHANGE = Change("none", 0, 0, "")


@dataclass(frozen=True)
class Mutant:
    name: str
    source: str
    change: Change = NO_CHANGE
    group: str = ""

    def plan(self, seed: int) -> Plan:
        return make_plan(seed=seed, **SOURCES[self.source].options)

    @property
    def is_python(self) -> bool:
        return self.source.endswith(".py")

    @property
    def text(self) -> str:
        return self.change.applied((RIGHT / self.source).read_text())

    @property
    def line(self) -> str:
        """The changed line, with its number."""
        number = self.text.count("\n", 0, self.change.start)
        return f"{number + 1}: {self.text.splitlines()[number].strip()}"

    def builder(self, root: Path) -> Builder:
        """Write the mutant in a folder of its own, and compile it if it is C."""
        (folder := root.resolve() / self.name).mkdir(parents=True, exist_ok=True)
        file = folder / f"mutant{Path(self.source).suffix}"
        if not file.exists() or file.read_text() != self.text:
            (folder / "mutant").unlink(missing_ok=True)
            file.write_text(self.text)
        if self.is_python:
            return Builder("mutant:build", folder)
        if not (folder / "mutant").exists():
            subprocess.run(["cc", "-O1", "-w", "-o", folder / "mutant", file], check=True)
        return Builder("./mutant {graph} {out} {f}", folder, is_command=True)


def originals() -> list[Mutant]:
    return [Mutant(Path(source).stem, source) for source in SOURCES]


def mutants() -> list[Mutant]:
    """For each builder, the kinds take turns until there are enough. Each kind is split evenly."""
    chosen = []
    for source, (_, count, split) in SOURCES.items():
        random, text = Random(f"{SEED} {source}"), (RIGHT / source).read_text()
        changes = sorted((python_changes if source.endswith(".py") else c_changes)(text))
        random.shuffle(changes)
        turns = zip_longest(*([each for each in changes if each.kind == kind] for kind in KINDS))
        sample = [change for turn in turns for change in turn if change][:count]
        sample.sort(key=lambda change: change.kind)
        for number, change in enumerate(sample):
            name = f"{Path(source).stem}-{number:02}"
            chosen.append(Mutant(name, source, change, HALVES[number % 2] if split else "unsplit"))
    return chosen


def still_right() -> dict[str, str]:
    """The mutants that are right builders all the same, each with the reason."""
    return tomllib.loads(Path(__file__).with_name("still_right.toml").read_text())
