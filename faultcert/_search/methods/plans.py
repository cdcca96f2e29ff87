"""Which methods run, in what order, and with what share of the time. Every plan has them all.

A method's module is imported at its first turn, since most verdicts need few of them.
"""

from functools import partial
from importlib import import_module

from faultcert._search.effort import Work
from faultcert._search.methods import closure
from faultcert._search.methods.attack import obvious
from faultcert._search.scheduler import Method
from faultcert._search.state import Search


def _start(name: str, search: Search) -> Work:
    yield from import_module(f"{__package__}.{name}.turns").work(search)


def _method(name: str, share: float, least_share: float, first_round: int = 0) -> Method:
    return Method(name, partial(_start, name), share, least_share, first_round)


OPENING = (
    ("attack", obvious.cut_off_vertices),
    ("closure", closure.close),
    ("attack", obvious.compare_components),
)
"""These take linear time, and run once before the others take turns."""

# Counterexamples that the attack and the batch find at all, they mostly find at once.
_PLAN_FOR_EVEN_DEGREES = (
    _method("seeds", 2, 2),
    _method("attack", 5, 0.3),
    _method("spectral", 4, 4),
    _method("batch", 2.5, 0.1),
    _method("formula", 1, 1),
    _method("learning", 1, 0.2),
    Method("closure", closure.work, 0.1, 0.1),
    _method("z3", 0.05, 0.05, first_round=13),
)
# Around hubs, small regions decide, and each proof spreads far.
_PLAN_FOR_HUBS = (
    _method("learning", 3, 3),
    _method("batch", 1, 0.2, first_round=1),
    _method("seeds", 0.5, 0.5, first_round=1),
    _method("attack", 0.5, 0.2, first_round=2),
    _method("spectral", 2, 2, first_round=2),
    _method("formula", 0.5, 0.5),
    Method("closure", closure.work, 0.1, 0.1),
    _method("z3", 0.05, 0.05, first_round=13),
)
# A region around all that is open is then small, or quickly searched.
_PLAN_FOR_A_REMNANT = (
    _method("batch", 3, 1),
    _method("learning", 1, 0.5, first_round=4),
    _method("attack", 1, 0.2, first_round=4),
    _method("seeds", 1, 1, first_round=4),
    _method("spectral", 2, 2, first_round=4),
    _method("formula", 1, 1, first_round=4),
    Method("closure", closure.work, 0.1, 0.1, first_round=4),
    _method("z3", 0.05, 0.05, first_round=13),
)
_FEW, _HUB = 8, 4

METHOD_NAMES = tuple(method.name for method in _PLAN_FOR_EVEN_DEGREES)


def plan_for(search: Search) -> tuple[Method, ...]:
    """The opening leaves a *remnant* if few pairs are open, or one cluster has many vertices."""
    clusters, few = search.clusters, len(search.instance.subgraph) / _FEW
    anchor = clusters.anchor()
    if len(search.open) < few or (anchor is not None and clusters.size(anchor) > few):
        return _PLAN_FOR_A_REMNANT
    degrees = list(map(len, search.instance.graph.adjacency))
    hubs = max(degrees, default=0) * len(degrees) > _HUB * sum(degrees)
    return _PLAN_FOR_HUBS if hubs else _PLAN_FOR_EVEN_DEGREES
