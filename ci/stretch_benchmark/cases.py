"""The graphs, and valid and broken spanners of them. Nothing depends on the clock."""

import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ci.benchmark import fabrics
from ci.benchmark.families import Edges, real_graph
from faultcert._build.orders import edge_order
from faultcert._model.damage import fault_count
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.graph import Graph, Pair, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._model.stretch import Stretch
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.stretch.paths import Faults
from faultcert._search.stretch.questions import Asker

Graphs = dict[str, Callable[[], Edges]]

_SHARE = 0.6


class Case(NamedTuple):
    """H starts as a random `share` of G, and the greedy completes it."""

    graph: str
    edges: Callable[[], Edges]
    rules: FaultRules
    stretch: int
    share: float

    @property
    def flags(self) -> tuple[object, ...]:
        limit = ("-f", self.rules.f) if self.rules.total is None else ("--total", self.rules.total)
        return *limit, "--faults", self.rules.faults, "--stretch", self.stretch

    @property
    def name(self) -> str:
        limit = f"f={self.rules.f}" if self.rules.total is None else f"K={self.rules.total}"
        start = "repaired" if self.share else "greedy"
        return f"{self.graph} {start} {self.rules.faults} {limit} t={self.stretch}"


def _real(folder: Path, *files: str) -> Graphs:
    def edges(file: str) -> Edges:
        return list(real_graph(folder / file).edges)

    return {file.partition(".")[0]: partial(edges, file) for file in files}


def plain_graphs(folder: Path, *, held_out: bool) -> Graphs:
    if held_out:
        return _real(folder, "power.gml", "hep-th.graph", "as-caida20071105.txt")
    files = "ca-GrQc.txt", "email-Eu-core.txt", "facebook_combined.txt.gz", "ca-AstroPh.txt.gz"
    return _real(folder, *files)


def faulty_cases(folder: Path, *, held_out: bool) -> Iterator[Case]:
    """Each graph with each limit and stretch. The fault models and the two starts take turns."""
    if held_out:
        graphs = _real(folder, "hep-th.graph", "as-caida20071105.txt")
        graphs |= {"slim-fly": partial(fabrics.slim_fly, 29)}
        graphs |= {"megafly": partial(fabrics.megafly, 12, 8)}
    else:
        graphs = _real(folder, "email-Eu-core.txt", "facebook_combined.txt.gz")
        graphs |= {"fat-tree": partial(fabrics.fat_tree, 32)}
        graphs |= {"jellyfish": partial(fabrics.jellyfish, 1000, 32)}
    limits = [(1, None), (2, None), (None, 1), (None, 2)]
    for row, (name, edges) in enumerate(graphs.items()):
        for column, ((f, total), stretch) in enumerate(product(limits, (3, 5))):
            rules = FaultRules(f, FAULT_MODELS[(row + column) % 3], total=total)
            yield Case(name, edges, rules, stretch, _SHARE * ((row + column + column // 2) % 2))


def spanners_of(case: Case) -> tuple[Edges, Edges, Edges, int]:
    """G; a valid H; a broken one; and the number of edges that the greedy kept undecided, as it
    gives each the first effort only.

    The broken H lacks the edge that it takes the most faults to miss, if the greedy needed any.
    """
    graph, rng = Graph(), random.Random(1)
    for u, v in case.edges():
        graph.add_edge(graph.add_vertex(u), graph.add_vertex(v))
    kept = [edge for edge in graph.edges if rng.random() < case.share]
    start = adjacency_of(len(graph.names), kept)
    asker = Asker(Instance(graph, start, case.rules, Stretch(Fraction(case.stretch))))
    blamed: dict[Pair, Faults] = {}
    undecided = 0
    for u, v in map(graph.edges.__getitem__, edge_order(graph, "adjacency")):
        if v in start[u]:
            continue
        answer = asker.ask((u, v), Deadline(None))
        if answer is not SolverAnswer.UNSATISFIABLE:
            kept.append((u, v))
            asker.spanner.add(u, v)
            asker.ties.forget_refusals()
            undecided += answer is SolverAnswer.UNKNOWN
        if isinstance(answer, Faults):
            blamed[u, v] = answer
    for edge in sorted(blamed, key=lambda edge: -fault_count(*blamed[edge])):
        asker.spanner.remove(*edge)
        if not asker.spanner.paths(*edge, case.stretch, blamed[edge]):
            return graph.edges, kept, [other for other in kept if other != edge], undecided
        asker.spanner.add(*edge)
    return graph.edges, kept, _starved(graph.edges, kept, case.rules.default_budget), undecided


def _starved(edges: Edges, kept: Edges, faults: int) -> Edges:
    """H with so few edges left at one vertex that so many faults cut it off."""
    vertex = edges[len(edges) // 2][0]
    lost = set([edge for edge in kept if vertex in edge][faults:])
    return [edge for edge in kept if edge not in lost]
