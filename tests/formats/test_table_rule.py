"""Tables with a second reading are refused, and the option that the error names reads them."""

import json
import re

import pytest

from faultcert import InputError

TRIANGLE = "1-2 2-3 3-1"
NETBOX = "side_a_device,side_a_name,side_b_device,side_b_name / "


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def pairs(edges):
    return sorted(sorted(edge.split("-")) for edge in edges)


@pytest.mark.parametrize(
    ("text", "looks_like", "options", "edges"),
    [
        (
            "5 2 4 / 3 4 / 0 3 100Gbps 1us 0 / 1 3 100Gbps 1us 0 / 1 4 100Gbps 1us 0 / 2 4 9G 1 0",
            "counts",
            {"skip": 2},
            "0-3 1-3 1-4 2-4",
        ),
        ("4 / 3 / 0 1 / 1 2 / 2 3", "a count", {"skip": 2}, "0-1 1-2 2-3"),
        ("3 3 / 1 2 / 2 3 / 3 1 / # end", "counts", {"skip": 1}, TRIANGLE),
        ("|V|=3 / |E|=3 / 1 2 / 2 3 / 3 1", "count", {"skip": 2}, TRIANGLE),
        (
            "leaf1,swp1,spine1,swp1 / leaf1,swp2,spine2,swp1 / leaf2,swp1,spine1,swp2",
            "ports",
            {"columns": ("1", "3"), "port_columns": ("2", "4")},
            "leaf1-spine1 leaf1-spine2 leaf2-spine1",
        ),
        (
            "r1 1 r2 1 / r2 2 r1 2",
            "ports",
            {"columns": ("1", "3"), "port_columns": ("2", "4")},
            "r1-r2 r1-r2",
        ),
        (
            "0,1,2,3 / 0,1,1,0 / 1,0,1,0 / 1,1,0,1 / 0,0,1,0",
            "matrix",
            {"format": "matrix"},
            "0-1 0-2 1-2 2-3",
        ),
        ("011 / 100 / 100", "matrix", {"format": "matrix"}, "0-1 0-2"),
        (
            "router / A CityA 1.5 2.5 / B CityB 3.5 4.5 / link / A B 100 1",
            "section",
            {"skip": 4},
            "A-B",
        ),
        (
            "# nodes / a Bern / b Bonn / c Graz / # links / a b / b c",
            "section",
            {"skip": 5},
            "a-b b-c",
        ),
        (
            "from to / 1 10 20 / 2 20 30 / 3 30 10",
            "row names",
            {"columns": ("2", "3")},
            "10-20 20-30 30-10",
        ),
        ("0\t1,2 / 1\t0,2 / 2\t0,1", "adjacency list", {"format": "adjlist"}, "0-1 0-2 1-2"),
        (
            "1 2 3 4 / 2 1 3 5 / 3 1 2 6 / 4 1 5 6 / 5 2 4 6 / 6 3 4 5",
            "adjacency list",
            {"format": "adjlist"},
            "1-2 1-3 1-4 2-3 2-5 3-6 4-5 4-6 5-6",
        ),
    ],
)
def test_the_advised_option_gives_the_graph(read, text, looks_like, options, edges):
    with pytest.raises(InputError, match=looks_like) as refusal:
        read("g.txt", lines(text))
    for name, value in options.items():
        typed = ",".join(value) if isinstance(value, tuple) else value
        assert f"--{name.replace('_', '-')} {typed}" in str(refusal.value)
    assert pairs(read("g.txt", lines(text), **options).edges) == pairs(edges.split())


@pytest.mark.parametrize(
    ("text", "looks_like"),
    [
        ("0 0 1 2 / 1 2 2 3", "a row of sources"),
        ("2 -1 -1 0 / -1 2 -1 0 / -1 -1 3 -1 / 0 0 -1 1", "matrix"),
        ("t # 0 / v 0 1 / v 1 1 / e 0 1 1", "marked v and e"),
        ("# a / b 1 / c 2 / # b / c 3", "LGL"),
        ("(0, 1), / (1, 2),", "brackets"),
    ],
)
def test_layouts_that_are_not_read_are_refused_by_name(read, text, looks_like):
    with pytest.raises(InputError, match=looks_like):
        read("g.txt", lines(text))


def test_a_section_of_vertices_is_found_below_any_sample(read):
    places = "".join(f"{v} {v}.5 1.5\n" for v in range(3000))
    edges = "".join(f"{v} {v + 1}\n" for v in range(2999))
    with pytest.raises(InputError, match="--skip 3000"):
        read("g.txt", places + edges)
    with pytest.raises(InputError, match="section of vertices, below"):
        read("g.txt", edges + places)


@pytest.mark.parametrize(
    "text",
    [
        "0 1 / 1 2 5 / 2 3 4 / 3 4 1",
        "spare / a b / b c",
        "0 / 1 / 2 / 3 / 0 1 / 1 2",
        "r1 h1 / r2 h2 / r3 h3 / r1 r2 / r2 r3",
        "hub 1 / 1 2 / 2 3",
        "from to / 1 2 7 / 2 3 8 / 3 1 9",
        "1 0 40 / 2 0 35 / 3 1 20 / 4 1 35",
    ],
)
def test_lone_names_and_optional_attributes_are_no_second_reading(read, text):
    rows = [row.split() for row in text.removeprefix("from to / ").split(" / ")]
    assert read("g.txt", lines(text)).edges == [f"{u}-{v}" for u, v, *_ in filter(_is_edge, rows)]


def _is_edge(cells):
    return len(cells) > 1


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (NETBOX + "r1,e1,r2,e1 / r2,e2,r1,e2", 2),
        (NETBOX + "r1,e1,r2,e1 / r2,e1,r1,e1 / r1,e1,r2,e1", 1),
        ("StartDevice,StartPort,EndDevice,EndPort,BandWidth / r1,1,r2,1,9 / r2,2,r1,2,9", 2),
        ("ID,Device A,Termination A,Device B,Termination B / 1,r1,e1,r2,e1 / 2,r2,e2,r1,e2", 2),
        ("Device;Port;Peer Device;Peer Port / r1;1;r2;1 / r2;1;r1;1 / r2;2;r1;2", 2),
        ("source,target,source_port,target_port / r1,r2,1,1 / r2,r1,2,2", 2),
        ("r1,r2,eth1,eth1 / r2,r1,eth2,eth2", 2),
    ],
)
def test_ports_say_whether_two_rows_are_one_cable(read, text, count):
    file = read("g.csv", lines(text), strict=True)
    assert pairs(file.edges) == [["r1", "r2"]] * count
    assert file.edge_attributes()[0].keys() >= {"source_port", "target_port"}


def test_a_row_without_a_device_is_named_with_its_empty_cell(read):
    text = lines(NETBOX + "r1,e1,r2,e1 / r1,e2,,circuit7")
    for options in ({}, {"columns": ("side_a_device", "side_b_device")}):
        with pytest.raises(InputError, match=r"line 3: .*'side_b_device'.* empty") as refusal:
            read("g.csv", text, **options)
        assert "--columns" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "vertices", "note", "settled_by", "then"),
    [
        ("source,target / 1,2.0 / 2,3.0 / 3,1.0", 6, "same number", {"vertex_key": "id"}, 6),
        ("1e+05 7 / 7 100000", 3, "same number", {"vertex_key": "id"}, 3),
        (
            "r1:eth1 r2:eth1 / r2:eth2 r3:eth1 / r3:eth2 r1:eth2",
            6,
            "--ports",
            {"ports": "strip"},
            3,
        ),
        ("0,1 / 10,11 / 11,12 / 12,10", 5, "--header", {"header": True}, 3),
        ("a b / b a", 2, "both directions", {"parallel": "pair"}, 2),
        ("a b fibre / b c copper", 3, "--columns 1,2", {"columns": ("1", "2")}, 3),
    ],
)
def test_a_guess_is_a_note_or_under_strict_an_error(read, text, vertices, note, settled_by, then):
    file = read("g.txt", lines(text))
    assert len(file.graph.names) == vertices
    assert any(note in each for each in file.notes)
    with pytest.raises(InputError, match=f"{re.escape(note)}.*--strict"):
        read("g.txt", lines(text), strict=True)
    assert len(read("g.txt", lines(text), strict=True, **settled_by).graph.names) == then


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("% a case / x = 1; / mpc.bus = [ / 1 3 0 / 2 2 21 / ];", "MATPOWER"),
        ('devid=0x1 / Switch 8 "S-1" / [1] "H-2"[1] / [2] "H-3"[1]', "InfiniBand"),
        ("7 2 6 / " + " / ".join(f"{v} {v + 1} 1 0" for v in range(6)), "counts"),
    ],
)
def test_columns_make_no_edges_of_another_kind_of_file(read, text, name):
    with pytest.raises(InputError, match=name):
        read("g.txt", lines(text), columns=("1", "2"))


@pytest.mark.parametrize(
    "text", ["3 6 / 1 4 / 1 5 / 2 3 / 7 4 / 2 1", "3 4 / 2 1 / 3 2 / 1 4 / 3 1"]
)
def test_an_edge_that_could_count_the_next_rows_is_still_an_edge(read, text):
    assert len(read("g.txt", lines(text)).graph.edges) == text.count("/") + 1


@pytest.mark.parametrize(
    ("text", "skip"),
    [
        ("nodes 4 / edges 4 / r3 r0 / r1 r0 / r2 r0 / r1 r2", 2),
        ("[nodes] / 1 / 2 / 3 / 4 / [edges] / 3 1 / 3 2 / 2 1 / 4 1 / 4 2", 6),
        ("4 5 / 4 5 / 5 70 / 70 80 / 80 4 / 4 70", 1),
    ],
)
def test_the_advice_skips_what_is_above_the_edges_and_no_edge(read, text, skip):
    with pytest.raises(InputError, match=f"--skip {skip} "):
        read("g.txt", lines(text))


@pytest.mark.parametrize(
    "rows", ["a,b / b,c / total,2", "a,b / b,c / Gesamt,2", "a,b / links, / b,c"]
)
def test_under_a_header_quotes_say_that_an_odd_row_is_meant(read, rows):
    with pytest.raises(InputError, match="in quotes"):
        read("g.csv", lines(f"from,to / {rows}"))
    with pytest.raises(InputError, match="in quotes"):
        read("g.csv", lines(f"source,target / {rows}"), strict=True)
    quoted = re.sub("total|Gesamt|links", r'"\g<0>"', rows)
    assert len(read("g.csv", lines(f"source,target / {quoted}"), strict=True).graph.names) > 3


@pytest.mark.parametrize("counts", ["3 2", "3 / 2"])
def test_counted_vertices_in_the_shape_of_edges_are_refused(read, counts):
    with pytest.raises(InputError, match="a section of vertices"):
        read("g.txt", lines(f"{counts} / 1 70 / 2 80 / 3 90 / 1 2 / 2 3"))


def test_a_certificate_with_the_graphs_count_line_gains_no_edge_from_it(write, cli):
    edges = "1 2 / 2 3 / 3 4 / 4 1"
    graph, kept = write("g", lines(f"4 4 / {edges}")), write("h", lines("4 3 / 1 2 / 2 3 / 4 1"))
    result = cli("verify", graph, kept, "-f", 1, "--skip", 1)
    assert (result.code, "--certificate-skip" in result.err) == (2, True)
    result = cli("verify", graph, kept, "-f", 1, "--skip", 1, "--certificate-skip", 1, "--json")
    assert (result.code, json.loads(result.out)["read"]["certificate"]["edges"]) == (1, 3)


def test_an_edge_of_another_namespace_inside_data_is_no_edge(read):
    text = (
        '<graphml xmlns:x="urn:x"><graph><node id="a"><data key="d"><x:edge source="a" target="b"/>'
        '</data></node><node id="b"/><x:edge source="a" target="b"/></graph></graphml>'
    )
    assert read("g.graphml", text).edges == []
