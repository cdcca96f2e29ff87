"""Weights keep every digit, and a certificate can say which parallel edge it keeps."""

from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import faultcert
from faultcert import InputError
from faultcert._api.network import network_of_file, network_of_graph
from faultcert._api.weights import exact_weights, weights_of
from faultcert._formats.options import ReadOptions
from faultcert._formats.reading import read_graph, read_pair
from faultcert._formats.writing import write_subgraph

FILES = {
    "g.edges": "a b {}\n",
    "nx.edges": "a b {{'weight': {}}}\n",
    "g.csv": "source,target,Weight\na,b,{}\n",
    "g.gml": "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight {} ] ]",
    "g.json": '{{"edges": [{{"source": "a", "target": "b", "weight": {}}}]}}',
    "g.dot": 'graph {{ a -- b [weight="{}"] }}',
    "g.net": "*Vertices 2\n*Edges\n1 2 {}\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 {}\n",
    "g.matrix": "0 {0}\n{0} 0\n",
    "g.gexf": '<gexf><graph><edge source="a" target="b" weight="{}"/></graph></gexf>',
    "g.graphml": '<graphml><key id="w" attr.name="weight" attr.type="double"/><graph>'
    '<edge source="a" target="b"><data key="w">{}</data></edge></graph></graphml>',
}


def exact(file, weight="weight"):
    return exact_weights(network_of_file(file), weight)


@pytest.mark.parametrize("number", ["0.1", "0.30000000000000000001", "9007199254740993", "2.5e-30"])
@pytest.mark.parametrize("name", FILES)
def test_no_reader_and_no_writer_rounds_a_weight(read, tmp_path, name, number):
    file = read(name, FILES[name].format(number), format="matrix" if "matrix" in name else None)
    assert exact(file) == [Fraction(number)]
    for suffix in ("edges", "csv", "tsv", "gml", "graphml", "json", "dot"):
        write_subgraph(tmp_path / f"h.{suffix}", file, [0], weight="weight")
        assert exact(read_graph(tmp_path / f"h.{suffix}")) == [Fraction(number)], suffix


def test_the_library_keeps_the_digits_too(write):
    graph = faultcert.read_graph(write("g.json", FILES["g.json"].format("0.30000000000000000001")))
    assert graph["a"]["b"]["weight"] * 2 == 0.6
    assert exact_weights(network_of_graph(graph), "weight") == [Fraction("0.30000000000000000001")]


def test_python_numbers_count_as_they_print():
    values = [0.1, Decimal("0.7"), Fraction(1, 3), 0, "1e3"]
    graph = nx.Graph([(0, v, {"w": value}) for v, value in enumerate(values, 1)])
    assert exact_weights(network_of_graph(graph), "W") == [Fraction(str(v)) for v in values]


@pytest.mark.parametrize(
    ("cell", "problem"),
    [
        ("", "no 'km'"),
        ("-1e-400", "negative"),
        ("nan", "not a number"),
        ("inf", "infinite"),
        ("1e999999999", "longer than"),
        ('"2,5"', "only in a table that semicolons separate"),
    ],
)
def test_a_bad_weight_names_its_edge(read, cell, problem):
    with pytest.raises(InputError, match=f"the edge b -- c has .*{problem}"):
        exact(read("g.csv", f"source,target,km\na,b,1\nb,c,{cell}\n"), "km")


def test_a_comma_is_the_decimal_mark_between_semicolons(read):
    rows = "a;b;2,5;10,20\nb;c;1.002,75;10,20,30\nc;d;1.000;10\nd;e;3\xa0000,5;\n"
    file = read("g.csv", "From;To;KM;vlans\n" + rows)
    assert weights_of(network_of_file(file), "km").values == [2.5, 1002.75, 1000, 3000.5]
    assert file.edge_attributes()[0]["vlans"] == "10,20"


PARALLEL = "source,target,source_port,target_port,id,km\na,b,e1,e2,7,1\na,b,e2,e1,8,5\n"


@pytest.mark.parametrize(
    ("name", "text", "copies"),
    [
        ("h.edges", "a b 5\n", [1]),
        ("h.csv", "source,target,KM\nb,a,5.0\n", [1]),
        ("h.csv", "source,target,source_port,target_port\nb,a,e1,e2\n", [1]),
        ("h.dot", "graph { a:e1 -- b:e2 }", [0]),
        ("h.csv", "source,target,id\na,b,8\n", [1]),
        ("h.csv", "source,target,id,km\na,b,7,5\n", [1]),
        ("h.edges", "a b\n", []),
        ("h.edges", "a b 2\n", []),
        ("h.csv", "source,target,id\na,b,9\n", []),
    ],
)
def test_a_certificate_names_its_copy_or_is_refused(cli, write, name, text, copies):
    graph, certificate = write("g.csv", PARALLEL), write(name, text)
    pair = read_pair(graph, certificate, ReadOptions())
    assert list(pair.named_copies("km", [1, 5])) == copies
    result = cli("verify", graph, certificate, "-f", 0, "--stretch", 2, "--weight", "km")
    assert result.code == {(0,): 0, (1,): 1, (): 2}[tuple(copies)]


def test_read_pair_gives_the_named_copy_and_marks_a_guess(write):
    graph = write("g.csv", PARALLEL)
    with pytest.warns(UserWarning, match="parallel edges"):
        named = faultcert.read_pair(graph, write("h.csv", "source,target,id\na,b,8\n"))[1]
    assert [(e["km"], "guessed_copy" in e) for *_, e in named.edges(data=True)] == [(5, False)]
    with pytest.warns(UserWarning, match="parallel edges") as caught:
        guessed = faultcert.read_pair(graph, write("h.edges", "a b\n"))[1]
    assert "does not say which" in str(caught[-1].message)
    assert [(e["km"], e["guessed_copy"]) for *_, e in guessed.edges(data=True)] == [(1, True)]
