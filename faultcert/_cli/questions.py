"""From a command's arguments to its question."""

import argparse

from faultcert._api.network import Network, network_of_file, network_of_pair
from faultcert._api.questions import Question
from faultcert._cli.common import protect_inputs
from faultcert._cli.reading import load_graph, load_pair


def question_of(arguments: argparse.Namespace, *, robust: bool = False) -> Question:
    """About GRAPH and, if the command was given one, CERTIFICATE."""
    f = getattr(arguments, "f", None) or 0

    def read() -> Network:
        if getattr(arguments, "certificate", None) is None:
            return network_of_file(load_graph(arguments))
        return network_of_pair(load_pair(arguments))

    return Question(read, f, arguments.faults, arguments.policy, robust)


def check_outputs(inputs: list[str | None], outputs: list[str | None]) -> None:
    """Before any long work, refuse an output that cannot be written or would replace a file."""
    for position, output in enumerate(outputs):
        if output is not None:
            from faultcert._formats.atomic import check_destination

            protect_inputs(output, *inputs, *outputs[:position])
            check_destination(output)
