"""Graphviz's DOT, with every name in quotes and ports beside their nodes."""

import re

from faultcert._formats.records import PORT_FIELDS, Fields
from faultcert._formats.writers.subgraph import Subgraph, as_text, unreserved

# DOT escapes nothing but the quote, so a backslash cannot stand before one, or before a line end.
UNWRITABLE = re.compile(r"""(?<!\\)(\\\\)*+\\(?=["\n]|\Z)|[\0\r\ud800-\udfff]|\n\ufeff""")
_PORT = re.compile(r"(?![nsewc_]\Z|[ns][ew]\Z)[^:]+")  # and not a point of the compass
_RESERVED = ("key", "tailport", "headport")


def text(subgraph: Subgraph) -> str:
    names = [_quoted(name) for name in subgraph.names]
    lines = ["graph {"]
    if attributes := _attributes(subgraph.graph_fields()):
        lines.append(f"  graph{attributes};")
    for name, fields in zip(names, subgraph.vertex_fields(), strict=True):
        lines.append(f"  {name}{_attributes(fields)};")
    reserved = (*_RESERVED, *subgraph.clashing_ports(*PORT_FIELDS))
    for pair, fields in zip(subgraph.pairs, subgraph.edge_fields(), strict=True):
        fields, ends = unreserved(fields, reserved), [names[vertex] for vertex in pair]
        for side, name in enumerate(PORT_FIELDS):
            if fields.get(name) is not None and _PORT.fullmatch(as_text(fields[name])):
                ends[side] += f":{_quoted(as_text(fields.pop(name)))}"
        lines.append(f"  {' -- '.join(ends)}{_attributes(fields)};")
    return "\n".join([*lines, "}\n"])


def _attributes(fields: Fields) -> str:
    items = [f"{_quoted(k)}={_quoted(as_text(v))}" for k, v in fields.items() if v is not None]
    return f" [{', '.join(items)}]" if items else ""


def _quoted(value: str) -> str:
    return '"' + UNWRITABLE.sub("\ufffd", value).replace('"', '\\"') + '"'
