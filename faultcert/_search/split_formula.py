"""The legal splits of a whole instance, as clauses in one incremental CaDiCaL.

It serves searches that ask many small questions about one graph. None of them gives a verdict: each
has its result confirmed by the verifier, or its counterexample by the definition.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from math import comb

from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.runtime.cadical import new_cadical
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

_MOST_DIRECT_CLAUSES = 60  # up to so many, a limit needs no counter and so no new variables


def on_side_a(vertex: int) -> int:
    return 3 * vertex + 1


def on_side_b(vertex: int) -> int:
    return 3 * vertex + 2


def has_failed(vertex: int) -> int:
    return 3 * vertex + 3


STATES = (on_side_a, on_side_b, has_failed)
"""Each gives the variable that puts a vertex in that state."""


class SplitFormula:
    """It begins with H's edges. Add others with `add_copy`, and then call `limit_faults`."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.solver = instance, new_cadical()
        self.top = 3 * len(instance.subgraph)
        self._cuts: list[list[int]] = [[] for _ in instance.subgraph]
        for u, row in enumerate(instance.subgraph):
            a, b, x = (state(u) for state in STATES)
            self.add([[a, b, x], [-a, -b], [-a, -x], [-b, -x]])
            if not instance.rules.can_fail(u):
                self.add([[-x]])
            for v, copies in row.items():
                for _ in range(min(copies, instance.rules.budget(u) + 1) if u < v else 0):
                    self.add_copy(u, v)

    def close(self) -> None:
        self.solver.delete()

    def add(self, clauses: Iterable[list[int]]) -> None:
        for clause in clauses:
            self.solver.add_clause(clause)

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def add_copy(self, u: int, v: int, present: int | None = None) -> None:
        """One copy of u-v, which is in H always, or only if the variable `present` is true."""
        unless = [] if present is None else [-present]
        if self.instance.rules.can_cut(u, v):
            unless.append(cut := self.fresh())
            self._cuts[u].append(cut)
            self._cuts[v].append(cut)
        self.add([-on_side_a(a), -on_side_b(b), *unless] for a, b in ((u, v), (v, u)))

    def limit_faults(self, deadline: Deadline, adjacent_if: Mapping[Pair, int] = {}) -> None:
        """Bound the loads and the total. A failed vertex loads its neighbours in G, but over a
        pair in `adjacent_if` only if that pair's variable is true."""
        rules, graph = self.instance.rules, self.instance.graph.adjacency
        for v, cuts in enumerate(self._cuts):
            deadline.check()
            if rules.total is not None and rules.budget(v) >= rules.total:
                continue  # the total implies it
            burdens = list(cuts)
            for w in filter(rules.can_fail, graph[v]):
                if adjacent := adjacent_if.get(ordered(v, w)):
                    burdens.append(self.fresh())
                    self.add([[-has_failed(w), -adjacent, burdens[-1]]])
                else:
                    burdens.append(has_failed(w))
            self.add([has_failed(v), *rest] for rest in self._at_most(burdens, rules.budget(v)))
        if rules.total is not None:
            self.add(self._at_most(self.faults(), rules.total))

    def faults(self) -> list[int]:
        """A variable for each fault that there can be."""
        failing = filter(self.instance.rules.can_fail, range(len(self._cuts)))
        return [*map(has_failed, failing), *sorted({cut for cuts in self._cuts for cut in cuts})]

    def _at_most(self, variables: Sequence[int], most: int) -> Iterable[list[int]]:
        from pysat.card import CardEnc, EncType

        if comb(len(variables), most + 1) <= max(_MOST_DIRECT_CLAUSES, len(variables)):
            return map(list, combinations([-variable for variable in variables], most + 1))
        counter = CardEnc.atmost(variables, most, self.top, encoding=EncType.seqcounter)
        self.top = max(self.top, counter.nv)
        return list(counter.clauses)

    def split(self, model: list[int]) -> Split:
        end = 3 * len(self._cuts)
        return Split(
            {literal // 3 for literal in model[0:end:3] if literal > 0},
            {literal // 3 - 1 for literal in model[2:end:3] if literal > 0},
        )
