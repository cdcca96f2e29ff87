"""Weights from attributes and from coordinates."""

import math

import networkx as nx
import pytest

from faultcert._api.network import network_of_file, network_of_graph, network_of_graphs
from faultcert._api.weights import weights_of
from faultcert._formats.reading import ReadOptions, read_graph
from faultcert._model.errors import InputError


def path_with(**fields):
    return network_of_graph(nx.Graph([("a", "b", {"km": 1}), ("b", "c", fields)]))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "has no 'km'$"),
        ({"km": " "}, "has no 'km'$"),
        ({"km": -1}, "-1, which is negative"),
        ({"km": "far"}, "'far', which is not a number"),
        ({"km": "1_0"}, "not a number"),
        ({"km": True}, "not a number"),
        ({"km": [1]}, "not a number"),
        ({"km": math.nan}, "not a number"),
        ({"km": math.inf}, "too large"),
        ({"km": 10**400}, "too large"),
    ],
)
def test_a_bad_weight_names_its_edge(fields, message):
    with pytest.raises(InputError, match=f"the edge b -- c .*{message}"):
        weights_of(path_with(**fields), "km")


def test_an_attribute_that_no_edge_has_lists_those_that_would_do():
    with pytest.raises(InputError, match=r"attributes: 'km', 'price';"):
        weights_of(path_with(price="3", owner="us"), "length")


def test_weights_come_from_a_table_in_the_order_of_its_edges(tmp_path):
    (tmp_path / "g.csv").write_text("source,target,km\na,b,0.1\nb,b,9\nb,c,0.2\nc,a,7\n")
    weights = weights_of(network_of_file(read_graph(tmp_path / "g.csv", ReadOptions())), "km")
    assert weights.values == [0.1, 0.2, 7]
    assert weights.total([0, 1]) == 0.3
    assert weights.shown(1234.5) == "1,234.5 km"


def test_a_certificate_has_the_lightest_of_parallel_edges():
    graph = nx.MultiGraph([(0, 1, {"w": w}) for w in (5, 2, 3)])
    network = network_of_graphs(graph, nx.MultiGraph([(1, 0), (0, 1)]))
    assert weights_of(network, "w").positions_of(network.graph, network.subgraph) == [1, 2]


def between(first, second):
    graph = nx.Graph([("a", "b")])
    nx.set_node_attributes(graph, {"a": first, "b": second})
    return weights_of(network_of_graph(graph), "great-circle").values[0]


def test_great_circles_have_their_known_lengths():
    degree = 111.195
    assert between({"lon": 179.5, "lat": 0}, {"lon": -179.5, "lat": 0}) == degree
    assert between({"pos": (0, 60)}, {"pos": (180, 60)}) == pytest.approx(60 * degree, abs=0.1)


@pytest.mark.parametrize(
    ("fields", "message"), [({}, "b has no longitude"), ({"x": 3, "y": 400}, "b is at .*400")]
)
def test_an_end_that_is_not_on_earth_is_named(fields, message):
    with pytest.raises(InputError, match=f"the edge a -- b .*{message}"):
        between({"x": 0, "y": 0}, fields)
