"""A case as plain JSON data."""

from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any

import networkx as nx


def plain(value: object) -> Any:
    if isinstance(value, nx.Graph):
        edges = [(u, v, data) if data else (u, v) for u, v, data in value.edges(data=True)]
        return {"vertices": plain(list(value)), "edges": plain(edges)}
    if isinstance(value, Fraction):
        return str(value)
    if is_dataclass(value):
        public = (field.name for field in fields(value) if not field.name.startswith("_"))
        return {name: plain(getattr(value, name)) for name in public}
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=repr)
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return getattr(value, "__name__", value)  # a construction goes by its name
