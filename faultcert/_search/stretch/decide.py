"""From an instance whose goal is a stretch to its verdict."""

from collections import Counter
from collections.abc import Callable
from itertools import count

from faultcert._check.definition import Rejected, check_counterexample
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.errors import InternalError
from faultcert._model.faults import Counterexample
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused
from faultcert._search.stretch.legality import minimal
from faultcert._search.stretch.paths import NO_FAULTS, Faults
from faultcert._search.stretch.plain import without_detour
from faultcert._search.stretch.questions import Asker

Breach = tuple[Pair, Faults]
"""A dropped edge, and legal faults that leave it no detour."""


def decide_stretch(
    instance: Instance, deadline: Deadline, method: str = "auto", progress: Progress = silent
) -> tuple[Verdict, list[Step]]:
    """The verdict and, behind a certified one, its steps. An edge that needs only one path, as
    nothing can fail, has none; nor does enumeration leave any."""
    with collector_paused():
        asker, rules = Asker(instance), instance.rules
        unsettled = dict.fromkeys(instance.dropped_pairs())
        try:
            if method == "enumerate":
                breach = _enumerate(asker, unsettled, deadline)
            elif method == "z3":
                breach = _ask_each(asker, asker.ask_z3, unsettled, deadline, progress)
            else:
                breach = _search(asker, unsettled, deadline, progress)
        except OutOfTime:
            open_edges = tuple(map(instance.named, sorted(unsettled)))
            fields = {"open_edges": open_edges, "reason": "time ran out"}
            return verdict_under(rules, "undecided", settled=dict(+asker.settled), **fields), []
        settled = dict(+asker.settled)
        if breach is not None:
            found = _counterexample(asker, breach, deadline)
            return verdict_under(
                rules, "refuted", counterexample=found, found_by=asker.method, settled=settled
            ), []
        if method != "enumerate":
            try:
                asker.replay(instance, deadline)
            except OutOfTime:
                reason = "the search found no counterexample, but time ran out to check its proof"
                return verdict_under(rules, "undecided", settled=settled, reason=reason), []
    return verdict_under(rules, "certified", settled=settled), list(asker.ties.steps)


def _search(
    asker: Asker, unsettled: dict[Pair, None], deadline: Deadline, progress: Progress
) -> Breach | None:
    progress("distances with no faults")
    if pair := without_detour(asker.spanner, list(unsettled), deadline):
        asker.method = "distances"
        return pair, NO_FAULTS
    if asker.plain:
        asker.settled["distances"] = len(unsettled)
        return None
    return _ask_each(asker, asker.ask, unsettled, deadline, progress)


def _ask_each(
    asker: Asker,
    ask: Callable[[Pair, Deadline, int], Faults | NoModel],
    unsettled: dict[Pair, None],
    deadline: Deadline,
    progress: Progress,
) -> Breach | None:
    """Every edge gets a little effort before any gets more, so that a hard one hides no breach.

    Those with an end of small degree come first, as they are the likeliest to break.
    """
    degree = [len(row) for row in asker.spanner.rows]
    for effort in count():
        for pair in sorted(unsettled, key=lambda pair: min(degree[pair[0]], degree[pair[1]])):
            deadline.check()
            progress(f"{len(unsettled):,} dropped edges open")
            answer = ask(pair, deadline, effort)
            if isinstance(answer, Faults):
                return pair, answer
            if answer is SolverAnswer.UNSATISFIABLE:
                del unsettled[pair]
        if not unsettled:
            break
    return None


def _enumerate(asker: Asker, unsettled: dict[Pair, None], deadline: Deadline) -> Breach | None:
    """By the definition: the distances of all pairs, under every legal fault set."""
    instance, spanner = asker.instance, asker.spanner
    graph, subgraph = instance.graph.adjacency, instance.subgraph
    asker.method = "enumeration"
    for vertices, edges in legal_fault_sets(graph, instance.rules) if unsettled else ():
        deadline.check()
        if instance.goal.broken_pair(graph, subgraph, vertices, edges):
            kept = {(u, v): min(n, subgraph[u].get(v, 0)) for (u, v), n in edges.items()}
            faults = Faults(vertices, +Counter(kept))
            for pair in filter(vertices.isdisjoint, unsettled):
                if not spanner.paths(*pair, spanner.bound(*pair), faults):
                    return pair, faults
            raise InternalError("enumeration broke the stretch, but at no dropped edge")
    asker.settled["enumeration"] = len(unsettled)
    return None


def _counterexample(asker: Asker, breach: Breach, deadline: Deadline) -> Counterexample:
    """With no needless fault, once it has passed the definition."""
    instance, pair = asker.instance, breach[0]
    vertices, edges = minimal(asker.spanner, *breach, deadline)
    found = Counterexample(
        tuple(instance.graph.names[vertex] for vertex in sorted(vertices)),
        tuple(map(instance.named, sorted(edges.elements()))),
        instance.named(pair),
    )
    try:
        check_counterexample(instance, found)
    except Rejected as error:
        raise InternalError(f"{asker.method} gave a wrong counterexample: {error}") from error
    return found
