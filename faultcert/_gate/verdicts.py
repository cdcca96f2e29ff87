"""Answer one `[[certificate]]` or `[[robust]]` entry, in a worker, and hold it to its limits."""

import time
from dataclasses import dataclass, field, replace
from typing import Any

from faultcert._api.answering import Answer, RunOptions, answer
from faultcert._api.explain import counted, describe_reading
from faultcert._api.network import Network, network_of_file, network_of_pair
from faultcert._api.questions import Question
from faultcert._api.weights import weights_of
from faultcert._formats.reading import read_graph, read_pair
from faultcert._gate.flags import advice_on_keys, command_for
from faultcert._gate.outcome import TO_REPEAT, Outcome, Status, broken
from faultcert._gate.parcels import Copies, Parcel, unpacked
from faultcert._gate.questions import QuestionEntry
from faultcert._hunt.text import shell_word
from faultcert._model.errors import InputError
from faultcert._model.graph import edge_count
from faultcert._model.rules import FaultRules
from faultcert._model.verdict import Reading, Verdict
from faultcert._report.exhibit import Exhibit, Scenery
from faultcert._report.scenery import scenery_of
from faultcert._search.runtime.deadline import Deadline

_STATUS: dict[str, Status] = {"certified": "passed", "refuted": "failed", "undecided": "undecided"}


@dataclass
class _Survey:
    """What the gate learns from the files, beside the verdict. `excesses` are limits broken."""

    cost: float | None = None
    shown_cost: str = ""
    excesses: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def check_question(entry: QuestionEntry, parcel: Parcel, seconds: float, pictured: bool) -> Outcome:
    deadline, started, survey = Deadline(seconds), time.monotonic(), _Survey()
    try:
        with unpacked(parcel) as copies:
            result = _answer(entry, copies, deadline, survey)
            outcome = _outcome(entry, result, survey, time.monotonic() - started)
            return (
                replace(outcome, exhibit=_exhibit(entry, result, survey)) if pictured else outcome
            )
    except InputError as error:
        return broken(entry.name, entry.kind, error, advice_on_keys(str(error)))


def _answer(entry: QuestionEntry, copies: Copies, deadline: Deadline, survey: _Survey) -> Answer:
    def read() -> Network:  # under the time limit, and before any search
        network = _network(entry, copies)
        _measure(entry, network, survey)
        return replace(network, notes=[*map(copies.as_sent, network.notes), *survey.notes])

    rules, policy = FaultRules(entry.f, entry.faults), copies.paths.get("policy")
    options = RunOptions(smallest=entry.smallest, stored=copies.paths.get("evidence"))
    return answer(Question(read, rules, policy, entry.kind), deadline, options)


def without_verdict(entry: QuestionEntry, reason: str, seconds: float = 0.0) -> Outcome:
    verdict = Verdict(
        status="undecided", f=entry.f, faults=entry.faults, question=entry.kind, reason=reason
    )
    return _outcome(entry, Answer(verdict, None), _Survey(), seconds)


def _network(entry: QuestionEntry, copies: Copies) -> Network:
    graph, certificate = copies.paths["graph"], copies.paths.get("certificate")
    if certificate is None:
        return network_of_file(read_graph(graph, entry.options))
    return network_of_pair(read_pair(graph, certificate, entry.options, entry.certificate_options))


def _measure(entry: QuestionEntry, network: Network, survey: _Survey) -> None:
    if (kept := network.subgraph) is None:
        return
    if entry.max_edges is not None and edge_count(kept) > entry.max_edges:
        survey.excesses.append(f"above max_edges = {entry.max_edges:,}")
    if entry.weight is None:
        return
    graph, weights = network.graph, weights_of(network, entry.weight)
    cost = weights.total(weights.positions_of(graph, kept))
    survey.cost, survey.shown_cost = cost, weights.shown(cost)
    if entry.max_cost is not None and cost > entry.max_cost:
        survey.excesses.append(f"above max_cost = {entry.max_cost:,}")
    negated = replace(weights, values=[-value for value in weights.values])
    if (most := weights.total(negated.positions_of(graph, kept))) > cost:
        guess = (
            "of parallel edges, the certificate is taken to have the cheapest; "
            f"with the dearest it would cost {weights.shown(most)}"
        )
        if entry.options.strict and entry.max_cost is not None and cost <= entry.max_cost < most:
            raise InputError(f"{guess}, which is above max_cost, and strict allows no such guess")
        survey.notes.append(guess)


def _outcome(entry: QuestionEntry, result: Answer, survey: _Survey, seconds: float) -> Outcome:
    verdict, read = result.verdict, result.verdict.read
    by_evidence = "evidence" in entry.files and verdict.status != "undecided"
    word = f"{verdict.status} by its evidence" if by_evidence else verdict.status
    size = "" if read is None else _size(read, survey)
    remarks = [verdict.reason or "", *survey.excesses]
    subject = "robustness " if entry.kind == "robust" else ""

    sizes = describe_reading(read)[:1]  # the summary gives them
    details = [] if verdict else [line.strip() for line in result.lines()[1:] if line not in sizes]
    details += [f"note: {note}" for note in verdict.notes]
    if not verdict:
        details.append(TO_REPEAT + " ".join(map(shell_word, command_for(entry))))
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
        "failed" if survey.excesses else _STATUS[verdict.status],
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
    network = result.loaded and result.loaded.network
    return Exhibit(
        instance=result.loaded.instance if result.loaded else None,
        verdict=result.verdict,
        scenery=scenery_of(network.file) if network and network.file else Scenery(),
        headline=f"The certificate is {' and '.join(survey.excesses)}." if survey.excesses else "",
        figures=[("Cost", survey.shown_cost)] if survey.shown_cost else [],
        read=[(key.capitalize(), str(path)) for key, path in entry.files.items()],
        notes=result.verdict.notes,
        command=command_for(entry),
    )
