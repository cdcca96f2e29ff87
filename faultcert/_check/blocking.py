"""The definition of a blocking set. One proves that a graph is sparse, and nothing else."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from typing import Literal

from faultcert._check.definition import Rejected, number_of, numbered_faults
from faultcert._model.damage import FailedEdges, loads
from faultcert._model.faults import Block, FaultModel
from faultcert._model.graph import Adjacency, Graph, link, ordered

Condition = Literal["cover", "membership", "model", "damage", "degree", "separation"]


@dataclass(frozen=True)
class Violation:
    """The first condition that fails. `block` counts from 0, and is None if a block is missing."""

    block: int | None
    condition: Condition
    message: str


def smaller_side(
    graph: Adjacency, u: int, v: int, vertices: Set[int], edges: FailedEdges
) -> set[int] | None:
    """The smaller of the components of u and v after the faults, or None if they are one.

    The two searches take turns, so the larger component is never explored in full.
    """
    seen, stack, other_seen, other_stack = {u}, [u], {v}, [v]
    while True:
        x = stack.pop()
        for y, copies in graph[x].items():
            if y not in seen and y not in vertices and copies > edges.get(ordered(x, y), 0):
                if y in other_seen:
                    return None
                seen.add(y)
                stack.append(y)
        if not stack:
            return seen
        seen, stack, other_seen, other_stack = other_seen, other_stack, seen, stack


def first_violation(
    graph: Graph, blocks: Sequence[Block], f: int, faults: FaultModel
) -> Violation | None:
    """None if `blocks`, in their order, are a blocking set of degree f for all of `graph`."""
    earlier: Adjacency = [{} for _ in graph.names]
    for position, block in enumerate(blocks):
        if failure := _failure(graph, earlier, block, f, faults):
            return Violation(position, *failure)
        link(earlier, graph.index[block.edge[0]], graph.index[block.edge[1]])
    for u, v in graph.edges:
        if earlier[u].get(v, 0) < graph.adjacency[u][v]:
            edge = f"{graph.names[u]!r} - {graph.names[v]!r}"
            return Violation(None, "cover", f"the edge {edge} has no block")
    return None


def _failure(
    graph: Graph, earlier: Adjacency, block: Block, f: int, faults: FaultModel
) -> tuple[Condition, str] | None:
    try:
        u, v = (number_of(graph, name) for name in block.edge)
        vertices, edges = numbered_faults(graph, block.faults.vertices, block.faults.edges)
    except Rejected as reason:
        return "membership", str(reason)
    copies = graph.adjacency[u].get(v, 0)
    if not copies:
        return "membership", "its edge is not in the graph"
    if earlier[u].get(v, 0) == copies:
        return "cover", "its edge has more blocks than copies"
    if (vertices and faults == "edge") or (edges and faults == "vertex"):
        return "model", f"only {'edges' if faults == 'edge' else 'vertices'} may fail"
    # Of parallel edges, the earlier copies fail first and the block's own copy last.
    if u in vertices or v in vertices or edges[ordered(u, v)] == copies:
        return "damage", "the blame set removes its own edge"
    for vertex, load in loads(graph.adjacency, vertices, edges).items():
        if load > f:
            return "degree", f"{graph.names[vertex]!r} has load {load}, above f = {f}"
    if smaller_side(earlier, u, v, vertices, edges) is None:
        return "separation", "the earlier edges still join its ends"
    return None
