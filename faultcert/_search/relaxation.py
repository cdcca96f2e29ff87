"""The constraints on a split, given to a solver a region at a time.

The solver runs in this process, takes cardinality constraints natively and keeps what it has learnt
as constraints are added, so a question about one pair costs about a millisecond.

Why "no model" proves that no split exists: each constraint limits a vertex's load counted over
some of its neighbours, or limits some of the faults to the total, or states a known cluster or tie.
Every split meets them all, also after edges are added to H. A model proves nothing until its split
is checked on the whole graph.

The total is stated only once a model passes it, since most proofs need the loads alone.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from heapq import nlargest
from itertools import filterfalse

from faultcert._model.errors import InternalError
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Meter
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.cardinality import CardinalitySolver, SolverName
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split, cut_edges, over_total, overloaded, tightened

_CONFLICTS_PER_CALL = 500  # between looks at the clock
_WATCHED_REGION = 500  # in a smaller region Gluecard's overruns are too short to need a thread
_UNHURRIED = Deadline(None)
# See `effort`.
_WORK_PER_VERTEX, _WORK_PER_NEIGHBOUR, _WORK_PER_CONFLICT, _WORK_PER_PROPAGATION = 5, 0.4, 2, 0.13


def add_at_most(solver: CardinalitySolver, condition: int, literals: list[int], bound: int) -> None:
    """If the condition holds, at most `bound` of the literals do.

    The copies of the condition use up the rest of the count. python-sat's own MaxSAT solver makes
    its constraints conditional in this way.
    """
    if (spare := len(literals) - bound) > 0:
        solver.add_atmost(literals + [condition] * spare, len(literals))


def work_of_region(instance: Instance, size: int) -> float:
    """About what it takes to state the constraints on so many vertices."""
    rows = instance.subgraph if instance.rules.faults == "edge" else instance.graph.adjacency
    mean_degree = sum(map(len, rows)) / len(rows)
    return min(size, len(rows)) * (2 * _WORK_PER_VERTEX + _WORK_PER_NEIGHBOUR * mean_degree)


class Relaxation:
    """Vertices outside the region have no variables, and count as side B."""

    def __init__(
        self, instance: Instance, clusters: Clusters, meter: Meter, solver: SolverName = "gluecard3"
    ) -> None:
        self._instance, self._clusters, self._meter = instance, clusters, meter
        self.conflicts = self._propagations = 0
        self._solver = CardinalitySolver(solver)
        self._may_overrun = solver == "gluecard3"
        self._edges_only = instance.rules.faults == "edge"
        self.abandoned = False  # a search may still run in the solver, so nothing may touch it
        self._variables = self._solver.reserved
        self.counts_total = False  # whether a proof may rest on the total
        self._cut: dict[Pair, int] = {}  # only for the total
        self.on_a: dict[int, int] = {}  # its keys are the region, in order
        self.on_b: dict[int, int] = {}
        self._off_a: dict[int, int] = {}  # negated in advance, for speed
        self._off_b: dict[int, int] = {}
        self._failed: dict[int, int] = {}  # empty under edge faults
        self._cluster_on_a: dict[int, int] = {}
        self._stated_clusters: dict[int, set[int]] = {}
        self._stated_degree: dict[int, int] = {}
        self._stated_neighbours: dict[int, int] = {}
        self._unexplored: list[int] = []

    def cluster_on_a(self, cluster: int) -> int:
        """The variable that is true if a member is on side A, and false if one is on side B."""
        if cluster not in self._cluster_on_a:
            self._cluster_on_a[cluster] = self._new_variable()
        return self._cluster_on_a[cluster]

    def require(self, clause: list[int]) -> None:
        """Add a clause for good. From then on, "no model" speaks only of splits that meet it."""
        self._solver.add_clause(clause)

    def require_parted(self, targets: Mapping[int, list[int]]) -> None:
        """Require, for good, that some key is on side A while one of its targets is on side B."""
        add, on_a, on_b = self._solver.add_clause, self.on_a, self.on_b.__getitem__
        goals = range(self._variables + 1, self._variables + 1 + len(targets))
        self._variables += len(targets)
        for goal, (source, others) in zip(goals, targets.items(), strict=True):
            add((-goal, on_a[source]))
            add((-goal, *map(on_b, others)))
        add(goals)
        self._meter.work += 2 * len(targets)

    def prefer_on_a(self, vertices: Collection[int]) -> None:
        """Have the search try these on side A first. It tries all others on side B."""
        for literals in (self.on_a, self._off_b):
            self._solver.set_phases([literals[vertex] for vertex in vertices])

    def widen(
        self, urgent: Iterable[int], size: int, anchor: int | None, deadline: Deadline = _UNHURRIED
    ) -> bool:
        """Take in these vertices, then neighbours up to `size`, entering the anchor but not
        crossing it. False if that adds no constraint."""
        of = self._clusters.of
        touched = dict.fromkeys(urgent)
        region, queue, explored = self.on_a, self._unexplored, 0
        fresh = list(filterfalse(region.__contains__, touched))
        self._mention(fresh, deadline)
        for vertex in queue:
            if len(region) >= size:
                break
            explored += 1
            if anchor not in of[vertex]:
                touched[vertex] = None
                if beyond := self._next_neighbours(vertex):
                    self._mention(beyond, deadline)
                    fresh += beyond
        del queue[:explored]
        added = False
        for vertex in touched | dict.fromkeys(fresh):
            deadline.check()
            added |= self._limit_load(vertex)
        return added

    def split_from(self, model: Split, source: int) -> Split | set[int]:
        """The legal split around `source` that the model gives, or else the vertices in its way."""
        instance = self._instance
        split = tightened(instance, model, source)
        if obstacles := overloaded(instance, split):
            return obstacles.union(*map(self._next_neighbours, obstacles & split.inside))
        if over_total(instance, split):  # by edges that leave the region
            return set[int]().union(*map(self._next_neighbours, split.inside))
        return split

    def rule_out(
        self, obstacles: set[int], size: int, anchor: int | None, deadline: Deadline = _UNHURRIED
    ) -> None:
        """Widen the region so that the model with these obstacles is one no longer."""
        if not self.widen(obstacles, size, anchor, deadline):
            raise InternalError("the solver returned a model that breaks its own constraints")

    def step(self, anchor: int | None, joiners: list[int], pairs: list[Pair]) -> Exhaustion:
        """The step for what the constraints have proved as they now stand."""
        return Exhaustion(list(self.on_a), anchor, joiners, pairs, counts_total=self.counts_total)

    def _next_neighbours(self, vertex: int) -> list[int]:
        """H-neighbours outside the region. Of a hub's, only those most linked to the region."""
        subgraph, region = self._instance.subgraph, self.on_a.keys()
        outside = list(filterfalse(self.on_a.__contains__, subgraph[vertex]))
        enough = max(3 * self._clusters.budgets[vertex] + 3, len(region) // 4)
        if len(outside) <= enough:
            return outside
        return nlargest(enough, outside, key=lambda w: len(region & subgraph[w].keys()))

    def refresh(self) -> None:
        """Catch up with the edges that H has gained and the clusters that have grown."""
        subgraph, of = self._instance.subgraph, self._clusters.of
        self._meter.work += len(self.on_a)
        for vertex in self.on_a:
            if of[vertex] and of[vertex] != self._stated_clusters.get(vertex):
                self._state_clusters(vertex)
            if (degree := sum(subgraph[vertex].values())) != self._stated_degree[vertex]:
                self._stated_degree[vertex] = degree
                self._stated_neighbours.pop(vertex, None)
                self._limit_load(vertex)

    def solve(self, assumptions: list[int], conflicts: int, deadline: Deadline) -> Split | NoModel:
        """A split of the region. It gives up once `conflicts` has reached the given number."""
        while (left := conflicts - self.conflicts) > 0:
            deadline.check()
            answer = self._search(assumptions, min(left, _CONFLICTS_PER_CALL), deadline)
            self._count_work()
            if answer is SolverAnswer.UNSATISFIABLE:
                return answer
            if answer is SolverAnswer.SATISFIABLE:
                if self._within_total(model := self._model()):
                    return model
                self._limit_total()
        return SolverAnswer.UNKNOWN

    def _within_total(self, model: Split) -> bool:
        if (total := self._instance.rules.total) is None:
            return True
        cut = cut_edges(self._instance, model)
        can_cut = self._instance.rules.can_cut
        return len(model.failed) + sum(v in self.on_a and can_cut(u, v) for u, v in cut) <= total

    def _limit_total(self) -> None:
        """Hold the faults within the region, as it now stands, to the total."""
        instance, faults = self._instance, list(self._failed.values())
        total = instance.rules.total
        assert total is not None
        for u in self.on_a:
            for v, copies in instance.subgraph[u].items():
                if u < v and v in self.on_a and instance.rules.can_cut(u, v):
                    faults += [self._cut_variable(u, v)] * min(copies, total + 1)
        self._solver.add_atmost(faults, total)
        self._meter.work += len(faults)
        self.counts_total = True

    def _cut_variable(self, u: int, v: int) -> int:
        if (u, v) not in self._cut:
            cut = self._cut[u, v] = self._new_variable()
            self.require([self._off_a[u], self._off_b[v], cut])
            self.require([self._off_b[u], self._off_a[v], cut])
            self._solver.set_phases([-cut])
        return self._cut[u, v]

    def _new_variable(self) -> int:
        self._variables += 1
        return self._variables

    def _search(self, assumptions: list[int], conflicts: int, deadline: Deadline) -> SolverAnswer:
        """Gluecard looks at its budget only when it restarts, which in a large region can take
        many seconds."""
        search = partial(self._solver.solve, assumptions, conflicts)
        if len(self.on_a) < _WATCHED_REGION or not self._may_overrun:
            return search()
        self.abandoned = True
        answer = deadline.wait_for(search)
        self.abandoned = False
        return answer

    def _count_work(self) -> None:
        conflicts, propagations = self._solver.totals()
        self._meter.work += _WORK_PER_CONFLICT * (conflicts - self.conflicts)
        self._meter.work += _WORK_PER_PROPAGATION * (propagations - self._propagations)
        self.conflicts, self._propagations = conflicts, propagations

    def _model(self) -> Split:
        self._meter.work += 3 * len(self.on_a)  # the caller goes on to check it
        value = self._solver.model()
        inside = {v for v, a in self.on_a.items() if value[a] > 0}
        return Split(inside, {v for v, x in self._failed.items() if value[x] > 0})

    def _mention(self, vertices: list[int], deadline: Deadline) -> None:
        """Give each its variables: on side A and, where it can be otherwise, on B and failed."""
        clusters, subgraph, add = self._clusters, self._instance.subgraph, self._solver.add_clause
        for vertex in vertices:
            a = self._variables + 1
            if self._edges_only:
                b, self._variables = -a, a
            else:
                deadline.check()
                b = a + 1
                x = self._failed[vertex] = self._variables = a + 2
                add((a, b, x))
                add((-a, -b))
                add((-a, -x))
                add((-b, -x))
                if clusters.firm[vertex]:
                    add((-x,))
            self.on_a[vertex], self._off_a[vertex] = a, -a
            self.on_b[vertex], self._off_b[vertex] = b, -b
            self._unexplored.append(vertex)
            self._stated_degree[vertex] = sum(subgraph[vertex].values())
            if clusters.of[vertex]:
                self._state_clusters(vertex)
            for partner in clusters.ties.get(vertex, ()):
                if partner in self.on_a:
                    add((-a, self._off_b[partner]))
                    add((-b, self._off_a[partner]))
        self._solver.set_phases(list(map(self.on_b.__getitem__, vertices)))
        self._meter.work += _WORK_PER_VERTEX * len(vertices)

    def _state_clusters(self, vertex: int) -> None:
        stated = self._stated_clusters.get(vertex, ())
        for cluster in self._clusters.of[vertex]:
            if cluster not in stated:
                side = self.cluster_on_a(cluster)
                self._solver.add_clause((self._off_a[vertex], side))
                self._solver.add_clause((self._off_b[vertex], -side))
        self._stated_clusters[vertex] = set(self._clusters.of[vertex])

    def _limit_load(self, vertex: int) -> bool:
        """Hold the vertex to its budget within the region. False if that was stated already."""
        instance, on_a, on_b = self._instance, self.on_a, self.on_b
        row, budget = instance.subgraph[vertex], self._clusters.budgets[vertex]
        linked = list(filter(on_a.__contains__, row))
        failed: list[int] = []  # the neighbours in G that are none in H
        if not self._edges_only:
            others = filterfalse(row.__contains__, instance.graph.adjacency[vertex])
            failed += filter(None, map(self._failed.get, others))
        present, stated = len(linked) + len(failed), self._stated_neighbours.get(vertex)
        if present == stated or not present:
            return False
        self._stated_neighbours[vertex] = present
        self._meter.work += _WORK_PER_VERTEX + _WORK_PER_NEIGHBOUR * present
        if stated is None and (instance.rules.faults == "vertex" or instance.rules.policy.pairs):
            earlier = [w for w in linked if on_a[w] < on_a[vertex]]  # so each edge is stated once
            if instance.rules.faults != "vertex":
                earlier = [w for w in earlier if not instance.rules.can_cut(vertex, w)]
            self._keep_together(vertex, earlier)
        if instance.rules.faults == "vertex":
            failed += map(self._failed.__getitem__, linked)
            add_at_most(self._solver, -self._failed[vertex], failed, budget)
            return True
        extra = []
        if sum(row.values()) > len(row):
            extra = [w for w in linked for _ in range(min(row[w] - 1, budget))]
        for own, off, other in ((on_a, self._off_a, on_b), (on_b, self._off_b, on_a)):
            # An H-neighbour off this side costs 1, and its further copies if it is across.
            lost = [*map(off.__getitem__, linked), *map(other.__getitem__, extra), *failed]
            self._limit_losses(vertex, own[vertex], lost)
        return True

    def _keep_together(self, vertex: int, neighbours: list[int]) -> None:
        add, off_a, off_b = self._solver.add_clause, self._off_a, self._off_b
        for neighbour in neighbours:
            add((off_a[vertex], off_b[neighbour]))
            add((off_b[vertex], off_a[neighbour]))

    def _limit_losses(self, vertex: int, side: int, losses: list[int]) -> None:
        add_at_most(self._solver, side, losses, self._clusters.budgets[vertex])
