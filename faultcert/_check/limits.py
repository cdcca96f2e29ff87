"""Evidence may come from a stranger, so what it can make the checker spend is bounded."""

from collections.abc import Callable

from faultcert._check.definition import Rejected
from faultcert._model.instance import Instance
from faultcert._model.steps import SolverStep

Tick = Callable[[], None]
"""Called often during long work, which it stops by raising."""


class TooLarge(Rejected):
    """A step may be true, but would cost too much to check."""


def no_limit() -> None:
    """The `Tick` that never stops anything."""


def check_formula_size(instance: Instance, step: SolverStep) -> None:
    """Refuse a formula out of proportion to its region and its proof. Limits up to 10 pass."""
    region, cells, allowed = set(step.region), 0, 125_000 + sum(map(len, step.proof))
    for v in region:
        row, height = instance.graph.adjacency[v], instance.rules.budget(v) + 1
        edges = sum(min(row[w], height) for w in row.keys() & region)
        cells += edges * height if edges >= height else 0
        allowed += edges * 11
        if step.counts_total and (total := instance.rules.total) is not None:
            faults = 1 + sum(min(row[w], total + 1) for w in row.keys() & region)
            cells, allowed = cells + faults * total, allowed + faults * 22
    if cells > allowed:
        raise TooLarge(f"its formula needs {cells:,} counter cells, over the limit of {allowed:,}")
