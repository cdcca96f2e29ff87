"""`faultcert repair`."""

import argparse

from faultcert._api.answering import RunOptions
from faultcert._api.explain import counted, show_edge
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
    added = [instance.named(graph.edges[position]) for position in selected.selection.positions]
    if arguments.json:
        report = designs.shared_fields(_FORMAT, loaded, selected, weights, kept)
        edges = [json_edge(edge) for edge in added]
        print_json({**report, "added": edges, "kept": len(positions), "notes": loaded.notes})
    else:
        print(
            f"added {counted(len(added), 'edge')} to {len(kept):,}"
            f"{designs.at_a_cost(selected, weights)}; wrote {arguments.output}",
            *(f"  {show_edge(edge, loaded.labels)}" for edge in added),
            *designs.closing_lines(arguments, loaded, selected),
            sep="\n",
        )
    return Exit.UNDECIDED if selected.selection.undecided else Exit.OK
