"""The counting rule for a stretch: legal faults cannot break all of so many routes.

z3 chooses up to 2f + 1 routes between 0 and 1. Each has a walk of at most two hops from one end,
and of at most one from the other. The routes may overlap, and repeat vertices.
"""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

import z3

from faultcert._check.stretch import Fault, outnumbers_faults
from faultcert._claims.proofs.statement import Encoding, Fact, Statement
from faultcert._claims.proofs.unknowns import Example, Term, Unknowns
from faultcert._model.graph import ordered
from faultcert._model.stretch import Detours, Route


class _Hop(NamedTuple):
    """If it is `taken`, it goes from u to v over that copy, in the walk from `end`."""

    end: int
    u: int
    v: int
    copy: int
    taken: Term


def _walk(x: Unknowns, name: str, end: int, length: int) -> list[_Hop]:
    """Every hop that the walk might take: first those from its end, and then the second ones."""
    hops: list[_Hop] = []
    at = {end: z3.BoolVal(True)}
    for step in range(length):
        head = x.number(f"{name}_head{step}", len(x.vertices) - 1, -1)  # -1 ends the walk
        copy = x.number(f"{name}_copy{step}", x.f + 1, 1)
        options = [
            _Hop(end, u, v, k, z3.And(there, head == v, copy == k))
            for u, there in at.items()
            for v in x.others(u)
            for k in range(1, x.f + 2)
        ]
        x.domain += [z3.Implies(hop.taken, hop.copy <= x.subgraph[hop.u, hop.v]) for hop in options]
        x.domain.append(z3.Or(head == -1, *(hop.taken for hop in options)))
        hops, at = hops + options, {v: head == v for v in x.others(end)}
    return hops


def _at_least(conditions: list[Term], how_many: int) -> Term:
    return z3.AtLeast(*conditions, how_many) if how_many <= len(conditions) else z3.BoolVal(False)


def _largest(uses: Collection[list[Term]], how_many: Term, most: int, levels: int) -> list[Term]:
    """The sum of the `how_many` largest counts, in unary: z3 is far slower with integers here."""
    return [
        z3.And(how_many >= rank, _at_least([_at_least(each, level) for each in uses], rank))
        for level in range(1, levels + 1)
        for rank in range(1, most + 1)
    ]


def _routes(x: Unknowns) -> Encoding:
    routes = [[*_walk(x, f"a{r}", 0, 2), *_walk(x, f"b{r}", 1, 1)] for r in range(2 * x.f + 1)]
    x.sort_by(x.failed)
    used = x.number("routes", len(routes), 1)
    at_vertex: list[defaultdict[Fault, list[Term]]] = [defaultdict(list) for _ in x.vertices]
    overall: defaultdict[Fault, list[Term]] = defaultdict(list)
    for number, hops in enumerate(routes):
        names: defaultdict[Fault, list[Term]] = defaultdict(list)
        for _, u, v, copy, taken in hops:
            x.domain.append(z3.Implies(taken, number < used))
            by_vertex = z3.And(v > 1, x.can_fail(v))
            by_edge = z3.And(z3.Not(by_vertex), x.can_cut(u, v))
            options: dict[Fault, Term] = {v: by_vertex, (ordered(u, v), copy): by_edge}
            for name, applies in options.items():
                at_vertex[u][name].append(named := z3.And(taken, applies))
                names[name].append(named)
        for name, conditions in names.items():
            overall[name].append(z3.Or(conditions))
    # A name that is used more often than there are routes makes the rule fail anyway.
    by_loads = [
        unit
        for u, names in enumerate(at_vertex)
        for unit in _largest(names.values(), x.budget[u], x.f, len(routes))
    ]
    by_total = _largest(overall.values(), x.total, x.f + 1, len(routes))

    def exceeds(slack: int) -> Term:
        return z3.Or(
            [
                z3.And(used == number, applies, z3.Not(_at_least(breakable, number + slack)))
                for number in range(1, len(routes) + 1)
                for applies, breakable in ((True, by_loads), (x.has_total, by_total))
            ]
        )

    def chosen(example: Example) -> list[Route]:
        taken = [[hop for hop in hops if example.holds(hop.taken)] for hops in routes]
        return [
            Route(*([(hop.v, hop.copy) for hop in hops if hop.end == end] for end in (0, 1)))
            for hops in taken[: example.number(used)]
        ]

    def accepts(example: Example) -> bool:
        return outnumbers_faults(example.instance.rules, Detours((0, 1), chosen(example)))

    def breaks(hop: _Hop) -> Term:
        return z3.And(hop.taken, z3.Or(x.failed[hop.v], x.cut[hop.u, hop.v] >= hop.copy))

    x.shown["routes"] = chosen
    legal, rule = Fact(x.are_legal(), Example.is_legal), Fact(exceeds(0), accepts)
    broken = [z3.Or(number >= used, *map(breaks, hops)) for number, hops in enumerate(routes)]
    unsafe = z3.And(legal.term, x.survive(0, 1), *broken)
    return Encoding(
        z3.Not(z3.And(rule.term, unsafe)),
        z3.Not(z3.And(exceeds(1), unsafe)),
        {"the faults are legal": legal, "the checker accepts": rule},
    )


STATEMENTS = (
    Statement(
        "rule-routes",
        "outnumbers_faults",
        _routes,
        "If there are more routes than the budgets or the total can answer for, one stays whole.",
        "As many routes are enough.",
    ),
)
