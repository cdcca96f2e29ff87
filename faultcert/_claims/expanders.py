"""The solver-free builder, after Bodwin, Haeupler and Parter."""

from dataclasses import replace

from faultcert._api.convert import instance_of, positions_of, subgraph_of
from faultcert._claims.cases import Task, enumerable, tasks
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import is_certificate
from faultcert._model.steps import Grow, Spectral
from faultcert._search.runtime.deadline import Deadline


def _builds_a_certificate(task: Task) -> Observation:
    from faultcert._build.expander import expander

    whole = instance_of(task.graph, task.graph, task.f, task.faults)
    empty = replace(whole, subgraph=[{} for _ in whole.subgraph])
    selection = expander(empty, positions_of(task.graph, task.order), Deadline(None))
    kept = subgraph_of(task.graph, selection.positions)
    require(not selection.undecided, "it left an edge undecided")
    solver_free = all(isinstance(step, Spectral | Grow) for step in selection.steps)
    require(solver_free, "its proof has a step that is neither spectral nor closure")
    require(
        is_certificate(task.graph, kept, task.f, task.faults), "it is no certificate", output=kept
    )
    return Observation(task.f > 0 and bool(selection.steps) and kept.size() < task.graph.size())


CLAIMS = (
    Claim(
        "expander-builder",
        "Section 1",
        _builds_a_certificate,
        "Thinned expanders, and the vertices that join them, make a certificate without a solver.",
        lambda faults: tasks(enumerable(faults), faults),
        effort=0.5,
    ),
)
