"""A round that makes its own cases: small ones, with those of the other ranges in between.

Under a time limit the ranges share the time, and a round starts from what earlier ones learnt.
Under a number of cases alone, neither the clock nor another round may change the cases, so that
the seed decides them: each range has its turn every few cases, until the builder proves too slow.
"""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.making.drawing import for_each_drawn, weighted_f_values
from faultcert._hunt.making.own_graphs import Pieces
from faultcert._hunt.making.planted import small_planted, with_weights
from faultcert._hunt.making.shapes import LARGE_SHAPES, Shape, middle_shapes
from faultcert._hunt.making.sizes import Range, SizeClass, Timing, banded_classes, sparse_classes
from faultcert._hunt.making.sparse import SPARSE_SIZES, sparse_case
from faultcert._hunt.making.steering import Walk
from faultcert._hunt.making.varying import much_varied
from faultcert._hunt.observations import Observations
from faultcert._hunt.plan import MOST_MIDDLE, MOST_VERTICES
from faultcert._hunt.rounds import Round, RoundEnded, RoundJudge, RoundRequest

PLANTED_PER_DRAW, VARIED_PER_DRAW, STEPS_PER_DRAW = 16, 6, 130
"""A draw costs several quick calls of a builder, and a walk needs many steps to get anywhere."""
SHARES: dict[Range, float] = {"middle": 0.2, "large": 0.27, "sparse": 0.1}
"""Of the time. The small cases get the rest, as most bugs show there. A few sparse ones suffice."""
SPARSE_DELAY = 0.05
"""Seconds that the sparse range starts out behind, so that a bug which shows on a small case is
found there, where it shrinks quickly."""
TURNS: dict[Range, tuple[int, int]] = {"middle": (3, 8), "large": (7, 8), "sparse": (97, 104)}
"""Without a time limit, a range has the cases whose number is the first modulo the second."""
MOST_UNTIMED_PATIENCE = 2.0
"""So long that the machine's load seldom decides whether a larger case is given up."""
CHEAP_CALL_SECONDS, TRACED_ONE_IN = 0.0005, 10
"""Tracing doubles the time of a call, which matters once that exceeds the hunt's own work."""
Steer = Callable[[Case, Edges], None]


def explore(request: RoundRequest, seen: Observations, graphs: Sequence[Case] = ()) -> Round:
    """With `graphs`, every case is derived from those. `request.plan.seed` decides which."""
    explorer = _Explorer(request, seen, Pieces(graphs) if graphs else None)
    with suppress(RoundEnded):
        explorer.run()
    return explorer.result


class _Explorer:
    def __init__(self, request: RoundRequest, seen: Observations, pieces: Pieces | None) -> None:
        self.request, self.plan, self.pieces = request, request.plan, pieces
        self.schedule, self.earlier_seconds = seen.schedule, seen.small_seconds
        self.result = Round(by_branch=seen.by_branch, by_output=seen.by_output)
        self.judge = RoundJudge(request, self.result)
        self.random, self.large_random = Random(self.plan.seed), Random(f"large {self.plan.seed}")
        self.walk, self.tried = Walk(self.plan.f_values), set[Case]()
        self.f_values = weighted_f_values(self.plan)
        self.is_timed, self.slow_seconds = self.plan.seconds is not None, 0.0
        self.untraced_seconds = 0.0
        self.most_vertices = self.plan.reach or (
            pieces.most_vertices + self.plan.max_vertices if pieces else MOST_VERTICES
        )
        large: dict[str, Shape] = {"piece": self._piece} if pieces else dict(LARGE_SHAPES)
        middle = {} if pieces else middle_shapes(has_stretch=any(self.plan.stretches))
        self.fresh_shapes = list(large.values())
        self.shapes = {**large, **middle, "kept": self._kept}
        most_middle = min(MOST_MIDDLE, self.most_vertices)
        self.classes: dict[Range, list[SizeClass]] = {
            "middle": banded_classes("middle", middle, self.plan, most_middle),
            "large": banded_classes("large", [*large, "kept"], self.plan, self.most_vertices),
            "sparse": [] if pieces or self.plan.reach else sparse_classes(SPARSE_SIZES, self.plan),
        }
        self.clock = time.monotonic()

    def run(self) -> None:
        if self.pieces is None:
            for_each_drawn(self.plan, self.request.cases, self._start_from)
        else:
            for _ in range(self.request.cases):
                self._start_from(self.pieces.piece(self._small_blank(), self.random))

    def _start_from(self, drawn: Case) -> None:
        if not self.tried:
            self.clock = time.monotonic()  # starting Hypothesis is no part of any share
        for made, steer in self._small_cases(drawn):
            if (case := with_weights(made, self.random)) not in self.tried and self._is_usable(
                case
            ):
                self.tried.add(case)
                self._try_small(case, steer)
                self.judge.check()
                while size_class := self._class_due():
                    self._try_larger(size_class)
                    self.judge.check()
        self.judge.check()

    def _is_usable(self, case: Case) -> bool:
        return bool(case.edges) or not self.request.subject.builder.is_command

    def _small_cases(self, drawn: Case) -> Iterator[tuple[Case, Steer]]:
        random, walk, most = self.random, self.walk, self.plan.max_vertices
        yield drawn, walk.offer
        for _ in range(0 if self.pieces else PLANTED_PER_DRAW):
            yield (case := small_planted(self._small_blank(), random)), walk.offer
            if random.random() < 0.1:  # a builder may remember the graph, and not the question
                yield case.asked_like(self._small_blank()), walk.offer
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
        return self.plan.blank(vertices, random.choice(self.f_values), random)

    def _try_small(self, case: Case, steer: Steer) -> None:
        # Tracing costs a builder as much again, so one that is not quick is traced only at times.
        is_due = self.result.tally.cases % TRACED_ONE_IN == 0 or len(self.tried) < 20
        trace = is_due or not self.is_timed or self.untraced_seconds < CHEAP_CALL_SECONDS
        judgement = self.judge.attempt(case, self.request.subject.builder_timeout, trace=trace)
        if judgement is not None:
            self.untraced_seconds += (judgement.run.seconds - self.untraced_seconds) / 10
            if judgement.output is not None and not judgement.findings and not judgement.evident:
                steer(case, judgement.output)
        self.result.small_seconds += self._lap()

    def _lap(self) -> float:
        before, self.clock = self.clock, time.monotonic()
        return self.clock - before

    def _class_due(self) -> SizeClass | None:
        """The class of the next case beyond the small ones, if a range has its turn."""
        schedule, small_seconds = self.schedule, self.result.small_seconds
        elapsed = self.earlier_seconds + small_seconds + sum(schedule.seconds.values())
        for name, classes in self.classes.items():
            chosen = None
            if self.is_timed:
                spent = schedule.seconds[name] + SPARSE_DELAY * (name == "sparse")
                if classes and spent < SHARES[name] * elapsed:
                    chosen = schedule.by_time(classes, elapsed)
            else:
                turn, period = TURNS[name]
                is_due = self.result.tally.cases % period == turn
                if classes and is_due and self.slow_seconds <= 1 + small_seconds:
                    chosen = schedule.by_chance(classes, self.large_random)
            if chosen:
                return chosen
        return None

    def _larger_case(self, size_class: SizeClass) -> Case:
        random = self.large_random
        most = min(self.most_vertices, MOST_MIDDLE) if size_class.range == "middle" else None
        vertices = size_class.vertices(random, most or self.most_vertices)
        like = self.plan.blank(vertices, size_class.f(random, self.plan), random)
        if size_class.range == "sparse":
            return sparse_case(size_class.shape, like, random)
        case = self.shapes[size_class.shape](like, random)
        if size_class.range == "large" and random.random() < 0.25:
            case = replace(case, edges=tuple(random.sample(case.edges, len(case.edges))))
        return case

    def _try_larger(self, size_class: SizeClass) -> None:
        modules, is_sparse = len(sys.modules), size_class.range == "sparse"
        case = with_weights(self._larger_case(size_class), self.large_random)
        if self.is_timed:
            patience = self.schedule.patience(size_class)
        else:
            patience = min(self.request.subject.builder_timeout / 10, MOST_UNTIMED_PATIENCE)
        trace = not self.is_timed or size_class.shape == "kept" or self.large_random.random() < 0.3
        answered = self.judge.attempt(case, patience, trace=trace and not is_sparse) is not None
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
        sizes = range(like.vertices // 2, min(like.vertices * 3 // 2, self.most_vertices + 1))
        kept = random.choice((self.result.by_branch, self.result.by_branch, self.result.by_output))
        if (parent := kept.pick(random, sizes)) is None:
            return random.choice(self.fresh_shapes)(like, random)
        parent = parent.asked_like(like) if random.random() < 0.5 else parent
        return much_varied(parent, random, self.most_vertices)
