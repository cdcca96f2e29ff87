"""One input for a builder, and the ways in which the builder can fail on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, get_args

from faultcert._model.faults import Counterexample, FaultModel
from faultcert._model.graph import Graph, Pair, adjacency_of, ordered
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules

if TYPE_CHECKING:
    import networkx as nx

Kind = Literal[
    "refuted",
    "not-a-subgraph",
    "above-size-bound",
    "above-baseline",
    "above-memory",
    "crash",
    "hang",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
Edges = tuple[Pair, ...]
Name = int | str
Attributes = tuple[tuple[str, str | int | float | bool | None], ...]
Signature = tuple[Kind, str]
"""Findings with one signature count as one bug."""


def is_attribute(key: object, value: object) -> bool:
    """Whether a finding's file can hold this attribute exactly."""
    is_plain = value is None or type(value) in (str, int, bool)
    return type(key) is str and (is_plain or (type(value) is float and math.isfinite(value)))


@dataclass(frozen=True)
class Case:
    """A graph on 0..vertices-1, with its edges in the order in which the builder gets them.

    With `names`, the builder knows vertex v as `names[v]`, and all else still uses the numbers.
    `attributes` are those of a pair u < v, on each of its copies.
    """

    vertices: int
    edges: Edges
    f: int
    faults: FaultModel
    multigraph: bool = False
    names: tuple[Name, ...] | None = None
    attributes: tuple[tuple[Pair, Attributes], ...] = ()

    @property
    def labels(self) -> Sequence[Name]:
        """What the builder calls each vertex."""
        return range(self.vertices) if self.names is None else self.names

    def to_networkx(self) -> nx.Graph[Any]:
        import networkx as nx

        graph: nx.Graph[Any] = nx.MultiGraph() if self.multigraph else nx.Graph()
        graph.add_nodes_from(labels := self.labels)
        if self.names is None and not self.attributes:
            graph.add_edges_from(self.edges)
        else:
            data = dict(self.attributes)
            graph.add_edges_from(
                (labels[u], labels[v], dict(data.get(ordered(u, v), ()))) for u, v in self.edges
            )
        return graph

    def on_vertices(self, vertices: Sequence[int], edges: Iterable[Pair] | None = None) -> Case:
        """The edges among these vertices, which are numbered in the order given."""
        new = {old: number for number, old in enumerate(vertices)}
        pairs = [
            ordered(new[u], new[v])
            for u, v in (self.edges if edges is None else edges)
            if u != v and u in new and v in new
        ]
        distinct = dict.fromkeys(pairs)
        attributes = (
            (pair, items)
            for (u, v), items in self.attributes
            if u in new and v in new and (pair := ordered(new[u], new[v])) in distinct
        )
        return replace(
            self,
            vertices=len(vertices),
            edges=tuple(pairs if self.multigraph else distinct),
            names=self.names and tuple(self.names[v] for v in vertices),
            attributes=tuple(attributes),
        )

    def instance(self, kept: Edges) -> Instance:
        numbers, adjacency = range(self.vertices), adjacency_of(self.vertices, self.edges)
        graph = Graph(list(numbers), {v: v for v in numbers}, adjacency, list(self.edges))
        return Instance(graph, adjacency_of(self.vertices, kept), FaultRules(self.f, self.faults))

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "f": self.f,
            "faults": self.faults,
            "multigraph": self.multigraph,
            "vertices": self.vertices,
            "edges": [list(edge) for edge in self.edges],
        }
        if self.names is not None:
            document["names"] = list(self.names)
        pairs = set(self.edges) if self.attributes else ()
        if rows := [[*pair, dict(items)] for pair, items in self.attributes if pair in pairs]:
            document["attributes"] = rows
        return document


@dataclass(frozen=True)
class Frequency:
    """In how many of some fresh processes a finding came again."""

    failures: int = 0
    trials: int = 0

    @property
    def is_flaky(self) -> bool:
        return 0 < self.failures < self.trials

    @property
    def is_steady(self) -> bool:
        return 0 < self.failures == self.trials

    @property
    def is_unreproduced(self) -> bool:
        return self.failures == 0 < self.trials


@dataclass(frozen=True)
class Finding:
    """A case on which the builder failed.

    `cause` tells one crash from another. `limit` is the size that the output exceeded. `printed`
    is the end of what the builder printed. `shrunk` says that no step makes the case smaller.
    `earlier` are the cases that the same process must have been given first.
    """

    kind: Kind
    case: Case
    detail: str
    cause: str = ""
    output: Edges | None = None
    counterexample: Counterexample | None = None
    limit: int | None = None
    printed: str = ""
    shrunk: bool = False
    earlier: tuple[Case, ...] = ()
    frequency: Frequency = Frequency()

    @property
    def signature(self) -> Signature:
        return self.kind, self.cause
