"""The one question behind every stretch: can legal faults leave a dropped edge no short detour?

Counting answers first. Then a solver gets a few short paths at a time, each found in what its last
faults left, until it cannot break them all, or its faults leave none.
"""

from collections import Counter
from collections.abc import Callable
from functools import cached_property, partial
from itertools import count

from faultcert._check.definition import Rejected
from faultcert._check.stretch import check_detours
from faultcert._model.errors import InternalError
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.stretch import Detours, Route
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.z3_solver import Z3Solver
from faultcert._search.stretch.adversaries import Adversary, MinicardAdversary, Z3Adversary
from faultcert._search.stretch.counting import Ties
from faultcert._search.stretch.legality import completed
from faultcert._search.stretch.paths import NO_FAULTS, Faults, Spanner, walk_along
from faultcert._search.stretch.spread import prove_by_spreading

# One search finds several paths for the price of one, and a solver call is saved for each.
_PATHS_PER_ROUND = 8
# The first effort takes at most some 30 ms. Each further one gives both solvers four times as much.
_FIRST_CONFLICTS, _FIRST_ROUNDS, _FIRST_Z3_STEPS, _GROWTH = 1_000, 100, 20_000, 4

RouteMaker = Callable[[list[int], Faults, int], tuple[Route, int]]
"""From a path that the faults leave within a bound, to a route and a length that it keeps to."""


def _whole_route(path: list[int], faults: Faults, bound: int) -> tuple[Route, int]:
    return Route(walk_along(path, faults)), bound


class Asker:
    """It asks about one H, which may grow, and keeps what it has proved.

    `method` names the one that gave the last answer, and `settled` counts the safe edges of each.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.spanner = instance, Spanner(instance)
        self.ties = Ties(self.spanner)
        self.method, self.settled = "", Counter[str]()
        self._solver_gave_up = False
        rules = instance.rules
        # Where no survivor may bear a load, no path between survivors can break.
        self.plain = not rules.default_budget and not any(map(rules.budget, rules.policy.budgets))

    def ask(self, pair: Pair, deadline: Deadline, effort: int = 0) -> Faults | NoModel:
        """Legal faults that leave the shortest dropped copy no detour. Effort 0 must come first."""
        bound = self.spanner.bound(*pair)
        if self.plain:
            found = self.spanner.paths(*pair, bound)
            return self._answer("distances", SolverAnswer.UNSATISFIABLE if found else NO_FAULTS)
        while self.ties.wanted:
            shared, length = self.ties.wanted.pop()
            if not self.ties.holds(*shared, length):
                self._by_minicard(shared, length, deadline)
        if self.ties.holds(*pair, bound):
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        if not effort:
            return self._first_effort(pair, bound, deadline)
        answer = self._answer("paths", self._by_minicard(pair, bound, deadline, effort))
        return self.ask_z3(pair, deadline, effort) if answer is SolverAnswer.UNKNOWN else answer

    def ask_z3(self, pair: Pair, deadline: Deadline, effort: int = 0) -> Faults | NoModel:
        """The same with no shortcut: z3 gets whole paths, and no tie."""
        scale, bound = _GROWTH**effort, self.spanner.bound(*pair)
        adversary = Z3Adversary(self.instance, pair, self._z3, _FIRST_Z3_STEPS * scale)
        try:
            answer = self._play(adversary, pair, bound, deadline, scale, _whole_route)
        except BaseException:
            del self._z3  # it may still be running
            raise
        return self._answer("z3", answer)

    def insist(self, pair: Pair, deadline: Deadline) -> Faults | NoModel:
        """Ask with ever more effort, until there is an answer or time runs out."""
        answers = (self.ask(pair, deadline, effort) for effort in count(1))
        return next(answer for answer in answers if answer is not SolverAnswer.UNKNOWN)

    def replay(self, finished: Instance, deadline: Deadline) -> None:
        """Have the trusted code confirm every length and count, and that no edge is left out."""
        try:
            if not self.plain:
                check_detours(finished, self.ties.steps, deadline.check, vouched=True)
        except Rejected as error:
            raise InternalError(f"the search's proof does not hold: {error}") from error

    @cached_property
    def _z3(self) -> Z3Solver:
        return Z3Solver()

    def _answer(self, method: str, answer: Faults | NoModel) -> Faults | NoModel:
        self.method = method
        self.settled[method] += answer is SolverAnswer.UNSATISFIABLE
        return answer

    def _first_effort(self, pair: Pair, bound: int, deadline: Deadline) -> Faults | NoModel:
        spread = partial(prove_by_spreading, self.spanner, self.ties, *pair, bound)
        spread_first = self._solver_gave_up  # on the last edge, which is likely much like this one
        if self.ties.prove(*pair, bound) or (spread_first and spread()):
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        answer = self._by_minicard(pair, bound, deadline)
        self._solver_gave_up = answer is SolverAnswer.UNKNOWN
        if self._solver_gave_up and not spread_first and spread():
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        return self._answer("paths", answer)

    def _by_minicard(
        self, pair: Pair, bound: int, deadline: Deadline, effort: int = 0
    ) -> Faults | NoModel:
        scale = _GROWTH**effort
        adversary = MinicardAdversary(self.instance, pair, _FIRST_CONFLICTS * scale)
        return self._play(adversary, pair, bound, deadline, scale, self.ties.route_along)

    def _play(
        self,
        adversary: Adversary,
        pair: Pair,
        bound: int,
        deadline: Deadline,
        scale: int,
        route_along: RouteMaker,
    ) -> Faults | NoModel:
        faults, longest = NO_FAULTS, 0
        step = Detours(pair, [], list(pair))
        for _ in range(_FIRST_ROUNDS * scale):
            if paths := self.spanner.paths(*pair, bound, faults, _PATHS_PER_ROUND):
                for path in paths:
                    route, length = route_along(path, faults, bound)
                    if route not in step.routes[-_PATHS_PER_ROUND:]:
                        step.routes.append(route)
                        adversary.must_break(route)
                        longest = max(longest, length)
            elif isinstance(found := completed(self.instance, pair, faults), Faults):
                return found
            else:
                step.region += sorted(found.difference(step.region))
                adversary.include(sorted(found))
            answer = adversary.solve(deadline)
            if answer is SolverAnswer.UNSATISFIABLE:
                self.ties.record(step, longest)
            if answer is not SolverAnswer.SATISFIABLE:
                return answer
            faults = adversary.faults()
        return SolverAnswer.UNKNOWN
