"""Answer one `[[certificate]]` or `[[robust]]` entry, in a worker, and hold it to its limits."""

import math
import time
from collections.abc import Container
from dataclasses import dataclass, field, replace
from typing import Any

from faultcert._api.answering import Answer, RunOptions, answer_loaded, unread
from faultcert._api.explain import counted, describe_reading
from faultcert._api.network import Network, network_of_file, network_of_pair
from faultcert._api.questions import Question, load_in_time
from faultcert._api.weak_spots import weak_spots_of_loaded
from faultcert._api.weights import Weights, exact_weights, weights_of
from faultcert._formats.reading import read_graph, read_pair
from faultcert._gate.flags import advice_on_keys, command_for
from faultcert._gate.outcome import TO_REPEAT, TO_REWRITE, Outcome, Status, broken
from faultcert._gate.parcels import Copies, Parcel, unpacked
from faultcert._gate.questions import QuestionEntry
from faultcert._hunt.text import shell_word
from faultcert._model.errors import InputError
from faultcert._model.graph import Adjacency, edge_count
from faultcert._model.instance import Instance
from faultcert._model.verdict import Reading, verdict_under
from faultcert._report.exhibit import Exhibit
from faultcert._report.scenery import scenery_of
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.memory import collector_paused

_STATUS: dict[str, Status] = {"certified": "passed", "refuted": "failed", "undecided": "undecided"}


@dataclass
class _Survey:
    """What the gate learns from the files, beside the verdict."""

    cost: float | None = None
    shown_cost: str = ""
    is_read: bool = False
    broken_limits: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def check_question(entry: QuestionEntry, parcel: Parcel, seconds: float, pictured: bool) -> Outcome:
    deadline, started, survey = Deadline(seconds), time.monotonic(), _Survey()
    try:
        with unpacked(parcel) as copies, collector_paused():
            result = _answer(entry, copies, deadline, survey)
            outcome = _outcome(entry, result, survey, time.monotonic() - started)
            return (
                replace(outcome, exhibit=_exhibit(entry, result, survey)) if pictured else outcome
            )
    except InputError as error:
        if survey.is_read and "evidence" in entry.files:
            return without_evidence(entry, error)
        return broken(entry.name, entry.kind, error, advice_on_keys(str(error)))


def _answer(entry: QuestionEntry, copies: Copies, deadline: Deadline, survey: _Survey) -> Answer:
    def read() -> Network:  # under the time limit, and before any search
        network = _network(entry, copies)
        _measure(entry, network, survey)
        return replace(network, notes=[*map(copies.as_sent, network.notes), *survey.notes])

    question = Question(read, entry.rules, copies.paths.get("policy"), entry.kind)
    question = question.with_stretch(entry.stretch, entry.length_attribute)
    if (loaded := load_in_time(question, deadline)) is None:
        return unread(question)
    loaded = replace(loaded, notes=[*loaded.notes, *_check_size(entry, loaded.instance, survey)])
    survey.is_read = True
    options = RunOptions(smallest=entry.smallest, stored=copies.paths.get("evidence"))
    return (weak_spots_of_loaded if entry.weak_spots else answer_loaded)(loaded, deadline, options)


def without_verdict(entry: QuestionEntry, reason: str, seconds: float = 0.0) -> Outcome:
    verdict = verdict_under(
        entry.rules,
        "undecided",
        question=entry.kind if entry.stretch is None else "stretch",
        stretch=entry.stretch,
        weight=entry.length_attribute,
        reason=reason,
    )
    return _outcome(entry, Answer(verdict, None), _Survey(), seconds)


def without_evidence(entry: QuestionEntry, error: InputError) -> Outcome:
    """The outcome of an entry whose evidence is stale, damaged or missing."""
    command = _command_line(command_for(entry, writes_evidence=True))
    return broken(entry.name, entry.kind, error, [TO_REWRITE + command])


def _command_line(words: list[str]) -> str:
    return " ".join(map(shell_word, words))


def _check_size(entry: QuestionEntry, instance: Instance, survey: _Survey) -> list[str]:
    """A device that is gone from the file is gone from the question, which is then easier."""
    graph, terminals = instance.graph, len(instance.goal.terminals)
    sizes = {"min_vertices": len(graph.names), "min_edges": len(graph.edges)}
    for key, least in entry.minimums.items():
        if sizes.get(key, terminals) < least:
            survey.broken_limits.append(f"below {key} = {least:,}")
    if entry.kind != "robust" or terminals > 1:
        return []
    problem = "there is only one terminal, so no faults can disconnect anything"
    if entry.options.strict:
        raise InputError(f"{problem}, and strict allows no entry that tests nothing")
    return [problem]


def _network(entry: QuestionEntry, copies: Copies) -> Network:
    graph, certificate = copies.paths["graph"], copies.paths.get("certificate")
    if certificate is None:
        return network_of_file(read_graph(graph, entry.options))
    return network_of_pair(read_pair(graph, certificate, entry.options, entry.certificate_options))


def _measure(entry: QuestionEntry, network: Network, survey: _Survey) -> None:
    if (kept := network.subgraph) is None:
        return
    if entry.max_edges is not None and edge_count(kept) > entry.max_edges:
        survey.broken_limits.append(f"above max_edges = {entry.max_edges:,}")
    if entry.weight is None:
        return
    weights = weights_of(network, entry.weight)
    cost, most = _cost_range(network, kept, weights, ())
    if most > cost:
        named = network.named_copies(entry.weight, exact_weights(network, entry.weight))
        cost, most = _cost_range(network, kept, weights, set(named))
    survey.cost, survey.shown_cost = cost, weights.shown(cost)
    if entry.max_cost is not None and cost > entry.max_cost:
        survey.broken_limits.append(f"above max_cost = {entry.max_cost:,}")
    if most > cost:
        guess = (
            "of parallel edges, the certificate is taken to have the cheapest; "
            f"with the dearest it would cost {weights.shown(most)}"
        )
        if entry.options.strict and entry.max_cost is not None and cost <= entry.max_cost < most:
            raise InputError(f"{guess}, which is above max_cost, and strict allows no such guess")
        survey.notes.append(guess)


def _cost_range(
    network: Network, kept: Adjacency, weights: Weights, named: Container[int]
) -> tuple[float, float]:
    """The least and the most that the certificate costs, given the parallel copies it names."""

    def cost(sign: int) -> float:
        ranks = [-math.inf if p in named else sign * w for p, w in enumerate(weights.values)]
        return weights.total(Weights(ranks).positions_of(network.graph, kept))

    return cost(1), cost(-1)


def _outcome(entry: QuestionEntry, result: Answer, survey: _Survey, seconds: float) -> Outcome:
    verdict, read = result.verdict, result.verdict.read
    by_evidence = "evidence" in entry.files and verdict.status != "undecided"
    word = f"{verdict.status} by its evidence" if by_evidence else verdict.status
    size = "" if read is None else _size(read, survey)
    remarks = [verdict.reason or "", *survey.broken_limits]
    subject = "robustness " if entry.kind == "robust" else ""

    sizes = describe_reading(read)[:1]  # the summary gives them
    details = [] if verdict else [line.strip() for line in result.lines()[1:] if line not in sizes]
    details += [f"note: {note}" for note in verdict.notes]
    if not verdict:
        details.append(TO_REPEAT + _command_line(command_for(entry)))
    data: dict[str, Any] = {
        "edges": read and read.certificate_edges,
        "graph_edges": read and read.edges,
        "result": verdict.to_dict(),
    }
    if survey.cost is not None:
        data |= {"weight": entry.weight, "cost": survey.cost}
    return Outcome(
        entry.name,
        entry.kind,
        "failed" if survey.broken_limits else _STATUS[verdict.status],
        "; ".join(filter(None, [f"{subject}{word} {entry.terms}", size, *remarks])),
        details,
        data,
        seconds,
        question=f"{entry.kind} {entry.terms}",
        size=size,
        answer="; ".join(filter(None, [word, *remarks])),
    )


def _size(read: Reading, survey: _Survey) -> str:
    edges, vertices = counted(read.edges, "edge"), counted(read.vertices, "vertex", "vertices")
    if read.certificate_edges is None:
        listed = read.terminals is not None and read.terminals != read.vertices
        terminals = f", {counted(read.terminals or 0, 'terminal')}" if listed else ""
        return f"{edges}, {vertices}{terminals}"
    if read.certificate_vertices != read.vertices:
        vertices = f"{read.certificate_vertices:,} of {vertices}"
    cost = f", cost {survey.shown_cost}" if survey.shown_cost else ""
    return f"{read.certificate_edges:,} of {edges}, {vertices}{cost}"


def _exhibit(entry: QuestionEntry, result: Answer, survey: _Survey) -> Exhibit:
    network = result.loaded.network if result.loaded else None
    return Exhibit(
        instance=result.loaded.instance if result.loaded else None,
        verdict=result.verdict,
        scenery=scenery_of(network),
        headline=_headline(survey.broken_limits),
        figures=[("Cost", survey.shown_cost)] if survey.shown_cost else [],
        read=[(key.capitalize(), str(path)) for key, path in entry.files.items()],
        notes=result.verdict.notes,
        command=command_for(entry),
    )


def _headline(broken_limits: list[str]) -> str:
    limits = {
        "graph": [limit for limit in broken_limits if limit.startswith("below")],
        "certificate": [limit for limit in broken_limits if limit.startswith("above")],
    }
    return " ".join(f"The {noun} is {' and '.join(each)}." for noun, each in limits.items() if each)
