"""Solvers that choose faults to break given routes, legal as far as a region can tell.

z3 works on the one encoding of the rules. Minicard is an accelerator: a call of it takes
microseconds where one of z3 takes about a millisecond, and most edges need dozens of easy calls.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Protocol

from faultcert._check.stretch import Fault
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.stretch import Route
from faultcert._search.fault_formula import FaultFormula, any_of
from faultcert._search.relaxation import add_at_most
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cardinality import CardinalitySolver
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.z3_solver import Z3Solver
from faultcert._search.stretch.paths import Faults


class Adversary(Protocol):
    """It spares one pair. Its region is that pair, the routes' vertices, and those included."""

    def must_break(self, route: Route) -> None: ...

    def include(self, vertices: Iterable[int]) -> None: ...

    def solve(self, deadline: Deadline) -> SolverAnswer: ...

    def faults(self) -> Faults:
        """Those of the last model."""


def _hops(pair: Pair, route: Route) -> Iterator[tuple[int, int, int]]:
    for u, walk in zip(pair, route, strict=True):
        for v, copy in walk:
            yield u, v, copy
            u = v


class Z3Adversary:
    """Each call may take `steps` of z3's own steps, or with None any number."""

    def __init__(self, instance: Instance, pair: Pair, solver: Z3Solver, steps: int | None) -> None:
        self._pair, self._solver, self._steps = pair, solver, steps
        self._formula = formula = FaultFormula(instance.graph.adjacency, instance.rules)
        solver.reset()
        for end in pair:
            formula.require(f"(not {formula.vertex_fails(end)})")

    def must_break(self, route: Route) -> None:
        formula, threats = self._formula, []
        for u, v, copy in _hops(self._pair, route):
            threats += [formula.vertex_fails(v), formula.edge_fails(u, v, copy)]
        formula.require(any_of(threats))

    def include(self, vertices: Iterable[int]) -> None:
        for vertex in vertices:
            self._formula.include(vertex)

    def solve(self, deadline: Deadline) -> SolverAnswer:
        self._solver.add(self._formula.take_text())
        return self._solver.check(deadline, self._steps)

    def faults(self) -> Faults:
        return Faults(*self._formula.faults(self._solver.true_variables()))


class MinicardAdversary:
    """The same constraints as `FaultFormula`'s. All its calls together may take `conflicts`."""

    def __init__(self, instance: Instance, pair: Pair, conflicts: int) -> None:
        self._graph, self._rules = instance.graph.adjacency, instance.rules
        self._pair, self._conflicts = pair, conflicts
        self._solver = CardinalitySolver("minicard")
        self._variables: defaultdict[Fault, int] = defaultdict(
            count(self._solver.reserved + 1).__next__
        )
        self._burdens: dict[int, list[int]] = {end: [] for end in pair}
        self._changed: set[int] = set()

    def must_break(self, route: Route) -> None:
        rules, variables, threats = self._rules, self._variables, []
        for u, v, copy in _hops(self._pair, route):
            if v not in self._burdens:
                self.include([v])
            if v in variables:
                threats.append(variables[v])
            if (fault := (ordered(u, v), copy)) in variables:
                threats.append(variables[fault])
            elif rules.can_cut(u, v) and copy <= min(rules.budget(u), rules.budget(v)):
                threats.append(self._new_fault(fault, (u, v)))
                if copy > 1:  # a walk takes this copy only after one over the copy before it
                    self._solver.add_clause([-variables[fault], variables[fault[0], copy - 1]])
        self._solver.add_clause(threats or [-1])  # variable 1 is true

    def include(self, vertices: Iterable[int]) -> None:
        variables, burdens = self._variables, self._burdens
        for vertex in vertices:
            if vertex in burdens:
                continue
            near = (
                () if self._rules.faults == "edge" else self._graph[vertex].keys() & burdens.keys()
            )
            burdens[vertex] = [variables[w] for w in near if w in variables]
            self._changed.add(vertex)
            if self._rules.can_fail(vertex):
                self._new_fault(vertex, near)

    def _new_fault(self, fault: Fault, loaded: Iterable[int]) -> int:
        variable = self._variables[fault]
        for vertex in loaded:
            self._burdens[vertex].append(variable)
            self._changed.add(vertex)
        return variable

    def solve(self, deadline: Deadline) -> SolverAnswer:
        deadline.check()
        solver, variables, total = self._solver, self._variables, self._rules.total
        for vertex in self._changed:
            if (budget := self._rules.budget(vertex)) != total:  # else the total says as much
                survives = -variables[vertex] if vertex in variables else 1
                add_at_most(solver, survives, self._burdens[vertex], budget)
        if self._changed and total is not None:
            add_at_most(solver, 1, list(variables.values()), total)
        self._changed.clear()
        if (left := self._conflicts - solver.totals()[0]) <= 0:
            return SolverAnswer.UNKNOWN
        return solver.solve([], left)

    def faults(self) -> Faults:
        true = set(self._solver.model())
        chosen = [fault for fault, variable in self._variables.items() if variable in true]
        vertices = {fault for fault in chosen if isinstance(fault, int)}
        pairs = (fault[0] for fault in chosen if not isinstance(fault, int))
        return Faults(vertices, Counter(filter(vertices.isdisjoint, pairs)))
