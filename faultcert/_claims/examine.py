"""Try a claim on its cases, and count what the trial was worth."""

from contextlib import suppress
from dataclasses import dataclass, field
from math import ceil
from typing import Any, Literal

from hypothesis.strategies import SearchStrategy

from faultcert._claims.claim import Claim, Falsified
from faultcert._claims.witness import plain
from faultcert._model.errors import InputError, InternalError
from faultcert._model.faults import FaultModel
from faultcert.strategies._seeded import draw_cases

Status = Literal["holds", "refuted", "untested"]

_EXTRA_ROUNDS = (3, 3, 5, 5, 10, 10, 20, 40, 80, 160)
"""More cases to draw while all were trivial. One non-trivial case ends the rounds."""


@dataclass
class Trial:
    """One claim in one fault model. The counts are of distinct cases, up to the first failure."""

    cases: int = 0
    nontrivial: int = 0
    nearness: float | None = None
    witness: dict[str, Any] | None = None
    passed: set[str] = field(default_factory=set, repr=False)

    @property
    def status(self) -> Status:
        if self.witness is not None:
            return "refuted"
        return "holds" if self.nontrivial else "untested"

    def attempt(self, claim: Claim, case: object) -> None:
        data = plain(case)
        if (key := repr(data)) in self.passed:
            return
        shrinking = self.witness is not None
        self.cases += not shrinking
        try:
            seen = claim.check(case)
        except Falsified as failure:
            self.nontrivial += not shrinking
            # Hypothesis runs the smallest failure last.
            self.witness = {"reason": str(failure), "case": data, **plain(failure.facts)}
            self.nearness = failure.nearness
            raise
        except InputError as error:  # the input is ours, so this is no fault of the user's
            raise InternalError(f"the claim {claim.name} made a bad input: {error}") from error
        self.passed.add(key)
        if seen.nontrivial and not shrinking:
            self.nontrivial += 1
            if seen.nearness is not None:
                self.nearness = max(self.nearness or 0.0, seen.nearness)


def examine(
    claim: Claim, faults: FaultModel, *, seed: int, examples: int, shrink: bool = True
) -> Trial:
    """The arguments alone decide the cases. A few more are drawn if all were trivial."""
    trial, cases = Trial(), claim.cases(faults)
    with suppress(Falsified):
        if not isinstance(cases, SearchStrategy):
            for case in cases:
                trial.attempt(claim, case)
            return trial
        rounds = [ceil(examples * claim.effort), *_EXTRA_ROUNDS]
        for number, count in enumerate(rounds):
            label = f"{seed} {claim.name} {faults} {number}"
            draw_cases(cases, lambda case: trial.attempt(claim, case), label, count, shrink)
            if trial.nontrivial:
                break
    return trial
