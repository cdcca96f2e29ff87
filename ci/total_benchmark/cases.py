"""The instances. The lists were fixed before any was run."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from ci.benchmark import fabrics
from ci.benchmark.families import Edges, Graphs, real_graph
from faultcert._build.nagamochi_ibaraki import forest_positions
from faultcert._model.faults import FAULT_MODELS, FaultModel
from faultcert._model.graph import Graph

_CUT_OFF = 30  # vertices behind a planted cut: too many for a look at single vertices to find it

Source = Callable[[], Edges]


class Case(NamedTuple):
    graph: str
    total: int
    faults: FaultModel
    broken: bool
    make: Callable[[], Graphs]

    @property
    def name(self) -> str:
        return f"{self.graph}, K={self.total} {self.faults}{', broken' * self.broken}"


def _forests(edges: Edges, total: int) -> Edges:
    graph = Graph()
    for u, v in edges:
        graph.add_edge(graph.add_vertex(u), graph.add_vertex(v))
    return [edges[position] for position in forest_positions(graph, total)]


def _graphs(source: Source, total: int, broken: bool) -> Graphs:
    """H is Nagamochi and Ibaraki's. For a broken one, only K edges may leave a part of G."""
    usable = edges = source()
    if broken:
        core = nx.k_core(graph := nx.Graph(edges), total + 1)
        start = sorted(core, key=graph.degree)[len(core) // 2]
        part = {start, *(v for _, v in islice(nx.bfs_edges(core, start), _CUT_OFF - 1))}
        leaving = [(u, v) for u, v in edges if (u in part) != (v in part)]
        barred = set(leaving[total:])
        usable = [edge for edge in edges if edge not in barred]
    return edges, _forests(usable, total)


def _cases(sources: dict[str, Source], totals: int) -> Iterator[Case]:
    """Each graph gets `totals` cases. K, the model and the verdict go round independently."""
    turns = (name for name in sources for _ in range(totals))
    for turn, name in enumerate(turns):
        total, broken = 1 + turn % 5, turn % 2 == 1
        make = partial(_graphs, sources[name], total, broken)
        yield Case(name, total, FAULT_MODELS[turn % 3], broken, make)


def _files(folder: Path, *names: str) -> dict[str, Source]:
    return {name.split(".")[0]: partial(_edges_in, folder / name) for name in names}


def _edges_in(path: Path) -> Edges:
    return list(real_graph(path).edges)


def tuned_on(folder: Path) -> list[Case]:
    """Every K, model and verdict comes exactly once."""
    sources = _files(folder, "ca-GrQc.txt", "facebook_combined.txt.gz", "ca-AstroPh.txt.gz") | {
        "fat tree 32": partial(fabrics.fat_tree, 32),
        "Jellyfish 2,000, 24": partial(fabrics.jellyfish, 2000, 24),
        "dragonfly 16, 8": partial(fabrics.dragonfly, 16, 8),
    }
    return list(_cases(sources, 5))


def held_out(folder: Path) -> list[Case]:
    sources = _files(folder, "hep-th.graph", "as-caida20071105.txt") | {
        "Xpander 20, 48": partial(fabrics.xpander, 20, 48),
        "torus 16x16x16": partial(fabrics.torus, 16, 16, 16),
    }
    return list(_cases(sources, 3))


def _ladder_ring() -> Graphs:
    rungs = 25_000
    kept = list(nx.circular_ladder_graph(rungs).edges)
    return kept + [(v, rungs + (v + 1) % rungs) for v in range(rungs)], kept


def ladder_rings() -> list[Case]:
    """H is a ring of 25,000 rungs, and G has a diagonal in each square."""
    return [Case("ladder ring 50,000", 2, faults, False, _ladder_ring) for faults in FAULT_MODELS]
