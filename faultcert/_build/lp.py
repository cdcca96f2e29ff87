"""The polynomial-time greedy for edge faults, on the relaxation of min-max s-t cut.

An edge is dropped only when exact arithmetic shows that no cut of degree f separates its ends, so
the output is a certificate whatever the floating-point solver does. For a kept edge, rounding
gives a cut of degree O(f sqrt n), and those cuts are a blocking set that bounds the size.
"""

from collections.abc import Callable, Iterator, Set
from dataclasses import replace

from faultcert._build.min_max_cut import (
    SolverFailed,
    distance_potentials,
    relax,
    rounded_side,
    value_of,
)
from faultcert._build.selection import Selection
from faultcert._model.graph import Adjacency, Graph, link
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.decide import replay
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.union_find import UnionFind


def lp_cuts(
    graph: Graph, f: int, deadline: Deadline, proved: Callable[[int], None] | None = None
) -> Iterator[tuple[int, Set[int] | None]]:
    """Each kept position, with one side of a cut between its ends among the edges kept before.

    The side is None for an edge that is kept undecided: time ran out, or the solver failed.
    `proved` is told each position whose ends are shown to be inseparable.
    """
    subgraph: Adjacency = [{} for _ in graph.names]
    # A cut that parts neither u from v nor v from w does not part u from w, nor will it later.
    inseparable = UnionFind(len(subgraph))
    for position, (u, v) in enumerate(graph.edges):
        if inseparable.find(u) == inseparable.find(v):
            continue
        try:
            side = _separating_side(subgraph, inseparable, u, v, f, deadline)
        except (OutOfTime, SolverFailed):
            yield position, None
        else:
            if side is None:
                inseparable.union(u, v)
                if proved:
                    proved(position)
                continue
            yield position, side
        link(subgraph, u, v)


def _separating_side(
    subgraph: Adjacency, inseparable: UnionFind, u: int, v: int, f: int, deadline: Deadline
) -> Set[int] | None:
    """None if no cut of degree f parts u from v. The cheap tests come before the solver."""
    for end in (u, v):
        if len(subgraph[end]) <= f and sum(subgraph[end].values()) <= f:
            return {end}
    deadline.check()
    for end, other in ((u, v), (v, u)):
        # The cut would hold every edge from `end` to the vertices inseparable from `other`.
        group = inseparable.find(other)
        if sum(copies for w, copies in subgraph[end].items() if inseparable.find(w) == group) > f:
            return None
    # It would give u and v together each u-v edge twice, and one leg of each u-w-v detour.
    detours = sum(
        min(subgraph[u][w], subgraph[v][w]) for w in subgraph[u].keys() & subgraph[v].keys()
    )
    if 2 * subgraph[u].get(v, 0) + detours > 2 * f:
        return None
    potentials = distance_potentials(subgraph, u, v)
    if value_of(subgraph, potentials) > f:
        relaxation = relax(subgraph, u, v, deadline)
        if relaxation.lower_bound > f:
            return None
        potentials = relaxation.potentials
    return rounded_side(subgraph, u, v, potentials)


def lp_selection(empty: Instance, order: list[int], deadline: Deadline) -> Selection:
    """It builds for the largest budget, with no protection and no total, which is harsher."""
    graph, clusters, selection = empty.graph, Clusters(empty), Selection()
    everything = list(range(len(empty.subgraph)))
    reordered = replace(graph, edges=[graph.edges[position] for position in order])

    def log(place: int) -> None:
        u, v = reordered.edges[place]
        if not clusters.evidently_tied(u, v):
            clusters.admit(Exhaustion(everything, None, [], [(u, v)]))
        elif not clusters.together(u, v):
            clusters.start([u, v])

    for place, side in lp_cuts(reordered, max(clusters.budgets, default=0), deadline, log):
        selection.positions.append(order[place])
        selection.undecided += side is None
        link(empty.subgraph, *reordered.edges[place])
        clusters.notice_edge(*reordered.edges[place])
    replay(empty, clusters.steps)
    selection.steps = clusters.steps
    return selection
