"""The literal verifier of `_check.enumeration`, under a time limit."""

from faultcert._check.definition import numbered_faults
from faultcert._check.enumeration import enumerate_counterexample
from faultcert._model.damage import reachable
from faultcert._model.instance import Instance
from faultcert._search.runtime import workers
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split


def enumerate_split(instance: Instance, deadline: Deadline) -> Split | None:
    deadline.check()
    numbered = instance.anonymous()
    graph = numbered.graph
    if len(graph.names) <= 8 and len(instance.graph.edges) <= 12:  # over in milliseconds
        counterexample = enumerate_counterexample(numbered)
    else:
        counterexample = workers.call(enumerate_counterexample, numbered, deadline=deadline)
    if counterexample is None:
        return None
    failed, cut = numbered_faults(
        graph, counterexample.failed_vertices, counterexample.failed_edges
    )
    # It parts two terminals, or some dropped edge on a path between the pair leaves it.
    return Split(
        reachable(instance.subgraph, graph.index[counterexample.separated[0]], failed, cut), failed
    )
