"""Each doubt is a guess that names its rows, and the options that it names settle it."""

import json
import re
import shlex

import networkx as nx
import pytest

import faultcert
from faultcert import InputError
from faultcert._formats.options import DOUBTS

H = "local_device,local_port,remote_device,remote_port / "
AB = "Device A,Port A,Device B,Port B / "
ST = "source,target,"


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def node_link(ids, links, **more):
    edges = [dict(zip(("source", "target", "status"), link, strict=False)) for link in links]
    return json.dumps({"nodes": [{"id": each} for each in ids], "links": edges, **more})


def gml(*edges, node=""):
    nodes = "".join(f'node [ id {v} label "{name}" {node * v} ]\n' for v, name in enumerate("abc"))
    blocks = "".join(f"edge [ source {u} target {v} {more} ]\n" for u, v, more in edges)
    return f"graph [\n{nodes}{blocks}]"


E1 = 'local_port "e1" remote_port "e1"'
MATRIX = ",a,b,c,d / a,0,1,{0},{0} / b,1,0,2,{0} / c,{0},2,0,3 / d,{0},{0},3,0"
DOUBTFUL = {
    "repeated-cables": [
        ("g.csv", H + "a,Gi0/1,b,00:1c:73:00:00:02 / b,Gi0/2,a,00:1c:73:00:00:01"),
        ("g.csv", H + "a,ge-0/0/1,b,517 / b,ge-0/0/2,a,516"),
        ("g.csv", H + "a,e1,c,e1 / c,e1,a,e1 / a,e2,b,e7 / b,e2,a,e8"),
        ("g.csv", H + "a,e1,b,e1 / b,e2,c,e2 / a,Tunnel1,c,Tunnel1"),
        ("g.csv", H + "a,1/1/1,b,1/1/2 / a,1/1/10,b,1/1/3 / a,1/1/1:100,b,1/1/2:100"),
        ("g.csv", H + "a,Port 01,b,Port 02 / a,Port 1,b,Port 2"),
        ("g.csv", H + "a,1/1 Tx,b,1/2 Rx / a,1/1 Rx,b,1/2 Tx"),
        ("g.gml", gml((0, 1, E1), (0, 1, E1.replace("e1", "Ethernet1.7")))),
    ],
    "shared-ports": [
        ("g.csv", H + "a,e1,b,e1 / a,e1,c,e1 / b,e2,c,e2"),
        ("g.csv", H + "a,Gi0/1,b,e1 / c,e1,a,GigabitEthernet0/1"),
        ("g.csv", H + "a,e1.100,b,e1.100 / a,e1.200,c,e1.200"),
        ("g.csv", H + "a,e1,b,e1 / a,e1,b,e2"),
        ("g.csv", H + "a,e1,b,e1 / a,e1,c,"),
        ("g.csv", ST + "eigener,fremder / a,b,eth1,eth2 / a,c,eth1,eth3"),
        ("g.dot", "graph { a:e1 -- b:e1 / a:e1 -- c:e1 }"),
        ("g.gml", gml((0, 1, E1), (0, 2, E1))),
    ],
    "placeholders": [
        *(
            ("g.csv", AB + f"a,e1,b,e2 / a,e2,{name},{name} / b,e1,{name},{name}")
            for name in ("-", "N/A", "not advertised", "#N/A", "(none)", "TBD", "?", "spare", "—")
        ),
        ("g.edges", "a b / a NA / b NA"),
        ("g.json", node_link(["a", "b", "nan"], [("a", "b"), ("a", "nan")])),
    ],
    "inactive-links": [
        ("g.csv", ST + "status / a,b,connected / b,c,planned"),
        ("g.csv", ST + "Link State / a,b,Up / b,c,kaputt"),
        ("g.csv", ST + "in_service / a,b,True / b,c,False"),
        ("g.csv", ST + "Node Interface Enabled / a,b,yes / b,c,no"),
        ("g.csv", ST + "isDisabled / a,b, / b,c,1"),
        ("g.csv", ST + "notes / a,b,spliced twice / b,c,Decommissioned"),
        ("g.csv", ST + "type / a,b,cat6 / b,c,power"),
        ("g.csv", ST + "media / a,b,smf / b,c,C13-C14 power cord"),
        ("g.csv", ST + "link / a,b,Connected / b,c,Awaiting install"),
        ("g.csv", ST + "side_a_type / a,b,dcim.interface / b,c,dcim.consoleport"),
        ("g.csv", ST + "Link / a,b,up / b,c,down"),
        ("g.csv", ST + "Connected / a,b,\u2713 / b,c,\u2717"),
        ("g.csv", ST + "Status / a,b,aktiv / b,c,geplant"),
        ("g.csv", ST + "ifOperStatus / a,b,1 / b,c,2"),
        ("g.csv", ST + "Decommissioned / a,b, / b,c,2022-05-06"),
        ("g.csv", ST + "Patched / a,b,x / b,c,"),
        ("g.csv", H + "a,e1,b,e1 / a,PSU1,pdu,7"),
        ("g.csv", ST + "status / " + "".join(f"a,v{k},up / " for k in range(9000)) + "b,a,down"),
        ("g.edges", "a b {'status': 'up'} / b c {'status': 'down'}"),
        ("g.dot", 'graph { a -- b / b -- c [style="dashed,invis"] }'),
        ("g.json", node_link("abc", [("a", "b", "active"), ("b", "c", "planned")])),
        ("g.gml", gml((0, 1, "in_service 1"), (1, 2, "in_service 0"))),
        ("g.gml", gml((0, 1, ""), (1, 2, "")).replace('"c"', '"c" status "offline"')),
    ],
    "aliases": [
        ("g.csv", H + "a,e1,b.example.net,e1 / b,e1,a.example.net,e1"),
        ("g.csv", H + "a,e1,B(FOC1234X56),e1 / b,e2,c,e1"),
        ("g.edges", "a b / b\u200b c"),
        ("g.csv", "from,to / a,b / \x1b[32mb\x1b[0m,c"),
        ("g.edges", "a core / \u0441ore b"),
        ("g.csv", H + "leaf-01,e1,b,e1 / leaf_1,e2,c,e1"),
        ("g.csv", "from,to / a,sw-1 / sw\u20111,c"),
        ("g.csv", "from,to / a,New York / New  York,c"),
        ("g.dot", "graph { a -- Core / core -- c }"),
        ("g.json", node_link(["a", "b", "b "], [("a", "b"), ("a", "b ")])),
    ],
    "shared-names": [
        ("g.csv", "site_a,device_a,site_b,device_b / ams,sw1,ams,x / fra,y,fra,sw1"),
        ("g.csv", "Local Site,Local Device,Remote Site,Remote Device / ams,sw1,fra,sw1"),
        ("g.csv", ST + "source_rack,target_rack / a,tor,r1,r1 / b,tor,r1,r2"),
    ],
    "no-edge-values": [
        *(("g.matrix", MATRIX.format(value)) for value in (9999, -1, "1e9", 99, 1000, "999.0")),
        ("g.csv", ST + "km / a,b,5 / b,c,7 / a,c,99999"),
        ("g.edges", "a b 5 / b c 7 / a c inf"),
        ("g.net", "*Vertices 3 / *Matrix / 0 1 -1 / 1 0 2 / -1 2 0"),
        ("g.mtx", "%%MatrixMarket matrix array real symmetric / 3 3 / 0 / 1 / -1 / 0 / 2 / 0"),
    ],
    "edge-ends": [
        ("g.json", node_link([1, 0, 2], [(0, 1), (1, 2)])),
        ("g.json", node_link([1, 0, 2], [(0, 1), (1, 2)], multigraph=False, directed=False)),
    ],
}
CASES = [
    pytest.param(kind, name, text, id=f"{kind}-{number}")
    for kind, cases in DOUBTFUL.items()
    for number, (name, text) in enumerate(cases)
]


@pytest.fixture
def info(cli, write):
    def info(name, text, *options):
        options += ("--format", "matrix") if name.endswith("matrix") else ()
        options += ("--parallel", "pair") if name.endswith(".net") else ()
        return cli("info", write(name, lines(text)), "--json", *options)

    return info


def test_every_doubt_has_cases():
    assert set(DOUBTFUL) == set(DOUBTS)


@pytest.mark.parametrize(("kind", "name", "text"), CASES)
def test_a_doubt_is_a_guess_that_its_options_settle(info, kind, name, text):
    read = json.loads(info(name, text).out)
    [note] = [note for note in read["notes"] if "--confirm" in note]
    assert re.search(rf", line \d+: .*--confirm {kind} ", note)
    refused = info(name, text, "--strict")
    assert (refused.code, note in refused.err) == (2, True)
    confirmed = json.loads(info(name, text, "--strict", "--confirm", kind).out)
    assert confirmed["edges"] == read["edges"]
    others = [word for other in DOUBTS if other != kind for word in ("--confirm", other)]
    assert info(name, text, "--strict", *others).code == 2
    if remedy := re.search(r"give (--where .*) to leave", note):
        resolved = json.loads(info(name, text, "--strict", *shlex.split(remedy[1])).out)
        assert resolved["edges"] < read["edges"]
        assert resolved["vertices"] == read["vertices"] - (kind == "placeholders")


def test_where_settles_a_status_in_unknown_words(read):
    text = lines(ST + "Status / a,b,aktiv / b,c,geplant / c,a,bestellt")
    assert len(read("g.csv", text, strict=True, where=("status=aktiv",)).edges) == 1


def test_a_note_names_every_row_up_to_a_few(read):
    [note] = read("g.csv", lines(H + "a,e1,b,e1 / b,e2,c,e2 / a,e1,c,e1")).notes
    assert "line 2: the port 'e1' of 'a' has two cables" in note
    assert "(see also line 4)" in note


@pytest.mark.parametrize(
    ("rows", "edges"),
    [
        ("a,GigabitEthernet0/1,b,Gi0/2 / b,GigabitEthernet0/2,a,Gi0/1", 1),
        ("a,TenGigE0/0/1,b,Te0/0/2 / b,tengige 0/0/2,a,Te0/0/1", 1),
        ("a,Ethernet1,b,Ethernet1 / a,Ethernet1.100,b,Ethernet1.100", 1),
        ("a,ge-0/0/1.0,b,Gi0/1 / b,Gi0/1,a,ge-0/0/1", 1),
        ("a,Eth1.1,b,Eth1.1 / a,Eth1.2,b,Eth1.2", 1),
        ("a,Ethernet1,b,Ethernet1 / a,Ethernet1.42,b,Ethernet1 VLAN 42", 1),
        ("a,Ethernet1,b,Ethernet1 / a,Port-Channel1,b,Port-Channel1", 1),
        ("a,e1,b,e1 / a,e2,b,e2 / b,ae0,a,bond0 / a,Vlan7,b,irb.7", 2),
        ("a,Po1,b,Po1 / a,Po1.100,b,Po1.100", 1),
        ("a,e1,b,e1 / b,e1,a,", 1),
        ("a,port1,b,Eth1/1 / a,agg1,b,vPC10", 1),
    ],
)
def test_one_cable_counts_once_under_all_its_names(read, rows, edges):
    file = read("g.csv", lines(H + rows), strict=True)
    assert (len(file.edges), bool(file.notes)) == (edges, True)
    assert len(read("g.csv", lines(H + rows), parallel="keep").edges) == rows.count(" / ") + 1


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.csv", H + "a,Ethernet1/1,b,Ethernet1/1 / a,Ethernet1/2,b,Ethernet1/2"),
        ("g.csv", H + "a,swp1s0,b,swp49 / a,swp1s1,b,swp50 / a,swp1s2,c,swp49"),
        ("g.csv", H + "a,xe-0/0/0:0,b,et-0/0/0:0 / a,xe-0/0/0:1,b,et-0/0/0:1"),
        ("g.csv", H + "a,1.1,b,1.1 / a,1.2,b,1.2 / a,port1.0.1,c,port1.0.1 / a,port1.0.2,c,1"),
        ("g.csv", H + "a,Eth1.1,b,eth1 / a,Eth1.2,c,eth1"),
        ("g.csv", H + "a,Gi0/1,b,Gi0/1 / b,Te0/1,a,Te0/1"),
        ("g.csv", H + "a,eth0,oob,e1 / a,Ethernet0,b,Ethernet0"),
        ("g.csv", H + "a,e0a,b,e0a / a,e0b,b,e0b / a,A1,b,A1 / a,B1,b,B1 / a,A10,b,A10"),
        ("g.csv", H + "a,ha1-a,b,ha1-a / a,ha1-b,b,ha1-b / a,p1s0,b,p1s0 / a,p1s0d1,b,p1s0d1"),
        ("g.csv", H + "leaf1-1,e1,leaf11,e1 / leaf1-10,e1,leaf11,e2 / leaf10,e1,leaf1,e1"),
        ("g.csv", ST + "link,installed,failed / a,b,0,2019-01-02,3 / b,c,1,2020-03-04,"),
        ("g.csv", ST + "Status / a,b,aktiv / b,c,Aktiv"),
        ("g.csv", H + "s,bond0,a,Po1 / s,bond0,b,Po1"),
        ("g.csv", H + "a,N/A,b,e1 / a,N/A,c,e1"),
        ("g.edges", "10.0.0.1 10.0.0.10 / 10.0.0.10 10.0.0.1.5 / 10 10.0.0.1"),
        ("g.edges", "fe80::1 fe80::2 / fe80::2 sw1.ams / sw1.ams sw1.fra"),
        ("g.json", node_link(["NA", "FI", "Fi"], [("NA", "FI"), ("NA", "Fi")])),
        ("g.edges", "EU NA / NA AS / AS EU"),
        ("g.csv", ST + "state / a,b,ON / b,c,CA"),
        ("g.csv", ST + "status,poe_enabled,autoneg / a,b,Connected,no,off / b,c,,yes,disabled"),
        ("g.csv", ST + "status / a,b,planned / b,c,planned"),
        ("g.csv", ST + "type / a,b,power / b,c,power"),
        ("g.csv", "site_a,device_a,site_b,device_b / ams,x,fra,y / FRA,y,,z / lon,z,ams,x"),
        ("g.csv", ST + "km,vlan / a,b,1,999 / b,c,100,10 / a,c,0,10"),
        ("g.matrix", "0 5 12 / 5 0 9 / 12 9 0"),
        ("g.json", node_link([0, 1, 2], [(0, 1), (1, 2)])),
        ("g.json", node_link([1, 0, 2], [(0, 1), (1, 2), (2, 0)])),
    ],
)
def test_a_clean_file_passes_strict_with_every_row(info, name, text):
    result = info(name, text, "--strict")
    assert (result.code, "merged" in result.err, "left out" in result.err) == (0, False, False)


@pytest.mark.parametrize("key", ["links", "edges"])
def test_what_networkx_writes_refers_to_ids(read, key):
    graph = nx.Graph([(1, 0), (1, 2), (0, 3)])
    text = json.dumps(nx.node_link_data(graph, edges=key))
    assert read("g.json", text, strict=True).edges == ["1-0", "1-2", "0-3"]


def test_ports_that_networkx_has_turned_round_raise_no_doubt(write, tmp_path):
    rows = "l1,swp49,s1,swp1 / l2,swp49,s1,swp2 / l3,swp49,s1,swp3"
    nx.write_graphml(faultcert.read_graph(write("g.csv", lines(H + rows))), tmp_path / "g.graphml")
    assert len(faultcert.read_graph(tmp_path / "g.graphml", strict=True).edges) == 3


def test_edge_ends_says_which_reading_is_meant(read, write, kept):
    text = node_link([1, 0, 2], [(0, 1), (1, 2)])
    assert read("g.json", text, strict=True, edge_ends="id").edges == ["0-1", "1-2"]
    assert read("g.json", text, strict=True, edge_ends="position").edges == ["1-0", "0-2"]
    with pytest.raises(InputError, match="give --edge-ends position"):
        read("g.json", node_link([1, 2, 3], [(0, 1)]))
    graph = write("g.json", text)
    alike = write("h.json", node_link([1, 0, 2], [(1, 2)]))
    by_id = write(
        "i.json", node_link([1, 0, 2], [(0, 2)], multigraph=False).replace("links", "edges")
    )
    for certificate in (alike, by_id):
        assert kept(graph, certificate, strict=True, edge_ends="position") == {"0-2": 1}


def test_a_certificates_own_doubts_count_too(write, kept):
    graph = write("g.edges", "a b\nb c\n")
    certificate = write("h.csv", lines(ST + "status / a,b,up / b,c,planned"))
    with pytest.raises(InputError, match="--certificate-where 'status!=planned'"):
        kept(graph, certificate, strict=True)
    assert kept(graph, certificate, {"where": ("status=up",)}, strict=True) == {"a-b": 1}
    assert len(kept(graph, certificate, strict=True, confirm=("inactive-links",))) == 2


def test_the_library_takes_a_text_or_a_list(write):
    path = write("g.csv", lines(H + "a,e1,b,e1 / a,e1,c,e1"))
    for confirm in ("shared-ports", ["aliases", "shared-ports"]):
        assert len(faultcert.read_graph(path, strict=True, confirm=confirm).edges) == 2
    for wrong in ({"confirm": "all"}, {"confirm": [1]}, {"where": "status"}, {"where": {"a": 1}}):
        with pytest.raises(InputError, match="must be"):
            faultcert.read_graph(path, **wrong)
