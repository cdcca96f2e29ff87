"""A first design that is robust alone: mend a certificate, one counterexample at a time."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from faultcert._build.optimize.best import BestKnown
from faultcert._build.optimize.problem import with_edges
from faultcert._check.definition import numbered_faults
from faultcert._model.damage import reachable
from faultcert._model.faults import Counterexample
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline


def offer_mended(known: BestKnown, positions: Sequence[int], deadline: Deadline) -> None:
    """Buy the cheapest edge that helps against each counterexample. Time may run out first."""
    instance, bought = known.instance, list(positions)
    edges, unbought = instance.graph.edges, defaultdict[Pair, list[int]](list)
    dearest_first = sorted({*known.candidates} - {*bought}, key=lambda p: -known.weights[p])
    for position in dearest_first:
        unbought[ordered(*edges[position])].append(position)
    while not deadline.expired():
        design = with_edges(instance, (edges[position] for position in bought))
        verdict, steps = search_for_proof(design, deadline)
        if verdict.counterexample is None:
            if verdict:
                known.offer_built(bought, steps)
            return
        offers = (unbought[ordered(*p)] for p in _helpful(instance, design, verdict.counterexample))
        bought.append(min(filter(None, offers), key=lambda left: known.weights[left[-1]]).pop())


def _helpful(instance: Instance, design: Instance, found: Counterexample) -> Iterable[Pair]:
    """Pairs of G of which the design lacks some copy, or else the faults would also split G.

    They lead out of the piece that is cut off, or bring a survivor the load of a failed vertex.
    """
    graph, built = instance.graph.adjacency, design.subgraph
    failed, cut = numbered_faults(design.graph, found.failed_vertices, found.failed_edges)
    piece = reachable(built, design.graph.index[found.separated[0]], failed, cut)
    across = [
        (u, v)
        for u in sorted(piece)
        for v, copies in graph[u].items()
        if v not in piece and v not in failed and copies > built[u].get(v, 0)
    ]
    return across or [
        (u, v) for u in sorted(failed) for v in graph[u].keys() - {*built[u], *failed}
    ]
