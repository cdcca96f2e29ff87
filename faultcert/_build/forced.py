"""The edges that every certificate holds.

A supergraph of a certificate is one too. So every certificate has k copies of a pair exactly when
G with only k-1 of them is not a certificate, which takes a split that parts that pair.
"""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from typing import Any

from faultcert._build.greedy import greedy
from faultcert._build.one_less import OneLess
from faultcert._build.orders import edge_order
from faultcert._model.errors import InternalError
from faultcert._model.faults import Edge, FaultModel, json_edge, json_limits
from faultcert._model.graph import Adjacency, Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.result import Result
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Exhaustion, Spectral, Ties
from faultcert._model.verdict import json_stretch
from faultcert._search.clusters import Clusters
from faultcert._search.effort import BRIEF, QUICK, THOROUGH, Effort, Meter, scaled
from faultcert._search.flows.paths import PathFinder
from faultcert._search.methods.closure import start_clusters
from faultcert._search.methods.counting import counted
from faultcert._search.methods.learning.inquiry import Inquiry
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused
from faultcert._search.splits import (
    Split,
    cut_edges,
    fault_count,
    is_legal,
    isolating,
    loads,
    overloaded,
)

_SHARE_FOR_GREEDY = 0.3  # it only thins out the candidates, so most of the time is kept for them
_MANY_PAIRS = 100  # enough to pay for a solver that holds the whole graph


@dataclass(frozen=True, kw_only=True, repr=False)
class ForcedEdges(Result):
    """No f-certificate is smaller than `edges`, which lists a pair once for each copy it needs.

    Those in `undecided` may be forced too: time ran out on them.
    """

    f: int | None
    faults: FaultModel
    edges: tuple[Edge, ...]
    undecided: tuple[Edge, ...]
    total: int | None = None
    stretch: Fraction | None = None
    weight: str | None = None

    _BRIEF = ("f", "total", "faults", "stretch", "weight", "edges", "undecided")

    def to_dict(self) -> dict[str, Any]:
        """The object that `faultcert forced --json` prints."""
        return {
            "format": "faultcert-forced",
            "version": 1,
            **json_limits(self.f, self.faults, self.total),
            **json_stretch(self.stretch, self.weight),
            "forced": [json_edge(edge) for edge in self.edges],
            "undecided": [json_edge(edge) for edge in self.undecided],
        }


def forced_under(
    rules: FaultRules, edges: tuple[Edge, ...] = (), undecided: tuple[Edge, ...] = ()
) -> ForcedEdges:
    return ForcedEdges(
        f=rules.f, faults=rules.faults, total=rules.total, edges=edges, undecided=undecided
    )


def _set_copies(subgraph: Adjacency, u: int, v: int, copies: int) -> None:
    if copies:
        subgraph[u][v] = subgraph[v][u] = copies
    elif v in subgraph[u]:
        del subgraph[u][v], subgraph[v][u]


class _Sieve:
    """Sorts the `doubtful` copies of each pair into forced ones and others.

    `whole.subgraph` is G, less some copies of one pair while that pair is being asked about.
    """

    def __init__(self, whole: Instance, doubtful: Counter[Pair], deadline: Deadline) -> None:
        self.whole, self.doubtful, self.deadline = whole, doubtful, deadline
        self.forced: Counter[Pair] = Counter()
        self.one_less: OneLess | None = None
        self.known = self._counting = Clusters(whole)  # stays empty: it counts shared neighbours

    def sift(self, pair: Pair, effort: Effort | None) -> None:
        """Without an effort, only by counting."""
        while self.doubtful[pair]:
            outcome = self._ask(pair, self.doubtful[pair] - 1, effort)
            if outcome is SolverAnswer.UNSATISFIABLE:
                self.doubtful[pair] -= 1
            elif outcome is SolverAnswer.UNKNOWN:
                return
            else:
                self.forced[pair] = self.doubtful.pop(pair)
                for other in _also_forced(self.whole, outcome, pair) if effort else ():
                    if self.doubtful[other]:
                        self.forced[other] = self.doubtful.pop(other)

    def _ask(self, pair: Pair, copies: int, effort: Effort | None) -> Split | NoModel:
        """A split that parts the pair if it has only so many copies."""
        whole, (u, v) = self.whole, pair
        _set_copies(whole.subgraph, u, v, copies)
        try:
            if split := isolating(whole, u, v) or isolating(whole, v, u):
                return split
            if self.known.together(u, v) or self._counting.evidently_tied(u, v):
                return SolverAnswer.UNSATISFIABLE
            if effort is None or self.deadline.expired():
                return SolverAnswer.UNKNOWN
            if whole.rules.total is not None:
                cut = self._cut_within_total(u, v)
                if cut is None or is_legal(whole, cut):
                    return cut or SolverAnswer.UNSATISFIABLE
            if self.one_less is not None and whole.graph.adjacency[u][v] == 1:
                return self._checked(self.one_less.about(u, v, effort.conflicts, self.deadline))
            outcome = Inquiry(whole, self.known, Meter()).about_pair(u, v, effort, self.deadline)
            return SolverAnswer.UNSATISFIABLE if isinstance(outcome, Exhaustion) else outcome
        except OutOfTime:
            return SolverAnswer.UNKNOWN
        finally:
            _set_copies(whole.subgraph, u, v, whole.graph.adjacency[u][v])

    def _cut_within_total(self, u: int, v: int) -> Split | None:
        """A split that parts the pair, whatever its loads; None if paths tie the pair."""
        firm = self._counting.firm
        found = PathFinder(self.whole, u.__eq__, lambda w: w == u or firm[w]).paths_to(v, math.inf)
        return found if isinstance(found, Split) else None

    def _checked(self, outcome: Split | NoModel) -> Split | NoModel:
        if isinstance(outcome, Split) and overloaded(self.whole, outcome):
            raise InternalError("Gluecard returned a model that breaks its own constraints")
        return outcome

    def sift_all(self, effort: Effort | None, progress: Progress) -> None:
        for tried, pair in enumerate(pairs := sorted(+self.doubtful)):
            progress(f"{len(pairs):,} edges in doubt, {tried:,} tried")
            self.sift(pair, effort)


def _also_forced(whole: Instance, split: Split, pair: Pair) -> set[Pair]:
    """Other pairs across the split of which every copy is forced: less one, it is legal in G."""
    total = whole.rules.total
    if not whole.rules.can_cut(*pair) or (
        total is not None and fault_count(whole, split) > total + 1
    ):
        return set()
    excess = {v: load - whole.rules.budget(v) for v, load in loads(whole, split).items()}
    over = {vertex for vertex, amount in excess.items() if amount > 0}
    if len(over) > 1 or any(excess[vertex] > 1 for vertex in over):
        return set()
    return {ordered(*edge) for edge in cut_edges(whole, split) if over.issubset(edge)}


def forced_edges(empty: Instance, deadline: Deadline, progress: Progress = silent) -> ForcedEdges:
    graph = empty.graph
    with collector_paused():
        # An edge that one certificate lacks is not forced.
        built = replace(empty, subgraph=[{} for _ in graph.names])
        chosen = greedy(
            built, edge_order(graph, "adjacency"), deadline.share(_SHARE_FOR_GREEDY), progress
        )
        doubtful = Counter(ordered(*graph.edges[position]) for position in chosen.positions)
        sieve = _Sieve(
            replace(built, subgraph=[dict(row) for row in graph.adjacency]), doubtful, deadline
        )
        for effort in _efforts():
            many = len(+doubtful) > scaled(_MANY_PAIRS)
            worth_it = effort not in (None, BRIEF) and (many or effort != QUICK)
            if worth_it and empty.rules.total is None:
                with suppress(OutOfTime):
                    single = [(u, v) for u, v in +doubtful if graph.adjacency[u][v] == 1]
                    sieve.one_less = OneLess(sieve.whole, sieve.known, single, deadline)
                    sieve.sift_all(effort, progress)
                sieve.one_less = None
            sieve.sift_all(effort, progress)
            if not +doubtful or deadline.expired():
                break
            sieve.known = _clusters_without_any(sieve.whole, list(+doubtful), deadline)
    edges, undecided = (
        tuple(map(built.named, sorted(pairs.elements()))) for pairs in (sieve.forced, doubtful)
    )
    return forced_under(empty.rules, edges, undecided)


def _efforts() -> Iterator[Effort | None]:
    yield from (None, None, BRIEF, QUICK)
    for factor in count():
        yield THOROUGH._replace(conflicts=QUICK.conflicts * 4**factor)


def _clusters_without_any(whole: Instance, pairs: list[Pair], deadline: Deadline) -> Clusters:
    """Clusters of G less all these pairs, which therefore hold in G less any one of them."""
    rest = replace(whole, subgraph=[dict(row) for row in whole.subgraph])
    for u, v in pairs:
        _set_copies(rest.subgraph, u, v, 0)
    clusters = Clusters(rest)
    start_clusters(rest, clusters, deadline)
    with suppress(OutOfTime):
        for event in counted(rest, clusters, set(range(len(rest.subgraph))), deadline):
            deadline.check()
            if isinstance(event, Spectral | Ties):
                clusters.admit(event)
    return clusters
