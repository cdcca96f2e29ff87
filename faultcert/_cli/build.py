"""`faultcert build`."""

import argparse

from faultcert._api.answering import RunOptions
from faultcert._api.explain_designs import describe_built, notes_on_built
from faultcert._api.questions import LoadedQuestion, load_in_time
from faultcert._api.selecting import Clock, Selected, select_built, weights_for
from faultcert._api.weights import Weights
from faultcert._build.methods import BUILD_METHODS
from faultcert._build.orders import ORDERS
from faultcert._cli import designs
from faultcert._cli.common import EXIT_OF_STATUS, Exit, print_json, print_notes, whole_number
from faultcert._cli.questions import check_outputs, question_of
from faultcert._cli.reading import add_graph
from faultcert._cli.terminal import progress_line
from faultcert._formats.writing import check_output, write_subgraph
from faultcert._model.errors import InputError

_FORMAT = "faultcert-build"


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    designs.add_design(parser)
    parser.add_argument(
        "--method",
        choices=BUILD_METHODS,
        default="greedy",
        help="expander takes polynomial time, and so does lp, for edge faults; nagamochi-ibaraki "
        "gives the classical certificate for --total, which is then verified; with -f alone it "
        "takes f as that total, and need not withstand faults of degree f (default: greedy)",
    )
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="adjacency",
        help="the order in which edges of equal weight are tried (default: adjacency, the fastest)",
    )
    parser.add_argument(
        "--seed", type=whole_number(0), default=0, metavar="N", help="for --order random"
    )
    parser.add_argument(
        "--blocking-set", metavar="FILE", help="also write the greedy's blocking set, as JSON"
    )


def run(arguments: argparse.Namespace) -> int:
    clock = Clock(arguments.timeout)
    _check_options(arguments)
    with progress_line() as progress:
        if (loaded := load_in_time(question_of(arguments), clock.deadline)) is None:
            return designs.report_unread(_FORMAT, arguments)
        source, weights = designs.file_of(loaded), weights_for(loaded, arguments.weight)
        check_output(arguments.output, source, arguments.output_format)
        options = RunOptions(evidence=arguments.evidence, progress=progress)
        how = {"method": arguments.method, "order": arguments.order, "seed": arguments.seed}
        selected = select_built(loaded, weights, clock, options, **how)
    selection = selected.selection
    positions = sorted(selection.positions)
    write_subgraph(arguments.output, source, positions, arguments.output_format, loaded.weight)
    if arguments.blocking_set is not None and not selection.undecided:
        from faultcert._formats.stored.blocking import write_blocking_set

        write_blocking_set(arguments.blocking_set, selection.blocks, arguments.f, arguments.faults)
    _report(arguments, loaded, selected, weights)
    if selected.verdict is not None and not selected.verdict:
        return EXIT_OF_STATUS[selected.verdict.status]
    return Exit.UNDECIDED if selection.undecided else Exit.OK


def _check_options(arguments: argparse.Namespace) -> None:
    if arguments.blocking_set is not None and arguments.method != "greedy":
        raise InputError("--blocking-set needs --method greedy")
    if arguments.blocking_set is not None and arguments.policy is not None:
        raise InputError("--blocking-set cannot go with --policy: a blocking set has one f for all")
    if arguments.blocking_set is not None and arguments.total is not None:
        raise InputError("--blocking-set cannot go with --total: a blocking set is about f alone")
    if arguments.blocking_set is not None and arguments.stretch is not None:
        raise InputError(
            "--blocking-set cannot go with --stretch: a spanner blocks only short cycles"
        )
    outputs = [arguments.output, arguments.blocking_set, arguments.evidence]
    check_outputs([arguments.graph, arguments.policy], outputs)


def _notes(arguments: argparse.Namespace, selected: Selected) -> list[str]:
    notes = notes_on_built(selected, arguments.method)
    if arguments.blocking_set is not None and selected.selection.undecided:
        notes.append(f"{arguments.blocking_set} is not written: undecided edges have no blame set")
    if arguments.evidence is not None and not selected.evidence_written:
        notes.append(f"{arguments.evidence} is not written: there is no verdict")
    return notes


def _report(
    arguments: argparse.Namespace,
    loaded: LoadedQuestion,
    selected: Selected,
    weights: Weights | None,
) -> None:
    graph, kept = loaded.instance.graph, len(selected.selection.positions)
    print_notes(notes := _notes(arguments, selected))
    if arguments.json:
        report = designs.shared_fields(_FORMAT, loaded, selected, weights, None)
        sizes = {"vertices": len(graph.names), "edges": len(graph.edges), "kept": kept}
        print_json(
            {**report, "method": arguments.method, **sizes, "notes": [*loaded.notes, *notes]}
        )
        return
    wrote = f"; wrote {arguments.output}"
    lines = describe_built(loaded, selected, weights, arguments.method, wrote)
    designs.print_lines(arguments, lines, selected)
