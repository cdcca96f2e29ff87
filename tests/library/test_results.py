"""How results print, and the forms in which a certificate may be given."""

import dataclasses
import pickle
import re
from functools import partial
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import faultcert
from faultcert import InputError
from faultcert._cli.main import main
from faultcert.testing import assert_certificate

CLIQUE = nx.complete_graph("abcdef")
RING = nx.cycle_graph("abcdef")
CALLS = {
    "verify g h -f 1": lambda g, h: faultcert.verify(g, h, 1),
    "verify g g -f 1": lambda g, h: faultcert.verify(g, g, 1),
    "verify g h --total 1 --stretch 2": lambda g, h: faultcert.verify(g, h, total=1, stretch=2),
    "robust g -f 1": lambda g, h: faultcert.robust(g, 1),
    "robust h -f 1 --weak-spots": lambda g, h: faultcert.weak_spots(h, 1),
    "robust g": lambda g, h: faultcert.robustness(g),
    "tolerance g h": faultcert.tolerance,
    "tolerance g g": lambda g, h: faultcert.tolerance(g, g),
    "forced h -f 1": lambda g, h: faultcert.forced(h, 1),
    "build g -f 1 -o out": lambda g, h: faultcert.build(g, 1),
    "build g --total 1 --method nagamochi-ibaraki -o out": lambda g, h: faultcert.build(
        g, total=1, method="nagamochi-ibaraki"
    ),
    "repair g h -f 1 -o out": lambda g, h: faultcert.repair(g, h, 1),
}


@pytest.mark.parametrize("line", CALLS)
def test_print_gives_the_prose_of_the_command_line(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_graphml(CLIQUE, "g")
    nx.write_graphml(RING, "h")
    result = CALLS[line](*faultcert.read_pair("g", "h"))
    main(line.split())
    out, err = capsys.readouterr()
    assert f"{result}\n" == out.replace("; wrote out", "") + err
    assert re.fullmatch(rf"<{type(result).__name__} .{{10,110}}>", repr(result))
    assert str(pickle.loads(pickle.dumps(result))) == str(result)


def test_a_verdict_is_still_plain_data():
    verdict = faultcert.verify(CLIQUE, RING, 1)
    bare = dataclasses.replace(verdict)
    assert (bare, dataclasses.asdict(bare)) == (verdict, dataclasses.asdict(verdict))
    assert str(bare) == "<Verdict status='refuted', question='certificate', f=1, faults='mixed'>"
    assert bare._repr_svg_() is None


def test_a_verdict_shows_the_graph_as_it_was_when_asked():
    graph = nx.path_graph("abc")
    nx.set_edge_attributes(graph, {("a", "b"): "p1", ("b", "c"): "p1"}, "source_port")
    verdict, twin = (faultcert.robust(each, 1, faults="edge") for each in (graph, graph.copy()))
    graph.remove_node("a")
    assert (str(verdict), verdict._repr_svg_()) == (str(twin), twin._repr_svg_())
    assert ElementTree.fromstring(verdict._repr_svg_()).tag.endswith("svg")


FORMS = {
    "view": lambda h: h.edges,
    "iterator": lambda h: iter(h.edges(data=True)),
    "sets": lambda h: set(map(frozenset, h.edges)),
    "both ways": lambda h: [*h.to_directed().edges, (0, 0)],
    "array": lambda h: np.array(h.edges),
    "result": lambda h: faultcert.BuildResult(certificate=h, blocking_set=None, undecided=0),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_each_form_of_a_certificate_gives_the_same_answers(form, tmp_path):
    graph, ring, proof = nx.complete_graph(6), nx.cycle_graph(6), tmp_path / "proof.json"
    for call in (
        partial(faultcert.verify, f=1, evidence=proof),
        partial(faultcert.check, f=1, evidence=proof),
        partial(faultcert.repair, f=1),
        faultcert.tolerance,
    ):
        assert str(call(graph, form(ring))) == str(call(graph, ring))
    assert_certificate(graph, form(ring), total=1, max_edges=6)
    with pytest.raises(AssertionError, match="refuted"):
        assert_certificate(graph, form(ring), 1)


def test_a_list_has_a_pair_once_for_each_parallel_copy():
    graph = nx.MultiGraph([(0, 1)] * 3)
    statuses = [faultcert.verify(graph, [(0, 1)] * k, 1, faults="edge").status for k in (1, 2)]
    assert statuses == ["refuted", "certified"]
    with pytest.raises(InputError, match="more copies"):
        faultcert.verify(graph, [(0, 1)] * 4, 1)


def test_a_list_says_which_copy_it_keeps_by_attributes_or_by_a_key_that_is_text():
    graph = nx.MultiGraph([(0, 1, "long", {"km": 9}), (0, 1, 9, {"km": 1})])
    verify = partial(faultcert.verify, graph, f=0, stretch=2, weight="km")
    edges = [(0, 1, "long"), (0, 1, {"km": 9}), (0, 1, 0, {"km": 1})]
    assert [verify([edge]).status for edge in edges] == ["refuted", "refuted", "certified"]
    with pytest.raises(InputError, match="does not say which"):
        verify([(0, 1, 9)])


@pytest.mark.parametrize(
    ("certificate", "message"),
    [
        ("kept.edges", "must be a graph or edges, not 'kept.edges'"),
        (None, "must be a graph or edges, not None"),
        (["ab"], "has 'ab' in place of an edge"),
        ([("a",)], "in place of an edge"),
        ([("a", "z")], "vertex 'z' is not in the graph"),
        ([("a", ["b"])], r"vertex \['b'\] is not in the graph"),
        ([("a", "c")], r"edge \('a', 'c'\) is not in the graph"),
    ],
)
def test_what_is_no_subgraph_is_refused(certificate, message):
    with pytest.raises(InputError, match=message):
        faultcert.verify(RING, certificate, 1)


def test_forcing_faults_under_a_stretch_and_without_time():
    graph = nx.MultiGraph([(0, 1, {"km": km}) for km in (9, 1, 2)])
    found = faultcert.forcing_faults(graph, total=1, stretch=2, weight="km", faults="edge")[0, 1]
    assert (found.failed_edges, found.distance, found.detour) == (((0, 1),), 2, None)
    assert faultcert.forcing_faults(RING, 1, timeout=0) == dict.fromkeys(RING.edges)


def test_a_result_under_a_stretch_says_so():
    forced = faultcert.forced(RING, 0, stretch=2)
    for result in (forced, faultcert.tolerance(RING, RING, stretch=2)):
        assert (result.to_dict()["stretch"], "stretch=2" in repr(result)) == (2, True)
