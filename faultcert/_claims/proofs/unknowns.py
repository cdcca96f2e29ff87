"""A graph G, a subgraph H, a policy and a fault set, all left for z3 to choose.

A pair has up to f + 1 copies, and a vertex any budget up to f. There may be a total, of up to
f + 1. The faults need not be legal. Vertices are alike, so a statement about any two of them
speaks of 0 and 1.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations, pairwise
from typing import Any

import z3

from faultcert._model.faults import FaultModel
from faultcert._model.graph import Graph, Pair, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import Policy
from faultcert._model.rules import FaultRules

Term = Any
"""An expression of z3, which has no type annotations."""
Table = dict[Pair, Term]
"""A term for each pair of different vertices, under both of its orders."""


def count(conditions: Iterable[Term]) -> Term:
    return add(z3.If(condition, 1, 0) for condition in conditions)


def add(terms: Iterable[Term]) -> Term:
    return z3.Sum([z3.IntVal(0), *terms])


def least(first: Term, second: Term) -> Term:
    return z3.If(first <= second, first, second)


def greatest(*terms: Term) -> Term:
    return reduce(lambda first, second: z3.If(first >= second, first, second), terms)


class Unknowns:
    """`domain` says what values they may take, and `shown` what else a witness lists.

    A statement may add unknowns and conditions.
    """

    def __init__(self, n: int, f: int, faults: FaultModel) -> None:
        self.f, self.faults, self.vertices = f, faults, range(n)
        self.pairs = list(combinations(self.vertices, 2))
        self.domain: list[Term] = []
        self.shown: dict[str, Callable[[Example], object]] = {}
        self.graph = self.table("graph", f + 1)
        self.subgraph, self.cut = self.table("subgraph", f + 1), self.table("cut", f + 1)
        self.failed, self.protected = (
            self.subset("failed_vertices"),
            self.subset("protected_vertices"),
        )
        self.protected_pair = {pair: held == 1 for pair, held in self.table("held", 1).items()}
        self.budget = [self.number(f"budget{v}", f) for v in self.vertices]
        self.has_total, self.total = z3.Bool("has_total"), self.number("total", f + 1)
        for pair in self.pairs:
            self.domain += [part[pair] <= self.graph[pair] for part in (self.subgraph, self.cut)]
        # `FaultRules.budget` lowers a budget to the total.
        self.domain += [z3.Implies(self.has_total, most <= self.total) for most in self.budget]

    def number(self, name: str, most: int, at_least: int = 0) -> Term:
        number = z3.Int(name)
        self.domain += [at_least <= number, number <= most]
        return number

    def table(self, name: str, most: int) -> Table:
        table = {(u, v): self.number(f"{name}{u}_{v}", most) for u, v in self.pairs}
        return table | {(v, u): number for (u, v), number in table.items()}

    def subset(self, name: str) -> list[Term]:
        subset = [z3.Bool(f"{name}_{v}") for v in self.vertices]
        self.shown[name] = lambda example: sorted(example.members(subset))
        return subset

    def sort_by(self, *subsets: list[Term]) -> None:
        """Number the vertices from 2 on so that members of the first subset come first, and so on.

        No statement tells those vertices apart, so this loses no example. It spares z3 a proof for
        each of their orders. A statement may call it once.
        """
        keys = [
            add(z3.If(subset[v], 0, 2**place) for place, subset in enumerate(reversed(subsets)))
            for v in self.vertices[2:]
        ]
        self.domain += [first <= second for first, second in pairwise(keys)]

    def others(self, vertex: int) -> list[int]:
        return [w for w in self.vertices if w != vertex]

    def can_fail(self, vertex: int) -> Term:
        return z3.And(self.faults != "edge", z3.Not(self.protected[vertex]))

    def can_cut(self, u: int, v: int) -> Term:
        return z3.And(self.faults != "vertex", z3.Not(self.protected_pair[u, v]))

    def survive(self, *vertices: int) -> Term:
        return z3.And([z3.Not(self.failed[v]) for v in vertices])

    def without_policy(self) -> None:
        self.domain += [z3.Not(x) for x in (*self.protected, *self.protected_pair.values())]
        self.domain += [z3.Not(self.has_total), *(most == self.f for most in self.budget)]

    def load(self, vertex: int, inside: list[Term] | None = None) -> Term:
        """In G, or in the subgraph that `inside` induces."""
        loads = {
            w: z3.If(self.failed[w], z3.If(self.graph[vertex, w] > 0, 1, 0), self.cut[vertex, w])
            for w in self.others(vertex)
        }
        return add(z3.If(inside[w], load, 0) if inside else load for w, load in loads.items())

    def are_legal(self) -> Term:
        """The definition, for the faults."""
        cut = add(z3.If(self.survive(*pair), self.cut[pair], 0) for pair in self.pairs)
        return z3.And(
            *(z3.Implies(self.failed[v], self.can_fail(v)) for v in self.vertices),
            *(z3.Implies(self.cut[pair] > 0, self.can_cut(*pair)) for pair in self.pairs),
            *(z3.Or(self.failed[v], self.load(v) <= self.budget[v]) for v in self.vertices),
            z3.Implies(self.has_total, count(self.failed) + cut <= self.total),
        )

    def joins(self, u: int, v: int) -> Term:
        """Whether a copy of u-v survives in H. H's copies fail first."""
        return z3.And(self.survive(u, v), self.subgraph[u, v] > self.cut[u, v])


@dataclass(frozen=True)
class Example:
    """The values that z3 chose, in the forms that the real code takes."""

    unknowns: Unknowns
    model: Any

    def holds(self, term: Term) -> bool:
        return bool(z3.is_true(self.model.eval(term, model_completion=True)))

    def number(self, term: Term) -> int:
        return int(self.model.eval(term, model_completion=True).as_long())

    def members(self, subset: list[Term]) -> set[int]:
        return {v for v, inside in enumerate(subset) if self.holds(inside)}

    def edges(self, table: Table) -> list[Pair]:
        return [pair for pair in self.unknowns.pairs for _ in range(self.number(table[pair]))]

    @property
    def faults(self) -> tuple[set[int], Counter[Pair]]:
        return self.members(self.unknowns.failed), Counter(self.edges(self.unknowns.cut))

    @cached_property
    def instance(self) -> Instance:
        x = self.unknowns
        n, edges = len(x.vertices), self.edges(x.graph)
        graph = Graph(list(x.vertices), {v: v for v in x.vertices}, adjacency_of(n, edges), edges)
        policy = Policy(
            frozenset(self.members(x.protected)),
            frozenset(pair for pair in x.pairs if self.holds(x.protected_pair[pair])),
            dict(enumerate(map(self.number, x.budget))),
        )
        total = self.number(x.total) if self.holds(x.has_total) else None
        rules = FaultRules(x.f, x.faults, policy, total)
        return Instance(graph, adjacency_of(n, self.edges(x.subgraph)), rules)

    def is_legal(self) -> bool:
        return self.instance.rules.violation(self.instance.graph, *self.faults) is None

    def to_dict(self) -> dict[str, Any]:
        x, rules = self.unknowns, self.instance.rules
        return {
            "graph": self.edges(x.graph),
            "subgraph": self.edges(x.subgraph),
            "failed_edges": self.edges(x.cut),
            "protected_edges": sorted(rules.policy.pairs),
            "budgets": list(rules.policy.budgets.values()),
            "total": rules.total,
            **{name: show(self) for name, show in x.shown.items()},
        }
