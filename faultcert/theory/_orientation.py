"""The orientation from the proof of the size bound."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import from_networkx
from faultcert._check.blocking import first_violation, smaller_side
from faultcert._check.definition import numbered_faults
from faultcert._model.errors import InputError, InternalError
from faultcert._model.faults import Block, Edge, FaultModel, checked_count, checked_model
from faultcert._model.graph import Graph, ordered
from faultcert.theory._blocking import checked_blocks

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Step:
    """The block at position `block` cuts `side` off a part of `part_size` vertices.

    `arcs` are the edges from `side` to the rest of that part, as (tail, head).
    """

    block: int
    part_size: int
    side: tuple[Hashable, ...]
    arcs: tuple[Edge, ...]


@dataclass(frozen=True)
class Orientation:
    """A direction for every edge, and the steps that gave it."""

    steps: tuple[Step, ...]

    @property
    def arcs(self) -> tuple[Edge, ...]:
        """Each edge as (tail, head), once for each parallel copy."""
        return tuple(arc for step in self.steps for arc in step.arcs)

    @property
    def outdegree(self) -> int:
        """The most arcs that leave one vertex."""
        return max(Counter(tail for tail, _ in self.arcs).values(), default=0)


def orient(
    graph: nx.Graph[Any], blocks: Iterable[Block], f: int, *, faults: FaultModel = "mixed"
) -> Orientation:
    """Direct the edges so that no outdegree exceeds `outdegree_bound`.

    The blame set of a part's last edge splits its two ends. The edges that leave the smaller of
    their components point away from it, and both pieces are split in turn.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        An undirected graph.
    blocks : iterable of Block
        A block for each edge, in the order of the edges.
    f : int
        The largest degree of a blame set.
    faults : {"mixed", "edge", "vertex"}
        What may fail. The default is "mixed".

    Returns
    -------
    Orientation
        The `arcs`, their `outdegree`, and the `steps` of the induction.

    Raises
    ------
    InputError
        If the blocks are not a blocking set of the graph.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, the proof of Lemma
    2.7.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import build, theory
    >>> built = build(nx.complete_graph(16), 1)
    >>> orientation = theory.orient(built.certificate, built.blocking_set, 1)
    >>> orientation.outdegree <= theory.outdegree_bound(16, 1)
    True
    """
    model, blocks = from_networkx(graph), checked_blocks(blocks)
    if violation := first_violation(model, blocks, checked_count("f", f), checked_model(faults)):
        place = "" if violation.block is None else f"block {violation.block}: "
        raise InputError(f"blocks are not a blocking set: {place}{violation.message}")
    return orientation_of(model, blocks)


def orientation_of(graph: Graph, blocks: Sequence[Block]) -> Orientation:
    """The proof recurses up to n deep. Here one pass runs from the last block to the first.

    Directed edges are deleted, so what remains is the parts side by side, and the first edge
    still there is the last of its part.
    """
    remaining = [dict(row) for row in graph.adjacency]
    part_of, part_sizes = [0] * len(remaining), [len(remaining)]
    steps = []
    for position in reversed(range(len(blocks))):
        block = blocks[position]
        u, v = (graph.index[end] for end in block.edge)
        if v not in remaining[u]:
            continue
        vertices, edges = numbered_faults(graph, block.faults.vertices, block.faults.edges)
        edges[ordered(u, v)] += 1
        side = smaller_side(remaining, u, v, vertices, edges)
        if side is None:
            raise InternalError(f"block {position} passed the check and does not cut its part")
        part, arcs = part_of[u], []
        for tail in sorted(side):
            part_of[tail] = len(part_sizes)
            for head in [head for head in remaining[tail] if head not in side]:
                arcs += [(graph.names[tail], graph.names[head])] * remaining[tail].pop(head)
                del remaining[head][tail]
        names = tuple(graph.names[vertex] for vertex in sorted(side))
        steps.append(Step(position, part_sizes[part], names, tuple(arcs)))
        part_sizes[part] -= len(side)
        part_sizes.append(len(side))
    return Orientation(tuple(steps))
