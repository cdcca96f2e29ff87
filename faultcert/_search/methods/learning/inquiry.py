"""Ask a solver about one pair, widening its region only where a model turns out to be illegal."""

from functools import cached_property
from typing import Literal

from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.effort import BRIEF, Effort, Meter, scaled
from faultcert._search.relaxation import Relaxation
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.cardinality import SolverName
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

_FIRST_REGION = 16  # small, since the region widens by itself where that is needed

GaveUp = Literal[SolverAnswer.UNKNOWN]


class Inquiry:
    """Questions to one relaxation. Between them H may gain edges, but must not lose any."""

    def __init__(
        self, instance: Instance, clusters: Clusters, meter: Meter, solver: SolverName = "gluecard3"
    ) -> None:
        self._instance, self._clusters, self._meter = instance, clusters, meter
        self._solver: SolverName = solver

    @cached_property
    def _relaxation(self) -> Relaxation:
        return Relaxation(self._instance, self._clusters, self._meter, self._solver)

    def about_pair(
        self, u: int, v: int, effort: Effort, deadline: Deadline
    ) -> Split | Exhaustion | GaveUp:
        """A split that parts u from v, or the step that ties them, if this effort is enough.

        Sides can be swapped, so the anchor may be kept off side A; then either vertex may be the
        one in A. With no anchor, one direction is enough.
        """
        anchor = self._clusters.anchor_near((u, v))
        limit = self._begin((u, v), anchor, effort)
        clusters, relaxation = self._clusters, self._relaxation
        cases = [(u, v)] if anchor is None else [(u, v), (v, u)]
        cases = [case for case in cases if anchor not in clusters.of[case[0]]]
        for source, target in cases:
            outcome = self._split(source, target, anchor, limit, deadline)
            if outcome is not SolverAnswer.UNSATISFIABLE:
                return outcome
        if anchor is not None:
            # Often the same constraints show more: that neither can leave the anchor.
            allowance = relaxation.conflicts + scaled(BRIEF.conflicts)
            loose = [source for source, _ in cases]
            questions = ([-relaxation.cluster_on_a(anchor), relaxation.on_a[w]] for w in loose)
            answers = (relaxation.solve(asked, allowance, deadline) for asked in questions)
            if all(answer is SolverAnswer.UNSATISFIABLE for answer in answers):
                return relaxation.step(anchor, loose, [])
        return relaxation.step(anchor, [], [(u, v)])

    def about_joining(
        self, vertex: int, cluster: int, effort: Effort, deadline: Deadline
    ) -> Exhaustion | None:
        """The step that adds the vertex to the cluster, if it cannot be in A without a member."""
        limit = self._begin((vertex,), cluster, effort)
        if self._split(vertex, None, cluster, limit, deadline) is SolverAnswer.UNSATISFIABLE:
            return self._relaxation.step(cluster, [vertex], [])
        return None

    def _begin(self, vertices: tuple[int, ...], anchor: int | None, effort: Effort) -> Effort:
        if self._relaxation.abandoned:
            del self._relaxation
        self._relaxation.refresh()
        self._relaxation.widen(vertices, scaled(_FIRST_REGION), anchor)
        spent = Effort(len(self._relaxation.on_a), self._relaxation.conflicts)
        region, conflicts = map(scaled, effort)
        return Effort(spent.region + region, spent.conflicts + conflicts)

    def _split(
        self, source: int, target: int | None, anchor: int | None, limit: Effort, deadline: Deadline
    ) -> Split | NoModel:
        relaxation = self._relaxation
        assumptions = [] if anchor is None else [-relaxation.cluster_on_a(anchor)]
        assumptions.append(relaxation.on_a[source])
        if target is not None:
            assumptions.append(relaxation.on_b[target])
        while isinstance(model := relaxation.solve(assumptions, limit.conflicts, deadline), Split):
            if isinstance(found := relaxation.split_from(model, source), Split):
                return found
            if max(len(relaxation.on_a), len(found)) >= limit.region:
                return SolverAnswer.UNKNOWN
            relaxation.rule_out(found, len(relaxation.on_a) * 3 // 2, anchor)
        return model
