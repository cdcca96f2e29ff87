"""One formula for each component of G, which starts from the clusters that are known.

The formula and its proof are in `_check.cnf`. Its region leaves nothing out, so each model is a
counterexample, and given time this method decides every instance.
"""

from collections.abc import Generator, Iterable
from dataclasses import replace

from faultcert._check.definition import Rejected
from faultcert._model.errors import InternalError
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.clusters import LARGE, Clusters
from faultcert._search.effort import Work, scaled
from faultcert._search.methods.formula.solving import solving
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.splits import Split
from faultcert._search.state import Search

_WORK_PER_CELL, _MOST_WORK_IN_PROCESS = 4, 200_000
_IN_A_WORKER = 2.5  # times as much, with starting it and sending the graph
_LEAST_CONFLICTS, _MOST_CONFLICTS, _GROWTH = 100, 10**6, 4


def work(search: Search) -> Work:
    while search.open:
        price = _price(search.instance, range(len(search.instance.subgraph)))
        yield (price := price if price <= _MOST_WORK_IN_PROCESS else _IN_A_WORKER * price)
        stale_at = len(search.open) // 2  # by then a new formula is worth its price
        for claim in search.whole_claims():
            try:
                if not (yield from _prove(search, claim, stale_at, price)):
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
    search: Search, claim: SolverStep, stale_at: int, price: float
) -> Generator[float, None, bool]:
    """Admit the claim or raise its counterexample. False if the other methods overtook it."""
    instance = search.instance
    if isinstance(claim, Exhaustion):
        claim.pairs = [pair for pair in claim.pairs if not search.clusters.together(*pair)]
        if not claim.pairs:
            return True
    claim = _informed(claim, search.clusters)
    large = _price(instance, claim.region) > scaled(_MOST_WORK_IN_PROCESS)
    with solving(instance, claim, search.deadline, large=large) as advance:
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
        raise InternalError("CaDiCaL returned a model that is no counterexample")
    search.admit("formula", replace(claim, known=[]))
    return True


def _informed(claim: SolverStep, clusters: Clusters) -> SolverStep:
    """The claim with the region's clusters as premises, and a large one as its anchor."""
    present = sorted({cluster for vertex in claim.region for cluster in clusters.of[vertex]})
    region = set(claim.region)
    ties = [[u, v] for u in claim.region for v in sorted(clusters.ties.get(u, ())) if u < v]
    anchor = max(present, key=clusters.size, default=None)
    if isinstance(claim, Exhaustion) and anchor is not None and clusters.size(anchor) >= LARGE:
        present.remove(anchor)
        claim = replace(claim, anchor=anchor, anchored=sorted(clusters.members[anchor] & region))
    known = [sorted(clusters.members[cluster] & region) for cluster in present]
    return replace(claim, known=known + [tie for tie in ties if tie[1] in region])
