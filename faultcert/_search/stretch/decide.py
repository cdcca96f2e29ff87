"""From an instance whose goal is a stretch to its verdict."""

from faultcert._check.definition import check_counterexample
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.faults import Counterexample
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent


def decide_stretch(
    instance: Instance, deadline: Deadline, method: str = "auto", progress: Progress = silent
) -> tuple[Verdict, list[Step]]:
    """The verdict and, behind a certified one, its steps (none from enumeration)."""
    graph, rules, dropped = instance.graph, instance.rules, instance.dropped_pairs()
    try:
        for vertices, edges in legal_fault_sets(graph.adjacency, rules) if dropped else ():
            deadline.check()
            graphs = graph.adjacency, instance.subgraph
            if pair := instance.goal.broken_pair(*graphs, vertices, edges):
                found = Counterexample(
                    tuple(graph.names[v] for v in sorted(vertices)),
                    tuple(instance.named(e) for e, copies in edges.items() for _ in range(copies)),
                    instance.named(pair),
                )
                check_counterexample(instance, found)
                return verdict_under(
                    rules, "refuted", counterexample=found, found_by="enumeration"
                ), []
    except OutOfTime:
        open_edges = tuple(map(instance.named, dropped))
        return verdict_under(rules, "undecided", open_edges=open_edges, reason="time ran out"), []
    return verdict_under(rules, "certified", settled={"enumeration": len(dropped)}), []
