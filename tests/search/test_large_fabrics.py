"""Small kin of the fabrics that yield to counting, with their evidence and forgeries of it."""

import json
from random import Random

import networkx as nx
import pytest

import faultcert
from ci.benchmark import fabrics
from faultcert._api.convert import instance_of
from faultcert._build import forced
from faultcert._check import spectral
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.steps import Spectral, Ties
from faultcert._search import decide, tolerance
from faultcert._search.clusters import Clusters
from faultcert._search.methods.closure import start_clusters
from faultcert._search.methods.counting import counted
from faultcert._search.runtime.deadline import Deadline

FAT_TREE, DRAGONFLY = fabrics.fat_tree(12), fabrics.dragonfly(10, 6)


def written(tmp_path, edges):
    (path := tmp_path / "g.edges").write_text("".join(f"{u} {v}\n" for u, v in edges))
    return path


@pytest.fixture
def proved(cli, tmp_path, monkeypatch):
    """Prove a fabric robust by these methods. Returns the evidence, and a way to check one."""

    def prove(edges, methods, *options):
        monkeypatch.setattr(decide, "METHOD_NAMES", methods)
        graph, path = written(tmp_path, edges), tmp_path / "proof.json"
        outcome = cli("robust", graph, *options, "--evidence", path)
        assert outcome.code == 0

        def check(document, *others):
            path.write_text(json.dumps(document))
            return cli("check", "--robust", graph, path, *(others or options))

        return json.loads(path.read_text()), check, outcome.out

    return prove


@pytest.mark.parametrize(
    ("edges", "f", "faults", "rule"),
    [
        (FAT_TREE, 2, "mixed", "ties"),
        (FAT_TREE, 2, "vertex", "ties"),
        (DRAGONFLY, 2, "mixed", "spectral"),
        (DRAGONFLY + DRAGONFLY[::7], 2, "vertex", "spectral"),
    ],
)
def test_counting_has_evidence_and_forgeries_are_refused(proved, edges, f, faults, rule):
    document, check, _ = proved(edges, ("closure", "counting"), "-f", f, "--faults", faults)
    assert (document["version"], check(document).code) == (3, 0)
    steps = document["steps"]
    place = max(i for i, step in enumerate(steps) if step["rule"] == rule and step["known"])
    step, everything = steps[place], [str(v) for v in nx.Graph(edges)]

    def forged(**changes):
        return {**document, "steps": [*steps[:place], {**step, **changes}, *steps[place + 1 :]]}

    assert "lies in no cluster" in check(forged(known=[everything])).err
    assert f"step {place + 1} fails" in check(forged(known=step["known"][:1])).err
    assert check({**document, "steps": steps[place:]}).code == 2
    assert check({**document, "version": 2}).code == 2
    assert check({**document, "f": f + 4}, "-f", f + 4, "--faults", faults).code == 2
    for known in (None, [[]], [["no such vertex"]], [0]):
        assert check(forged(known=known)).code == 2


def test_the_randomised_test_is_named_and_the_file_cannot_steer_it(proved, monkeypatch):
    edges, drawn, random = fabrics.jellyfish(200, 12), [], Random(0)
    monkeypatch.setattr(spectral.os, "urandom", lambda n: drawn.append(n) or random.randbytes(n))
    document, check, out = proved(edges, ("spectral",), "-f", 2)
    assert (document["version"], "2^-64" in out + check(document).out) == (2, False)
    assert 8 * 200 not in drawn

    monkeypatch.setattr(spectral, "MAX_VERTICES", 199)
    document, check, out = proved(edges, ("spectral",), "-f", 2)
    [step] = document["steps"]
    assert (document["version"], step.keys()) == (3, {"rule", "cluster", "vertices", "known"})
    drawn.clear()
    assert "2^-64" in out
    assert "2^-64" in check(document).out
    assert drawn.count(8 * 200) > 1
    harder = {**document, "f": 3, "steps": [{**step, "seed": 0, "rounds": 0}]}
    assert "is not shown to exceed 6" in check(harder, "-f", 3).err
    assert faultcert.robust(nx.Graph(edges), 2).to_dict()["randomised"]


@pytest.mark.parametrize("faults", ["edge", "mixed"])
@pytest.mark.parametrize(
    ("edges", "method"),
    [
        (fabrics.fat_tree(16), "attack"),
        (fabrics.fat_tree(16), "counting"),
        (fabrics.damaged(fabrics.fat_tree(24), 0.05), "counting"),
    ],
)
def test_a_symmetric_fabric_is_halved_without_a_solver(edges, method, faults, monkeypatch):
    monkeypatch.setattr(decide, "METHOD_NAMES", (method,))
    monkeypatch.setattr("faultcert._search.methods.attack.mended", lambda *_: iter(()))
    graph = nx.Graph(Random(0).sample(edges, len(edges)))
    f = max(degree for _, degree in graph.degree) // 4
    assert faultcert.robust(graph, f, faults=faults, timeout=None).status == "refuted"


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_the_largest_f_of_a_fat_tree_comes_with_evidence(cli, tmp_path, faults):
    graph, path = written(tmp_path, FAT_TREE), tmp_path / "proof.json"
    asked = ["--faults", faults, "--timeout", "inf"]
    found = json.loads(cli("robust", graph, *asked, "--evidence", path, "--json").out)
    assert found["tolerance"] == (5 if faults == "vertex" else 2)
    assert cli("check", "--robust", graph, path, *asked, "-f", found["tolerance"]).code == 0


def test_a_smaller_f_starts_from_what_a_larger_one_proved():
    graph, proved = nx.Graph(FAT_TREE), {}
    instance = instance_of(graph, nx.Graph(FAT_TREE[1:]), 2, "mixed")
    _, steps = tolerance._decide_at(instance, Deadline(None), 1, proved)
    verdict, again = tolerance._decide_at(instance.with_rules(f=1), Deadline(None), 1, proved)
    assert (verdict.status, again) == ("certified", steps)


def test_forced_counts_through_the_clusters_of_what_is_not_in_doubt():
    instance = instance_of(nx.Graph(FAT_TREE), nx.Graph(FAT_TREE), 2, "mixed")
    known = forced._clusters_without_any(instance, [(0, 1)], Deadline(None))
    assert known.holds(range(len(instance.subgraph)))


def test_counting_soon_gives_up_on_the_small_clusters_of_a_mesh():
    graph = nx.Graph(fabrics.torus(6, 6, 6, 6))
    instance = instance_of(graph, nx.Graph(fabrics.share([*graph.edges], 0.9, 1)), 1, "vertex")
    clusters, ties = Clusters(instance), 0
    start_clusters(instance, clusters, Deadline(None))
    for event in counted(instance, clusters, set(range(len(graph))), Deadline(None)):
        if isinstance(event, Spectral | Ties):
            clusters.admit(event)
            ties += 1
    assert 0 < ties < 100  # each has cost a scan of all vertices
