"""From an instance to a verdict, and the checks that every verdict passes on its way out."""

from collections import Counter
from collections.abc import Collection

from faultcert._check.definition import Rejected, check_counterexample
from faultcert._check.flows import check_flows
from faultcert._check.ledger import Ledger
from faultcert._check.spectral import is_randomised
from faultcert._model.errors import InputError, InternalError
from faultcert._model.faults import Counterexample, checked_count
from faultcert._model.instance import Instance
from faultcert._model.steps import Flows, Step
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.effort import scaled
from faultcert._search.methods.plans import METHOD_NAMES as METHOD_NAMES
from faultcert._search.methods.plans import OPENING, plan_for
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused
from faultcert._search.scheduler import take_turns
from faultcert._search.shrink import minimal_counterexample
from faultcert._search.state import Refuted, Search

METHODS = ("auto", "z3", "enumerate")

_LONGEST_TURN_ALONE = 30_000  # until then, starting workers would cost more than they gain


def run_methods(search: Search, only: Collection[str]) -> None:
    """Settle what these methods can, or raise `Refuted`."""
    instance = search.instance
    if not instance.goal.terminals and instance.subgraph == instance.graph.adjacency:
        search.open = []
        return
    for name, step in OPENING:
        if name in only:
            search.deadline.check()
            search.progress(name)
            step(search)
    search.review()
    methods = plan_for(search, only)
    if search.jobs == 1 or len(methods) < 2:
        take_turns(search, methods)
    elif not take_turns(search, methods, scaled(_LONGEST_TURN_ALONE)):
        from faultcert._search.parallel import race

        race(search, methods)


def _enumerate(search: Search) -> None:
    from faultcert._search.methods.enumeration import enumerate_split

    if search.open and (split := enumerate_split(search.instance, search.deadline)):
        raise Refuted("enumeration", split)
    search.settled["enumeration"], search.open = len(search.open), []


def refutation(
    instance: Instance, counterexample: Counterexample | None, method: str, settled: Counter[str]
) -> Verdict:
    """The refuted verdict, once the counterexample has passed the definition."""
    try:
        if counterexample is None:
            raise Rejected("it parts no dropped edge")
        check_counterexample(instance, counterexample)
    except Rejected as error:
        raise InternalError(f"{method} gave a wrong counterexample: {error}") from error
    return verdict_under(
        instance.rules,
        "refuted",
        counterexample=counterexample,
        found_by=method,
        settled=dict(+settled),
    )


def replay(instance: Instance, steps: list[Step]) -> None:
    """Have the trusted ledger confirm closure and flows, and that the steps settle everything."""
    ledger = Ledger(instance)
    try:
        for step in steps:
            if isinstance(step, Flows):
                check_flows(ledger, step)
            ledger.apply(step)
        ledger.check_coverage()
    except Rejected as error:
        raise InternalError(f"the search's proof does not hold: {error}") from error


def search_for_proof(
    instance: Instance,
    deadline: Deadline,
    *,
    method: str = "auto",
    jobs: int = 1,
    only: Collection[str] | None = None,
    progress: Progress = silent,
) -> tuple[Verdict, list[Step]]:
    """The verdict and, behind a certified one, its steps (none from enumeration)."""
    if method not in METHODS:
        raise InputError(f"method={method!r} must be 'auto', 'z3' or 'enumerate'")
    jobs = checked_count("jobs", jobs, least=1)
    if isinstance(instance.goal, Stretch):  # clusters say nothing about distances
        from faultcert._search.stretch.decide import decide_stretch

        return decide_stretch(instance, deadline, method, progress)
    with collector_paused():
        return conclude(Search(instance, deadline, jobs, progress), method, only)


def conclude(
    search: Search, method: str = "auto", only: Collection[str] | None = None
) -> tuple[Verdict, list[Step]]:
    """Run a search, which may have clusters already, and check what it finds."""
    instance, reason = search.instance, f"the chosen methods cannot settle every {search.subject}"
    with collector_paused():
        try:
            if method == "enumerate":
                _enumerate(search)
            else:
                run_methods(search, only or (METHOD_NAMES if method == "auto" else ("z3",)))
        except OutOfTime:
            reason = "time ran out"
        except Refuted as found:
            counterexample = minimal_counterexample(instance, found.split)
            return refutation(instance, counterexample, found.method, search.settled), []
        if not search.open and method != "enumerate":
            replay(instance, search.clusters.steps)
    verdict = verdict_under(
        instance.rules,
        "undecided" if search.open else "certified",
        settled=dict(+search.settled),
        open_edges=tuple(map(instance.named, sorted(search.open))),
        reason=reason if search.open else None,
        randomised=not search.open and is_randomised(search.clusters.steps),
    )
    return verdict, search.clusters.steps


def decide(
    instance: Instance,
    *,
    timeout: float | None,
    method: str = "auto",
    jobs: int = 1,
    only: Collection[str] | None = None,
) -> Verdict:
    """The verdict. `only`, a subset of `METHOD_NAMES`, runs some methods without the others."""
    return search_for_proof(instance, Deadline(timeout), method=method, jobs=jobs, only=only)[0]
