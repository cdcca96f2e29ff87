"""Each method alone, against enumeration, with a count of how often it fired."""

from collections import Counter
from functools import partial
from random import Random

import pytest
from hypothesis import Phase, given, settings

from faultcert._check.definition import Rejected
from faultcert._check.enumeration import enumerate_counterexample
from faultcert._check.ledger import Ledger
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.steps import Exhaustion, Spectral
from faultcert._search import clusters, decide, effort, relaxation
from faultcert._search.methods import closure
from faultcert._search.methods.formula import solving as formula
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search
from properties.search.instances import (
    KINDS,
    medium_instance,
    medium_instances,
    partable,
    tiny_instance,
    tiny_instances,
    unsafe_pairs,
)

every_model = pytest.mark.parametrize("faults", FAULT_MODELS)
every_kind = pytest.mark.parametrize("kind", KINDS)

ENOUGH, MOST_SEEDS = 5, 300
# What must happen `ENOUGH` times, or the property shows too little.
FIRINGS = {
    "flows": ["settled", "refuted"],
    "closure": ["settled"],
    "learning": ["settled", "refuted"],
    "counting": ["started"],
    "seeds": ["settled"],
    "batch": ["settled", "refuted"],
    "spectral": ["settled"],
    "formula": ["settled", "refuted"],
    "attack": ["refuted"],
    "z3": ["settled", "refuted"],
}


def alone(case, *only):
    return decide.search_for_proof(case, Deadline(None), only=only)


def assert_steps_hold(case, steps):
    """Every cluster is a true one, needed for the verdict or not."""
    ledger, apart = Ledger(case), partable(case)
    for step in steps:
        ledger.apply(step)
    for members in ledger.members.values():
        assert not apart[sorted(members)][:, sorted(members)].any()


def on_seeds_until(enough, check, instance_of_seed):
    """So that what a property must see does not depend on which examples Hypothesis draws."""
    for seed in range(MOST_SEEDS):
        if enough():
            return
        check(instance_of_seed(seed))
    pytest.fail("it seldom fires")


def assert_caught(method, faults):
    """No example is an event of this name, so only a wrong answer ends the seeds early."""
    with pytest.raises((AssertionError, Rejected, ExceptionGroup)):
        hold_against_enumeration(method, faults, "simple", ["none"], phases=[Phase.generate])


def hold_against_enumeration(method, faults, kind, events=(), **options):
    """On Hypothesis's examples, and then on seeded ones until each event has happened enough."""
    fired = Counter()

    def agrees(case):
        verdict, steps = alone(case, method)
        unsafe = unsafe_pairs(case)
        if verdict.status == "refuted":
            assert unsafe
        else:
            assert unsafe <= set(verdict.open_edges) or (case.goal.terminals and verdict.open_edges)
            assert_steps_hold(case, steps)
        assert verdict.status != "undecided" or method not in ("formula", "z3")
        fired["examples"] += 1
        # A tie between two terminals is a proof too, though it may settle none.
        fired["settled"] += method in verdict.settled or Exhaustion in map(type, steps)
        fired["started"] += bool(steps)
        fired["refuted"] += verdict.found_by == method

    settings(**options)(given(tiny_instances(faults, kind))(agrees))()
    seeded = partial(tiny_instance, faults=faults, kind=kind)
    on_seeds_until(lambda: all(fired[event] >= ENOUGH for event in events), agrees, seeded)
    return fired


@every_model
@pytest.mark.parametrize(
    ("method", "kind"),
    [(m, kind) for m in decide.METHOD_NAMES for kind in KINDS if m != "flows" or kind == "total"],
)
def test_a_method_alone_is_never_wrong(method, faults, kind, record_property):
    fired = hold_against_enumeration(method, faults, kind, FIRINGS[method])
    record_property("fired", dict(fired))


@every_model
@every_kind
def test_the_randomised_test_is_never_wrong(faults, kind, monkeypatch):
    monkeypatch.setattr("faultcert._check.spectral.MAX_VERTICES", 1)
    monkeypatch.setattr("faultcert._check.spectral.os.urandom", Random(0).randbytes)
    monkeypatch.setattr("faultcert._search.methods.spectral.decomposition._MANY_ROUNDS", 1)
    hold_against_enumeration("spectral", faults, kind, ["settled"], max_examples=1)


@every_model
@every_kind
@pytest.mark.parametrize("method", ["learning", "batch"])
def test_a_method_is_never_wrong_when_its_region_must_grow(method, faults, kind, monkeypatch):
    """With these limits tiny graphs take the paths of large ones: anchors, widening, reuse,
    and a thread for the solver."""
    monkeypatch.setattr(clusters, "LARGE", 3)
    monkeypatch.setattr(effort, "SCALE", 0.01)
    monkeypatch.setattr(relaxation, "_WATCHED_REGION", 0)
    hold_against_enumeration(
        method, faults, kind, FIRINGS[method], max_examples=settings().max_examples // 3
    )


def anchor_on_one_vertex(monkeypatch):
    """One vertex is always a cluster, and unlike closure's it leaves every pair to the batch."""

    def found(search):
        if search.instance.subgraph:
            search.clusters.start([0])

    monkeypatch.setattr(clusters, "LARGE", 1)
    monkeypatch.setattr(decide, "OPENING", [("batch", found)])


@every_model
@every_kind
def test_the_batch_is_never_wrong_with_an_anchor(faults, kind, monkeypatch):
    """Alone it has no cluster, and so never keeps one off side A."""
    anchor_on_one_vertex(monkeypatch)
    anchors, admit = [], Search.admit

    def noting(search, name, step):
        anchors.append(step.anchor)
        admit(search, name, step)

    monkeypatch.setattr(Search, "admit", noting)
    hold_against_enumeration("batch", faults, kind, ["settled"])
    assert anchors
    assert None not in anchors


@every_model
@every_kind
def test_the_batch_is_never_wrong_after_closure(faults, kind, monkeypatch):
    monkeypatch.setattr(clusters, "LARGE", 2)
    monkeypatch.setattr(decide, "OPENING", [("batch", closure.close)])
    hold_against_enumeration("batch", faults, kind, ["refuted"])


@every_model
def test_an_anchored_batch_that_asks_in_one_direction_is_caught(faults, monkeypatch):
    anchor_on_one_vertex(monkeypatch)
    right = relaxation.Relaxation.require_parted

    def first_ends_only(self, targets):
        right(self, {u: [v for v in others if u < v] for u, others in targets.items()})

    monkeypatch.setattr(relaxation.Relaxation, "require_parted", first_ends_only)
    assert_caught("batch", faults)


@every_model
@every_kind
def test_the_oracle_is_literal_enumeration(faults, kind):
    verdicts = set()

    def agrees(case):
        if len(case.subgraph) + case.rules.default_budget <= 7:
            verdicts.add(refuted := enumerate_counterexample(case) is not None)
            assert refuted == bool(unsafe_pairs(case))

    given(tiny_instances(faults, kind))(agrees)()
    seeded = partial(tiny_instance, faults=faults, kind=kind)
    on_seeds_until(lambda: len(verdicts) == 2, agrees, seeded)


@every_model
@every_kind
@pytest.mark.parametrize(
    "only",
    [decide.METHOD_NAMES, ("closure", "formula"), ("closure", "z3")],
    ids=["auto", "formula", "z3"],
)
def test_larger_graphs_get_the_verdict_of_z3_alone(only, faults, kind, monkeypatch):
    monkeypatch.setattr(effort, "SCALE", 0.05)  # regions widen, and every method gets a turn
    seen = Counter()

    def agrees(case):
        verdict, _ = alone(case, *only)
        assert verdict.status == alone(case, "z3")[0].status != "undecided"
        seen.update([*verdict.settled, verdict.found_by])

    few = settings(max_examples=settings().max_examples // 8)
    few(given(medium_instances(faults, kind))(agrees))()
    seeded = partial(medium_instance, faults=faults, kind=kind)
    on_seeds_until(lambda: seen.keys() & set(only) - {"closure"}, agrees, seeded)


@every_model
def test_the_verdict_does_not_depend_on_the_number_of_jobs(faults, monkeypatch):
    monkeypatch.setattr(decide, "_LONGEST_TURN_ALONE", 0)

    @settings(max_examples=settings().max_examples // 20)
    @given(medium_instances(faults, "simple"))
    def agrees(case):
        for only in (("z3",), ("closure", "z3"), decide.METHOD_NAMES):
            one, three = (decide.decide(case, timeout=None, jobs=n, only=only) for n in (1, 3))
            assert one.status == three.status != "undecided"

    agrees()


def _bound_too_tight(solver, condition, literals, bound, right=relaxation.add_at_most):
    right(solver, condition, literals, bound - 1)


def _formula_for_a_smaller_f(case, *arguments, right=formula.formula_of):
    return right(case.with_rules(f=case.rules.f - 1), *arguments)


def _any_core_expands(instance, clusters, whole, *_, **__):
    yield Spectral(0, sorted(whole))


@pytest.mark.parametrize(
    ("method", "target", "wrong"),
    [
        ("learning", "relaxation.add_at_most", _bound_too_tight),
        ("seeds", "relaxation.add_at_most", _bound_too_tight),
        ("batch", "relaxation.add_at_most", _bound_too_tight),
        ("formula", "methods.formula.solving.formula_of", _formula_for_a_smaller_f),
        ("spectral", "methods.spectral.expanders", _any_core_expands),
        ("closure", "clusters.Clusters.evidently_tied", lambda *_: True),
    ],
)
def test_the_property_catches_an_unsound_method(method, target, wrong, monkeypatch):
    monkeypatch.setattr(f"faultcert._search.{target}", wrong)
    monkeypatch.setattr(decide, "replay", lambda *_: None)
    assert_caught(method, "mixed")
