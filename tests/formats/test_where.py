"""`--where` keeps the edges that match, and every real vertex."""

import pytest

import faultcert
from faultcert import InputError

LINKS = (
    "Device A,Port A,Device B,Port B,Status,km\n"
    "a,e1,b,e1,Connected,2.50\nb,e2,c,e1,active,7\nc,e2,d,mgmt0,planned,7\nd,e1,a,e2,,007\n"
)


@pytest.mark.parametrize(
    ("where", "edges"),
    [
        (["status=connected"], "a-b"),
        (["STATUS = connected", "status=active"], "a-b b-c"),
        (["status!=planned"], "a-b b-c d-a"),
        (["status!=planned", "status!="], "a-b b-c"),
        (["status="], "d-a"),
        (["km=2.5"], "a-b"),
        (["km=7", "status!=planned"], "b-c"),
        (["port b!=mgmt0"], "a-b b-c d-a"),
        (["target_port=mgmt0"], "c-d"),
        (["Device A=b"], "b-c"),
    ],
)
def test_conditions(read, where, edges):
    file = read("g.csv", LINKS, where=tuple(where))
    assert (file.edges, file.graph.names) == (edges.split(), list("abcd"))
    assert len(file.edge_attributes()) == len(file.edges)


def test_a_device_with_only_planned_links_stays_and_refutes(cli, write):
    path = write("g.csv", "source,target,status\na,b,up\nb,c,planned\n")
    result = cli("robust", path, "-f", 0, "--strict", "--where", "status=up")
    assert (result.code, "now without an edge: 'c'" in result.err) == (1, True)


@pytest.mark.parametrize(
    ("where", "message"),
    [("state=up", "no edge has 'state'; they have .*'Status'"), ("status=up", "no edge meets")],
)
def test_a_slip_is_an_error(read, where, message):
    with pytest.raises(InputError, match=message):
        read("g.csv", LINKS, where=(where,))


@pytest.mark.parametrize("text", ["status", "=up", "status==up"])
def test_a_condition_needs_a_key_and_a_sign(cli, write, text):
    result = cli("info", write("g.csv", LINKS), "--where", text)
    assert (result.code, "KEY=VALUE or KEY!=VALUE" in result.err) == (2, True)


def test_a_cable_that_is_down_at_one_end_goes_with_both_its_rows(read):
    rows = "a,e1,b,e1,yes\nb,e1,a,e1,no\na,e2,c,e1,yes\na,e2.100,c,e1.100,no\n"
    text = "device,port,peer device,peer port,enabled\n" + rows
    assert read("g.csv", text, where=("enabled=yes",), strict=True).edges == ["a-c"]


def test_nested_attributes_and_labels_survive(write):
    text = (
        '{"nodes": [{"id": 0, "label": "a"}, {"id": 1, "label": "b"}, {"id": 2, "label": "c"}], '
        '"links": [{"source": 0, "target": 1, "vars": {"live": true}}, {"source": 1, "target": 2}]}'
    )
    with pytest.warns(UserWarning, match="left out 1 of 2"):
        graph = faultcert.read_graph(write("g.json", text), where="vars.live=true")
    assert (list(graph), list(graph.edges)) == (list("abc"), [("a", "b")])


@pytest.mark.parametrize("suffix", ["edges", "csv", "gml"])
def test_the_graphs_conditions_fit_its_certificate(cli, write, tmp_path, kept, suffix):
    path = write("g.csv", LINKS + "a,e3,-,-,,\n")
    where = ("status!=planned", "Device B!=-")
    flags = [word for condition in where for word in ("--where", condition)]
    assert cli("build", path, "-f", 1, "-o", tmp_path / f"h.{suffix}", *flags).code == 0
    for certificate in (path, tmp_path / f"h.{suffix}"):
        assert set(kept(path, certificate, where=where, strict=True)) == {"a-b", "b-c", "a-d"}
