"""Settle pairs one at a time, and turn each proof into as large a cluster as possible."""

from collections import Counter

from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.effort import BRIEF, Effort, Meter
from faultcert._search.methods.learning.inquiry import Inquiry
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.cardinality import SolverName
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

_SEED_MISSES = 3  # a small cluster is left as it is once so many vertices have failed to join
_WORK_PER_QUESTION = 100  # see `effort`
_UNHURRIED = Deadline(None)  # a brief question is short, and must not cost a pair that is settled


class Learner:
    """Each answer is a split that parts the pair, if there is one. A tie is logged."""

    def __init__(
        self, instance: Instance, clusters: Clusters, solver: SolverName = "gluecard3"
    ) -> None:
        self._instance, self._clusters, self.meter = instance, clusters, Meter()
        self._solver: SolverName = solver
        self._shared = self._new_inquiry()

    def ask_briefly(self, pair: Pair, deadline: Deadline) -> Split | NoModel:
        """Ask a solver of its own, which keeps the region small."""
        return self._settle(pair, self._new_inquiry(), BRIEF, deadline)

    def ask_at_length(self, pair: Pair, effort: Effort, deadline: Deadline) -> Split | NoModel:
        """Ask the solver that hard questions share, which keeps what it has learnt."""
        return self._settle(pair, self._shared, effort, deadline)

    def _new_inquiry(self) -> Inquiry:
        self.meter.work += _WORK_PER_QUESTION
        return Inquiry(self._instance, self._clusters, self.meter, self._solver)

    def _settle(
        self, pair: Pair, inquiry: Inquiry, effort: Effort, deadline: Deadline
    ) -> Split | NoModel:
        if not self._clusters.evidently_tied(*pair):
            outcome = inquiry.about_pair(*pair, effort, deadline)
            if not isinstance(outcome, Exhaustion):
                return outcome
            self._clusters.admit(outcome)
        self._spread(*pair)
        return SolverAnswer.UNSATISFIABLE

    def _spread(self, u: int, v: int) -> None:
        """Try for a cluster that holds the tied u and v and is large enough for closure."""
        clusters, subgraph = self._clusters, self._instance.subgraph
        enough = 2 * max(clusters.budgets[u], clusters.budgets[v]) + 1
        if clusters.of[u].isdisjoint(clusters.of[v]):
            for member, outsider in ((u, v), (v, u)):
                cluster = None if clusters.firm[outsider] else clusters.largest_at(member)
                if cluster is not None and self._join(outsider, cluster):
                    return
            clusters.start([u, v])
        tried: set[int] = set()
        while len(tried) < _SEED_MISSES:
            cluster = max(clusters.of[u] & clusters.of[v], key=clusters.size)
            if len(members := clusters.members[cluster]) > enough:
                return
            links = Counter(w for m in members for w in subgraph[m].keys() - members - tried)
            if not links:
                return
            candidate = max(links, key=lambda w: (links[w], len(subgraph[w])))
            if not self._join(candidate, cluster):
                tried.add(candidate)

    def _join(self, vertex: int, cluster: int) -> bool:
        """Add the vertex to the cluster, if a brief question proves that it belongs there."""
        clusters = self._clusters
        if clusters.size(cluster) > 2 * clusters.budgets[vertex] + 3:
            step = self._new_inquiry().about_joining(vertex, cluster, BRIEF, _UNHURRIED)
            if step is not None:
                clusters.admit(step)
            return step is not None
        # All of a small cluster might fail, so it takes a tie to each member.
        members = set(clusters.members[cluster])
        for member in sorted(members):
            if not clusters.evidently_tied(vertex, member):
                outcome = self._new_inquiry().about_pair(vertex, member, BRIEF, _UNHURRIED)
                if not isinstance(outcome, Exhaustion):
                    return False
                clusters.admit(outcome)
            elif clusters.firm[member] and not clusters.together(vertex, member):
                clusters.start([vertex, member])
        cluster = clusters.current(cluster)
        if clusters.members[cluster] == members:  # else it grew meanwhile
            clusters.extend(cluster, [vertex])
        return vertex in clusters.members[clusters.current(cluster)]
