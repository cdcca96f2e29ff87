"""Names such as `r1:eth0`, which hold a device and one of its ports."""

import re
from dataclasses import replace
from functools import cache

from faultcert._formats.records import PORT_FIELDS, Details, Records, shown
from faultcert._formats.source import Source

_PORT = re.compile(
    r"(?:eth|ethernet|et|e|en[a-z]?\w*|swp|port|po|p|if|intf|gi|gig|ge|xe|te|fa|fo|hu|se|mgmt|bond"
    r"|ae|ib|[a-z]+(?:ethernet|gige)|serial|port-channel)[ -]?\d[\d/:.s-]*|\d+(?:/\d+)+",
    re.I,
)


def looks_like_port(name: str) -> bool:
    return len(name) < 50 and _PORT.fullmatch(name) is not None


def note_ports(source: Source, records: Records) -> None:
    """Each port would be a vertex, so a network would fall apart into its cables."""
    names = records.ids[:2000]
    parts = [name.partition(":") for name in names if ":" in name]
    # Addresses and URLs have colons too, but more of them, or slashes next.
    ends = [(device, port) for device, _, port in parts if re.fullmatch(r"\w[^:]*(:\d)?", port)]
    named = [(device, port) for device, port in ends if looks_like_port(port)]
    devices = {device for device, _ in ends}
    if named or (2 * len(ends) > len(names) and 1 < len(devices) < len(ends)):
        device, port = (named or ends)[0]
        source.guess(
            None,
            f"{shown(f'{device}:{port}')} is read as one vertex; --ports strip makes it the device "
            f"{shown(device)}, and --ports keep confirms it",
        )


def strip_ports(source: Source, records: Records) -> Records:
    """The records between devices. A name is cut at its first colon."""
    parts = [name.partition(":") for name in records.ids]
    if not any(colon for _, colon, _ in parts):
        return records
    index: dict[str, int] = {}
    first_vertices = []
    for vertex, (device, colon, _) in enumerate(parts):
        if colon and not device:
            name = shown(records.ids[vertex])
            raise source.error(records.vertex_line(vertex), f"{name} has no device before its port")
        if device not in index:
            index[device] = len(index)
            first_vertices.append(vertex)
    devices = [index[device] for device, _, _ in parts]
    ends = zip(records.tails, records.heads, strict=True)
    ports = [(parts[u][2], parts[v][2]) for u, v in ends]
    if records.ports:
        ports = [(p or r, q or s) for (p, q), (r, s) in zip(ports, records.ports, strict=True)]

    @cache
    def details() -> Details:
        old = records.details()
        edges = [
            fields | {name: port for name, port in zip(PORT_FIELDS, pair, strict=True) if port}
            for fields, pair in zip(old.edges or [{}] * len(ports), ports, strict=True)
        ]
        lines = [old.vertex_lines[vertex] for vertex in first_vertices if old.vertex_lines]
        vertices = [old.vertices[vertex] for vertex in first_vertices if old.vertices]
        return Details(old.graph, vertices, edges, lines, old.edge_lines)

    return replace(
        records,
        ids=list(index),
        tails=[devices[u] for u in records.tails],
        heads=[devices[v] for v in records.heads],
        labels=(),
        ports=ports,
        details=details,
        samples=None,
    )
