"""One set, and the question whether a split of the graph that it induces has it on both sides.

If none has, the set is a cluster: a split of the whole graph is also one of the induced graph,
since loads only fall. The sides of a split can be swapped, so the first survivor of the set may be
taken to lie on side B.
"""

from faultcert._model.instance import Instance
from faultcert._model.steps import Unsplit
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Meter
from faultcert._search.relaxation import Relaxation
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline

_ORDERED_VERTICES = 6  # as in `_check.cnf`, whose formula must be no harder than this one
# A set that keeps splitting is too sparse, and a longer prefix is the better bet.
_LEAST_SHARE, _MOST_SHEDDINGS = 0.6, 8


class Attempt:
    """Where a split turns up, the set sheds its smaller side. It is `spent` once little is left."""

    def __init__(
        self, instance: Instance, clusters: Clusters, vertices: list[int], meter: Meter
    ) -> None:
        self.vertices, self._region, self._sheddings = vertices, vertices, 0
        self._relaxation = relaxation = Relaxation(instance, clusters, meter)
        relaxation.widen(vertices, 0, None)
        first = vertices[:_ORDERED_VERTICES]
        for i, vertex in enumerate(first):
            relaxation.require([-relaxation.on_a[vertex], *(relaxation.on_b[w] for w in first[:i])])
        self._ask_about_both_sides()

    @property
    def spent(self) -> bool:
        few = len(self.vertices) < max(2, _LEAST_SHARE * len(self._region))
        return few or self._sheddings > _MOST_SHEDDINGS

    def advance(self, conflicts: int, deadline: Deadline) -> Unsplit | None:
        """The step that makes the set a cluster, if so many more conflicts prove it."""
        relaxation = self._relaxation
        relaxation.refresh()
        limit = relaxation.conflicts + conflicts
        while not self.spent:
            if (model := relaxation.solve([], limit, deadline)) is SolverAnswer.UNKNOWN:
                break
            if model is SolverAnswer.UNSATISFIABLE:
                return Unsplit(0, self.vertices, self._region, counts_total=relaxation.counts_total)
            inside, failed = model
            smaller = min(inside & {*self.vertices}, {*self.vertices} - inside - failed, key=len)
            self.vertices = [vertex for vertex in self.vertices if vertex not in smaller]
            self._sheddings += 1
            self._ask_about_both_sides()
        return None

    def _ask_about_both_sides(self) -> None:
        for side in (self._relaxation.on_a, self._relaxation.on_b):
            self._relaxation.require([side[vertex] for vertex in self.vertices])
