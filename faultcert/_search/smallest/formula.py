"""The legal splits of a whole instance, as clauses in one incremental CaDiCaL."""

from collections.abc import Iterable
from itertools import combinations
from math import comb

from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._search.runtime.cadical import new_cadical
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

_MOST_DIRECT_CLAUSES = 60


class SplitFormula:
    """Variables 3v+1, 3v+2 and 3v+3 say that vertex v is on side A, is on side B, has failed.

    Add H's edges with `cut_variable`, and then call `bound_loads`.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.solver = instance, new_cadical()
        self.top = 3 * len(instance.subgraph)
        self._cuts: list[list[int]] = [[] for _ in instance.subgraph]
        for v in range(len(instance.subgraph)):
            a, b, x = 3 * v + 1, 3 * v + 2, 3 * v + 3
            self.add([[a, b, x], [-a, -b], [-a, -x], [-b, -x]])
            if not instance.rules.can_fail(v):
                self.add([[-x]])

    def add(self, clauses: Iterable[list[int]]) -> None:
        for clause in clauses:
            self.solver.add_clause(clause)

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def failures(self) -> list[int]:
        return [3 * v + 3 for v in range(len(self._cuts)) if self.instance.rules.can_fail(v)]

    def cut_variable(self, u: int, v: int, present: int | None = None) -> int | None:
        """One copy of u-v, which is in H always or if `present`. Returns the variable for its
        failure, or None if it cannot fail."""
        unless = [] if present is None else [-present]
        cut = self.fresh() if self.instance.rules.can_cut(u, v) else None
        if cut is not None:
            unless.append(cut)
            self._cuts[u].append(cut)
            self._cuts[v].append(cut)
        self.add([[-3 * u - 1, -3 * v - 2, *unless], [-3 * u - 2, -3 * v - 1, *unless]])
        return cut

    def parting_variable(self, pair: Pair) -> int:
        """A variable that puts the first of the pair on side A and the second on side B."""
        parted = self.fresh()
        self.add([[-parted, 3 * pair[0] + 1], [-parted, 3 * pair[1] + 2]])
        return parted

    def bound_loads(self, deadline: Deadline) -> None:
        from pysat.card import CardEnc, EncType

        instance = self.instance
        for v, cuts in enumerate(self._cuts):
            deadline.check()
            burdens = cuts + [
                3 * w + 3 for w in instance.graph.adjacency[v] if instance.rules.can_fail(w)
            ]
            budget = instance.rules.budget(v)
            if len(burdens) <= budget:
                continue
            if comb(len(burdens), budget + 1) <= max(_MOST_DIRECT_CLAUSES, len(burdens)):
                clauses = [*map(list, combinations([-literal for literal in burdens], budget + 1))]
            else:
                counter = CardEnc.atmost(burdens, budget, self.top, encoding=EncType.seqcounter)
                clauses, self.top = counter.clauses, max(self.top, counter.nv)
            self.add([3 * v + 3, *clause] for clause in clauses)

    def split(self, model: list[int]) -> Split:
        end = 3 * len(self._cuts)
        return Split(
            {literal // 3 for literal in model[0:end:3] if literal > 0},
            {literal // 3 - 1 for literal in model[2:end:3] if literal > 0},
        )
