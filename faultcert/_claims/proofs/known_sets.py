"""The two rules of `_check.counting`, which count edges through sets that are known clusters."""

import z3

from faultcert._check.counting import quotient
from faultcert._check.ledger import Ledger
from faultcert._claims.proofs.clusters import Split, accepted
from faultcert._claims.proofs.statement import Encoding, Fact, Statement
from faultcert._claims.proofs.unknowns import Example, Term, Unknowns, add, count, greatest, least
from faultcert._model.steps import Ties


def _ties_through_clusters(x: Unknowns) -> Encoding:
    """A set of one vertex changes nothing, so half as many sets as vertices are enough."""
    split = Split(x)
    known = [split.cluster(f"known{number}") for number in range(len(x.vertices) // 2)]
    x.domain += [count(members[v] for members in known) <= 1 for v in x.vertices]

    def neighbours(end: int, members: list[Term]) -> Term:
        return count(z3.And(members[w], x.subgraph[end, w] > 0) for w in x.others(end))

    pairs = add(least(neighbours(0, members), neighbours(1, members)) for members in known)
    pairs += count(
        z3.And(x.subgraph[0, w] > 0, x.subgraph[1, w] > 0, *(~members[w] for members in known))
        for w in x.vertices[2:]
    )

    def check(example: Example) -> None:
        ledger = Ledger(example.instance)
        sets = [sorted(held) for held in map(example.members, known) if held]
        for number, members in enumerate(sets, 1):
            ledger.add(ledger.members[number], members)
        ledger.apply(Ties(0, [0, 1], sets))

    room = x.budget[0] + x.budget[1]
    return split.soundness(Fact(pairs > room, accepted(check)), z3.And(pairs > 0, pairs >= room))


def _capacity_of(x: Unknowns, size: int, counted: list[Term]) -> Term:
    """That of the first `size` vertices. A sum of extreme values is counted a level at a time."""
    part, rest, adjacent = x.vertices[:size], x.vertices[size:], x.subgraph
    inward = [count(adjacent[v, w] > 0 for w in part if w != v) for v in part]
    outward = [count(z3.And(counted[w], adjacent[v, w] > 0) for w in rest) for v in part]
    low = [count(degree <= level for degree in inward) for level in range(size)]
    high = [count(degree > level for degree in outward) for level in range(len(rest))]
    budget, fallible = greatest(*x.budget[:size]), count(map(x.can_fail, part))
    bearable, options = add(least(degree, budget) for degree in outward), []
    for failed in part:
        ends = [add(greatest(0, k - n) for n in low) - k * (k - 1) for k in (failed, size - failed)]
        room = (size - failed) * budget - greatest(0, *ends)
        lost = add(least(failed, n) for n in high) + least(room, bearable)
        options.append(z3.If(z3.And(failed <= fallible, room >= 0), lost, 0))
    return greatest(*options)


def _capacity(x: Unknowns) -> Encoding:
    """The set is the first `size` vertices, of which 0 survives. `counted` is the step's region."""
    split, size, counted = Split(x), x.number("size", len(x.vertices) - 1, 1), x.subset("counted")
    members = split.cluster("cluster")
    x.domain += [x.survive(0), *(members[v] == (v < size) for v in x.vertices)]
    x.domain += [z3.Implies(members[v], counted[v]) for v in x.vertices]
    capacity = add(z3.If(size == s, _capacity_of(x, s, counted), 0) for s in x.vertices[1:])
    off_side = {w: z3.Or(x.failed[w], split.parts(0, w)) for w in x.others(0)}
    lost = count(
        z3.And(members[v], ~members[w], counted[w], x.subgraph[v, w] > 0, off_side[w])
        for v, w in x.pairs
    )

    def is_the_checkers(example: Example) -> bool:
        region, known = (sorted(example.members(subset)) for subset in (counted, members))
        return quotient(example.instance, region, [known])[1][0] == example.number(capacity)

    x.sort_by(members, x.failed, split.side, counted)
    facts = split.facts()
    legal = z3.And([fact.term for fact in facts.values()])
    return Encoding(
        z3.Implies(legal, lost <= capacity),
        z3.Implies(z3.And(legal, lost > 0), lost < capacity),
        facts | {"the capacity is the checker's": Fact(z3.BoolVal(True), is_the_checkers)},
    )


STATEMENTS = (
    Statement(
        "rule-ties-through-clusters",
        "neighbour_bits",
        _ties_through_clusters,
        "Two vertices are tied if more pairs of their neighbours are tied than both budgets allow.",
        "As many pairs as both budgets are enough.",
    ),
    Statement(
        "rule-capacity",
        "quotient",
        _capacity,
        "A cluster with a survivor has at most its capacity in edges to vertices off its side.",
        "It has fewer.",
    ),
)
