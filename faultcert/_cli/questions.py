"""From a command's arguments to its question."""

import argparse

from faultcert._api.network import Network, network_of_file, network_of_pair
from faultcert._api.questions import Question
from faultcert._cli.common import protect_inputs
from faultcert._cli.reading import load_graph, load_pair
from faultcert._model.errors import InputError
from faultcert._model.goals import GoalName
from faultcert._model.rules import FaultRules


def question_of(
    arguments: argparse.Namespace, goal: GoalName = "certificate", *, finds_f: bool = False
) -> Question:
    """About GRAPH and, if the command was given one, CERTIFICATE."""
    f = 0 if finds_f else arguments.f
    if f is None and arguments.total is None:
        raise InputError("give -f, --total, or both: they say how much may fail")
    rules = FaultRules(f, arguments.faults, total=arguments.total)

    def read() -> Network:
        if getattr(arguments, "certificate", None) is None:
            return network_of_file(load_graph(arguments))
        return network_of_pair(load_pair(arguments))

    stretch, weight = getattr(arguments, "stretch", None), getattr(arguments, "weight", None)
    question = Question(read, rules, arguments.policy, goal)
    if hasattr(arguments, "output"):  # a command that chooses edges
        return question.with_lengths(stretch, weight)
    return question.with_stretch(stretch, weight)


def check_outputs(inputs: list[str | None], outputs: list[str | None]) -> None:
    """Before any long work, refuse an output that cannot be written or would replace a file."""
    for position, output in enumerate(outputs):
        if output is not None:
            from faultcert._formats.atomic import check_destination

            protect_inputs(output, *inputs, *outputs[:position])
            check_destination(output)
