"""The references for larger graphs and for stretch: formulas with a variable for each fault.

They share no code with faultcert's formulas, which go to CaDiCaL or z3. These go to Gluecard, which
has "at most k of these" built in.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from math import inf

import networkx as nx
from pysat.solvers import Gluecard4

from fuzz.differential.problem import Edge, Problem, length_of, pairs_of

CONFLICTS = 20_000
"""A hard case is left unjudged after about a second, so that it cannot stall a campaign."""


class GaveUp(Exception):
    """The reference used up its conflicts, and has no answer."""


class _LegalFaults:
    """A formula whose models are the legal fault sets of G."""

    def __init__(self, problem: Problem, conflicts: int) -> None:
        self.problem, self.conflicts = problem, conflicts
        self._solver, self._fresh = Gluecard4(), count(2)
        add, fresh, never = self._solver.add_clause, self._fresh, 1
        add([-never])
        vertices, policy = range(problem.vertices), problem.policy
        self._down = down = [
            never if problem.faults == "edge" or v in policy.vertices else next(fresh)
            for v in vertices
        ]
        self._cuts: defaultdict[Edge, list[int]] = defaultdict(list)
        loads: list[list[int]] = [[] for _ in vertices]
        faults = [failed for failed in down if failed != never]
        for edge in problem.edges:
            if problem.faults == "vertex" or edge[:2] in policy.pairs:
                self._cuts[edge].append(never)
            else:
                # An edge with a failed end is gone anyway, so no fault set needs to list it.
                self._cuts[edge].append(cut := next(fresh))
                for counted in (loads[edge[0]], loads[edge[1]], faults):
                    counted.append(cut)
        for pair in dict.fromkeys(pairs_of(problem.edges)):
            for survivor, neighbour in (pair, pair[::-1]):
                if down[neighbour] != never:
                    loads[survivor].append(bears := next(fresh))
                    add([-down[neighbour], down[survivor], bears])
        limits = [(faults, problem.total), *((loads[v], problem.budget(v)) for v in vertices)]
        for counted, most in limits:
            if most is not None and len(counted) > most:
                self._solver.add_atmost(counted, most)

    def _ways_to_lose(self, edge: Edge) -> tuple[int, ...]:
        """The faults that remove one more copy of the edge."""
        return self._down[edge[0]], self._down[edge[1]], self._cuts[edge].pop()

    def _satisfiable(self, clauses: list[list[int]]) -> bool:
        asked = next(self._fresh)
        for clause in clauses:
            self._solver.add_clause([-asked, *clause])
        self._solver.conf_budget(self.conflicts)
        if answer := self._solver.solve_limited([asked]):
            self._model: list[int] = self._solver.get_model()
        self._solver.add_clause([-asked])
        if answer is None:
            raise GaveUp
        return bool(answer)


class Colouring(_LegalFaults):
    """What the faults do to the components of a growing H.

    Each vertex has a colour, and an edge of H that survives joins two vertices of one colour. So
    two survivors can get different colours exactly when the faults disconnect them in H.
    """

    def __init__(self, problem: Problem, kept: Iterable[Edge] = (), conflicts: int = CONFLICTS):
        super().__init__(problem, conflicts)
        vertices = range(problem.vertices)
        self._red, self._alive_red, self._alive_blue = (
            [next(self._fresh) for _ in vertices] for _ in range(3)
        )
        for v in vertices:
            for alive, colour in (
                (self._alive_red, self._red[v]),
                (self._alive_blue, -self._red[v]),
            ):
                self._solver.add_clause([-alive[v], colour])
                self._solver.add_clause([-alive[v], -self._down[v]])
        for edge in kept:
            self.keep(edge)

    def keep(self, edge: Edge) -> None:
        gone, (u, v) = self._ways_to_lose(edge), edge
        self._solver.add_clause([*gone, self._red[u], -self._red[v]])
        self._solver.add_clause([*gone, -self._red[u], self._red[v]])

    def can_part(self, pairs: Iterable[Edge]) -> bool:
        """Whether legal faults disconnect one of the pairs in H. Colours can be swapped, so the
        first end may be taken to be the red one."""
        others = defaultdict(list)
        for u, v in pairs:
            others[u].append(self._alive_blue[v])
        goals = {next(self._fresh): u for u in others}
        for goal, u in goals.items():
            self._solver.add_clause([-goal, self._alive_red[u]])
            self._solver.add_clause([-goal, *others[u]])
        return self._satisfiable([list(goals)])

    def can_divide(self, terminals: Iterable[int]) -> bool:
        listed = list(terminals)
        return self._satisfiable(
            [[alive[v] for v in listed] for alive in (self._alive_red, self._alive_blue)]
        )

    def parted(self, pairs: Iterable[Edge]) -> list[Edge]:
        """Those of the pairs that the faults last found have disconnected."""
        red, down = ([self._model[k - 1] > 0 for k in each] for each in (self._red, self._down))
        return [(u, v) for u, v in pairs if red[u] != red[v] and not down[u] and not down[v]]


class Detours(_LegalFaults):
    """What the faults do to the distances in a growing H.

    To ask about a dropped edge u-v, a variable says of each vertex and length that a walk of that
    length survives from u to the vertex. Faults break the stretch if no short walk reaches v.
    """

    def __init__(self, problem: Problem, kept: Iterable[Edge] = (), conflicts: int = CONFLICTS):
        super().__init__(problem, conflicts)
        self._graph: nx.MultiGraph[int] = nx.empty_graph(problem.vertices, nx.MultiGraph)
        for edge in kept:
            self.keep(edge)

    def keep(self, edge: Edge) -> None:
        gone = self._ways_to_lose(edge)
        self._graph.add_edge(edge[0], edge[1], weight=length_of(edge), gone=gone)

    def can_part(self, edges: Iterable[Edge]) -> bool:
        """Whether legal faults spare one of these dropped edges, and none of its short detours."""
        return any(map(self._can_stretch, edges))

    def _can_stretch(self, edge: Edge) -> bool:
        (u, v), longest = edge[:2], self.problem.longest_detour(length_of(edge))
        to_go = nx.single_source_dijkstra_path_length(self._graph, v, cutoff=longest)
        walks, stack = {(u, 0): next(self._fresh)}, [(u, 0)]
        clauses = [[walks[u, 0]], [-self._down[u]], [-self._down[v]]]
        while stack:
            x, length = walk = stack.pop()
            if x == v:
                clauses.append([-walks[walk]])
                continue
            for _, y, data in self._graph.edges(x, data=True):
                longer = y, length + data["weight"]
                if y != u and longer[1] + to_go.get(y, inf) <= longest:
                    if longer not in walks:
                        walks[longer] = next(self._fresh)
                        stack.append(longer)
                    clauses.append([-walks[walk], *data["gone"], walks[longer]])
        answer = self._satisfiable(clauses)
        for spent in walks.values():  # or every later question would have to assign them
            self._solver.add_clause([spent])
        return answer
