"""GraphML. An attribute has one type, so one with values of several types becomes text."""

import re
from typing import Any

from faultcert._formats.records import Fields
from faultcert._formats.writers.subgraph import Subgraph, as_text, unreserved

UNWRITABLE = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {character: f"&#{ord(character)};" for character in "\t\n\r"}
)


def text(subgraph: Subgraph) -> str:
    reserved = subgraph.clashing("key")
    owners = {
        "graph": [subgraph.graph_fields()],
        "node": list(subgraph.vertex_fields()),
        "edge": [unreserved(fields, reserved) for fields in subgraph.edge_fields()],
    }
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ]
    keys: dict[tuple[str, str], str] = {}
    for owner, items in owners.items():
        for name, kind in _kinds(items).items():
            key = keys[owner, name] = f"d{len(keys)}"
            lines.append(
                f'  <key id="{key}" for="{owner}" attr.name="{_escaped(name)}" attr.type="{kind}"/>'
            )

    def data(owner: str, fields: Fields) -> str:
        return "".join(
            f'<data key="{keys[owner, name]}">{_escaped(as_text(value))}</data>'
            for name, value in fields.items()
            if value is not None
        )

    ids = [_escaped(name) for name in subgraph.ids]
    lines.append(f'  <graph edgedefault="undirected">{data("graph", owners["graph"][0])}')
    for name, fields in zip(ids, owners["node"], strict=True):
        lines.append(f'    <node id="{name}">{data("node", fields)}</node>')
    for (u, v), fields in zip(subgraph.pairs, owners["edge"], strict=True):
        lines.append(f'    <edge source="{ids[u]}" target="{ids[v]}">{data("edge", fields)}</edge>')
    return "\n".join([*lines, "  </graph>", "</graphml>\n"])


def _kinds(items: list[Fields]) -> dict[str, str]:
    found: dict[str, set[str]] = {}
    for fields in items:
        for name, value in fields.items():
            if value is not None:
                found.setdefault(name, set()).add(_kind(value))
    return {
        name: "double"
        if kinds == {"long", "double"}
        else "string"
        if len(kinds) > 1
        else min(kinds)
        for name, kinds in found.items()
    }


def _kind(value: Any) -> str:
    if type(value) is int and value.bit_length() < 64:
        return "long"
    return "double" if isinstance(value, float) else "boolean" if type(value) is bool else "string"


def _escaped(value: str) -> str:
    return UNWRITABLE.sub("\ufffd", value).translate(_ESCAPES)
