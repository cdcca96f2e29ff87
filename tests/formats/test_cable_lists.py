"""Unused ports, merged and hidden cells, containerlab's inheritance, and real cable lists."""

import io
import json

import openpyxl
import pytest
from openpyxl.styles import Font

from faultcert import InputError

TITLES = ["Device A", "Port A", "Device B", "Port B"]


@pytest.mark.parametrize(
    "text",
    [
        "Device A,Port A,Device B,Port B\na,e1,b,e1\nc,e1,,\n,,b,e9\n",
        "Device A,Port A,Device B,Port B,Speed\nc,e1,,,10\na,e1,b,e1,10\nb,e9,,,10",
        "Device A,Port A,Device B,Port B\nc,e1\nb,e9\na,e1,b,e1\n",
        "device,port,neighbor device\na,e1,b\nc,e1,\nb,e9,\n",
    ],
)
def test_an_unused_port_is_no_link_but_its_device_is_a_vertex(read, text):
    file = read("g.csv", text, strict=True)
    assert (file.edges, sorted(file.graph.names)) == (["a-b"], list("abc"))
    assert "left out 2 rows with nothing plugged into the port" in file.notes[0]
    assert len(file.edge_attributes()) == 1


def sheet(rows, *merged, hidden=None, struck=None):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    if hidden:
        book.active.row_dimensions[hidden].hidden = True
    for cell in book.active[struck] if struck else ():
        cell.font = Font(strike=True)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("rows", "merged", "edges"),
    [
        ([["source", "target"], ["a", "hub"], ["b"], ["c"]], ["B2:B4"], "a-hub b-hub c-hub"),
        ([TITLES, ["a", "e1", "b", "e1"], [None, "e2", "c", "e1"]], ["A2:A3"], "a-b a-c"),
        ([["Cabling"], ["from", "to"], ["a", "b"]], ["A1:B1"], "a-b"),
        ([["from", "to"], ["a", "b"], [], ["b", "c"]], ["A2:A3", "B2:B3"], "a-b b-c"),
    ],
)
def test_a_merged_cell_holds_for_its_whole_range(read, rows, merged, edges):
    file = read("g.xlsx", sheet(rows, *merged), strict=True)
    assert (file.edges, 0 in map(len, file.graph.adjacency)) == (edges.split(), False)


@pytest.mark.parametrize(("how", "key"), [("hidden", "hidden_row"), ("struck", "struck_out")])
def test_a_hidden_or_struck_row_is_a_guess(read, how, key):
    book = sheet([["from", "to"], ["a", "b"], ["b", "c"]], **{how: 3})
    with pytest.raises(InputError, match=f"line 3: .*--where '{key}!=True'"):
        read("g.xlsx", book, strict=True)
    assert read("g.xlsx", book, strict=True, where=(f"{key}!=True",)).edges == ["a-b"]


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#DIV/0!"])
def test_an_error_cell_is_no_device(read, error):
    with pytest.raises(InputError, match="line 3: an endpoint is the Excel error"):
        read("g.xlsx", sheet([TITLES, ["a", "e1", "b", "e1"], [error, "e1", "b", "e2"]]))


LAB = """
topology:
  defaults: {kind: srl, image: any, labels: {site: ams, tier: 0}}
  kinds:
    srl: {image: srlinux, type: d2, labels: {tier: 1}}
    linux: {group: hosts}
  groups:
    spines: {type: d5, labels: {tier: 2}}
    hosts: {labels: {site: fra}}
    routers: {kind: xrd}
  nodes:
    leaf:
    spine: {group: spines, labels: {site: lon}}
    host: {kind: linux}
    pe: {group: routers, image: ""}
  links:
    - endpoints: [leaf:e1, spine:e1]
"""


def test_a_lab_node_inherits_from_its_group_its_kind_and_the_defaults(read):
    keys = ("kind", "image", "type", "site", "tier")
    assert [list(map(node.get, keys)) for node in read("g.yml", LAB).vertex_attributes()] == [
        ["srl", "srlinux", "d2", "ams", 1],
        ["srl", "srlinux", "d5", "lon", 2],
        ["linux", "any", None, "fra", 0],
        ["xrd", "any", None, "ams", 0],
    ]


@pytest.mark.parametrize(
    ("selector", "count"),
    [('kind = "srl"', 2), ('labels.site = "ams"', 2), ("labels.tier = [0, 2]", 3), ("TIER = 0", 2)],
)
def test_a_policy_selects_inherited_settings_and_nested_labels(cli, write, selector, count):
    policy = write("policy.toml", f"version = 1\nterminals = [{{ {selector} }}]")
    result = cli("robust", write("g.yml", LAB), "-f", 0, "--policy", policy, "--json")
    assert json.loads(result.out)["read"]["terminals"] == count


def test_batfish_lists_a_cable_from_either_end_or_both(read):
    def link(*ends):
        names = (dict(zip(("hostname", "interfaceName"), e.split(":"), strict=True)) for e in ends)
        return dict(zip(("node1", "node2"), names, strict=True))

    links = [link("a:e1", "b:e1"), link("b:e1", "a:e1"), link("b:e2", "a:e2")]
    assert read("g.json", json.dumps({"edges": links}), strict=True).edges == ["a-b", "b-a"]


@pytest.fixture
def cables(real_graphs):
    if not (folder := real_graphs.parent / "cables").is_dir():
        pytest.skip("no folder `cables` beside that of the real graphs")
    return folder


@pytest.mark.parametrize(
    ("name", "counts"),
    [("avd-wan-topology.csv", (14, 21)), ("batfish-layer1_topology.json", (102, 392))],
)
def test_real_cable_lists(cli, cables, name, counts):
    report = json.loads(cli("info", cables / name, "--json", "--strict", "--parallel", "pair").out)
    assert (report["vertices"], report["pairs"]) == counts


def test_two_devices_that_one_cable_joins_do_not_withstand_a_fault(cli, cables, write):
    policy = write("policy.toml", 'version = 1\nterminals = ["site3-leaf1", "site3-wan1"]')
    path = cables / "avd-wan-topology.csv"
    assert cli("robust", path, "-f", 1, "--faults", "edge", "--policy", policy).code == 1


@pytest.mark.parametrize("rows", ["4 2/1 2/2 3", "6 7/4 6/3 4/1 6/1 3/7 5/5 4/7 3", "3 2/1 2/1 3"])
@pytest.mark.parametrize("name", ["g.edges", "g.EDGELIST", "g.txt"])
def test_a_first_row_that_could_be_counts_is_an_edge_and_a_guess(read, name, rows):
    text = rows.replace("/", "\n") + "\n"
    if name == "g.txt" and rows[:3] != "4 2":
        with pytest.raises(InputError, match="--skip 1"):
            read(name, text)
    else:
        assert read(name, text).edges == rows.replace(" ", "-").split("/")
    with pytest.raises(InputError, match="counts"):
        read(name, text, strict=True)
    assert len(read(name, text, strict=True, header=False).edges) == rows.count("/") + 1


@pytest.mark.parametrize(
    ("name", "rows"), [("g.edges", "3 2 5/3 1 0.4/1 2 43"), ("g.txt", "6 4 2/2 1 6/3 2 5")]
)
def test_a_weighted_first_row_that_could_be_counts_is_an_edge_and_a_guess(read, name, rows):
    text = rows.replace("/", "\n") + "\n"
    assert len(read(name, text).edges) == 3
    with pytest.raises(InputError, match="counts"):
        read(name, text, strict=True)
