"""Who is cut off by a counterexample."""

from collections.abc import Hashable, Mapping
from itertools import filterfalse

from faultcert._check.definition import numbered_faults
from faultcert._model.faults import Counterexample
from faultcert._model.graph import Adjacency, Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search import splits
from faultcert._search.union_find import UnionFind


def cut_off_by(counterexample: Counterexample, instance: Instance) -> tuple[Hashable, ...]:
    """The survivors that H - F leaves outside the largest piece of their component of G - F.

    For robustness: those in a piece with a terminal, but for the piece with the most terminals.
    """
    graph = instance.graph
    failed, cut = numbered_faults(
        graph, counterexample.failed_vertices, counterexample.failed_edges
    )
    pieces = splits.pieces(instance.subgraph, failed, cut)
    # Of two equal pieces, that of the first separated vertex is the one cut off.
    first = graph.index[counterexample.separated[0]]
    pieces.sort(key=lambda piece: (-len(piece), first in piece))
    if terminals := instance.goal.terminals:
        pieces.sort(key=lambda piece: -len(piece & terminals))
        lost = [piece for piece in pieces[1:] if not piece.isdisjoint(terminals)]
    else:
        lost = _joined_to_a_larger(pieces, graph.adjacency, failed, cut)
    return tuple(graph.names[vertex] for vertex in sorted(set().union(*lost)))


def _joined_to_a_larger(
    pieces: list[set[int]], graph: Adjacency, failed: set[int], cut: Mapping[Pair, int]
) -> list[set[int]]:
    """`pieces` run from large to small. The largest is never scanned, which saves most work."""
    home = {vertex: number for number, piece in enumerate(pieces[1:], 1) for vertex in piece}
    joined = UnionFind(len(pieces))
    for u, number in home.items():
        for v in filterfalse(pieces[number].__contains__, graph[u]):
            if v not in failed and graph[u][v] > cut.get(ordered(u, v), 0):
                joined.union(number, home.get(v, 0))
    largest: dict[int, int] = {}
    return [
        piece
        for number, piece in enumerate(pieces)
        if largest.setdefault(joined.find(number), number) != number
    ]
