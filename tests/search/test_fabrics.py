"""Small fabrics, each settled by the method that is meant for its large kin."""

import networkx as nx
import pytest

import faultcert
from ci.benchmark import fabrics
from faultcert._api.convert import instance_of
from faultcert._build import judge
from faultcert._build.long_cuts import LongCuts
from faultcert._search.decide import decide
from faultcert._search.methods.learning.learner import Learner
from faultcert._search.runtime.answer import SolverAnswer


def verdict_on(edges, subgraph, f, only):
    instance = instance_of(nx.Graph(edges), nx.Graph(subgraph), f, "mixed")
    return decide(instance, timeout=None, only=only)


def test_a_seed_settles_what_closure_alone_cannot():
    edges = fabrics.jellyfish(300, 12)
    subgraph = fabrics.share(edges, 0.5, 1)
    assert verdict_on(edges, subgraph, 1, ["closure"]).status == "undecided"
    assert verdict_on(edges, subgraph, 1, ["closure", "seeds"]).status == "certified"


def test_a_deeper_core_expands_where_the_first_does_not():
    edges = fabrics.slim_fly(17)
    assert verdict_on(edges, fabrics.share(edges, 0.45, 2), 2, ["spectral"]).status == "certified"


def test_one_split_shows_many_edges_of_a_torus_to_be_needed(monkeypatch):
    questions, ask = [], Learner.ask_briefly
    monkeypatch.setattr(Learner, "ask_briefly", lambda *a: questions.append(1) or ask(*a))
    cuts, parting = [], LongCuts.parting
    monkeypatch.setattr(LongCuts, "parting", lambda *a: cuts.append(1) or parting(*a))
    graph = nx.Graph(fabrics.torus(8, 8, 8))
    built = faultcert.build(graph, 1, timeout=None)
    assert (built.certificate.size(), built.undecided) == (graph.size(), 0)
    assert len(questions) + len(cuts) < (graph.size() - 2 * len(graph)) / 2


def test_undecided_edges_stay_within_a_seed(monkeypatch, tmp_path):
    monkeypatch.setattr(judge, "_EXACT_SHARE", 1e-9)
    monkeypatch.setattr(Learner, "ask_briefly", lambda *_: SolverAnswer.UNKNOWN)
    graph = nx.Graph(fabrics.jellyfish(500, 16))
    built = faultcert.build(graph, 1, timeout=600, evidence=tmp_path / "proof")
    assert built.undecided
    assert built.certificate.size() <= 1.25 * 2 * len(graph)
    assert faultcert.check(graph, built.certificate, tmp_path / "proof", 1)


@pytest.mark.parametrize("edges", [fabrics.slim_fly(13), fabrics.fat_tree(20)], ids=["fly", "tree"])
def test_the_expander_builder_needs_no_solver(edges, tmp_path, monkeypatch):
    monkeypatch.setattr("faultcert._search.relaxation.CardinalitySolver", None)
    monkeypatch.setattr("pysat.solvers.Cadical195", None)
    graph, path = nx.Graph(edges), tmp_path / "proof"
    built = faultcert.build(graph, 1, method="expander", evidence=path)
    assert built.certificate.size() < 0.6 * graph.size()
    assert faultcert.check(graph, built.certificate, path, 1)
    assert '"spectral"' in path.read_text()


def test_an_expander_may_take_in_a_piece_that_was_waiting_for_its_turn():
    graph = nx.complete_graph(8)
    graph.add_edges_from([(0, 8), (1, 8), (2, 8), (8, 9), (9, 10)])
    policy = {"version": 1, "budgets": {9: 0, 10: 0}}
    built = faultcert.build(graph, 2, method="expander", policy=policy)
    assert faultcert.verify(graph, built.certificate, 2, policy=policy).status == "certified"
