"""The best verified design and the best bound, which outlive a search that is stopped.

The optimizer is not trusted with a verdict. Its designs count once the verifier certifies them.
"""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from faultcert._build.optimize.problem import with_edges
from faultcert._model.errors import InternalError
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._search.decide import replay, search_for_proof
from faultcert._search.runtime.deadline import Deadline

# Most designs are soon beaten, so verifying them gets only a small part of the time.
_SEARCHING_PER_VERIFYING, _SHARE_FOR_ONE_TRY = 5, 0.2


class Choice(NamedTuple):
    """Positions in `Graph.edges` to add to H, and steps that prove the result valid."""

    cost: int
    positions: Sequence[int]
    steps: list[Step]


class BestKnown:
    """It begins with all the `candidates`, since G is a certificate of itself.

    If the design must be robust, `steps` prove that G is.

    `waiting` is a better design that is not verified yet. `changed` is called on any news.
    """

    def __init__(
        self,
        instance: Instance,
        weights: Sequence[int],
        candidates: Sequence[int],
        changed: Callable[["BestKnown"], None] = lambda _: None,
        steps: Sequence[Step] = (),
    ) -> None:
        self.instance, self.weights, self.candidates = instance, weights, candidates
        self.changed = changed
        self.verified = self._choice(candidates, [*steps])
        self.waiting: Choice | None = None
        self.bound = 0
        self._verify_after = 0.0

    @property
    def best(self) -> Choice:
        return self.waiting or self.verified

    @property
    def closed(self) -> bool:
        """Whether there is nothing cheaper to look for."""
        return self.bound >= self.best.cost

    @property
    def optimal(self) -> bool:
        return self.bound >= self.verified.cost

    def raise_bound(self, bound: int) -> None:
        if bound > self.best.cost:
            raise InternalError("the lower bound is above the cost of a design")
        self.bound = max(self.bound, bound)
        self.changed(self)

    def offer_built(self, positions: Sequence[int], steps: list[Step]) -> None:
        """A builder's design. Its steps are replayed, as the verifier's own would be."""
        choice = self._choice(positions, steps)
        if _rank(choice) < _rank(self.verified):
            with suppress(InternalError):  # then it waits for the verifier
                replay(self.instance_with(choice), steps)
                self.verified = choice
        self._consider(choice)

    def offer(self, positions: Sequence[int], deadline: Deadline) -> None:
        """A design of the optimizer's. It waits if verifying has taken its share of the time."""
        self._consider(self._choice(positions, []))
        if time.monotonic() >= self._verify_after:
            self.verify(deadline.share(_SHARE_FOR_ONE_TRY))

    def verify(self, deadline: Deadline) -> None:
        if (choice := self.waiting) is None:
            return
        started = time.monotonic()
        verdict, steps = search_for_proof(self.instance_with(choice), deadline)
        if verdict.status == "refuted":
            raise InternalError("the optimizer proposed a design that the verifier refutes")
        if verdict.status == "certified":
            self.verified, self.waiting = choice._replace(steps=steps), None
        ended = time.monotonic()
        self._verify_after = ended + _SEARCHING_PER_VERIFYING * (ended - started)

    def instance_with(self, choice: Choice) -> Instance:
        edges = self.instance.graph.edges
        return with_edges(self.instance, (edges[position] for position in choice.positions))

    def _choice(self, positions: Sequence[int], steps: list[Step]) -> Choice:
        return Choice(sum(map(self.weights.__getitem__, positions)), positions, steps)

    def _consider(self, choice: Choice) -> None:
        best = min(self.verified, self.best, choice, key=_rank)
        self.waiting = None if best is self.verified else best
        self.changed(self)


def _rank(choice: Choice) -> tuple[int, int]:
    return choice.cost, len(choice.positions)
