"""Judges designs with one incremental CaDiCaL, and turns each counterexample into a cover.

A *cover* is a set of offers of which every valid design buys one. If a design is not valid, none of
its subsets is, so the offers that it lacks form a cover. The larger that design, the smaller and
stronger the cover. So the oracle first buys all that it can while some split remains.
"""

import random
from collections.abc import Set
from contextlib import suppress

from faultcert._build.optimize.problem import Problem
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smallest.formula import SplitFormula
from faultcert._search.splits import Split

Cover = tuple[int, ...]

_FIRST_CONFLICTS, _SHRINKING_CONFLICTS = 2_000, 100


class TooHard(Exception):
    """The question was not answered within the oracle's `conflicts`."""


class Oracle:
    """`split` is that of the latest cover. Call `close` to free the solver."""

    def __init__(self, problem: Problem, rng: random.Random, deadline: Deadline) -> None:
        self.problem, self.rng, self.deadline = problem, rng, deadline
        self.conflicts = _FIRST_CONFLICTS
        self.formula = formula = SplitFormula(problem.instance)
        self.first = formula.top + 1  # this variable, plus an offer, says that it is bought
        formula.top += len(problem.pairs)
        self._model: list[int] = []
        for u, row in enumerate(problem.instance.subgraph):
            for v, copies in row.items():
                for _ in range(min(copies, problem.instance.rules.budget(u) + 1) if u < v else 0):
                    formula.cut_variable(u, v)
        for offer, pair in enumerate(problem.pairs):
            formula.cut_variable(*pair, present=self.first + offer)
            if len(problem.up_to(offer)) > 1:
                formula.add([[-self.first - offer, self.first + offer - 1]])
        formula.bound_loads(deadline)
        breaches = [formula.fresh() for _ in problem.demands]
        for breach, offer in zip(breaches, problem.demands, strict=True):
            u, v = problem.pairs[offer]
            formula.add([-breach, 3 * u + side, 3 * v + side] for side in (1, 2))
            formula.add([[-breach, -self.first - offer]])
        formula.add([breaches])
        formula.solver.set_phases(range(self.first, self.first + len(problem.pairs)))

    def close(self) -> None:
        self.formula.solver.delete()

    @property
    def split(self) -> Split:
        return self.formula.split(self._model)

    def missed_cover(self, design: Set[int], *, sold: int | None = None) -> Cover | None:
        """A cover that the design misses, or None if the design is valid.

        If it was valid until `sold` was taken out, only splits that part that pair need be tried:
        any other has the same edges across it as before.
        """
        assumptions = [self.first + offer for offer in design]
        if sold is not None:
            u, v = self.problem.pairs[sold]
            assumptions += [3 * u + 1, 3 * v + 2]
        lacking = self._lacking(assumptions, self.conflicts)
        return None if lacking is None else self._shrunk(lacking)

    def _lacking(self, assumptions: list[int], conflicts: int) -> set[int] | None:
        """The offers left out of some invalid design that agrees with the assumptions."""
        answer = solve_within(self.formula.solver, conflicts, self.deadline, assumptions)
        if answer is SolverAnswer.UNKNOWN:
            raise TooHard
        if answer is SolverAnswer.UNSATISFIABLE:
            return None
        self._model = self.formula.solver.get_model()
        bought = self._model[self.first - 1 : self.first - 1 + len(self.problem.pairs)]
        return {-literal - self.first for literal in bought if literal < 0}

    def _shrunk(self, lacking: set[int]) -> Cover:
        pairs, first = self.problem.pairs, self.first
        order = sorted(lacking)
        self.rng.shuffle(order)
        for offer in order:
            if offer in lacking and len(lacking) > 1:
                others = lacking.difference(self.problem.up_to(offer))
                assumptions = [first + held for held in range(len(pairs)) if held not in others]
                with suppress(TooHard):
                    lacking = self._lacking(assumptions, _SHRINKING_CONFLICTS) or lacking
        # A dearer copy is never bought without the cheaper, so the cover need not name it.
        return tuple(
            offer
            for offer in sorted(lacking)
            if offer - 1 not in lacking or pairs[offer - 1] != pairs[offer]
        )
