"""GML in ASCII, as networkx reads it."""

import math
import re
from collections.abc import Iterator
from typing import Any

from faultcert._formats.parsers.gml import LIST_MARK
from faultcert._formats.records import Fields
from faultcert._formats.values import LongDecimal
from faultcert._formats.writers.subgraph import Subgraph, as_text, is_integer, unreserved

_ESCAPED = rf'[^ -~]|["&\\]|^(?={LIST_MARK}).'


def text(subgraph: Subgraph) -> str:
    vertices = list(subgraph.vertex_fields())
    ids = [name if _is_id(name) else _string(name) for name in _ids(subgraph, vertices)]
    lines = ["graph [", "  directed 0"]
    if subgraph.has_parallel_edges:
        lines.append("  multigraph 1")
    lines += _items(subgraph.graph_fields(), ("node", "edge", "directed", "multigraph"), "  ")
    for name, fields in zip(ids, vertices, strict=True):
        lines += ["  node [", f"    id {name}", *_items(fields, ("id",), "    "), "  ]"]
    reserved = ("source", "target", *subgraph.clashing("key"))
    for (u, v), fields in zip(subgraph.pairs, subgraph.edge_fields(), strict=True):
        lines += ["  edge [", f"    source {ids[u]}", f"    target {ids[v]}"]
        lines += [*_items(fields, reserved, "    "), "  ]"]
    return "\n".join([*lines, "]\n"])


def _ids(subgraph: Subgraph, vertices: list[Fields]) -> list[str]:
    """GML wants whole numbers for ids, so other names go into the labels. An empty one cannot."""
    file, names = subgraph.file, subgraph.names
    is_labelled = any("label" in fields for fields in vertices)
    has_other_labels = is_labelled and file.key != "label"
    if (has_other_labels and all(map(_is_id, names))) or "" in names:
        return names
    for vertex, name in enumerate(names):
        fields = unreserved(vertices[vertex], ("label",) if has_other_labels else ())
        vertices[vertex] = fields | {"label": name}
    if all(map(_is_id, file.records.ids)):
        return file.records.ids
    return list(map(str, range(len(names))))


def _is_id(name: str) -> bool:
    return is_integer(name) and abs(int(name)) < 2**31


def _items(fields: Fields, reserved: tuple[str, ...], indent: str) -> Iterator[str]:
    keyed: Fields = {}
    for name, value in fields.items():
        key = re.sub(r"\W", "_", str(name), flags=re.A)
        key = key if key[:1].isalpha() else f"x{key}"
        while key in keyed or (key != name and key in fields):
            key += "_"
        keyed[key] = value
    # The reader knows node and edge blocks in any letter case.
    taken = [k for k in keyed if k in reserved or ("node" in reserved and k.lower() in reserved)]
    for key, value in unreserved(keyed, taken).items():
        values = list(value) if isinstance(value, list | tuple) else [value]
        if isinstance(value, list | tuple) and len(values) == 1:
            values.insert(0, LIST_MARK)
        for item in values:
            if isinstance(item, dict):
                yield f"{indent}{key} ["
                yield from _items(item, (), indent + "  ")
                yield f"{indent}]"
            elif item is not None:
                yield f"{indent}{key} {_value(item)}"


def _value(value: Any) -> str:
    if type(value) in (int, bool) and value.bit_length() < 300:
        return str(int(value))
    if not isinstance(value, float):
        return _string(as_text(value))
    if not math.isfinite(value) and not isinstance(value, LongDecimal):
        return {"inf": "+INF", "-inf": "-INF"}.get(str(value), "NAN")
    digits, _, exponent = repr(value).partition("e")  # a real must have a point
    return digits + ("" if "." in digits else ".0") + (f"E{exponent}" if exponent else "")


def _string(value: str) -> str:
    return f'"{re.sub(_ESCAPED, _entity, value)}"'


def _entity(found: re.Match[str]) -> str:
    return {"&": "&amp;", '"': "&quot;"}.get(found[0], f"&#{ord(found[0])};")
