"""Graphs that come with a blocking set."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from random import Random
from typing import Literal

import networkx as nx
from hypothesis import strategies as st

from faultcert._model.errors import InputError
from faultcert._model.faults import Block, FaultModel, FaultSet, checked_count, checked_model
from faultcert.strategies._certificates import greedy_output
from faultcert.strategies._graphs import (
    DEFAULT_MAX_VERTICES,
    SEEDS,
    draw_survivors,
    graphs,
    multigraphs,
    vertex_range,
)
from faultcert.strategies._joining import joined_blocks
from faultcert.strategies._printing import PrintedAsCode
from faultcert.theory import restrict


@dataclass(frozen=True, repr=False)
class BlockedGraph(PrintedAsCode):
    """`blocks` are a blocking set of degree `f` for all of `graph`."""

    graph: nx.Graph[int]
    blocks: tuple[Block, ...]
    f: int
    faults: FaultModel


@st.composite
def _constructed(
    draw: st.DrawFn, least: int, most: int, f: int, faults: FaultModel, multigraph: bool
) -> BlockedGraph:
    random, n = Random(draw(SEEDS)), draw(st.integers(least, most))
    present = draw_survivors(draw, list(range(n)))
    number: dict[Hashable, int] = {vertex: position for position, vertex in enumerate(present)}
    graph: nx.Graph[int] = nx.MultiGraph() if multigraph else nx.Graph()
    graph.add_nodes_from(range(max(least, len(present))))
    blocks = []
    for block in restrict(joined_blocks(random, n, f, faults, multigraph), present):
        edge, *failed = ((number[u], number[v]) for u, v in (block.edge, *block.faults.edges))
        vertices = tuple(number[vertex] for vertex in block.faults.vertices)
        blocks.append(Block(edge, FaultSet(vertices, tuple(failed))))
        graph.add_edge(*edge)
    return BlockedGraph(graph.copy(), tuple(blocks), f, faults)  # in the order that is printed


def blocked_graphs(
    *,
    min_vertices: int = 1,
    max_vertices: int | None = None,
    f: int = 1,
    faults: FaultModel = "mixed",
    multigraph: bool = False,
    source: Literal["builder", "direct", "both"] = "both",
) -> st.SearchStrategy[BlockedGraph]:
    """Draw graphs on 0..n-1 with a blocking set of degree `f`.

    Parameters
    ----------
    min_vertices, max_vertices : int
        The range of the number of vertices. By default it is from 1 to 16, or just `min_vertices`
        if that is larger.
    f : int
        The largest degree of the faults.
    faults : "mixed", "edge" or "vertex"
        What may fail.
    multigraph : bool
        Whether to draw parallel edges too.
    source : "both", "builder" or "direct"
        "builder" is the greedy's output. "direct" joins parts along cuts that are as dense as blame
        sets allow; it needs no search, so it suits hundreds of vertices.

    Returns
    -------
    SearchStrategy
        For a `BlockedGraph`. It shrinks by losing vertices.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import strategies, theory
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.blocked_graphs(f=1))
    ... def test_the_size_bound(case):
    ...     assert case.graph.size() <= theory.size_bound(len(case.graph), case.f)
    >>> test_the_size_bound()
    """
    least, most = vertex_range(min_vertices, max_vertices, DEFAULT_MAX_VERTICES)
    f, faults = checked_count("f", f), checked_model(faults)
    inputs = (multigraphs if multigraph else graphs)(min_vertices=least, max_vertices=most, f=f)
    built = st.tuples(SEEDS, inputs).map(
        lambda drawn: BlockedGraph(*greedy_output(drawn[1], f, faults, drawn[0]), f, faults)
    )
    direct = _constructed(least, most, f, faults, multigraph)
    sources = {"builder": built, "direct": direct, "both": built | direct}
    if source not in sources:
        raise InputError(f"source={source!r} must be 'builder', 'direct' or 'both'")
    return sources[source]
