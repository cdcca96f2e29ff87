"""Fault models, and the fault sets that users see, in their own vertex names."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, Literal, get_args

from faultcert._model.errors import InputError
from faultcert._model.numbers import exact_text, json_number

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

    Under a stretch, the pair may still be connected in H, but too far apart. `distance` and
    `detour` are its exact distances in G and in H after the faults, along the vertices of `path`
    and `detour_path`. `detour` is None if H has no path left.
    """

    failed_vertices: tuple[Hashable, ...]
    failed_edges: tuple[Edge, ...]
    separated: Edge
    distance: Fraction | None = None
    detour: Fraction | None = None
    path: tuple[Hashable, ...] = ()
    detour_path: tuple[Hashable, ...] = ()

    @property
    def ratio(self) -> Fraction | float | None:
        """`detour` over `distance`, which may be `math.inf`; None without a stretch."""
        if self.distance is None:
            return None
        return math.inf if self.detour is None or not self.distance else self.detour / self.distance

    def to_dict(self) -> dict[str, Any]:
        report: dict[str, Any] = {
            "failed_vertices": [json_name(vertex) for vertex in self.failed_vertices],
            "failed_edges": [json_edge(edge) for edge in self.failed_edges],
            "separated": json_edge(self.separated),
        }
        if self.distance is not None:
            ratio = self.ratio if isinstance(self.ratio, Fraction) else None
            numbers = {"distance": self.distance, "detour": self.detour, "ratio": ratio}
            report |= {key: None if x is None else json_number(x) for key, x in numbers.items()}
            report["exact"] = {k: None if x is None else exact_text(x) for k, x in numbers.items()}
            report["path"] = [json_name(vertex) for vertex in self.path]
            report["detour_path"] = [json_name(vertex) for vertex in self.detour_path]
        return report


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
