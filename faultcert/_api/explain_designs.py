"""What `build` and `repair` chose, for a person. `wrote` ends the first line."""

from faultcert._api.explain import (
    counted,
    describe,
    describe_limits,
    describe_policy,
    describe_stretch,
    show_edge,
)
from faultcert._api.questions import LoadedQuestion
from faultcert._api.selecting import BASELINE, Selected
from faultcert._api.summary import reading_of_graph
from faultcert._api.weights import Weights


def describe_built(
    loaded: LoadedQuestion,
    selected: Selected,
    weights: Weights | None,
    method: str,
    wrote: str = "",
) -> list[str]:
    graph, rules = loaded.instance.graph, loaded.instance.rules
    aim = describe_limits(rules.f, rules.faults, rules.total)
    aim += describe_stretch(loaded.stretch, loaded.weight)
    if method == BASELINE and rules.total is None:
        aim = f"{counted(rules.default_budget, 'edge failure')} in total"
    kept = f"{len(selected.selection.positions):,} of {counted(len(graph.edges), 'edge')}"
    return [
        f"kept {kept} for {aim}{_at_a_cost(selected, weights)}{wrote}",
        *([] if selected.verdict is None else describe(selected.verdict, None, loaded.labels)),
        *_closing_lines(loaded, selected),
    ]


def notes_on_built(selected: Selected, method: str) -> list[str]:
    if method == BASELINE and selected.verdict is None:
        return ["these forests need not be a certificate for degree f; `faultcert verify` tells"]
    return []


def describe_repaired(
    loaded: LoadedQuestion, selected: Selected, weights: Weights | None, held: int, wrote: str = ""
) -> list[str]:
    """`held` counts the edges of the certificate that was given."""
    instance = loaded.instance
    added = [instance.named(instance.graph.edges[p]) for p in selected.selection.positions]
    return [
        f"added {counted(len(added), 'edge')} to {held:,}{_at_a_cost(selected, weights)}{wrote}",
        *(f"  {show_edge(edge, loaded.labels)}" for edge in added),
        *_closing_lines(loaded, selected),
    ]


def _at_a_cost(selected: Selected, weights: Weights | None) -> str:
    if weights is None:
        return ""
    return f", at a cost of {weights.shown(weights.total(selected.selection.positions))}"


def _closing_lines(loaded: LoadedQuestion, selected: Selected) -> list[str]:
    lines = describe_policy(reading_of_graph(loaded.instance))
    if undecided := selected.selection.undecided - selected.unproved:
        edges = counted(undecided, "edge")
        result = "is still a certificate" if loaded.stretch is None else "still has the stretch"
        lines.append(f"time ran out: kept {edges} without deciding; the result {result}")
    if selected.unproved:
        edges = counted(selected.unproved, "more edge")
        lines.append(f"time ran out for the proof: kept {edges}, so that the evidence holds")
    return lines
