"""Gluecard runs in this process, and must not hold a run past its limit."""

import threading
import time
from types import SimpleNamespace

import networkx as nx
import pytest

import faultcert
from ci.benchmark import families
from faultcert._api.convert import instance_of
from faultcert._search import relaxation
from faultcert._search.clusters import Clusters
from faultcert._search.effort import THOROUGH, Meter
from faultcert._search.methods.learning.inquiry import Inquiry
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cardinality import CardinalitySolver
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.splits import Split


@pytest.fixture
def stuck(monkeypatch):
    """The solvers that were asked first. That search does not end while the test runs.

    An hour passes once it has begun, so a limit runs out during that search and never before.
    """
    solvers, released, solve = [], threading.Event(), CardinalitySolver.solve

    def first_one_hangs(solver, *arguments, **options):
        assert solver not in solvers
        if solvers:
            return solve(solver, *arguments, **options)
        solvers.append(solver)
        released.wait(60)
        return SolverAnswer.UNSATISFIABLE

    clock = SimpleNamespace(monotonic=lambda: time.monotonic() + 3600 * len(solvers))
    monkeypatch.setattr("faultcert._search.runtime.deadline.time", clock)
    monkeypatch.setattr(relaxation, "_WATCHED_REGION", 0)
    monkeypatch.setattr(CardinalitySolver, "solve", first_one_hangs)
    yield solvers
    released.set()


def test_a_search_that_overruns_leaves_the_verdict_undecided(stuck):
    graph, kept = map(nx.Graph, families.regular(6, 30))
    assert faultcert.verify(graph, kept, 2, timeout=600).status == "undecided"
    assert stuck


def test_the_next_question_gets_a_solver_of_its_own(stuck):
    instance = instance_of(nx.complete_graph(6), nx.cycle_graph(6), 1, "edge")
    inquiry = Inquiry(instance, Clusters(instance), Meter())
    with pytest.raises(OutOfTime):
        inquiry.about_pair(0, 3, THOROUGH, Deadline(600))
    assert isinstance(inquiry.about_pair(0, 3, THOROUGH, Deadline(None)), Split)


def test_an_error_in_the_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        Deadline(None).wait_for(lambda: 1 // 0)


def test_gluecard_has_more_variables_than_decision_levels():
    """Otherwise it corrupts its heap, once every variable is a decision and a conflict follows."""
    instance = instance_of(nx.complete_graph(6), nx.cycle_graph(6), 1, "edge")
    region = relaxation.Relaxation(instance, Clusters(instance), Meter())
    region.widen(range(6), 6, None)
    spare = set(range(1, max(region.on_a.values()) + 1)) - set(region.on_a.values())
    assert spare
    answers = {region.solve([-variable], 100, Deadline(None)) for variable in spare}
    assert answers == {SolverAnswer.UNSATISFIABLE}
