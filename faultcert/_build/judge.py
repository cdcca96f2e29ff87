"""Answer the greedy's question about a growing H, as exactly as the time allows.

A hard question may take a share of the time that is left, and each one that runs out halves the
share. Once that is too short to be of use, the judge is *hurried*: hard edges stay undecided, and
the time goes to proving that the dense part which they make is a cluster. In the second half of the
time, even easy questions are put to the solver only while the work keeps pace with the clock.

Under a total it first looks for paths. Where only the total binds, those answer every question.
"""

from contextlib import suppress

from faultcert._build.long_cuts import LongCuts
from faultcert._build.seeding import Seeding
from faultcert._build.witnesses import Witness, Witnesses
from faultcert._model.graph import edge_count, link
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._search.clusters import Clusters
from faultcert._search.decide import replay
from faultcert._search.effort import QUICK, THOROUGH
from faultcert._search.flows import hold_together, only_the_total_binds
from faultcert._search.methods.closure import start_cluster, start_clusters
from faultcert._search.methods.learning.learner import Learner
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.splits import Split, is_legal, isolating
from faultcert._search.union_find import UnionFind

_FIRST_SHARE = 0.2  # of the time, for one hard question; with the halving, all of them take 0.4
_LEAST_SECONDS = 0.1  # a hard question is not worth beginning with less
_EXACT_SHARE = 0.5  # of the whole time, after which the judge is hurried in any case
_SEEDING_SHARE = 0.2  # of the time that is left, so that a later try on a denser H has some too
_SEEDING_WORK = 50_000  # between looks at whether the pair is tied by now
_SEEDING_STEP = 1.2  # seeds are tried again once the undecided edges have grown by this factor
_LONGEST_PAUSE = 16  # edges kept without a question, after a run of questions that were given up
_PACE = 0.9  # of the time that is left is shared among the edges; the rest is for the final check
_WORK_PER_QUESTION = 2_000  # what a brief question would have cost; see `effort`


class ConnectivityJudge:
    any_order = True

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._instance, self._deadline = instance, deadline
        self._exact_deadline, self._share = deadline.share(_EXACT_SHARE), _FIRST_SHARE
        self.clusters = Clusters(instance)
        self._learner = Learner(instance, self.clusters)
        self._seeding = Seeding(instance, self.clusters, deadline)
        self._witnesses, self._long_cuts = Witnesses(instance), LongCuts(instance, deadline)
        self._no_faults = Witness(instance, Split(frozenset(), frozenset()))
        self._connected, self._size = (
            UnionFind(len(instance.subgraph)),
            edge_count(instance.subgraph),
        )
        self._seconds_per_edge: float | None = None
        self._misses = self._pause = self._next_seeding = self.undecided = 0
        for u, row in enumerate(instance.subgraph):
            for v in row:
                self._connected.union(u, v)
        if self._size:
            start_clusters(instance, self.clusters, deadline)

    def settled(self, u: int, v: int) -> bool:
        return self.clusters.together(u, v)

    def checked_steps(self) -> list[Step]:
        replay(self._instance, self.clusters.steps)
        return self.clusters.steps

    def add(self, u: int, v: int) -> None:
        link(self._instance.subgraph, u, v)
        self._size += 1
        self._connected.union(u, v)
        self.clusters.notice_edge(u, v)
        self._witnesses.notice_edge(u, v)
        for end in (u, v) if self.undecided else ():  # the solver may not be asked to find it
            if not self.clusters.of[end]:
                start_cluster(self.clusters, end, list(self._instance.subgraph[end]))

    def judge(self, u: int, v: int, edges_left: int) -> Witness | NoModel:
        instance = self._instance
        if self._connected.find(u) != self._connected.find(v):
            return self._no_faults
        if split := isolating(instance, u, v) or isolating(instance, v, u):
            return Witness(instance, split)
        if witness := self._witnesses.parting(u, v):
            self._long_cuts.earn(_WORK_PER_QUESTION)
            return witness
        outcome: Split | NoModel = SolverAnswer.UNKNOWN
        with suppress(OutOfTime):
            outcome = self._search(u, v, edges_left)
        if isinstance(outcome, Split):
            return self._witnesses.remember(outcome)
        if outcome is SolverAnswer.UNSATISFIABLE or self.clusters.evidently_tied(u, v):
            return SolverAnswer.UNSATISFIABLE
        self.undecided += 1
        return SolverAnswer.UNKNOWN

    def _behind(self, edges_left: int) -> bool:
        if not self._exact_deadline.expired():
            return False
        if self._seconds_per_edge is None:
            self._seconds_per_edge = _PACE * self._deadline.remaining() / edges_left
        return self._deadline.remaining() < self._seconds_per_edge * edges_left

    def _search(self, u: int, v: int, edges_left: int) -> Split | NoModel:
        self._deadline.check()
        if (total := self._instance.rules.total) is not None and (
            only_the_total_binds(self._instance.rules)
            or min(len(self._instance.subgraph[end]) for end in (u, v)) > total
        ):
            split = hold_together(self._instance, self.clusters, (u, v), self._deadline)
            if split is None or is_legal(self._instance, split):
                return split or SolverAnswer.UNSATISFIABLE
        if split := self._long_cuts.halfway(u, v):
            return split
        if (self._pause or self._behind(edges_left)) and not self.clusters.evidently_tied(u, v):
            self._pause = max(0, self._pause - 1)
            return self._seed(u, v)
        outcome = self._learner.ask_briefly((u, v), self._deadline)
        self._long_cuts.earn(self._learner.meter.take())
        if outcome is not SolverAnswer.UNKNOWN:
            self._misses = 0
            return outcome
        limit = self._exact_deadline.share(self._share / _EXACT_SHARE)
        if limit.remaining() < _LEAST_SECONDS:
            self._pause = min(self._misses, _LONGEST_PAUSE)
            self._misses += 1
            limit = self._deadline.share(_SEEDING_SHARE)
            return self._long_cuts.parting(u, v, limit) or self._seed(u, v)
        try:
            return self._search_at_length(u, v, limit)
        except OutOfTime:
            self._share /= 2
            raise

    def _search_at_length(self, u: int, v: int, limit: Deadline) -> Split | NoModel:
        """Give the solver, the long cuts and the seeds turns of growing length."""
        effort = THOROUGH._replace(conflicts=QUICK.conflicts)
        while True:
            if split := self._long_cuts.parting(u, v, limit):
                return split
            outcome = self._learner.ask_at_length((u, v), effort, limit)
            self._long_cuts.earn(work := self._learner.meter.take())
            if outcome is not SolverAnswer.UNKNOWN:
                return outcome
            if self._seeding.work(u, v, self._size, work, limit):
                return SolverAnswer.UNSATISFIABLE
            effort = effort._replace(conflicts=2 * effort.conflicts)

    def _seed(self, u: int, v: int) -> NoModel:
        """Each time that the undecided edges have grown by a good part, spend a while on seeds."""
        if self.undecided < self._next_seeding:
            return SolverAnswer.UNKNOWN
        self._next_seeding = int(_SEEDING_STEP * self.undecided) + 10
        limit = self._deadline.share(_SEEDING_SHARE)
        while not self._seeding.work(u, v, self._size, _SEEDING_WORK, limit):
            if self._seeding.idle:
                return SolverAnswer.UNKNOWN
        return SolverAnswer.UNSATISFIABLE
