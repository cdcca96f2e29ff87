"""The formula of a step in version 1 of the evidence, which has no policy. It must never change.

It is sound for the reason given in `cnf`.
"""

from itertools import count

from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._check.limits import check_formula_size
from faultcert._model.steps import Exhaustion

Clause = list[int]


class _Formula:
    def __init__(self, used_variables: int) -> None:
        self.clauses: list[Clause] = []
        self.fresh = count(used_variables + 1)

    def at_most(self, condition: int, literals: list[int], bound: int) -> None:
        """A sequential counter: `reached[j]` is implied once j+1 of the literals so far hold."""
        if len(literals) <= bound:
            return
        reached: list[int] = []
        for literal in literals:
            if len(reached) == bound:
                self.clauses.append([-condition, -literal, *(-top for top in reached[-1:])])
            after = [next(self.fresh) for _ in range(min(bound, len(reached) + 1))]
            for j, variable in enumerate(after):
                self.clauses.append([-literal, variable] + ([-reached[j - 1]] if j else []))
                if j < len(reached):
                    self.clauses.append([-reached[j], variable])
            reached = after


def clauses_of(ledger: Ledger, step: Exhaustion) -> list[Clause]:
    instance, f = ledger.instance, ledger.instance.rules.default_budget
    if instance.rules.policy:
        raise Rejected("version 1 knows no policy")
    check_formula_size(instance, step)
    # Variables 3i+1, 3i+2 and 3i+3: the region's vertex i is on side A, is on side B, has failed.
    a = {vertex: 3 * i + 1 for i, vertex in enumerate(step.region)}
    b = {vertex: variable + 1 for vertex, variable in a.items()}
    x = {vertex: variable + 2 for vertex, variable in a.items()}
    if not all(v in a for v in step.joiners + [end for pair in step.pairs for end in pair]):
        raise Rejected("it speaks of a vertex outside its region")
    formula = _Formula(3 * len(step.region))
    clauses = formula.clauses
    for v in a:
        ledger.tick()
        clauses += [[a[v], b[v], x[v]], [-a[v], -b[v]], [-a[v], -x[v]], [-b[v], -x[v]]]
        near = sorted(instance.graph.adjacency[v].keys() & a.keys(), key=a.__getitem__)
        subgraph = {
            w: min(instance.subgraph[v][w], f + 1) for w in near if w in instance.subgraph[v]
        }
        if instance.rules.faults == "vertex":
            clauses += [[-a[v], -b[w]] for w in subgraph]
            formula.at_most(-x[v], [x[w] for w in near], f)
            continue
        if instance.rules.faults == "edge":
            clauses.append([-x[v]])
        for own, other in ((a, b), (b, a)):
            # An H-neighbour off this side costs 1, and its further copies if it is across.
            lost = [-own[w] for w in subgraph] + [
                other[w] for w in subgraph for _ in range(subgraph[w] - 1)
            ]
            if instance.rules.faults == "mixed":
                lost += [x[w] for w in near if w not in subgraph]
            formula.at_most(own[v], lost, f)
    known: dict[int, list[int]] = {}
    for v in a:
        for cluster in ledger.clusters_of[v]:
            known.setdefault(cluster, []).append(v)
    if step.anchor is not None:
        clauses += [[-a[v]] for v in known.pop(id(ledger.members[step.anchor]), [])]
    for members in sorted(known.values(), key=lambda members: [a[v] for v in members]):
        if len(members) > 1:
            side = next(formula.fresh)
            clauses += [clause for v in members for clause in ([-a[v], side], [-b[v], -side])]
    goals = [a[v] for v in step.joiners]
    for u, v in step.pairs:
        goals.append(parted := next(formula.fresh))
        clauses += [[-parted, a[u], a[v]], [-parted, b[u], b[v]]]
    return [*clauses, goals]
