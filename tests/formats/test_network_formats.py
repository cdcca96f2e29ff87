"""DOT, Pajek, containerlab, SNDlib, workbooks, Cytoscape, adjacency lists and matrices."""

import io
import json

import igraph
import networkx as nx
import openpyxl
import pytest

from faultcert import InputError
from faultcert._formats.coordinates import find_coordinates
from fuzz.parsers.seeds import GRAPHS

LAB = "name: lab\ntopology:\n  nodes:\n    a:\n    b:\n    no: {kind: linux}\n  links:\n"


def pairs(edges):
    return sorted("-".join(sorted(edge.split("-"))) for edge in edges)


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "text", "vertices", "edges"),
    [
        ("g", "// c\ngraph G { a -- b -- c; d }", 4, "a-b b-c"),
        ("g", "digraph { a -> {b c}; b -> a; subgraph s { rank=same; c } }", 3, "a-b a-c"),
        ("g", "strict graph { a -- b; b -- a; a -- b }", 2, "a-b"),
        ("g", 'graph { "a":"p1" -- b:p1; b:p1 -- a:p1; a:p2 -- b:p2 [w="x--y"] }', 2, "a-b a-b"),
        ("g", "digraph { a:p1 -> b:p1; b:p2 -> a:p2; /* c -> d */ }", 2, "a-b a-b"),
        ("g.net", '*Vertices 3\n1 "a" 0.1 0.2\n2 "b"\n3 "c"\n*Edges\n1 2 5\n2 1\n', 3, "a-b a-b"),
        ("g.NET", "*Vertices 4\n*Edgeslist\n1 2 3\n*Arcs\n2 3\n3 2\n", 4, "1-2 1-3 2-3"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n1 0\n", 2, "1-2"),
        ("g.yml", LAB + '    - endpoints: ["a:e1", "no:e1"]\n', 3, "a-no"),
        ("g", LAB + "  - endpoints: [a:e1, b:e1]\n  - endpoints: [a:e2, host:x]\n", 3, "a-b"),
        (
            "g.yml",
            LAB
            + "  - endpoints:\n    - {node: a, interface: e1}\n    - {node: b, interface: e1}\n",
            3,
            "a-b",
        ),
        ("g.txt", GRAPHS["sndlib.txt"], 3, "a-b"),
        ("g.xml", GRAPHS["sndlib.xml"], 3, "a-b"),
        ("g.sif", "a pp b c\nb pd c\nd\n", 4, "a-b a-c b-c"),
        ("g.sif", "New York\troad\tSan Jose\n", 2, "New York-San Jose"),
        ("g.json", GRAPHS["elements.json"], 2, "a-b"),
        ("g.adjlist", "a b c\nb a\nd\n", 4, "a-b a-c"),
    ],
)
def test_reads(read, name, text, vertices, edges):
    file = read(name, text)
    expected = [edges] if "York" in edges else edges.split()
    assert (len(file.graph.names), pairs(file.edges)) == (vertices, expected)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.dot", "graph { a -- b", "cut off"),
        ("g.dot", "graph { leaf-1 -- b }", "double quotes"),
        ("g.dot", "graph { 10.0.0.1 -- b }", "double quotes"),
        ("g.dot", "graph { a -> b }", "expected '--'"),
        ("g.dot", "graph { a } graph { b }", "--index"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is outside"),
        ("g.yml", LAB + '  - endpoints: ["a:e1", "z:e1"]\n', "line 8: .*'z'"),
        ("g.yml", LAB + "  - endpoints: [a:e1]\n", "two 'endpoints'"),
        ("g.yml", "topology:\n  nodes:\n    a:\n    a:\n", "twice"),
        ("g.yml", "jobs: {}\n", "not a containerlab"),
        ("g.txt", GRAPHS["sndlib.txt"].partition(")\nDEMANDS")[0], "cut off"),
        ("g.sif", "a b\n", "expected a node, a kind of link"),
    ],
)
def test_refuses(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(name, text)


@pytest.mark.parametrize("name", ["sndlib.txt", "sndlib.xml", "g.net", "g.dot", "elements.json"])
def test_coordinates_and_edge_attributes_are_kept(read, name):
    file = read(name, GRAPHS[name])
    assert find_coordinates(file.vertex_attributes()) is not None
    assert 7 in file.edge_attributes()[0].values()


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n  \n", "a-b b-c"),
        ("a b c\n0 1 0\n0 0 1\n0 0 0\n", "a-b b-c"),
        ("a 0 1\nb 1 0\n", "a-b"),
        ("3\n0 1.5 inf\n1.5 0 1\ninf 1 0\n", "0-1 1-2"),
        (";b;a;c\na;1;0;0\nb;0;1;1\nc;1;0;0\n", "a-b b-c"),
    ],
)
def test_matrices(read, text, edges):
    assert pairs(read("g.txt", text, format="matrix").edges) == edges.split()


def test_a_matrix_must_be_square(read):
    with pytest.raises(InputError, match="not a square"):
        read("g.txt", "0 1 0 1 1\n1 0 1 0 0\n", format="matrix")


def test_a_workbook_needs_a_sheet_only_if_several_have_rows(read):
    links = [["Backbone"], [], ["Node A", "Node Z", "km"], ["a", 7.0, 12], [7, "x,y", 3]]
    assert read("g.xlsx", workbook(Empty=[], Links=links)).edges == ["a-7", "7-x,y"]
    both = workbook(Nodes=[["City"], ["a"]], Links=links)
    with pytest.raises(InputError, match=r"'Nodes', 'Links'.*--sheet"):
        read("g.xlsx", both)
    assert read("g.xlsx", both, sheet="links").edge_attributes() == [{"km": 12}, {"km": 3}]
    with pytest.raises(InputError, match="damaged or cut off"):
        read("g.xlsx", both[:-30])


def _cytoscape(graph, path):
    path.write_text(json.dumps(nx.cytoscape_data(graph)))


def _by_igraph(method):
    def write(graph, path):
        other = igraph.Graph(len(graph), [(int(u[1:]), int(v[1:])) for u, v in graph.edges])
        other.vs["id"] = other.vs["name"] = list(graph)
        getattr(other, method)(str(path))

    return write


@pytest.mark.parametrize(
    "writer",
    [
        nx.write_adjlist,
        nx.write_pajek,
        _cytoscape,
        _by_igraph("write_pajek"),
        _by_igraph("write_dot"),
    ],
)
def test_what_other_libraries_write(read, tmp_path, writer):
    graph = nx.relabel_nodes(nx.gnm_random_graph(15, 20, seed=4), "v{}".format)
    writer(graph, tmp_path / "written")
    file = read("g", (tmp_path / "written").read_bytes())
    found = [edge.replace("v", "") for edge in file.edges]
    assert len(file.graph.names) == 15
    assert pairs(found) == pairs(f"{u[1:]}-{v[1:]}" for u, v in graph.edges)
