"""Node-link JSON, with one node or edge a line."""

import json
from collections.abc import Iterable
from typing import Any

from faultcert._formats.values import LongDecimal
from faultcert._formats.writers.subgraph import Subgraph, plain, unreserved


def text(subgraph: Subgraph) -> str:
    records = subgraph.file.records
    are_numbers = records.details().integer_ids and subgraph.ids == records.ids
    ids: list[Any] = [int(name) if are_numbers else name for name in subgraph.ids]
    nodes = (
        {"id": name, **unreserved(fields, ("id",))}
        for name, fields in zip(ids, subgraph.vertex_fields(), strict=True)
    )
    reserved = ("source", "target", *subgraph.clashing("key"))
    edges = (
        {"source": ids[u], "target": ids[v], **unreserved(fields, reserved)}
        for (u, v), fields in zip(subgraph.pairs, subgraph.edge_fields(), strict=True)
    )
    return (
        f'{{"directed": false, "multigraph": {_json(subgraph.has_parallel_edges)},\n'
        f'"graph": {_json(subgraph.graph_fields())},\n'
        f'"nodes": {_list(nodes)},\n'
        f'"edges": {_list(edges)}}}\n'
    )


def _list(items: Iterable[Any]) -> str:
    return "[\n" + ",\n".join(map(_json, items)) + "\n]"


def _json(value: Any) -> str:
    """`json.dumps` would round a long decimal among an item's attributes."""
    if isinstance(value, dict) and LongDecimal in map(type, value.values()):
        return "{" + ", ".join(f"{_json(str(k))}: {_json(v)}" for k, v in value.items()) + "}"
    return repr(value) if isinstance(value, LongDecimal) else json.dumps(plain(value))
