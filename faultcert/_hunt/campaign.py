"""A campaign: replay the corpus, then hand out rounds of cases and take in their findings."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

from faultcert._hunt.cases import Case
from faultcert._hunt.findings.corpus import Saved, check_corpus, read_corpus
from faultcert._hunt.findings.replay import Replayed, replay_borrowed, replay_one
from faultcert._hunt.findings.tracker import FindingTracker, NewFinding
from faultcert._hunt.making.exhaustive import AllGraphs
from faultcert._hunt.making.own_graphs import read_own_graphs, whole_cases
from faultcert._hunt.observations import Observations
from faultcert._hunt.plan import Plan
from faultcert._hunt.pool import NEVER, Pool
from faultcert._hunt.rounds import Round, RoundRequest, add_lines, run_listed
from faultcert._hunt.running.judge import Subject, load
from faultcert._hunt.running.runs import Lines
from faultcert._hunt.running.tracing import lines_never_run
from faultcert._hunt.summary import Summary
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline, OutOfTime

ROUND_CASES = 1000
"""About a second of a quick builder: worth sending to a worker, and little to lose with it."""
ROUND_EDGES = 50_000
"""A round is sent graphs from the user until they have this many edges, to keep tasks small."""


def replay(
    subject: Subject, corpus: Sequence[Saved], pool: Pool, until: Deadline = NEVER
) -> Iterator[Replayed]:
    pool.result(pool.submit(load, subject), until)
    tasks = [pool.submit(replay_one, subject, saved) for saved in corpus]
    return (pool.result(task, until) for task in tasks)


def _explore(request: RoundRequest, seen: Observations, graphs: Sequence[Case]) -> Round:
    from faultcert._hunt.exploring import explore  # with Hypothesis, which only a worker needs

    return explore(request, seen, graphs)


class _Backlog:
    """The cases that must all run: every small graph, or the user's own."""

    def __init__(self, cases: Iterator[Case]) -> None:
        self._cases, self._returned = cases, list[Case]()

    def take(self, most: int) -> list[Case]:
        taken, edges = list[Case](), 0
        while len(taken) < most and edges < ROUND_EDGES:
            case = self._returned.pop() if self._returned else next(self._cases, None)
            if case is None:
                break
            taken.append(case)
            edges += len(case.edges)
        return taken

    def give_back(self, cases: Sequence[Case]) -> None:
        self._returned += reversed(cases)


class Campaign:
    """`summary` is kept up to date, so it is of use after an interruption too."""

    def __init__(
        self,
        subject: Subject,
        plan: Plan,
        corpus: Path | None,
        announce: Callable[[NewFinding], None] = lambda new: None,
    ) -> None:
        self.subject, self.plan, self.corpus = subject, plan, corpus
        self.summary = Summary(subject)
        self._searches = plan.seconds != 0 and plan.cases != 0
        self._tracker = FindingTracker(subject, corpus, self.summary.new_findings, announce)
        self._rounds: dict[Future[Any], tuple[int, list[Case]]] = {}
        self._seeds = Random(plan.seed)
        self._end = math.inf
        self._observations = Observations()
        self._lines: Lines = {}
        self._graphs: list[Case] = []
        self._all_graphs: AllGraphs | None = None
        self._backlog = _Backlog(iter(()))

    def run(self, pool: Pool, until: Deadline = NEVER) -> Summary:
        """A campaign that the deadline cuts short is undecided, unless it has a finding."""
        start = time.monotonic()
        try:
            until.check()
            if self._searches:
                self._prepare()
            self._replay(pool, until)
            self._search(pool, until)
            self._conclude(pool, until)
        except OutOfTime:
            self.summary.cut_short = True
        finally:
            pool.abandon()
            self.summary.seconds = time.monotonic() - start
        return self.summary

    def _prepare(self) -> None:
        if self.subject.size_bound and any(self.plan.stretches):
            raise InputError("the size bound is about connectivity, so it cannot go with a stretch")
        if self.corpus is not None:
            check_corpus(self.corpus)
        if self.plan.exhaustive:
            self._all_graphs = AllGraphs(self.plan)
            self._backlog = _Backlog(self._all_graphs.cases())
        elif self.plan.graphs:
            self._graphs = read_own_graphs(self.plan, self.summary.notes)
            self._backlog = _Backlog(whole_cases(self._graphs, self.plan))

    def _replay(self, pool: Pool, until: Deadline) -> None:
        corpus = [] if self.corpus is None else read_corpus(self.corpus)
        pool.result(pool.submit(load, self.subject), until)
        tasks: list[Future[Any]] = [
            pool.submit(replay_one, self.subject, saved)
            if self._is_own(saved)
            else pool.submit(replay_borrowed, self.subject, saved, self.plan)
            for saved in corpus
            if self._is_own(saved) or self._applies(saved)
        ]
        self.summary.skipped = len(corpus) - len(tasks)
        for task in tasks:
            if (replayed := pool.result(task, until)) is None:
                self.summary.skipped += 1
                continue
            self._tracker.known.update(finding.signature for finding in replayed.findings)
            if self._searches and self._can_resume(replayed):
                self._tracker.resume(pool, replayed.findings[0], replayed.saved.path)
            else:
                self.summary.replayed.append(replayed)

    def _can_resume(self, replayed: Replayed) -> bool:
        saved, subject = replayed.saved, self.subject
        if saved.shrunk or not replayed.findings or not self._is_own(saved):
            return False
        needs = {
            "above-baseline": subject.baseline,
            "above-size-bound": subject.size_bound,
            "above-memory": subject.builder_memory,
        }
        return replayed.findings[0].kind == saved.kind and bool(needs.get(saved.kind, True))

    def _is_own(self, saved: Saved) -> bool:
        return saved.builder == self.subject.builder.label

    def _applies(self, saved: Saved) -> bool:
        """Another builder's size limits are not this one's."""
        return all(map(self.plan.covers, (*saved.earlier, saved.case))) and saved.limit is None

    def _search(self, pool: Pool, until: Deadline) -> None:
        tracker = self._tracker
        if self.plan.seconds is not None:
            self._end = time.monotonic() + self.plan.seconds
        self._start_rounds(pool)
        while self._rounds or tracker.tasks:
            for task in pool.finished([*tracker.tasks, *self._rounds], until):
                if task in self._rounds:
                    self._take_round(pool, pool.result(task), self._rounds.pop(task)[1])
                else:
                    tracker.advance(pool, task)
            until.check()
            self._start_rounds(pool)

    def _start_rounds(self, pool: Pool) -> None:
        while len(self._rounds) + len(self._tracker.tasks) < pool.slots:
            left = ROUND_CASES
            if self.plan.cases is not None:
                ordered = sum(cases for cases, _ in self._rounds.values())
                left = min(left, self.plan.cases - self.summary.tally.cases - ordered)
            seconds = self._end - time.monotonic()
            if left <= 0 or seconds <= 0 or (self.plan.fail_fast and self._tracker.known):
                return
            listed = self._backlog.take(left)
            if self.plan.exhaustive and not listed:
                return
            plan = replace(self.plan, seed=self._seeds.getrandbits(64))
            request = RoundRequest(
                self.subject, plan, frozenset(self._tracker.known), left, seconds
            )
            if listed:
                self._rounds[pool.submit(run_listed, request, listed)] = len(listed), listed
            else:
                observations, graphs = self._observations.copy(), self._some_graphs(plan.seed)
                self._rounds[pool.submit(_explore, request, observations, graphs)] = left, []

    def _some_graphs(self, seed: int) -> list[Case]:
        shuffled = Random(seed).sample(self._graphs, len(self._graphs))
        return _Backlog(iter(shuffled)).take(len(shuffled))

    def _take_round(self, pool: Pool, result: Round, listed: list[Case]) -> None:
        summary = self.summary
        summary.tally.add(result.tally)
        summary.reach.add(result.reach)
        add_lines(self._lines, result.lines)
        self._observations.learn(result, is_timed=self.plan.seconds is not None)
        self._backlog.give_back(listed[result.tally.cases :])
        if listed and (slow := result.tally.too_slow):
            summary.notes.append(
                f"{slow:,} of the runs on your whole graphs took too long to judge"
            )
        for finding in result.findings:
            self._tracker.take(pool, finding, result.earlier, summary.tally.cases)

    def _conclude(self, pool: Pool, until: Deadline) -> None:
        summary = self.summary
        if self.plan.fail_fast and summary.status == "failed":
            return
        if self._backlog.take(1):
            summary.gap = "the time or the cases ran out before every graph was tried"
        elif self._all_graphs is not None:
            summary.gap = self._all_graphs.gap()
            summary.exhausted = self.plan if summary.status == "passed" else None
        if self._lines:
            task = pool.submit(lines_never_run, self._lines, self.subject.builder.directory)
            summary.never_ran = pool.result(task, until)
