"""containerlab's topology files. Each link is a cable between the ports of two nodes."""

from typing import Any

from faultcert._formats.options import ReadOptions
from faultcert._formats.parsers.yaml_tree import Mapping, load
from faultcert._formats.records import PORT_FIELDS, Collector, Fields, Records, ports_in, typed
from faultcert._formats.source import Source

_OUTSIDE = ("host", "mgmt-net", "macvlan")
_NOTHING = ("", "~", "null")
_COORDINATES = {
    "graph-posX": "x",
    "graph-posY": "y",
    "graph-geoCoordinateLng": "longitude",
    "graph-geoCoordinateLat": "latitude",
}


def parse(source: Source, options: ReadOptions) -> Records:
    document = load(source)
    topology = document.get("topology") if isinstance(document, Mapping) else None
    if not isinstance(topology, Mapping) or not isinstance(nodes := topology.get("nodes"), Mapping):
        raise source.error(
            None, "this YAML is not a containerlab file: it has no nodes under 'topology'"
        )
    collector = Collector(source)
    if isinstance(document.get("name"), str):
        collector.graph = {"name": document["name"]}
    for name, node in nodes.items():
        fields = _fields(*_inherited_from(topology, node))
        collector.add_vertex(name, fields, getattr(node, "line", nodes.line))
    links = [] if topology.get("links", "") in _NOTHING else topology["links"]
    if not isinstance(links, list) or not all(isinstance(link, Mapping) for link in links):
        raise source.error(topology.line, "'links' must be a list of entries with 'endpoints'")
    leaving = []
    for link in links:
        ends = _ends(source, link)
        if len(ends) < 2 or any(node in _OUTSIDE and node not in nodes for node, _ in ends):
            leaving.append(link.line)
            continue
        (tail, tail_port), (head, head_port) = ends
        ports = dict(zip(PORT_FIELDS, (tail_port, head_port), strict=True))
        collector.add_edge(tail, head, _fields(link) | ports, link.line)
    if leaving:
        source.note(
            leaving[0], f"left out the links that leave the lab; there are {len(leaving):,}"
        )
    records = collector.finish(directed=False)
    records.labels = ()
    records.ports = ports_in(records.details().edges)
    return records


def _ends(source: Source, link: Mapping) -> list[tuple[str, str]]:
    """Each end's node and port. A link to the host or through a tunnel has only one."""
    if "endpoint" in link and "endpoints" not in link:
        return [_end(source, link.line, link["endpoint"])]
    if not isinstance(ends := link.get("endpoints"), list) or len(ends) != 2:
        raise source.error(link.line, "a link needs two 'endpoints'")
    return [_end(source, link.line, end) for end in ends]


def _end(source: Source, line: int, end: Any) -> tuple[str, str]:
    node = port = None
    if isinstance(end, str):
        node, _, port = end.partition(":")
    elif isinstance(end, Mapping):
        node, port = end.get("node"), end.get("interface")
    if not (node and port and isinstance(node, str) and isinstance(port, str)):
        raise source.error(line, "an endpoint must be 'node:port', or have a node and an interface")
    return node, port


def _inherited_from(topology: Mapping, node: Any) -> list[Any]:
    """The entries that give a node its settings, weakest first: defaults, kind, group, its own."""
    defaults = topology.get("defaults")

    def named(section: str, key: str, *entries: Any) -> tuple[Any, Any]:
        """The first name that the entries give under `key`, and that name's entry."""
        names = (_part(entry, key) for entry in entries)
        name = next(
            (name for name in names if isinstance(name, str) and name not in _NOTHING), None
        )
        return name, _part(topology.get(section), name)

    groups = (named("groups", "group", entry)[1] for entry in (node, defaults))
    kind_name, kind = named("kinds", "kind", node, *groups, defaults)
    group_name, group = named("groups", "group", node, kind, defaults)
    return [defaults, kind, group, node, {"kind": kind_name, "group": group_name}]


def _part(entry: Any, key: str | None) -> Any:
    return entry.get(key) if isinstance(entry, dict) else None


def _fields(*entries: Any) -> Fields:
    """Plain settings, and labels and variables both at the top and under their own key."""
    settings: Fields = {}
    tables: dict[str, Fields] = {"vars": {}, "labels": {}}
    for entry in entries:
        settings |= {k: v for k, v in _values(entry).items() if not isinstance(v, dict)}
        for name, table in tables.items():
            table |= _values(_part(entry, name))
    plain = (tables["vars"] | tables["labels"] | settings).items()
    fields = {_COORDINATES.get(k, k): value for k, value in plain if not isinstance(value, dict)}
    return fields | {name: table for name, table in tables.items() if table}


def _values(entry: Any) -> Fields:
    """Numbers, texts and tables of them. An empty setting leaves the inherited one as it is."""
    items = entry.items() if isinstance(entry, dict) else ()
    return {
        key: typed(value) if isinstance(value, str) else _values(value)
        for key, value in items
        if isinstance(value, dict) or (isinstance(value, str) and value not in _NOTHING)
    }
