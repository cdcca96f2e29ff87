"""`faultcert repair`."""

import argparse

from faultcert._api.answering import RunOptions
from faultcert._api.explain_designs import describe_repaired
from faultcert._api.questions import load_in_time
from faultcert._api.selecting import Clock, held_positions, select_added, weights_for
from faultcert._api.weights import Weights
from faultcert._cli import designs
from faultcert._cli.common import Exit, print_json, protect_inputs
from faultcert._cli.questions import check_outputs, question_of
from faultcert._cli.reading import add_graph_and_certificate
from faultcert._cli.terminal import progress_line
from faultcert._formats.writing import check_output, write_subgraph
from faultcert._model.faults import json_edge

_FORMAT = "faultcert-repair"


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph_and_certificate(parser)
    designs.add_design(parser)


def run(arguments: argparse.Namespace) -> int:
    clock = Clock(arguments.timeout)
    check_outputs([arguments.graph, arguments.policy], [arguments.output, arguments.evidence])
    if arguments.evidence is not None:
        protect_inputs(arguments.evidence, arguments.certificate)  # only -o may replace that
    with progress_line() as progress:
        if (loaded := load_in_time(question_of(arguments), clock.deadline)) is None:
            return designs.report_unread(_FORMAT, arguments)
        source, weights = designs.file_of(loaded), weights_for(loaded, arguments.weight)
        check_output(arguments.output, source, arguments.output_format)
        instance, graph = loaded.instance, loaded.instance.graph
        lightest = (weights or Weights([1] * len(graph.edges))).positions_of
        kept = held_positions(loaded, lambda: lightest(graph, instance.subgraph))
        options = RunOptions(evidence=arguments.evidence, progress=progress)
        selected = select_added(loaded, kept, weights, clock, options)
    positions = sorted(kept + selected.selection.positions)
    write_subgraph(arguments.output, source, positions, arguments.output_format, loaded.weight)
    if arguments.json:
        report = designs.shared_fields(_FORMAT, loaded, selected, weights, kept)
        added = [json_edge(instance.named(graph.edges[p])) for p in selected.selection.positions]
        print_json({**report, "added": added, "kept": len(positions), "notes": loaded.notes})
    else:
        wrote = f"; wrote {arguments.output}"
        lines = describe_repaired(loaded, selected, weights, len(kept), wrote)
        designs.print_lines(arguments, lines, selected)
    return Exit.UNDECIDED if selected.selection.undecided else Exit.OK
