"""Graphs that solvers stall on, each decided by the method meant for it and by no solver."""

import random

import networkx as nx
import pytest

import faultcert
from ci.benchmark import families
from faultcert import theory
from faultcert._api.convert import instance_of
from faultcert._check import spectral
from faultcert._model.faults import FAULT_MODELS
from faultcert._search.decide import decide
from faultcert._search.smoothing import smoothed

NO_SOLVER = ("closure", "spectral", "attack")


def shuffled(graphs):
    rng = random.Random(1)
    vertices = sorted({vertex for edge in graphs[0] for vertex in edge})
    name = dict(zip(vertices, rng.sample(vertices, len(vertices)), strict=True))
    return [
        nx.Graph((name[u], name[v]) for u, v in rng.sample(edges, len(edges))) for edges in graphs
    ]


def verdict_on(graphs, f, faults, only=NO_SOLVER):
    return decide(instance_of(*shuffled(graphs), f, faults), timeout=None, only=only)


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_closure_certifies_a_grown_graph(faults):
    graph, subgraph = families.grown(3000, 2)
    verdict = verdict_on((graph, subgraph), 2, faults, ["closure"])
    assert verdict.status == "certified"
    assert verdict.settled == {"closure": len(graph) - len(subgraph)}


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_the_spectral_bound_certifies_an_expander(faults):
    verdict = verdict_on(families.regular(14, 400), 3, faults)
    assert verdict.status == "certified"


def test_an_expander_is_found_inside_a_larger_graph():
    graph, subgraph = families.regular(14, 300)
    fringe = [(300 + i, 4 * i + j) for i in range(20) for j in range(4)]
    verdict = verdict_on(([*graph, *fringe, (300, 301)], subgraph + fringe), 3, "mixed")
    assert verdict.status == "certified"


@pytest.mark.parametrize("dimension", [3, 6, 9])
def test_the_hypercube_is_not_an_expander_at_f_1(dimension):
    subgraph = list(nx.convert_node_labels_to_integers(nx.hypercube_graph(dimension)).edges)
    graphs = [*subgraph, (0, 2**dimension - 1)], subgraph
    assert verdict_on(graphs, 1, "edge", ["spectral"]).status == "undecided"
    assert faultcert.verify(*shuffled(graphs), 1, faults="edge").status == "refuted"


def test_past_its_size_limit_the_spectral_bound_says_nothing(monkeypatch):
    rows = [[w for w in range(12) if w != v] for v in range(12)]
    assert spectral.gap_exceeds(rows, 1)
    monkeypatch.setattr(spectral, "MAX_VERTICES", 11)
    assert not spectral.gap_exceeds(rows, 1)


@pytest.mark.parametrize(("small", "large"), [(200, 200), (40, 360)])
@pytest.mark.parametrize(
    ("plant", "faults"),
    [
        (families.planted_edge_cut, "edge"),
        (families.planted_edge_cut, "mixed"),
        (families.planted_vertex_cut, "vertex"),
        (families.planted_vertex_cut, "mixed"),
    ],
)
def test_the_attack_finds_a_planted_cut(plant, faults, small, large):
    verdict = verdict_on(plant(12, small, large, 2), 2, faults)
    assert verdict.status == "refuted"


@pytest.mark.parametrize(
    "graphs",
    [
        families.planted_edge_cut(12, 100, 300, 2),
        families.lower_bound_less_an_edge(theory.hypercube_blow_up(7, 2)),
    ],
    ids=["planted", "one of seven equal cuts"],
)
def test_the_rough_sweep_refutes_without_an_eigenvector(graphs, monkeypatch):
    monkeypatch.delattr("faultcert._search.fiedler.low_modes")
    assert verdict_on(graphs, 2, "edge", ["attack"]).status == "refuted"


def test_the_rough_sweep_offers_no_cut_of_an_expander():
    subgraph = nx.random_regular_graph(14, 400, 1)
    rows = [list(subgraph[vertex]) for vertex in range(400)]
    rough = smoothed(rows, [(0, 1)])
    assert rough.quotient > 2 * 2
    assert rough.sparse_side(2) == []
    assert rough.sparse_side(14) != []


def test_the_attack_finds_a_tight_cut_that_sparser_ones_hide():
    halves = [nx.random_regular_graph(8, 300, seed) for seed in (1, 2)]
    subgraph = list(nx.disjoint_union(*halves).edges)
    order = random.Random(3).sample(range(300, 600), 300)
    subgraph += [(u, order[(u + shift) % 300]) for u in range(300) for shift in (0, 17, 101)]
    verdict = verdict_on(([*subgraph, (0, order[5])], subgraph), 3, "edge")
    assert verdict.status == "refuted"


def test_the_attack_finds_a_hidden_cut_with_regular_sides():
    verdict = verdict_on(families.planted_edge_cut(8, 300, 330, 3), 3, "edge")
    assert verdict.status == "refuted"


def test_what_no_chosen_method_settles_is_listed():
    graph, subgraph = families.regular(6, 60)
    verdict = verdict_on((graph, subgraph), 2, "edge", ["closure", "spectral"])
    assert verdict.status == "undecided"
    assert len(verdict.open_edges) + sum(verdict.settled.values()) == len(graph) - len(subgraph)
