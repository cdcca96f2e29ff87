"""Which methods run, in what order, and with what share of the time.

A method's module is imported at its first turn, since most verdicts need few of them.
"""

from collections.abc import Callable, Collection
from functools import partial
from importlib import import_module

from faultcert._model.rules import FaultRules
from faultcert._search.effort import Work
from faultcert._search.methods import closure, obvious
from faultcert._search.scheduler import Method
from faultcert._search.state import Search


def _any_rules(_: FaultRules) -> bool:
    return True


def _a_total(rules: FaultRules) -> bool:
    return rules.total is not None


SERVES: dict[str, Callable[[FaultRules], bool]] = {
    "flows": _a_total,
    "counting": _any_rules,
    "seeds": _any_rules,
    "attack": _any_rules,
    "spectral": _any_rules,
    "batch": _any_rules,
    "formula": _any_rules,
    "learning": _any_rules,
    "closure": _any_rules,
    "z3": _any_rules,
}
"""Each method, and the rules that it can serve. All serve every goal that is about connectivity."""

METHOD_NAMES = tuple(SERVES)

OPENING = (
    ("attack", obvious.cut_off_vertices),
    ("closure", closure.close),
    ("attack", obvious.compare_components),
)
"""These take linear time, and run once before the others take turns."""


def _start(name: str, search: Search) -> Work:
    yield from import_module(f"{__package__}.{name}").work(search)


def _method(
    name: str, share: float, least_share: float, first_round: int = 0, delay: float = 0
) -> Method:
    return Method(name, partial(_start, name), share, least_share, first_round, delay)


_FLOWS = _method("flows", 3, 0.2)
# z3 is the general method, and the others are faster where they apply. It takes a tenth of a second
# to load, which only a search that has lasted a second can spare.
_Z3 = _method("z3", 0.1, 0.05, delay=1)

_SEEDS, _COUNTING = _method("seeds", 2, 2), _method("counting", 6, 6)
# Up to this f, one short turn of seeds settles most fabrics. Beyond it the solver's first step can
# take seconds, so counting begins.
_SMALL_F = 3
# These follow seeds and counting. Counterexamples that the attack and the batch find at all, they
# mostly find at once.
_PLAN_FOR_EVEN_DEGREES = (
    _method("attack", 5, 0.3),
    _method("spectral", 4, 4),
    _method("batch", 2.5, 0.1),
    _method("formula", 1, 1),
    _method("learning", 1, 0.2),
    _method("closure", 0.1, 0.1),
)
# Around hubs, small regions decide, and each proof spreads far.
_PLAN_FOR_HUBS = (
    _method("learning", 3, 3),
    _method("batch", 1, 0.2, first_round=1),
    _method("seeds", 0.5, 0.5, first_round=1),
    _method("counting", 0.5, 0.5, first_round=2),
    _method("attack", 0.5, 0.2, first_round=2),
    _method("spectral", 2, 2, first_round=2),
    _method("formula", 0.5, 0.5),
    _method("closure", 0.1, 0.1),
)
# Where the opening has settled most, a region around the rest is small, or quickly searched.
_PLAN_FOR_A_REMNANT = (
    _method("batch", 3, 1),
    _method("learning", 1, 0.5, first_round=4),
    _method("attack", 1, 0.2, first_round=4),
    _method("counting", 2, 2, first_round=4),
    _method("seeds", 1, 1, first_round=4),
    _method("spectral", 2, 2, first_round=4),
    _method("formula", 1, 1, first_round=4),
    _method("closure", 0.1, 0.1, first_round=4),
)
_FEW = 8  # with fewer open pairs than this part of the vertices, a region around them is a part too
_HUB = 4  # times the mean degree, which no switch of a regular or layered fabric reaches


def plan_for(search: Search, only: Collection[str] = METHOD_NAMES) -> list[Method]:
    """Those of these methods that serve the rules. If flows can decide, they run alone."""
    rules = search.instance.rules
    if "flows" in only and SERVES["flows"](rules):
        from faultcert._search.flows import only_the_total_binds

        if only_the_total_binds(rules):
            return [_FLOWS]
    plan = (_FLOWS, *_plan_by_shape(search), _Z3)
    return [method for method in plan if method.name in only and SERVES[method.name](rules)]


def _plan_by_shape(search: Search) -> tuple[Method, ...]:
    """The opening leaves a *remnant* if few pairs are open, or one cluster has many vertices."""
    clusters, few = search.clusters, len(search.instance.subgraph) / _FEW
    if len(search.open) < few or len(clusters.members_of(clusters.anchor())) > few:
        return _PLAN_FOR_A_REMNANT
    degrees = list(map(len, search.instance.graph.adjacency))
    if max(degrees, default=0) * len(degrees) > _HUB * sum(degrees):
        return _PLAN_FOR_HUBS
    is_small = search.instance.rules.default_budget <= _SMALL_F
    return *((_SEEDS, _COUNTING) if is_small else (_COUNTING, _SEEDS)), *_PLAN_FOR_EVEN_DEGREES
