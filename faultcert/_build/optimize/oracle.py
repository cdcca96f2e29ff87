"""Judges designs with one incremental CaDiCaL, and turns each counterexample into a cover.

A *cover* is a set of offers of which every valid design buys one. If a design is not valid, none of
its subsets is, so the offers that it lacks form a cover. The larger that design, the smaller and
stronger the cover. So the oracle first buys all that it can while some split remains.
"""

import random
from collections.abc import Set
from contextlib import suppress

from faultcert._build.optimize.problem import Problem
from faultcert._model.graph import Pair
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.split_formula import STATES, SplitFormula, on_side_a, on_side_b
from faultcert._search.splits import Split

Cover = tuple[int, ...]

_CONFLICTS = 2_000  # for one design; a harder one is passed over, as there are many others
_SHRINKING_CONFLICTS = 100  # far fewer, since a cover that is not shrunk is still true


class TooHard(Exception):
    """The question was not answered within the oracle's budget of conflicts."""


class Oracle:
    """`split` is that of the latest cover. Call `close` to free the solver."""

    def __init__(self, problem: Problem, rng: random.Random, deadline: Deadline) -> None:
        self.problem, self.rng, self.deadline = problem, rng, deadline
        self.formula = formula = SplitFormula(problem.instance)
        self.first = formula.top + 1  # this variable, plus an offer, says that it is bought
        formula.top += len(problem.pairs)
        self._model: list[int] = []
        for offer, pair in enumerate(problem.pairs):
            formula.add_copy(*pair, present=self.first + offer)
            if len(problem.up_to(offer)) > 1:
                formula.add([[-self.first - offer, self.first + offer - 1]])
        unowned = {
            (u, v): self.first + offers[0]
            for (u, v), offers in problem.offers_of.items()
            if problem.has_own_loads and v not in problem.instance.subgraph[u]
        }
        formula.limit_faults(deadline, adjacent_if=unowned)
        self._differs: dict[Pair, int] = {}
        for u, v in unowned:
            self._differs[u, v] = differs = formula.fresh()
            formula.add([-differs, -state(u), -state(v)] for state in STATES)
        self._require_harm()
        formula.solver.set_phases(range(self.first, self.first + len(problem.pairs)))

    def _require_harm(self) -> None:
        formula, problem = self.formula, self.problem
        if terminals := sorted(problem.instance.goal.terminals):
            formula.add([*map(side, terminals)] for side in (on_side_a, on_side_b))
            return
        breaches = [formula.fresh() for _ in problem.demands]
        for breach, offer in zip(breaches, problem.demands, strict=True):
            u, v = problem.pairs[offer]
            formula.add([-breach, side(u), side(v)] for side in (on_side_a, on_side_b))
            formula.add([[-breach, -self.first - offer]])
        formula.add([breaches])

    def close(self) -> None:
        self.formula.close()

    @property
    def split(self) -> Split:
        return self.formula.split(self._model)

    def missed_cover(self, design: Set[int], *, sold: int | None = None) -> Cover | None:
        """A cover that the design misses, or None if the design is valid.

        If it was valid until `sold` was taken out, only splits that part that pair need be tried:
        any other has the same edges across it as before. If the edge carried loads, so must those
        in which just one of its ends has failed.
        """
        assumptions = [self.first + offer for offer in design]
        if sold is not None:
            u, v = self.problem.pairs[sold]
            differs = self._differs.get((u, v))
            assumptions += [differs] if differs else [on_side_a(u), on_side_b(v)]
        lacking = self._lacking(assumptions, _CONFLICTS)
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
