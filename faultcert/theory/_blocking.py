"""Blocking sets: the check, the block that meets a cycle, and restriction to a vertex subset."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import from_networkx
from faultcert._check.blocking import Violation, first_violation
from faultcert._model.errors import InputError
from faultcert._model.faults import Block, FaultModel, FaultSet, checked_count, checked_model
from faultcert.theory._faults import is_edge, is_fault_set

if TYPE_CHECKING:
    import networkx as nx


def _well_formed(block: object) -> bool:
    return isinstance(block, Block) and is_edge(block.edge) and is_fault_set(block.faults)


def checked_blocks(blocks: Iterable[Block]) -> tuple[Block, ...]:
    if isinstance(blocks, Iterable):
        blocks = tuple(blocks)
        if all(map(_well_formed, blocks)):
            return blocks
    raise InputError("blocks must be a sequence of Block(edge, FaultSet(vertices, edges))")


def blocking_violation(
    graph: nx.Graph[Any], blocks: Iterable[Block], f: int, *, faults: FaultModel = "mixed"
) -> Violation | None:
    """Check a blocking set, and return the first block and condition that fail.

    Each edge needs one block. Its faults must spare that edge, have degree at most f in the graph,
    and separate its ends among the edges of earlier blocks. The check takes O(m (n + m)) time at
    worst.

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
    Violation or None
        None if the blocks are a blocking set of the graph.

    Raises
    ------
    InputError
        If an argument is malformed.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Definitions 2.2 and
    2.4.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import build, theory
    >>> built = build(nx.cycle_graph(3), 1)
    >>> theory.blocking_violation(built.certificate, built.blocking_set, 1) is None
    True
    >>> theory.blocking_violation(built.certificate, built.blocking_set, 0).condition
    'degree'
    """
    return first_violation(
        from_networkx(graph), checked_blocks(blocks), checked_count("f", f), checked_model(faults)
    )


def block_of_cycle(blocks: Iterable[Block], cycle: Sequence[Hashable]) -> Block:
    """Return the block of the latest edge on a cycle.

    In a blocking set, its faults meet the cycle. Of parallel edges the cycle takes the earliest
    copy, or the earliest two if it has two vertices.

    Parameters
    ----------
    blocks : iterable of Block
        A block for each edge, in the order of the edges.
    cycle : sequence of vertices
        The vertices in order, each once.

    Returns
    -------
    Block
        One of `blocks`.

    Raises
    ------
    InputError
        If the cycle repeats a vertex, or uses an edge that has no block.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Observation 2.3.

    Examples
    --------
    >>> from faultcert import Block, FaultSet, theory
    >>> blocks = [Block((0, 1), FaultSet()), Block((1, 2), FaultSet())]
    >>> blocks.append(Block((0, 2), FaultSet(vertices=(1,))))
    >>> theory.block_of_cycle(blocks, [0, 1, 2])
    Block(edge=(0, 2), faults=FaultSet(vertices=(1,), edges=()))
    """
    if len(cycle) < 2 or len(set(cycle)) < len(cycle):
        raise InputError(f"cycle={cycle!r} must list two or more vertices, each once")
    missing = Counter(frozenset((cycle[i - 1], cycle[i])) for i in range(len(cycle)))
    for block in checked_blocks(blocks):
        missing -= Counter([frozenset(block.edge)])
        if not missing:
            return block
    raise InputError(f"cycle={cycle!r} uses an edge that has no block")


def restrict(blocks: Iterable[Block], vertices: Iterable[Hashable]) -> tuple[Block, ...]:
    """Return what lies within a vertex subset of each block.

    By heredity, a blocking set gives one of the induced subgraph, of the same degree.

    Parameters
    ----------
    blocks : iterable of Block
        A block for each edge, in the order of the edges.
    vertices : iterable of vertices
        The subset.

    Returns
    -------
    tuple of Block
        The blocks whose edges lie in the subset, in their order, less the faults outside it.

    Raises
    ------
    InputError
        If an argument is malformed.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Lemma 2.5.

    Examples
    --------
    >>> from faultcert import Block, FaultSet, theory
    >>> blocks = [Block((0, 1), FaultSet()), Block((1, 2), FaultSet())]
    >>> blocks.append(Block((0, 2), FaultSet(vertices=(1,))))
    >>> theory.restrict(blocks, {0, 2})
    (Block(edge=(0, 2), faults=FaultSet(vertices=(), edges=())),)
    """
    inside = set(vertices)
    return tuple(
        Block(
            block.edge,
            FaultSet(
                tuple(vertex for vertex in block.faults.vertices if vertex in inside),
                tuple(edge for edge in block.faults.edges if inside.issuperset(edge)),
            ),
        )
        for block in checked_blocks(blocks)
        if inside.issuperset(block.edge)
    )
