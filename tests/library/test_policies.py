"""What a policy selects, and how a wrong one is refused."""

import codecs
import re
from contextlib import suppress
from functools import partial
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import faultcert
from faultcert import InputError
from faultcert._api.network import network_of_graph
from faultcert._api.questions import Question, load_question
from faultcert._model.rules import FaultRules

SAMPLE = Path(__file__).with_name("policy-v1.toml")


def fabric():
    graph = nx.MultiGraph()
    graph.add_nodes_from(["leaf1", "leaf2"], role="leaf")
    graph.add_nodes_from(["spine1", "spine2"], role="spine", rack={"row": 2})
    graph.add_node("exit1", role="border", rack={"row": "2"})
    graph.add_node("exit2", role="border", rack={"row": 3}, pattern="odd", managed=True)
    graph.add_edges_from((f"leaf{a}", f"spine{b}") for a in "12" for b in "12")
    graph.add_edges_from([("core1", "spine1"), ("core10", "exit1"), ("host", "leaf1")])
    graph.add_edges_from([("exit1", "exit2")] * 2, medium="backplane")
    graph.add_edges_from(("leaf1", "leaf2", {"medium": medium}) for medium in ("fibre", "radio"))
    return graph


def selected(policy, graph=None):
    """The terminals, protected vertices, protected edges and budgets, by name."""
    read = partial(network_of_graph, graph or fabric())
    instance = load_question(Question(read, FaultRules(1, "mixed"), policy, "robust")).instance
    names, found = instance.graph.names, instance.rules.policy
    return (
        {names[v] for v in instance.goal.terminals},
        {names[v] for v in found.vertices},
        {" ".join(sorted(map(str, instance.named(pair)))) for pair in found.pairs},
        {names[v]: budget for v, budget in found.budgets.items()},
    )


def test_the_stored_sample_of_version_1():
    assert selected(SAMPLE) == (
        {"host", "leaf1", "leaf2"},
        {"spine1", "core1", "exit1"},
        {"leaf1 spine2", "core1 spine1", "exit1 exit2"},
        {"leaf1": 0, "leaf2": 2},
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16-le", "utf-16-be"])
def test_a_policy_may_be_saved_as_windows_does(tmp_path, encoding):
    mark = {"utf-16-le": codecs.BOM_UTF16_LE, "utf-16-be": codecs.BOM_UTF16_BE}.get(encoding, b"")
    text = SAMPLE.read_text().replace("\n", "\r\n")
    (tmp_path / "p").write_bytes(mark + text.encode(encoding))
    assert selected(tmp_path / "p") == selected(SAMPLE)


@pytest.mark.parametrize(
    ("selector", "names"),
    [
        ({"pattern": "core[0-9]"}, {"core1"}),
        ({"pattern": "*2", "role": ["leaf", "spine"]}, {"leaf2", "spine2"}),
        ({"rack.row": "2"}, {"spine1", "spine2", "exit1"}),
        ({"managed": "True"}, {"exit2"}),
        ({"attributes": {"pattern": "odd"}}, {"exit2"}),
    ],
)
def test_selectors(selector, names):
    assert selected({"protected": {"vertices": [selector]}})[1] == names


def test_a_name_is_the_vertex_itself_before_it_is_text():
    graph = nx.path_graph([1, "1", 2, (0, 0)])
    assert selected({"terminals": ["1", "2", (0, 0)]}, graph)[0] == {"1", 2, (0, 0)}
    assert selected({"terminals": [1]}, graph)[0] == {1}


def test_a_later_group_replaces_an_earlier_budget():
    groups = [
        {"vertices": [{"pattern": "leaf*"}], "budget": 3},
        {"vertices": ["leaf2"], "budget": 1},
    ]
    assert selected({"group_budgets": groups})[3] == {"leaf1": 3, "leaf2": 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("protected.vertices = ['spine3']", "'spine3' is not a vertex of the graph; the nearest"),
        ("protected.vertices = ['spine*']", "a pattern is written { pattern = 'spine*' }"),
        ("protected.vertices = [1.10]", "put names in quotes"),
        ("protected.vertices = 'spine1'", "must be a list in square brackets"),
        ("protected.vertices = [['spine1']]", "neither a name nor a selector"),
        ("protected.vertices = [{}]", "needs a pattern or an attribute"),
        ("protected.vertices = [{ pattern = 'Spine*' }]", "matches no vertex"),
        ("protected.vertices = [{ pattern = 1 }]", "must be text"),
        ("protected.vertices = [{ rol = 'spine' }]", "no vertex has the attribute 'rol', only"),
        ("protected.vertices = [{ role = 'Spine' }]", "include 'border', 'leaf', 'spine'"),
        ("protected.vertices = [{ role = [] }]", "must be given text"),
        ("protected.nodes = []", "has no key 'nodes'; its keys are vertices, edges"),
        ("protected = 1", "must be a table"),
        ("protected.edges = ['leaf1', 'spine1']", "'leaf1' is not a pair"),
        ("protected.edges = [['spine1', 'spine2']]", "no edge joins 'spine1' and 'spine2'"),
        ("protected.edges = [{ pattern = '*' }]", "give its two ends"),
        ("protected.edges = [{ medium = 'copper' }]", "matches no edge"),
        ("protected.edges = [{ medium = 'fibre' }]", "matches 1 of the 2 parallel edges"),
        ("budgets.leaf1 = -1", "must be a whole number, 0 or more"),
        ("budgets.leaf1 = true", "must be a whole number"),
        ("budgets.leaf1 = '2'", "must be a whole number"),
        ("budgets.leaf.example = 2", "put a name that has a dot in quotes"),
        ("budgets.leaf3 = 2", "'leaf3' is not a vertex"),
        ("budgets = [2]", "must be a table of names"),
        ("[group_budgets]\nbudget = 1", "double brackets"),
        ("[[group_budgets]]\nbudget = 1", "needs both vertices and a budget"),
        ("terminals = []", "terminals is empty"),
        ("[protected]\nterminals = ['host']", "terminals must stand above every table"),
        ("[budgets]\nterminals = ['host']", "terminals must stand above every table"),
        ("protect = 1", "has no key 'protect'"),
        ("[protected", "must be TOML"),
        pytest.param("a = " + "[" * 5000, "nested too deeply", id="deep"),
    ],
)
def test_a_wrong_policy_is_refused_with_its_file_and_cause(tmp_path, text, cause):
    (path := tmp_path / "p.toml").write_text(f"version = 1\n{text}\n")
    with pytest.raises(InputError, match=f"p.toml: .*{re.escape(cause)}"):
        selected(path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "must begin with version = 1"),
        (b'version = "1"', "without quotes"),
        (b"version = 2\nfuture = 1", "upgrade faultcert"),
        (b"version = 1\n# Z\xfcrich", "line 2: a policy must be saved as UTF-8"),
    ],
)
def test_a_file_that_is_no_policy_of_this_release(tmp_path, content, cause):
    (tmp_path / "p").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        selected(tmp_path / "p")


@pytest.mark.parametrize(
    ("policy", "cause"),
    [("missing.toml", "cannot read the policy missing.toml"), (3, "policy=3 must be the path")],
)
def test_a_policy_is_a_path_or_a_dict(policy, cause):
    with pytest.raises(InputError, match=cause):
        selected(policy)


@pytest.mark.parametrize(
    "ask",
    [
        lambda graph, **policy: faultcert.verify(graph, graph, 1, **policy),
        lambda graph, **policy: faultcert.check(graph, graph, "unread", 1, **policy),
        lambda graph, **policy: faultcert.build(graph, 1, **policy),
        lambda graph, **policy: faultcert.repair(graph, graph, 1, **policy),
        lambda graph, **policy: faultcert.tolerance(graph, graph, **policy),
        lambda graph, **policy: faultcert.forced(graph, 1, **policy),
    ],
)
def test_terminals_are_for_robust_only(ask):
    with pytest.raises(InputError, match="terminals are for `robust` only"):
        ask(fabric(), policy=SAMPLE)


KEYS = "terminals protected vertices edges budgets group_budgets budget pattern role leaf1"
keys = st.sampled_from(KEYS.split())
values = st.recursive(
    st.sampled_from(["leaf1", "spine1", "*", "[", "", 0, 1, -1, 1.5, True, None, 2**70]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(keys, inner, max_size=2),
    max_leaves=6,
)


@given(values)
def test_no_value_in_any_place_ends_in_another_error(value):
    for policy in (
        {"version": value},
        {"terminals": value},
        {"protected": {"vertices": [value]}},
        {"protected": {"edges": [value, [value, value]]}},
        {"budgets": value},
        {"group_budgets": [value, {"vertices": value, "budget": 1}]},
    ):
        with suppress(InputError):
            assert selected(policy)[0] <= set(fabric())
