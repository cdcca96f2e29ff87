"""Pruning and local search, on the covers known so far. The oracle sees only what meets them all.

The search keeps its design cheaper than the best. Each step buys an offer of a missed cover, and
sells those that are missed least. A cover gains weight while it is missed, which drives the search
out of dead ends. This is the row weighting of set-cover heuristics.
"""

import random
from collections.abc import Callable, Set
from contextlib import suppress

from faultcert._build.optimize.oracle import Cover, Oracle, TooHard
from faultcert._build.optimize.problem import Design, Problem
from faultcert._search.runtime.deadline import Deadline

_STEPS_PER_QUESTION = 10  # a question to the oracle is slower than a step, and counts as so many
_FREE = 1e-12  # the share of the dearest cost that stands in for 0, so that one can divide by it


class LocalSearch:
    """`best` is always valid, and `improved` hears of each new one. Call `close` at the end."""

    def __init__(
        self,
        problem: Problem,
        valid: Design,
        rng: random.Random,
        deadline: Deadline,
        improved: Callable[[Design], None] = lambda _: None,
    ) -> None:
        self.problem, self.rng, self.deadline, self.improved = problem, rng, deadline, improved
        self.best, self.best_cost = valid, problem.cost(valid)
        self.oracle = Oracle(problem, rng, deadline)
        self.covers: list[Cover] = []
        self.forced: set[int] = set()
        self._design, self._cost = set(valid), self.best_cost
        self._covers_of: list[list[int]] = [[] for _ in problem.pairs]
        self._weight: list[int] = []
        self._hits: list[int] = []  # how many of each cover's offers are bought
        self._sum: list[int] = []  # their sum, which names the offer when there is just one
        self._missed: set[int] = set()
        self._gain = [0] * len(problem.pairs)  # the weight that buying gains, or selling loses
        self._moved, self._clock = [0] * len(problem.pairs), 0
        dearest = max(problem.costs, default=0) or 1
        self._per_cost = [1 / max(cost / dearest, _FREE) for cost in problem.costs]

    def close(self) -> None:
        self.oracle.close()

    def prune(self, valid: Set[int]) -> None:
        """Sell, dearest first, each offer that the design can do without."""
        self._move_to(valid)
        self._note_valid()
        costs, order = self.problem.costs, sorted(valid)
        self.rng.shuffle(order)
        order.sort(key=lambda offer: (-costs[offer], -len(self.problem.up_to(offer))))
        for offer in order:
            if self._gain[offer] or not self.problem.is_last_bought(offer, self._design):
                continue
            with suppress(TooHard):
                if cover := self.oracle.missed_cover(self._design - {offer}, sold=offer):
                    self._learn(cover)
                else:
                    self._sell(offer)
                    self._note_valid()

    def judge(self, design: Set[int]) -> bool:
        """Whether a design that meets all covers is valid. If not, it learns one more."""
        self._move_to(design)
        if cover := self.oracle.missed_cover(self._design):
            self._learn(cover)
            return False
        self.prune(frozenset(design))
        return True

    def find_cheaper(self, steps: int, floor: int = 0) -> None:
        """Look among designs cheaper than the best, until one costs `floor`."""
        end, bought = self._clock + steps, -1
        while self._clock < end and self.best_cost > floor:
            self.deadline.check()
            self._clock += 1
            while self._cost >= self.best_cost:
                if (offer := self._least_missed(bought)) is None:
                    return
                self._sell(offer)
            if not self._missed:
                self._clock += _STEPS_PER_QUESTION
                try:
                    self.judge(self._design)
                except TooHard:
                    return
                continue
            for cover in self._missed:
                self._weight[cover] += 1
                for offer in self.covers[cover]:
                    self._gain[offer] += 1
            bought = self._most_wanted(self.covers[self.rng.choice(tuple(self._missed))])
            for offer in self.problem.up_to(bought):
                if offer not in self._design:
                    self._buy(offer)

    def _least_missed(self, bought: int) -> int | None:
        gain, per_cost, moved, design = self._gain, self._per_cost, self._moved, self._design
        ranked = [
            (offer == bought, gain[offer] * per_cost[offer], moved[offer], offer)
            for offer in design - self.forced
            if offer + 1 not in design or self.problem.is_last_bought(offer, design)
        ]
        return min(ranked)[-1] if ranked else None

    def _most_wanted(self, cover: Cover) -> int:
        gain, per_cost, moved = self._gain, self._per_cost, self._moved
        recent = self._clock - self.rng.randint(0, 2)
        return max(cover, key=lambda o: (moved[o] < recent, gain[o] * per_cost[o], -moved[o]))

    def _note_valid(self) -> None:
        self._cost = cost = self.problem.cost(self._design)
        if (cost, len(self._design)) < (self.best_cost, len(self.best)):
            self.best, self.best_cost = frozenset(self._design), cost
            self.improved(self.best)

    def _learn(self, cover: Cover) -> None:
        number, held = len(self.covers), self._design.intersection(cover)
        self.covers.append(cover)
        self._weight.append(1)
        self._hits.append(len(held))
        self._sum.append(sum(held))
        for offer in cover:
            self._covers_of[offer].append(number)
            self._gain[offer] += not held or held == {offer}
        if not held:
            self._missed.add(number)
        if len(cover) == 1:
            self.forced.add(cover[0])

    def _move_to(self, design: Set[int]) -> None:
        for offer in self._design ^ design:
            (self._sell if offer in self._design else self._buy)(offer)

    def _buy(self, offer: int) -> None:
        hits, sums, gain, weight = self._hits, self._sum, self._gain, self._weight
        self._design.add(offer)
        self._cost += self.problem.costs[offer]
        self._moved[offer], gained = self._clock, gain[offer]
        for cover in self._covers_of[offer]:
            if (before := hits[cover]) == 1:
                gain[sums[cover]] -= weight[cover]
            elif not before:
                self._missed.remove(cover)
                for other in self.covers[cover]:
                    gain[other] -= weight[cover]
            hits[cover] = before + 1
            sums[cover] += offer
        gain[offer] = gained

    def _sell(self, offer: int) -> None:
        hits, sums, gain, weight = self._hits, self._sum, self._gain, self._weight
        self._design.remove(offer)
        self._cost -= self.problem.costs[offer]
        self._moved[offer], lost = self._clock, gain[offer]
        for cover in self._covers_of[offer]:
            hits[cover] = left = hits[cover] - 1
            sums[cover] -= offer
            if left == 1:
                gain[sums[cover]] += weight[cover]
            elif not left:
                self._missed.add(cover)
                for other in self.covers[cover]:
                    gain[other] += weight[cover]
        gain[offer] = lost
