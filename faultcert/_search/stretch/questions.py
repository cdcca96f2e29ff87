"""The one question behind every stretch: can legal faults leave a dropped edge no short detour?

Counting answers first. Then a solver gets a few short paths at a time, each found in what its last
faults left, until it cannot break them all, or its faults leave none.
"""

from collections import Counter
from functools import cached_property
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
# The first effort takes at most some 20 ms. Each further one gives both solvers four times as much.
_FIRST_CONFLICTS, _FIRST_ROUNDS, _FIRST_Z3_STEPS, _GROWTH = 1_000, 100, 20_000, 4


class Asker:
    """It asks about one H, which may grow, and keeps what it has proved.

    `method` names the one that gave the last answer, and `settled` counts the safe edges of each.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.spanner = instance, Spanner(instance)
        self.ties = Ties(self.spanner)
        self.method, self.settled = "", Counter[str]()
        self._spreading_pays = False  # it goes before the solver, if that last gave up
        rules = instance.rules
        # Where no survivor may bear a load, no path between survivors can break.
        self.plain = not rules.default_budget and not any(map(rules.budget, rules.policy.budgets))

    def ask(self, pair: Pair, deadline: Deadline, effort: int = 0) -> Faults | NoModel:
        """Legal faults that leave the shortest dropped copy no detour. Effort 0 must come first."""
        bound = self.spanner.bound(*pair)
        if self.plain:
            found = self.spanner.paths(*pair, bound)
            return self._answer("distances", SolverAnswer.UNSATISFIABLE if found else NO_FAULTS)
        if self.ties.holds(*pair, bound) or (not effort and self.ties.prove(*pair, bound)):
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        spread_first = self._spreading_pays and not effort
        if spread_first and prove_by_spreading(self.spanner, self.ties, *pair, bound):
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        scale = _GROWTH**effort
        adversary = MinicardAdversary(self.instance, pair, _FIRST_CONFLICTS * scale)
        answer = self._answer("paths", self._play(adversary, pair, deadline, _FIRST_ROUNDS * scale))
        self._spreading_pays = answer is SolverAnswer.UNKNOWN
        if answer is not SolverAnswer.UNKNOWN or spread_first:
            return answer
        if effort:
            return self.ask_z3(pair, deadline, effort)
        if prove_by_spreading(self.spanner, self.ties, *pair, bound):
            return self._answer("counting", SolverAnswer.UNSATISFIABLE)
        return answer

    def ask_z3(self, pair: Pair, deadline: Deadline, effort: int = 0) -> Faults | NoModel:
        """The same with no shortcut."""
        scale = _GROWTH**effort
        adversary = Z3Adversary(self.instance, pair, self._z3, _FIRST_Z3_STEPS * scale)
        try:
            return self._answer("z3", self._play(adversary, pair, deadline, _FIRST_ROUNDS * scale))
        except BaseException:
            del self._z3  # it may still be running
            raise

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

    def _play(
        self, adversary: Adversary, pair: Pair, deadline: Deadline, rounds: int
    ) -> Faults | NoModel:
        bound, faults = self.spanner.bound(*pair), NO_FAULTS
        step = Detours(pair, [], list(pair))
        for _ in range(rounds):
            if paths := self.spanner.paths(*pair, bound, faults, _PATHS_PER_ROUND):
                for path in paths:
                    step.routes.append(Route(walk := walk_along(path, faults)))
                    adversary.must_break(walk)
            elif isinstance(found := completed(self.instance, pair, faults), Faults):
                return found
            else:
                step.region += sorted(found.difference(step.region))
                adversary.include(sorted(found))
            answer = adversary.solve(deadline)
            if answer is SolverAnswer.UNSATISFIABLE:
                self.ties.record_walks(step)
            if answer is not SolverAnswer.SATISFIABLE:
                return answer
            faults = adversary.faults()
        return SolverAnswer.UNKNOWN
