"""`weak_spots`: all that is weak in a network, and the core that is not."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.answering import VERIFY_TIMEOUT, Answer, RunOptions, evidence_written, unread
from faultcert._api.cables import Cables, cables_of, with_ports
from faultcert._api.explain import (
    RANDOMISED,
    Labels,
    counted,
    describe_reading,
    headline,
    show_edge,
    show_name,
    show_some,
)
from faultcert._api.network import network_of_graph
from faultcert._api.questions import LoadedQuestion, PolicySource, Question, load_in_time
from faultcert._api.summary import summarised
from faultcert._api.views import verdict_of
from faultcert._model.faults import Counterexample, Edge, FaultModel, json_edge, json_name
from faultcert._model.instance import Instance
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.memory import collector_paused

if TYPE_CHECKING:
    import networkx as nx

    from faultcert._search.weak_spots.cuts import Spot
    from faultcert._search.weak_spots.survey import Survey

_MOST_LISTED = 20  # weak spots in the text, which is about one screen


@dataclass(frozen=True)
class WeakSpot:
    """Legal faults, and the terminals that they part from every surviving member of the core.

    A terminal that never reached the core is listed only under the weak spot without faults.
    """

    failed_vertices: tuple[Hashable, ...]
    failed_edges: tuple[Edge, ...]
    cut_off: tuple[Hashable, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "failed_vertices": list(map(json_name, self.failed_vertices)),
            "failed_edges": list(map(json_edge, self.failed_edges)),
            "cut_off": list(map(json_name, self.cut_off)),
        }


@dataclass(frozen=True, kw_only=True, repr=False)
class WeakSpots(Verdict):
    """The verdict on robustness, with every terminal in one of three places.

    The surviving members of the `core` are certified to stay connected. Each of the `weak_spots`
    cuts some other terminals off; those that cut off most come first, and then those with the
    fewest faults. `undecided` has the terminals for which time ran out. If it is empty, no terminal
    can be added to the core.
    """

    core: tuple[Hashable, ...] = ()
    weak_spots: tuple[WeakSpot, ...] = ()
    undecided: tuple[Hashable, ...] = ()

    _BRIEF = ("status", "f", "total", "faults", "core", "weak_spots", "undecided")

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "core": list(map(json_name, self.core)),
            "weak_spots": [spot.to_dict() for spot in self.weak_spots],
            "undecided": list(map(json_name, self.undecided)),
        }


def weak_spots(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    jobs: int = 1,
) -> WeakSpots:
    """Find a large core of terminals that stays connected, and faults that cut off each other one.

    Parameters
    ----------
    graph, f, total, faults, policy, timeout, jobs : see `robust`

    Returns
    -------
    WeakSpots
        The verdict of `robust`, with every terminal in the `core`, behind one of the `weak_spots`,
        or `undecided` because time ran out.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    Examples
    --------
    A clique holds, and its tail hangs on one edge.

    >>> import faultcert, networkx as nx
    >>> found = faultcert.weak_spots(nx.lollipop_graph(4, 2), 1, faults="edge")
    >>> found.core
    (0, 1, 2, 3)
    >>> found.weak_spots
    (WeakSpot(failed_vertices=(), failed_edges=((4, 3),), cut_off=(4, 5)),)
    """
    rules = checked_rules(f, faults, total)
    question = Question(partial(network_of_graph, graph), rules, policy, "robust")
    found = find_weak_spots(question, Deadline(timeout), RunOptions(jobs=jobs, alarmed=False))
    verdict = verdict_of(found)
    assert isinstance(verdict, WeakSpots)
    return verdict


def find_weak_spots(question: Question, deadline: Deadline, options: RunOptions) -> Answer:
    """As `answer`, for a question about robustness. The verdict is a `WeakSpots`."""
    if (loaded := load_in_time(question, deadline, alarmed=options.alarmed)) is None:
        return Answer(WeakSpots(**vars(unread(question).verdict)), None)
    return weak_spots_of_loaded(loaded, deadline, options)


def weak_spots_of_loaded(loaded: LoadedQuestion, deadline: Deadline, options: RunOptions) -> Answer:
    from faultcert._search.decide import search_for_proof
    from faultcert._search.weak_spots.survey import Survey

    instance = loaded.instance
    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(instance, options.evidence, options.method)
    verifier = partial(search_for_proof, method=options.method, jobs=options.jobs)
    survey = Survey(instance, verifier, options.progress)
    with collector_paused(), suppress(Overrun), alarm(deadline, enabled=options.alarmed):
        survey.run(deadline)
    verdict = _verdict(survey, loaded)
    if options.evidence is not None and verdict.status != "undecided":
        from faultcert._api.evidence import NO_TIME_FOR_EVIDENCE

        grounds = verdict.counterexample or survey.core.steps
        if not evidence_written(instance, grounds, deadline, options):
            verdict = replace(verdict, status="undecided", reason=NO_TIME_FOR_EVIDENCE)
    return _WeakSpotsAnswer(verdict, loaded)


def _verdict(survey: Survey, loaded: LoadedQuestion) -> WeakSpots:
    instance, core, ranked = loaded.instance, survey.core.members, survey.ranked_spots()
    spots = [_named(instance, spot) for spot in ranked]
    undecided = survey.terminals.difference(core, *(spot.lost for spot in ranked))
    verdict = survey.core.verdict
    if spots:
        worst, survivor = spots[0], instance.graph.names[min(core - ranked[0].failed)]
        found = Counterexample(
            worst.failed_vertices, worst.failed_edges, (worst.cut_off[0], survivor)
        )
        verdict = replace(verdict, status="refuted", counterexample=found, found_by="weak spots")
    elif undecided and survey.refutation is not None:
        verdict = survey.refutation
    elif undecided:
        pairs = tuple(instance.named((min(core), terminal)) for terminal in sorted(undecided))
        verdict = verdict_under(
            instance.rules, "undecided", reason="time ran out", open_edges=pairs
        )
    verdict = replace(summarised(verdict, loaded), labels=loaded.labels)
    return WeakSpots(
        **vars(replace(verdict, cut_off=spots[0].cut_off) if spots else verdict),
        core=_names(instance, core),
        weak_spots=tuple(spots),
        undecided=_names(instance, undecided),
    )


def _names(instance: Instance, vertices: Iterable[int]) -> tuple[Hashable, ...]:
    return tuple(instance.graph.names[vertex] for vertex in sorted(vertices))


def _named(instance: Instance, spot: Spot) -> WeakSpot:
    """A failed edge starts at the end that is cut off."""
    edges = ((v, u) if v in spot.lost else (u, v) for u, v in sorted(spot.cut.elements()))
    return WeakSpot(
        _names(instance, spot.failed),
        tuple(map(instance.named, edges)),
        _names(instance, spot.lost),
    )


class _WeakSpotsAnswer(Answer):
    def lines(self, *, whole_lists: str = "--json") -> list[str]:
        verdict, loaded = self.verdict, self.loaded
        assert isinstance(verdict, WeakSpots)
        assert loaded is not None
        name, spots = partial(show_name, labels=loaded.labels), verdict.weak_spots
        cables = cables_of(loaded.network) if loaded.network and spots else {}
        terminals = counted(len(loaded.instance.goal.terminals), "terminal")
        lines = [
            headline(verdict),
            f"  core, certified to stay connected ({len(verdict.core):,} of {terminals}): "
            + show_some(verdict.core, name),
            *[RANDOMISED] * verdict.randomised,
        ]
        for rank, spot in enumerate(spots[:_MOST_LISTED], 1):
            lost = f"{len(spot.cut_off):,} ({show_some(spot.cut_off, name)})"
            lines.append(
                f"  weak spot {rank} cuts off {lost}: {_faults(spot, loaded.labels, cables)}"
            )
        if len(spots) > _MOST_LISTED:
            more = counted(len(spots) - _MOST_LISTED, "more weak spot")
            lines.append(f"  and {more} ({whole_lists} lists all)")
        if undecided := verdict.undecided:
            shown = show_some(undecided, name)
            lines.append(f"  undecided, as time ran out ({len(undecided):,}): {shown}")
        return [*lines, *describe_reading(verdict.read)]


def _faults(spot: WeakSpot, labels: Labels, cables: Cables) -> str:
    parts = [f"vertex {show_name(vertex, labels)}" for vertex in spot.failed_vertices]
    parts += [show_edge(e, labels, ports) for e, ports in with_ports(spot.failed_edges, cables)]
    if not parts:
        return "nothing needs to fail"
    return f"{show_some(parts, str)} {'fail' if parts[1:] else 'fails'}"
