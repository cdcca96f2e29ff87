"""General solvers on the same question: `python -m ci.benchmark.peers PEER G [H] F FAULTS`.

This shares no code with faultcert, so that equal verdicts mean something. It prints the verdict.
The graphs are simple. Without H, the question is whether G is robust.
"""

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

Neighbours = dict[int, set[int]]


def read(path: str) -> Neighbours:
    neighbours: Neighbours = defaultdict(set)
    for line in Path(path).read_text().splitlines():
        u, v = map(int, line.split())
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours


@dataclass
class Formula:
    """Clauses, and limits (condition, literals): if the condition holds, at most f literals do."""

    f: int
    variables: int
    clauses: list[list[int]] = field(default_factory=list)
    limits: list[tuple[int, list[int]]] = field(default_factory=list)


def compact(graph: Neighbours, kept: Neighbours, f: int, faults: str) -> Formula:
    """Each vertex is on side A, on side B or failed. Edges have no variables."""
    n = max(graph) + 1
    a = [v + 1 for v in range(n)]
    b = [-literal if faults == "edge" else n + literal for literal in a]
    x = [2 * n + literal for literal in a]
    formula, goals = Formula(f, n if faults == "edge" else 3 * n), []
    for v, near in graph.items():
        if faults != "edge":
            formula.clauses += [[a[v], b[v], x[v]], [-a[v], -b[v]], [-a[v], -x[v]], [-b[v], -x[v]]]
        if faults == "vertex":
            formula.clauses += [[-a[v], -b[w]] for w in kept[v]]
            formula.limits.append((-x[v], [x[w] for w in near]))
        else:
            failed = [x[w] for w in near - kept[v]] if faults == "mixed" else []
            formula.limits += [(own[v], [-own[w] for w in kept[v]] + failed) for own in (a, b)]
        if dropped := [b[w] for w in near - kept[v] if v < w]:
            formula.variables += 1
            goals.append(formula.variables)
            formula.clauses += [[-goals[-1], a[v]], [-goals[-1], *dropped]]
    formula.clauses += [[own[v] for v in graph] for own in (a, b)] if kept is graph else [goals]
    formula.limits = [limit for limit in formula.limits if len(limit[1]) > f]
    return formula


def plain_z3(graph: Neighbours, kept: Neighbours, f: int, faults: str) -> bool:
    """The definition as one would first write it: a variable for each fault, through the API."""
    import z3

    solver, never = z3.Solver(), z3.BoolVal(False)
    side = {v: z3.Bool(f"side{v}") for v in graph}
    down = {v: never if faults == "edge" else z3.Bool(f"down{v}") for v in graph}
    load = {v: [] if faults == "edge" else [down[w] for w in near] for v, near in graph.items()}
    goals = []
    for u, v in ((s, t) for s, near in graph.items() for t in near if s < t):
        excuses = [down[u], down[v], side[u] == side[v]]
        if faults != "vertex":
            excuses.append(cut := z3.Bool(f"cut{u}_{v}"))
            load[u].append(cut)
            load[v].append(cut)
        if v in kept[u]:
            solver.add(z3.Or(excuses))
        else:
            goals.append(z3.Not(z3.Or(excuses)))
    solver.add([z3.Or(down[v], z3.AtMost(*load[v], f)) for v in graph if len(load[v]) > f])
    if kept is graph:
        for wanted in (True, False):
            solver.add(z3.Or([z3.And(z3.Not(down[v]), side[v] == wanted) for v in graph]))
    else:
        solver.add(z3.Or(goals))
    return _decided(str(solver.check()), "sat", "unsat")


def compact_z3(formula: Formula) -> bool:
    import z3

    def text(*literals: int) -> str:
        return " ".join(f"v{k}" if k > 0 else f"(not v{-k})" for k in literals)

    lines = [f"(declare-const v{k + 1} Bool)" for k in range(formula.variables)]
    lines += [f"(assert (or false {text(*clause)}))" for clause in formula.clauses]
    lines += [
        f"(assert (=> {text(condition)} ((_ at-most {formula.f}) {text(*literals)})))"
        for condition, literals in formula.limits
    ]
    solver = z3.SolverFor("QF_FD")
    solver.from_string("\n".join(lines))
    return _decided(str(solver.check()), "sat", "unsat")


def sat_solver(name: str, formula: Formula) -> bool:
    from pysat.card import CardEnc, EncType
    from pysat.solvers import Solver

    solver, top = Solver(name, bootstrap_with=formula.clauses), formula.variables
    for condition, literals in formula.limits:
        counter = CardEnc.atmost(literals, formula.f, top_id=top, encoding=EncType.seqcounter)
        top = max(top, counter.nv)
        for clause in counter.clauses:
            solver.add_clause([-condition, *clause])
    return bool(solver.solve())


def cp_sat(formula: Formula) -> bool:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    literal = {k + 1: model.new_bool_var("") for k in range(formula.variables)}
    literal |= {-k: ~variable for k, variable in literal.items()}
    for clause in formula.clauses:
        model.add_bool_or([literal[k] for k in clause])
    for condition, literals in formula.limits:
        total = cp_model.LinearExpr.sum([literal[k] for k in literals])
        model.add(total <= formula.f).only_enforce_if(literal[condition])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    return _decided(solver.status_name(solver.solve(model)), "OPTIMAL", "INFEASIBLE")


def _decided(answer: str, yes: str, no: str) -> bool:
    if answer not in (yes, no):
        raise RuntimeError(f"the solver answered {answer}")
    return answer == yes


_ON_COMPACT: dict[str, Callable[[Formula], bool]] = {
    "CaDiCaL 1.9": partial(sat_solver, "cadical195"),
    "Kissat": partial(sat_solver, "kissat404"),
    "CaDiCaL 3.0": partial(sat_solver, "cadical300"),
    "CP-SAT": cp_sat,
    "z3": compact_z3,
}
PEERS = (*_ON_COMPACT, "plain z3")


def verdict(peer: str, graph: str, certificate: str | None, f: int, faults: str) -> str:
    whole = read(graph)
    question = whole, whole if certificate is None else read(certificate), f, faults
    split = _ON_COMPACT[peer](compact(*question)) if peer in _ON_COMPACT else plain_z3(*question)
    return "refuted" if split else "certified"


if __name__ == "__main__":
    _, peer, graph, *certificate, f, faults = sys.argv
    print(verdict(peer, graph, next(iter(certificate), None), int(f), faults), flush=True)
    os._exit(0)  # freeing a large formula is no part of solving it
