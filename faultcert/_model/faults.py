"""Fault models, and the fault sets that users see, in their own vertex names."""

from collections.abc import Hashable
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal, get_args

from faultcert._model.errors import InputError

FaultModel = Literal["edge", "vertex", "mixed"]
FAULT_MODELS: tuple[FaultModel, ...] = get_args(FaultModel)
Edge = tuple[Hashable, Hashable]


@dataclass(frozen=True)
class FaultSet:
    """Failed vertices and failed edges.

    A failed parallel edge is listed once for each copy; the certificate's copies fail first.
    """

    vertices: tuple[Hashable, ...] = ()
    edges: tuple[Edge, ...] = ()


@dataclass(frozen=True)
class Block:
    """An edge with its blame set: faults that spare it and cut every earlier path beside it."""

    edge: Edge
    faults: FaultSet


@dataclass(frozen=True)
class Counterexample:
    """Legal faults after which the `separated` pair is connected in G and not in H.

    From `verify`, `separated` is a dropped edge and no single fault can be left out. `check`
    returns the one that the evidence holds.
    """

    failed_vertices: tuple[Hashable, ...]
    failed_edges: tuple[Edge, ...]
    separated: Edge

    def to_dict(self) -> dict[str, Any]:
        return {
            "failed_vertices": [json_name(vertex) for vertex in self.failed_vertices],
            "failed_edges": [json_edge(edge) for edge in self.failed_edges],
            "separated": json_edge(self.separated),
        }


def json_name(name: Hashable) -> Any:
    """The name itself where JSON can hold it, else its text."""
    if name is None or isinstance(name, str | int | float):
        return name
    if isinstance(name, Integral):
        return int(name)
    if isinstance(name, tuple):
        return tuple(json_name(part) for part in name)
    return str(name)


def json_edge(edge: Edge) -> list[Any]:
    return [json_name(edge[0]), json_name(edge[1])]


def json_limits(f: int | None, faults: FaultModel, total: int | None) -> dict[str, Any]:
    """`total` stands only where there is one."""
    return {"f": f, "faults": faults} | ({} if total is None else {"total": total})


def checked_count(name: str, value: object, *, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name}={value!r} must be a whole number, {least} or more")
    return int(value)


def checked_model(faults: object) -> FaultModel:
    for model in FAULT_MODELS:
        if faults == model:
            return model
    raise InputError(f"faults={faults!r} must be 'edge', 'vertex' or 'mixed'")
