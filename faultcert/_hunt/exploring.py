"""A round that makes its own cases: small ones, with larger ones in between.

Under a time limit the two share the time, and a round starts from what earlier ones learnt. Under
a number of cases alone, neither the clock nor another round may change the cases, so that the seed
decides them: every few cases one is larger, until the builder proves too slow for it.
"""

import pickle
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from random import Random

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.making.drawing import for_each_drawn, weighted_f_values
from faultcert._hunt.making.novelty import NovelCases
from faultcert._hunt.making.own_graphs import Pieces
from faultcert._hunt.making.planting import planted, two_planted
from faultcert._hunt.making.shapes import SHAPES, Shape
from faultcert._hunt.making.sizes import SizeClass, SizeSchedule, Timing, size_classes
from faultcert._hunt.making.steering import Walk
from faultcert._hunt.making.varying import much_varied
from faultcert._hunt.plan import MOST_VERTICES
from faultcert._hunt.rounds import Round, RoundEnded, RoundJudge, RoundRequest

PLANTED_PER_DRAW, VARIED_PER_DRAW, STEPS_PER_DRAW = 16, 6, 130
"""A draw costs several quick calls of a builder, and a walk needs many steps to get anywhere."""
LARGE_SHARE, SMALL_PER_LARGE = 0.35, 7
"""Most bugs show on small cases, so those get most of the time, or of the cases."""
MOST_UNTIMED_PATIENCE = 2.0
"""So long that the machine's load seldom decides whether a larger case is given up."""
CHEAP_CALL_SECONDS, TRACED_ONE_IN = 0.0005, 10
"""Tracing doubles the time of a call, which matters once that exceeds the hunt's own work."""
Steer = Callable[[Case, Edges], None]


@dataclass
class Observations:
    """What the rounds so far have learnt of the builder."""

    schedule: SizeSchedule = field(default_factory=SizeSchedule)
    by_branch: NovelCases = field(default_factory=NovelCases)
    by_output: NovelCases = field(default_factory=NovelCases)
    small_seconds: float = 0.0

    def copy(self) -> "Observations":
        """A task is pickled later and in another thread, so it must not see this one change."""
        copied: Observations = pickle.loads(pickle.dumps(self))
        return copied

    def learn(self, result: Round, *, is_timed: bool) -> None:
        self.small_seconds += result.small_seconds
        for timing in result.timings:
            if is_timed or not timing.answered:
                self.schedule.learn(timing)
        if is_timed:
            self.by_branch.add(result.by_branch)
            self.by_output.add(result.by_output)


def explore(
    request: RoundRequest, observations: Observations, graphs: Sequence[Case] = ()
) -> Round:
    """With `graphs`, every case is derived from those. `request.plan.seed` decides which."""
    explorer = _Explorer(request, observations, Pieces(graphs) if graphs else None)
    with suppress(RoundEnded):
        explorer.run()
    return explorer.result


class _Explorer:
    def __init__(
        self, request: RoundRequest, observations: Observations, pieces: Pieces | None
    ) -> None:
        self.request, self.plan, self.pieces = request, request.plan, pieces
        self.schedule, self.earlier_seconds = observations.schedule, observations.small_seconds
        self.result = Round(by_branch=observations.by_branch, by_output=observations.by_output)
        self.round_judge = RoundJudge(request, self.result)
        self.random, self.large_random = Random(self.plan.seed), Random(f"large {self.plan.seed}")
        self.walk, self.seen = Walk(self.plan.f_values), set[Case]()
        self.f_values = weighted_f_values(self.plan)
        self.is_timed, self.slow_seconds = self.plan.seconds is not None, 0.0
        self.untraced_seconds = 0.0
        self.most_vertices = self.plan.reach or (
            pieces.most_vertices + self.plan.max_vertices if pieces else MOST_VERTICES
        )
        self.shapes: dict[str, Shape] = {"piece": self._piece} if pieces else dict(SHAPES)
        self.shapes["kept"] = self._kept
        self.size_classes = size_classes(self.shapes, self.plan, self.most_vertices)
        self.clock = time.monotonic()

    def run(self) -> None:
        if self.pieces is None:
            for_each_drawn(self.plan, self.request.cases, self._start_from)
        else:
            for _ in range(self.request.cases):
                self._start_from(self.pieces.piece(self._small_blank(), self.random))

    def _start_from(self, drawn: Case) -> None:
        if not self.seen:
            self.clock = time.monotonic()  # starting Hypothesis is no part of either share
        for case, steer in self._small_cases(drawn):
            if case not in self.seen and self._is_usable(case):
                self.seen.add(case)
                self._try_small(case, steer)
                self.round_judge.check()
                while size_class := self._next_large_class():
                    self._try_large(size_class)
                    self.round_judge.check()
        self.round_judge.check()

    def _is_usable(self, case: Case) -> bool:
        return bool(case.edges) or not self.request.subject.builder.is_command

    def _small_cases(self, drawn: Case) -> Iterator[tuple[Case, Steer]]:
        random, walk, most = self.random, self.walk, self.plan.max_vertices
        yield drawn, walk.offer
        for _ in range(0 if self.pieces else PLANTED_PER_DRAW):
            like = self._small_blank()
            derive = two_planted if like.vertices > 5 and random.random() < 0.1 else planted
            yield (case := derive(like, random)), walk.offer
            if random.random() < 0.1:  # a builder may remember the graph, and not its f
                yield replace(case, f=random.choice(self.f_values)), walk.offer
        for _ in range(VARIED_PER_DRAW):
            kept = random.choice((self.result.by_branch, self.result.by_output))
            parent = kept.pick(random, range(2, most + 1)) if random.random() < 0.7 else None
            if parent is None or parent.f not in self.f_values:
                parent = drawn
            yield much_varied(parent, random, most), walk.offer
        for _ in range(STEPS_PER_DRAW):
            if step := walk.propose(random):
                yield step, walk.follow

    def _small_blank(self) -> Case:
        random, most = self.random, self.plan.max_vertices
        vertices = max(random.randint(max(2, most // 4), most) for _ in range(3))
        return self._blank(vertices, random.choice(self.f_values))

    def _blank(self, vertices: int, f: int) -> Case:
        return Case(vertices, (), f, self.plan.faults, self.plan.multigraph)

    def _try_small(self, case: Case, steer: Steer) -> None:
        # Tracing costs a builder as much again, so one that is not quick is traced only at times.
        is_due = self.result.tally.cases % TRACED_ONE_IN == 0 or len(self.seen) < 20
        trace = is_due or not self.is_timed or self.untraced_seconds < CHEAP_CALL_SECONDS
        judgement = self.round_judge.attempt(
            case, self.request.subject.builder_timeout, trace=trace
        )
        if judgement is not None:
            self.untraced_seconds += (judgement.run.seconds - self.untraced_seconds) / 10
            if judgement.output is not None and not judgement.findings and not judgement.evident:
                steer(case, judgement.output)
        self.result.small_seconds += self._lap()

    def _lap(self) -> float:
        before, self.clock = self.clock, time.monotonic()
        return self.clock - before

    def _next_large_class(self) -> SizeClass | None:
        """The class of the next larger case, if one is due."""
        small_seconds = self.earlier_seconds + self.result.small_seconds
        if self.is_timed:
            is_due = self.schedule.seconds < LARGE_SHARE * (self.schedule.seconds + small_seconds)
            return self.schedule.by_time(self.size_classes) if is_due else None
        is_due = self.result.tally.cases % (SMALL_PER_LARGE + 1) == SMALL_PER_LARGE
        if is_due and self.slow_seconds <= 1 + self.result.small_seconds:
            return self.schedule.by_chance(self.size_classes, self.large_random)
        return None

    def _try_large(self, size_class: SizeClass) -> None:
        random, modules = self.large_random, len(sys.modules)
        like = self._blank(
            size_class.vertices(random, self.most_vertices), size_class.f(random, self.plan)
        )
        case = self.shapes[size_class.shape](like, random)
        if random.random() < 0.25:
            case = replace(case, edges=tuple(random.sample(case.edges, len(case.edges))))
        if self.is_timed:
            patience = self.schedule.patience(size_class)
        else:
            patience = min(self.request.subject.builder_timeout / 10, MOST_UNTIMED_PATIENCE)
        trace = not self.is_timed or size_class.shape == "kept" or random.random() < 0.3
        answered = self.round_judge.attempt(case, patience, trace=trace) is not None
        seconds = self._lap()
        if len(sys.modules) > modules and self.is_timed:
            return  # the verifier was still importing, which says nothing about the builder
        if not self.is_timed and seconds > patience / 2:
            self.slow_seconds += seconds
            answered = False
        self.result.timings.append(timing := Timing(size_class, seconds, answered))
        self.schedule.learn(timing)

    def _piece(self, like: Case, random: Random) -> Case:
        assert self.pieces is not None
        return much_varied(self.pieces.piece(like, random), random, self.most_vertices)

    def _kept(self, like: Case, random: Random) -> Case:
        """A variation of a case that showed something new, if there is one of about this size."""
        sizes = range(like.vertices // 2, like.vertices * 3 // 2)
        kept = random.choice((self.result.by_branch, self.result.by_branch, self.result.by_output))
        if (parent := kept.pick(random, sizes)) is None:
            return self.shapes[random.choice(list(self.shapes)[:-1])](like, random)
        parent = replace(parent, f=like.f) if random.random() < 0.5 else parent
        return much_varied(parent, random, self.most_vertices)
