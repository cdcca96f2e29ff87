"""`faultcert optimize`."""

import argparse
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from faultcert._api.answering import RunOptions, unread
from faultcert._api.explain import counted, describe_limits, describe_policy, show_edge
from faultcert._api.optimizing import OPTIMIZE_TIMEOUT, Optimum, find_optimum
from faultcert._api.questions import LoadedQuestion, load_in_time
from faultcert._api.selecting import Clock
from faultcert._api.summary import reading_of, reading_of_graph, summarised
from faultcert._api.weights import WEIGHT_HELP, Weights, weights_of
from faultcert._cli import common
from faultcert._cli.common import Exit
from faultcert._cli.designs import file_of, report_unread
from faultcert._cli.questions import check_outputs, question_of
from faultcert._cli.reading import add_certificate_options, add_graph, add_output
from faultcert._cli.showing import add_showing, show, shown_paths
from faultcert._cli.terminal import progress_line
from faultcert._formats.writing import check_output, write_subgraph
from faultcert._model.errors import InputError
from faultcert._model.faults import json_edge, json_limits
from faultcert._model.verdict import verdict_under

_FORMAT = "faultcert-optimize"
_MOST_LISTED = 40


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    common.add_rules(parser)
    add_output(parser)
    parser.add_argument(
        "--from",
        dest="certificate",
        metavar="CERTIFICATE",
        help="keep this design, and find the cheapest edges to add to it",
    )
    parser.add_argument(
        "--weight", metavar="ATTRIBUTE", help=f"{WEIGHT_HELP} (default: each edge weighs 1)"
    )
    parser.add_argument(
        "--evidence", metavar="PATH", help="write evidence for `faultcert check` to this file"
    )
    common.add_timeout(parser, OPTIMIZE_TIMEOUT)
    parser.add_argument(
        "--seed",
        type=common.whole_number(0),
        default=0,
        metavar="N",
        help="steers the search's random choices (default: 0)",
    )
    add_showing(parser)
    add_certificate_options(parser)
    parser.add_argument("--stretch", help=argparse.SUPPRESS)  # to be refused in words


def run(arguments: argparse.Namespace) -> int:
    if arguments.stretch is not None:
        raise InputError(
            "optimize takes no stretch, as its bounds are about connectivity alone; "
            "`faultcert build --stretch` and `faultcert repair --stretch` make a spanner"
        )
    clock, question = Clock(arguments.timeout), question_of(arguments)
    extras = [arguments.evidence, *shown_paths(arguments)]
    check_outputs([arguments.graph, arguments.policy], [arguments.output, *extras])
    check_outputs([arguments.certificate], extras)  # only -o may replace that
    with progress_line() as progress:
        if (loaded := load_in_time(question, clock.deadline)) is None:
            code = report_unread(_FORMAT, arguments)
            show(arguments, None, unread(question).verdict)
            return code
        assert loaded.network is not None
        source, weights = file_of(loaded), weights_of(loaded.network, arguments.weight)
        check_output(arguments.output, source, arguments.output_format)
        kept = weights.positions_of(loaded.instance.graph, loaded.instance.subgraph)
        options = RunOptions(evidence=arguments.evidence, progress=progress)
        with _stopped_like_ctrl_c():
            found = find_optimum(loaded, kept, weights, arguments.seed, clock, options)
    write_subgraph(arguments.output, source, sorted(kept + found.added), arguments.output_format)
    notes = _notes(arguments, found, weights)
    common.print_notes(notes)
    if arguments.json:
        common.print_json(_fields(arguments, loaded, kept, found, weights, notes))
    else:
        print(*_lines(arguments, loaded, kept, found, weights), sep="\n", flush=True)
    _show(arguments, replace(loaded, instance=found.instance), kept, found, weights)
    return Exit.OK if arguments.evidence is None or found.evidence_written else Exit.UNDECIDED


@contextmanager
def _stopped_like_ctrl_c() -> Iterator[None]:
    """SIGTERM, as from `timeout` or a cancelled job, also ends the search and keeps its design."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _notes(arguments: argparse.Namespace, found: Optimum, weights: Weights) -> list[str]:
    notes = []
    if found.unverified is not None:
        cheaper = weights.shown(found.unverified)
        notes.append(f"a design of {cheaper} was found, but there was no time to verify it")
    if arguments.evidence is not None and not found.evidence_written:
        notes.append(
            f"{arguments.evidence} is not written: the run ended before the proof was complete; "
            "`faultcert verify --evidence` on the design can take longer over it"
        )
    return notes


def _fields(
    arguments: argparse.Namespace,
    loaded: LoadedQuestion,
    kept: list[int],
    found: Optimum,
    weights: Weights,
    notes: list[str],
) -> dict[str, Any]:
    instance, extending = loaded.instance, arguments.certificate is not None
    fields = {
        "format": _FORMAT,
        "version": 1,
        "written": True,
        **json_limits(instance.rules.f, instance.rules.faults, instance.rules.total),
        "read": (reading_of if extending else reading_of_graph)(instance).to_dict(),
        "kept": len(kept) + len(found.added),
        "weight": weights.name,
        "cost": found.cost,
        "total_cost": weights.total(kept + found.added),
        "lower_bound": found.lower_bound,
        "optimal": found.optimal,
        "interrupted": found.interrupted,
        "evidence_written": found.evidence_written,
        "notes": [*loaded.notes, *notes],
    }
    if extending:
        fields["added"] = [json_edge(instance.named(instance.graph.edges[p])) for p in found.added]
    return fields


def _lines(
    arguments: argparse.Namespace,
    loaded: LoadedQuestion,
    kept: list[int],
    found: Optimum,
    weights: Weights,
) -> list[str]:
    instance, edges = loaded.instance, loaded.instance.graph.edges
    aim = f"for {describe_limits(arguments.f, arguments.faults, arguments.total)}"
    price = "" if weights.name is None else f", at a cost of {weights.shown(found.cost)}"
    if arguments.certificate is None:
        chosen, listed = f"kept {len(found.added):,} of {counted(len(edges), 'edge')}", []
    else:
        chosen, listed = f"added {counted(len(found.added), 'edge')} to {len(kept):,}", found.added
    lines = [f"{chosen} {aim}{price}; wrote {arguments.output}"]
    for position in listed[:_MOST_LISTED]:
        each = "" if weights.name is None else f"  {weights.shown(weights.values[position])}"
        lines.append(f"  {show_edge(instance.named(edges[position]), loaded.labels)}{each}")
    if len(listed) > _MOST_LISTED:
        lines.append(f"  and {len(listed) - _MOST_LISTED:,} more; --json lists them all")
    lines += [*describe_policy(reading_of_graph(instance)), _standing(found, weights)]
    return [*lines, f"wrote {arguments.evidence}"] if found.evidence_written else lines


def _standing(found: Optimum, weights: Weights) -> str:
    if found.optimal:
        return "certified and optimal: nothing cheaper will do"
    gap = max(0.001, 1 - found.lower_bound / found.cost)
    ending = "when interrupted" if found.interrupted else "in the time given"
    return (
        f"certified, and the best found {ending}: the lower bound is "
        f"{weights.shown(found.lower_bound)}, so at most {gap:.1%} could be saved"
    )


def _show(
    arguments: argparse.Namespace,
    built: LoadedQuestion,
    kept: list[int],
    found: Optimum,
    weights: Weights,
) -> None:
    instance, edges = built.instance, counted(len(found.added), "edge")
    price = "" if weights.name is None else f" for {weights.shown(found.cost)}"
    figures = [
        ("Cost", weights.shown(found.cost)),
        ("Lower bound", weights.shown(found.lower_bound)),
        ("Proved cheapest", "yes" if found.optimal else "no"),
    ]
    added = [] if arguments.certificate is None else found.added
    if arguments.certificate is None:
        headline = f"The cheapest design {'' if found.optimal else 'found '}has {edges}{price}."
    else:
        holds = f"Adding {edges}{price} makes the design hold."
        headline = holds if added else "The design holds as it is."
        figures.append(("Whole design", weights.shown(weights.total(kept + added))))
    show(
        arguments,
        built,
        summarised(verdict_under(instance.rules, "certified"), built),
        headline=headline,
        figures=figures,
        added=[instance.graph.edges[position] for position in added],
        added_costs=[weights.values[position] for position in added if weights.name is not None],
        cost_unit=weights.unit or "",
    )
