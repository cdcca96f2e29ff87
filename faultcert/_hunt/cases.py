"""One input for a builder, and the ways in which the builder can fail on it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, get_args

from faultcert._model.faults import Counterexample, FaultModel, json_limits
from faultcert._model.goals import CERTIFICATE, Goal
from faultcert._model.graph import Graph, Pair, adjacency_of, ordered
from faultcert._model.instance import Instance
from faultcert._model.numbers import exact_text, json_number
from faultcert._model.rules import FaultRules
from faultcert._model.stretch import Stretch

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
Weight = int | float
WEIGHT = "weight"
"""The attribute in which a Python builder finds an edge's weight."""
SEEDS = 2**16
"""Enough for the coin flips of any hunt, and any generator takes such a number."""
Signature = tuple[Kind, str]
"""Findings with one signature count as one bug."""


def renumbered(edges: Iterable[Pair], order: Sequence[int]) -> Edges:
    """The sorted edges, with each vertex numbered by its place in `order`."""
    number = dict(zip(order, range(len(order)), strict=True))
    return tuple(
        sorted([(a, b) if (a := number[u]) < (b := number[v]) else (b, a) for u, v in edges])
    )


def is_attribute(key: object, value: object) -> bool:
    """Whether a finding's file can hold this attribute exactly."""
    is_plain = value is None or type(value) in (str, int, bool)
    return type(key) is str and (is_plain or (type(value) is float and math.isfinite(value)))


@dataclass(frozen=True)
class Case:
    """A graph on 0..vertices-1, with its edges in the order in which the builder gets them.

    With `names`, the builder knows vertex v as `names[v]`, and all else still uses the numbers.
    `attributes` and `weights` are those of a pair u < v, on each of its copies. In a weighted case,
    a pair that `weights` does not list weighs 1. `f` is None only beside a `total`. `seed` decides
    the coin flips of a randomised builder.
    """

    vertices: int
    edges: Edges
    f: int | None
    faults: FaultModel
    multigraph: bool = False
    names: tuple[Name, ...] | None = None
    attributes: tuple[tuple[Pair, Attributes], ...] = ()
    total: int | None = None
    stretch: Fraction | None = None
    weights: tuple[tuple[Pair, Weight], ...] | None = None
    seed: int = 0

    @property
    def rules(self) -> FaultRules:
        return FaultRules(self.f, self.faults, total=self.total)

    @property
    def budget(self) -> int:
        """The largest load that legal faults can put on a vertex."""
        return self.rules.default_budget

    @property
    def is_weighted(self) -> bool:
        return self.weights is not None

    @property
    def is_plain(self) -> bool:
        """Whether it asks for a certificate of degree f, and has no weights."""
        return self.total is None and self.stretch is None and self.weights is None

    def limits_in_words(self) -> str:
        """As in "f = 1, stretch 1.5"."""
        words = [] if self.f is None else [f"f = {self.f}"]
        words += [] if self.total is None else [f"total {self.total}"]
        words += [] if self.stretch is None else [f"stretch {exact_text(self.stretch)}"]
        return ", ".join(words)

    def pair_weights(self) -> dict[Pair, Weight]:
        listed = dict(self.weights or ())
        return {pair: listed.get(pair, 1) for pair in self.edges}

    def edge_data(self) -> dict[Pair, dict[str, Any]]:
        """The attributes that the builder sees. A stray "weight" must not pass for a length."""
        data: dict[Pair, dict[str, Any]] = {pair: dict(items) for pair, items in self.attributes}
        if self.is_weighted:
            for pair, weight in self.pair_weights().items():
                data.setdefault(pair, {})[WEIGHT] = weight
        elif self.stretch is not None:
            for items in data.values():
                items.pop(WEIGHT, None)
        return data

    @property
    def labels(self) -> Sequence[Name]:
        """What the builder calls each vertex."""
        return range(self.vertices) if self.names is None else self.names

    def to_networkx(self) -> nx.Graph[Any]:
        import networkx as nx

        graph: nx.Graph[Any] = nx.MultiGraph() if self.multigraph else nx.Graph()
        graph.add_nodes_from(labels := self.labels)
        if (data := self.edge_data()) or self.names is not None:
            graph.add_edges_from(
                (labels[u], labels[v], data.get((u, v), {})) for u, v in self.edges
            )
        else:
            graph.add_edges_from(self.edges)
        return graph

    def asked_like(self, other: Case) -> Case:
        """This graph under the other case's question. It keeps any weights of its own."""
        weights = other.weights if self.weights is None else self.weights
        return replace(self, f=other.f, total=other.total, stretch=other.stretch, weights=weights)

    def on_vertices(self, vertices: Sequence[int], edges: Iterable[Pair] | None = None) -> Case:
        """The edges among these vertices, which are numbered in the order given."""
        new = {old: number for number, old in enumerate(vertices)}
        pairs = [
            ordered(new[u], new[v])
            for u, v in (self.edges if edges is None else edges)
            if u != v and u in new and v in new
        ]
        distinct = dict.fromkeys(pairs)

        def moved(rows: Iterable[tuple[Pair, Any]]) -> tuple[tuple[Pair, Any], ...]:
            return tuple(
                (pair, value)
                for (u, v), value in rows
                if u in new and v in new and (pair := ordered(new[u], new[v])) in distinct
            )

        return replace(
            self,
            vertices=len(vertices),
            edges=tuple(pairs if self.multigraph else distinct),
            names=self.names and tuple(self.names[v] for v in vertices),
            attributes=moved(self.attributes),
            weights=self.weights and moved(self.weights),
        )

    def instance(self, kept: Edges) -> Instance:
        numbers, adjacency = range(self.vertices), adjacency_of(self.vertices, self.edges)
        graph = Graph(list(numbers), {v: v for v in numbers}, adjacency, list(self.edges))
        return Instance(graph, adjacency_of(self.vertices, kept), self.rules, self._goal())

    def _goal(self) -> Goal:
        if self.stretch is None:
            return CERTIFICATE
        if not self.is_weighted:
            return Stretch(self.stretch)
        exact = {
            p: w if type(w) is int else Fraction(str(w)) for p, w in self.pair_weights().items()
        }
        scale = math.lcm(*{weight.denominator for weight in exact.values()})
        lengths = {pair: [int(exact[pair] * scale)] * n for pair, n in Counter(self.edges).items()}
        return Stretch(self.stretch, lengths, Fraction(1, scale))

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            **json_limits(self.f, self.faults, self.total),
            "multigraph": self.multigraph,
            "vertices": self.vertices,
            "edges": [list(edge) for edge in self.edges],
        }
        if self.stretch is not None:
            number = json_number(self.stretch)
            is_exact = Fraction(str(number)) == self.stretch
            document["stretch"] = number if is_exact else exact_text(self.stretch)
        if self.is_weighted:
            document["weights"] = list(map(self.pair_weights().get, self.edges))
        if self.seed:
            document["seed"] = self.seed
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
    `earlier` are the cases that the same process must have been given first. `z3` is what z3's
    own encoding said of a refuted output, once the finding was final.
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
    z3: Literal["refuted", "undecided"] | None = None

    @property
    def signature(self) -> Signature:
        return self.kind, self.cause
