"""What a verdict says beside the answer: what was read, who is cut off, and how far apart."""

from collections.abc import Hashable
from dataclasses import replace

from faultcert._api.cut_off import cut_off_by
from faultcert._api.distances import with_distances
from faultcert._api.questions import LoadedQuestion
from faultcert._model.goals import Robust
from faultcert._model.graph import edge_count
from faultcert._model.instance import Instance
from faultcert._model.verdict import Reading, Verdict


def summarised(verdict: Verdict, loaded: LoadedQuestion) -> Verdict:
    instance, counterexample, read = (
        loaded.instance,
        verdict.counterexample,
        reading_of(loaded.instance),
    )
    cut_off = () if counterexample is None else cut_off_by(counterexample, instance)
    named: list[Hashable] = [*cut_off]
    if counterexample is not None:
        counterexample = with_distances(counterexample, instance)
        named += [*counterexample.failed_vertices, *counterexample.separated]
        named += [*counterexample.path, *counterexample.detour_path]
        named += [end for edge in counterexample.failed_edges for end in edge]
    return replace(
        verdict,
        question=instance.goal.name,
        stretch=loaded.stretch,
        weight=loaded.weight,
        counterexample=counterexample,
        read=read,
        cut_off=cut_off,
        labels={name: loaded.labels[name] for name in named if name in loaded.labels},
        notes=(*loaded.notes, *untested(read)),
    )


def reading_of_graph(instance: Instance) -> Reading:
    """For a question that comes with no certificate."""
    graph, policy = instance.graph, instance.rules.policy
    return Reading(
        vertices=len(graph.names),
        edges=len(graph.edges),
        protected_vertices=len(policy.vertices),
        protected_edges=sum(graph.adjacency[u][v] for u, v in policy.pairs),
        budgets=len(policy.budgets),
    )


def reading_of(instance: Instance) -> Reading:
    graph, read = instance.graph, reading_of_graph(instance)
    if isinstance(instance.goal, Robust):
        return replace(read, terminals=len(instance.goal.terminals))
    return replace(
        read,
        certificate_vertices=sum(map(bool, instance.subgraph)) + graph.adjacency.count({}),
        certificate_edges=edge_count(instance.subgraph),
    )


def untested(read: Reading) -> list[str]:
    """A note, if the question is one that holds whatever fails."""
    if read.certificate_edges == read.edges:
        return [
            "the certificate drops no edge of the graph, so nothing was tested; "
            "`robust` asks whether the graph itself stays connected"
        ]
    if read.terminals is not None and read.terminals < 2:
        return ["there are fewer than two terminals, so nothing was tested"]
    return []
