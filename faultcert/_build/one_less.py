"""One solver for the splits of G less one edge, whichever edge that is.

In a sparse graph most edges are forced by splits that span much of it. A solver that holds the
whole graph starts from its last answer, and so finds each in a few milliseconds.

The two ends of the edge are *excused*: each may bear one more, and their edge may cross even if it
cannot fail. With the ends on different sides, that is exactly a split of G without the edge.
"""

from collections.abc import Collection

from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Meter
from faultcert._search.relaxation import Relaxation, add_at_most
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split, components


class OneLess(Relaxation):
    """`whole.subgraph` is G, which has one copy of each of the `pairs` that will be asked about.

    The `known` clusters hold in G less any one of them. It cannot serve a total, which would count
    the missing edge.
    """

    def __init__(
        self, whole: Instance, known: Clusters, pairs: Collection[Pair], deadline: Deadline
    ) -> None:
        super().__init__(whole, known, Meter())
        ends = sorted({end for pair in pairs for end in pair})
        self._excused = {end: variable for variable, end in enumerate(ends, self._variables + 1)}
        self._variables += len(ends)
        self._solver.add_atmost(list(self._excused.values()), 2)
        region = sorted(set[int]().union(*components(whole.subgraph, ends)))
        self.widen(region, 0, None, deadline)

    def about(self, u: int, v: int, conflicts: int, deadline: Deadline) -> Split | NoModel:
        """A split that parts the pair in G less that edge."""
        given, cases = [self._excused[u], self._excused[v]], [(u, v)]
        if (anchor := self._clusters.anchor()) is not None:
            # Sides can be swapped to keep the anchor off A, and then either end may be in A.
            given.append(-self.cluster_on_a(anchor))
            cases.append((v, u))
        outcome: NoModel = SolverAnswer.UNSATISFIABLE
        for source, target in cases:
            asked = [*given, self.on_a[source], self.on_b[target]]
            if isinstance(answer := self.solve(asked, self.conflicts + conflicts, deadline), Split):
                return answer
            if answer is SolverAnswer.UNKNOWN:
                outcome = answer
        return outcome

    def _keep_together(self, vertex: int, neighbours: list[int]) -> None:
        on_a, on_b, excused = self.on_a, self.on_b, self._excused
        for other in neighbours:
            if vertex not in excused or other not in excused:
                super()._keep_together(vertex, [other])
                continue
            for end in (vertex, other):
                self.require([-on_a[vertex], -on_b[other], excused[end]])
                self.require([-on_b[vertex], -on_a[other], excused[end]])

    def _limit_losses(self, vertex: int, side: int, losses: list[int]) -> None:
        unused = [-self._excused[vertex]] if vertex in self._excused else []
        add_at_most(
            self._solver, side, losses + unused, self._instance.rules.budget(vertex) + len(unused)
        )
