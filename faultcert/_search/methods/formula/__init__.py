"""Give CaDiCaL one formula for each component of G, which starts from the known clusters.

The formula and its proof are in `_check.cnf`. Its region leaves nothing out, so each model is a
counterexample, and given time this method decides every instance.
"""

from collections.abc import Generator, Iterable
from dataclasses import replace

from faultcert._check.definition import Rejected
from faultcert._model.errors import InternalError
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.clusters import Clusters
from faultcert._search.effort import SMALL_TOTAL, Work, scaled
from faultcert._search.methods.formula.solving import solver_for
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.splits import Split, over_total
from faultcert._search.state import Search

_WORK_PER_CELL = 4  # of a counter; see `effort`
_MOST_WORK_IN_PROCESS = 200_000  # in a larger formula CaDiCaL can overrun the deadline
_IN_A_WORKER = 2.5  # times as much, with starting it and sending the graph
# Conflicts come in portions that fit the turn. They start small, as their cost is not known.
_LEAST_CONFLICTS, _MOST_CONFLICTS, _GROWTH = 100, 10**6, 4


def work(search: Search) -> Work:
    total = search.instance.rules.total
    while search.open:
        price = _price(search.instance, range(len(search.instance.subgraph)))
        yield (price := price if price <= _MOST_WORK_IN_PROCESS else _IN_A_WORKER * price)
        stale_at = len(search.open) // 2  # by then a new formula is worth its price
        for step in search.remaining_steps():
            step.counts_total = total is not None and total <= SMALL_TOTAL
            try:
                if not (yield from _prove(search, step, stale_at, price)):
                    break
            except Rejected:
                return  # the formula would pass the checker's limit on size
            stale_at = 0
        search.review()


def _price(instance: Instance, region: Iterable[int]) -> float:
    rows = instance.subgraph if instance.rules.faults == "edge" else instance.graph.adjacency
    return (
        _WORK_PER_CELL
        * (instance.rules.default_budget + 1)
        * sum(len(rows[vertex]) for vertex in region)
    )


def _prove(
    search: Search, step: SolverStep, stale_at: int, price: float
) -> Generator[float, None, bool]:
    """Admit the step or raise its counterexample. False if the other methods overtook it."""
    instance = search.instance
    if isinstance(step, Exhaustion):
        step.pairs = search.untied(step.pairs)
        if not step.pairs:
            return True
    step = _informed(step, search.clusters)
    large = _price(instance, step.region) > scaled(_MOST_WORK_IN_PROCESS)
    with solver_for(instance, step, search.deadline, large=large) as advance:
        conflicts, spent = scaled(_LEAST_CONFLICTS), 0.0
        while (standing := advance(conflicts)).outcome is SolverAnswer.UNKNOWN:
            yield standing.work - spent
            if len(search.open) <= stale_at and search.turn > price:
                return False
            affordable = search.turn * standing.conflicts / (spent := max(standing.work, 1))
            most = min(_MOST_CONFLICTS, _GROWTH * conflicts)
            conflicts = int(min(most, max(scaled(_LEAST_CONFLICTS), affordable)))
    if isinstance(standing.outcome, Split):
        search.offer("formula", standing.outcome)
        if not step.counts_total and over_total(instance, standing.outcome):
            return (yield from _prove(search, replace(step, counts_total=True), stale_at, price))
        raise InternalError("CaDiCaL returned a model that is no counterexample")
    search.admit("formula", replace(step, known=[]))
    return True


def _informed(step: SolverStep, clusters: Clusters) -> SolverStep:
    """The step with the region's clusters as premises, and a large one as its anchor."""
    present = sorted({cluster for vertex in step.region for cluster in clusters.of[vertex]})
    region = set(step.region)
    ties = [[u, v] for u in step.region for v in sorted(clusters.ties.get(u, ())) if u < v]
    if isinstance(step, Exhaustion) and (anchor := clusters.anchor(present)) is not None:
        present.remove(anchor)
        step = replace(step, anchor=anchor, anchored=sorted(clusters.members[anchor] & region))
    known = [sorted(clusters.members[cluster] & region) for cluster in present]
    return replace(step, known=known + [tie for tie in ties if tie[1] in region])
