"""Turns and workers, with stand-ins for the methods."""

import itertools
import os
import signal
from contextlib import suppress

import networkx as nx
import pytest

from faultcert._api.convert import instance_of
from faultcert._model.errors import OutOfResources
from faultcert._search import decide, scheduler
from faultcert._search.methods import formula
from faultcert._search.methods.plans import plan_for
from faultcert._search.runtime import workers
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.scheduler import Method, take_turns
from faultcert._search.state import Refuted, Search

STEP = 1_000


def new_search():
    return Search(instance_of(nx.complete_graph(6), nx.cycle_graph(6), 1, "edge"), Deadline(None))


def finishing_after(steps):
    def work(search):
        yield from itertools.repeat(STEP, steps)
        search.open = []
        yield STEP

    return Method("finishing", work, 1, 1)


def test_a_method_that_never_pays_cannot_starve_one_that_finishes():
    spent, ended = [], []

    def endless(_):
        try:
            while True:
                spent.append(STEP)
                yield STEP
        finally:
            ended.append(True)

    assert take_turns(search := new_search(), [Method("idle", endless, 1, 1), finishing_after(999)])
    assert (search.open, ended) == ([], [True])
    assert 0.5 < len(spent) / 999 < 2


def test_a_method_that_understates_its_work_pays_by_the_clock(monkeypatch):
    now = [0]
    monkeypatch.setattr(scheduler, "time", type("Clock", (), {"monotonic": lambda: now[0]}))

    def slow(_):
        while True:
            now[0] += 1
            yield 1

    take_turns(new_search(), [Method("slow", slow, 1, 1), finishing_after(999)])
    assert now[0] <= 3


@pytest.mark.parametrize(("age", "joins"), [(0.9, False), (1.1, True)])
def test_z3_joins_a_search_that_is_open_after_a_second(age, joins, monkeypatch):
    monkeypatch.setattr(Search, "age", lambda _: age)
    search = new_search()
    with suppress(Refuted):
        take_turns(search, [*plan_for(search, ["z3"]), finishing_after(999)])
    assert bool(search.open) == joins  # z3 refutes before the stand-in settles all


def test_the_search_ends_when_every_method_is_done():
    def brief(_):
        yield STEP

    assert take_turns(search := new_search(), [Method("brief", brief, 1, 1)] * 2)
    assert search.open


@pytest.mark.parametrize("faults", ["edge", "mixed"])
@pytest.mark.parametrize(("dimension", "status"), [(3, "refuted"), (None, "certified")])
def test_a_large_formula_is_solved_in_a_worker(monkeypatch, faults, dimension, status):
    monkeypatch.setattr(formula, "_MOST_WORK_IN_PROCESS", 0)
    monkeypatch.setattr("faultcert._search.methods.formula.solving.new_cadical", None)
    subgraph = nx.hypercube_graph(dimension) if dimension else nx.complete_bipartite_graph(4, 4)
    instance = instance_of(nx.complete_graph(subgraph), subgraph, 1, faults)
    assert decide.decide(instance, timeout=None, only=["formula"]).status == status


def test_a_deadline_ends_a_worker_that_does_not_answer():
    with workers.companion(Deadline(None)) as call:
        assert call(os.getpid) == call(os.getpid) != os.getpid()
    with pytest.raises(OutOfTime), workers.companion(Deadline(0.3)) as call:
        call(signal.pause)


def test_a_worker_killed_for_memory_is_named_as_such():
    with pytest.raises(OutOfResources, match="lack of memory"):
        workers.call(signal.raise_signal, signal.SIGKILL, deadline=Deadline(None))


def test_a_kept_worker_follows_the_caller_out_of_a_folder_that_is_gone(tmp_path, monkeypatch):
    (gone := tmp_path / "gone").mkdir()
    monkeypatch.chdir(gone)
    with workers.companion(Deadline(None)) as call:
        assert call(os.getcwd) == str(gone)
        gone.rmdir()
        assert call(os.getcwd) == os.sep
        monkeypatch.chdir(tmp_path)
        assert call(os.getcwd) == str(tmp_path)
