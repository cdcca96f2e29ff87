"""The counting rules by which the trusted checker makes clusters.

z3 also chooses a split: a side for each survivor, such that no edge of H - F joins the sides. A
rule is sound if it keeps 0 and 1 on one side of every legal split that keeps its given clusters on
one side each. That asks less of those sets than that they be clusters, and so proves more.
"""

from collections.abc import Callable

import z3

from faultcert._check.definition import Rejected
from faultcert._check.flows import Flow, _check_paths
from faultcert._check.ledger import Ledger
from faultcert._claims.proofs.statement import Encoding, Fact, Statement
from faultcert._claims.proofs.unknowns import Example, Table, Term, Unknowns, add, count, least
from faultcert._model.damage import reachable
from faultcert._model.steps import Merge, Path


class Split:
    """The sides, as further unknowns."""

    def __init__(self, x: Unknowns) -> None:
        self.x, self.side = x, x.subset("side")
        self.clusters: list[list[Term]] = []

    def parts(self, u: int, v: int) -> Term:
        return z3.And(self.x.survive(u, v), self.side[u] != self.side[v])

    def cluster(self, name: str) -> list[Term]:
        """A new set, whose survivors lie on one side."""
        x, members, side = self.x, self.x.subset(name), z3.Bool(f"side_of_{name}")
        x.domain += [
            z3.Implies(z3.And(members[v], x.survive(v)), self.side[v] == side) for v in x.vertices
        ]
        self.clusters.append(members)
        return members

    def facts(self) -> dict[str, Fact]:
        """Together they say that the split is legal."""
        x = self.x

        def separates(example: Example) -> bool:
            (failed, cut), side = example.faults, example.members(self.side)
            subgraph = example.instance.subgraph
            return all(reachable(subgraph, v, failed, cut) <= side for v in side - failed)

        same_sides = [z3.Implies(x.joins(u, v), self.side[u] == self.side[v]) for u, v in x.pairs]
        return {
            "the faults are legal": Fact(x.are_legal(), Example.is_legal),
            "they separate the sides": Fact(z3.And(same_sides), separates),
        }

    def soundness(self, rule: Fact, weaker_rule: Term) -> Encoding:
        """No legal split parts 0 and 1 where the rule ties them. The twin has the weaker rule."""
        self.x.sort_by(self.x.failed, self.side, *self.clusters)
        facts = self.facts()
        unsafe = z3.And(*(fact.term for fact in facts.values()), self.parts(0, 1))
        return Encoding(
            z3.Not(z3.And(rule.term, unsafe)),
            z3.Not(z3.And(weaker_rule, unsafe)),
            facts | {"the checker accepts": rule},
        )


def accepted(check: Callable[[Example], object]) -> Callable[[Example], bool]:
    def real(example: Example) -> bool:
        try:
            check(example)
        except Rejected:
            return False
        return True

    return real


def _load_across(x: Unknowns, u: int, v: int) -> Term:
    """`Ledger._cut`, and 0 without an edge. No two budgets together reach 2f + 1."""
    uncut = z3.If(x.subgraph[u, v] > 0, 2 * x.f + 1, 0)
    return z3.If(x.can_cut(u, v), x.subgraph[u, v], uncut)


def _links(x: Unknowns) -> Encoding:
    members = (split := Split(x)).cluster("cluster")
    x.domain += [z3.Not(members[0]), members[1]]
    links = add(
        z3.If(
            z3.And(members[w], x.subgraph[0, w] > 0),
            z3.If(x.can_fail(w), 1, _load_across(x, 0, w)),
            0,
        )
        for w in x.others(0)
    )
    rule = Fact(links > x.budget[0], lambda e: Ledger(e.instance).linked(0, e.members(members)))
    return split.soundness(rule, z3.And(links > 0, links >= x.budget[0]))


def _ties(x: Unknowns) -> Encoding:
    common = {w: z3.And(x.subgraph[0, w] > 0, x.subgraph[1, w] > 0) for w in x.vertices[2:]}
    direct, smaller = _load_across(x, 0, 1), least(x.budget[0], x.budget[1])
    cheapest = {w: least(_load_across(x, 0, w), _load_across(x, 1, w)) for w in common}
    burden = add(z3.If(x.can_fail(w), least(load, 2), load) for w, load in cheapest.items())

    def tied(slack: int) -> Term:
        return z3.Or(
            direct > smaller,
            z3.And(x.faults == "vertex", count(common.values()) + slack > smaller),
            2 * direct + burden + slack > x.budget[0] + x.budget[1],
        )

    rule = Fact(tied(0), lambda example: Ledger(example.instance).tied(0, 1))
    return Split(x).soundness(rule, z3.And(burden > 0, tied(1)))


def _merges(x: Unknowns) -> Encoding:
    split = Split(x)
    first, second = split.cluster("first"), split.cluster("second")
    x.domain += [first[0], second[1]]
    shared = [z3.And(both) for both in zip(first, second, strict=True)]

    def merge(example: Example) -> None:
        ledger = Ledger(example.instance)
        for number, members in enumerate((first, second)):
            ledger.add(ledger.members[number], example.members(members))
        ledger.apply(Merge(0, 1))

    rule = z3.Or([z3.And(shared[v], z3.Not(x.can_fail(v))) for v in x.vertices])
    weaker = x.subgraph[0, 1] > 0 if x.faults == "edge" else z3.Or(shared)
    return split.soundness(Fact(rule, accepted(merge)), weaker)


def _flows(x: Unknowns) -> Encoding:
    """The flow goes to 0. Take away its cycles and its parts that end in a member, and every
    condition still holds. So it may be taken to be a sum of paths, along which a rank falls."""
    members, most = (split := Split(x)).cluster("cluster"), x.f + 2
    rank = [x.number(f"rank{v}", len(x.vertices)) for v in x.vertices]
    sent = {(u, v): x.number(f"sent{u}_{v}", most) for u, v in x.graph}
    leaving = [add(sent[u, w] for w in x.others(u)) for u in x.vertices]
    entering = [add(sent[w, u] for w in x.others(u)) for u in x.vertices]
    x.domain += [x.has_total, z3.Not(members[0]), members[1], leaving[0] == 0]
    x.domain += [z3.Implies(amount > 0, rank[u] > rank[v]) for (u, v), amount in sent.items()]
    x.domain += [entering[u] == z3.If(members[u], 0, leaving[u]) for u in x.others(0)]
    alone = count(members) == 1  # the one member must survive, to be parted from anything
    fits = z3.And(
        *(
            z3.Or(amount <= x.subgraph[pair], z3.And(x.subgraph[pair] > 0, ~x.can_cut(*pair)))
            for pair, amount in sent.items()
        ),
        *(z3.Or(leaving[u] <= 1, ~x.can_fail(u), z3.And(u == 1, alone)) for u in x.vertices),
    )

    x.shown["paths"] = lambda example: [path.vertices for path in _paths(example, sent)]

    def check(example: Example) -> None:
        paths, survivor = _paths(example, sent), 1 if example.holds(alone) else None
        _check_paths(example.instance, Flow(), example.members(members), 0, paths, survivor)

    rule = Fact(z3.And(fits, entering[0] > x.total), accepted(check))
    return split.soundness(rule, z3.And(fits, entering[0] > 0, entering[0] >= x.total))


def _paths(example: Example, sent: Table) -> list[Path]:
    """The flow as paths of one unit, each traced back from 0."""
    arcs = [arc for arc, amount in sent.items() for _ in range(example.number(amount))]
    paths = []
    while arcs:
        vertices = [0]
        while arc := next((arc for arc in arcs if arc[1] == vertices[0]), None):
            arcs.remove(arc)
            vertices.insert(0, arc[0])
        paths.append(Path(vertices))
    return paths


STATEMENTS = (
    Statement(
        "rule-links",
        "Ledger.linked",
        _links,
        "A vertex with more links into a cluster than its budget joins the cluster.",
        "As many links as its budget are enough.",
    ),
    Statement(
        "rule-ties",
        "Ledger.tied",
        _ties,
        "Two vertices are tied if to part them would load them with more than both budgets.",
        "A load equal to both budgets is enough.",
    ),
    Statement(
        "rule-merge",
        "Ledger.apply",
        _merges,
        "Two clusters that share a vertex that cannot fail are one.",
        "Any shared vertex is enough or, under edge faults, an edge between them.",
    ),
    Statement(
        "rule-flows",
        "check_flows",
        _flows,
        "Under a total of K, a vertex joins a cluster that sends it more than K units of flow.",
        "K units are enough.",
    ),
)
