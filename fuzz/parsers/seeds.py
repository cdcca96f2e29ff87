"""Small valid graph files for the fuzzers to start from, and the words to splice into them."""

_NODES = '<node id="a"><data key="k">1.5</data></node><node id="b"/>'
GRAPHS = {
    "list.txt": "# Nodes: 4 Edges: 3\na b 1\n\"c d\" a {'w': 2} # x\n(0, 1) b\nb a\nlone\n",
    "numbers.txt": "3 4\n1 2\n2 3\n3 1\n1 2\n2 4\n",
    "table.csv": 'Title;;\nid;Source;Target\n1;a;"b;""c"""\n;;\n2;a;d\n;e;\n',
    "plain.csv": "a,b,1\nb,c,2\n",
    "table.tsv": "node1\tnode2\tkm\nNew York\tBoston\t1\n",
    "g.gml": 'Creator "x"\ngraph [ directed 1\n node [ id 0 label "a&amp;" at [ x 1.0 ] ]\n'
    ' node [ id 1 label "b" t 1 t 2 ]\n edge [ source 0 target 1 w -INF ]\n]\n',
    "g.graphml": '<?xml version="1.0"?>\n<graphml><key id="k" for="node" attr.name="x" '
    'attr.type="double"><default>2</default></key>\n<graph edgedefault="undirected">'
    f'{_NODES}<edge id="e" source="a" target="b" directed="true"/></graph></graphml>\n',
    "g.gexf": '<gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" '
    'title="t" type="integer"/></attributes><nodes><node id="0" label="a"><attvalues><attvalue '
    'for="0" value="3"/></attvalues><size value="1"/></node><node id="1" label="b"/></nodes>'
    '<edges><edge source="0" target="1" weight="2"/></edges></graph></gexf>\n',
    "g.json": '{"directed": false, "graph": {"a": [1]}, "nodes": [{"id": 1, "name": "x"}, '
    '{"id": [0, 1], "name": "y"}],\n"links": [{"source": 1, "target": [0, 1], "w": null}]}',
    "d3.json": '{"nodes": [{"name": "x"}, {"name": "y"}], "edges": [{"source": 0, "target": 1}]}',
    "g.col": "c x\np edge 4 3\nn 1 5\ne 1 2\ne 2 3 7\ne 3 1\n",
    "g.gr": "p tw 3 2\n1 2\n2 3\n",
    "g.graph": "% x\n4 2 011 1\n5 2 9\n5 1 9 3 8\n5 2 8\n5\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1\n2 1 0\n3 3 1e3\n",
    "dense.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "g.g6": ">>graph6<<DQc\n",
    "g.s6": ":Fa@x^\n",
    "cables.csv": 'Device A,Port A,Device B,Port B,km\nr1,e1,r2,e1,3\nr2,e2,r1,e2,"\'=4"\n',
    "lldp.csv": "site_a;Device A;Port A;site_b;Device B;Port B;status;km\nx;a;Gi0/1;y;b;e1;up;2,5\n"
    "y;b;Eth1.7;x;a;GE0/1.7;up;1\nx;a;Po1;y;b;Po1;down;9\nx;a;e2;;;;;\nx;c.net;e1;x;-;-;;3\n",
    "layer1.json": '{"edges": [{"node1": {"hostname": "a", "interfaceName": "e1"}, '
    '"node2": {"hostname": "b", "interfaceName": "e1"}, "w": 0.10000000000000000001}]}',
    "g.dot": 'strict digraph "n" { // c\n node [pos="1,2"]; a:p -> {b "c" + "d"} [km=7, l=<<b>>]\n'
    ' subgraph s { b [pos="3,4"] } }\n',
    "g.net": '*Vertices 3\n1 "a" 0.1 0.2\n2 "b" 0.5 0.5 box\n3 c 1 1\n*Edges\n1 2 7 c Red\n'
    "*Arcslist\n3 1 2\n*Matrix\n0 0 1\n0 0 0\n0 0 0\n",
    "lab.yml": "name: x\ntopology:\n  defaults: {group: g}\n  groups: {g: {labels: {t: 1}}}\n"
    "  nodes:\n    a: &n {kind: linux}\n    b: {<<: *n}\n  links:\n"
    '    - endpoints: ["a:e1", "b:e1"]\n',
    "sndlib.txt": "?SNDlib native format; type: network; version: 1.0\nNODES (\n a ( 1 2 )\n"
    " b ( 3 4 )\n c ( 5 6 )\n)\nLINKS (\n L ( a b ) 7.00 0 0 0 ( 1 2 )\n)\n"
    "DEMANDS (\n D ( a c ) 1 5 UNLIMITED\n)\n",
    "sndlib.xml": '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>'
    + "".join(
        f'<node id="{v}"><coordinates><x>1</x><y>{ord(v)}</y></coordinates></node>' for v in "abc"
    )
    + '</nodes><links><link id="L"><source>a</source><target>b</target><setupCost>7</setupCost>'
    '</link></links></networkStructure><demands><demand id="D"><source>a</source><target>c'
    "</target></demand></demands></network>\n",
    "g.sif": "a pp b c\nb pd c\nd\n",
    "elements.json": '{"elements": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}},\n'
    '{"data": {"id": "b"}, "position": {"x": 2, "y": 2}},\n'
    '{"data": {"source": "a", "target": "b", "km": 7}}]}',
    "g.adjlist": 'a: b, "c d"\nb: [a]\ne:\n',
    "matrix.csv": ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
}
WORDS = [
    *[
        "source",
        "target",
        "label",
        "name",
        "id",
        "node",
        "edge",
        "graph",
        "links",
        "nodes",
        "directed",
        "key",
        "data",
        "from",
        "to",
    ],
    *[
        "0",
        "1",
        "-1",
        "007",
        "1e999",
        "99999999999999999999",
        "NaN",
        "null",
        "true",
        "[]",
        "{}",
        "()",
        '""',
        "&#0;",
        "&#xD800;",
    ],
    *"\"'#%,;|[]{}()<>/\\&=:~ \t\n\r\0\xa0\ufeff\u0663\xb2",
    *["\\ud800", "9" * 5000, "_networkx_list_start", "sep=;\n", "<!DOCTYPE a>", "<graph>"],
    *["--", "->", "subgraph", "*Edges", "*a", "<<", "links", "eth0", "=1", "1.5"],
    *["status", "planned", "N/A", "9999", "Po1", "eth0.7", "source_port", "target_port", "\u200b"],
]
