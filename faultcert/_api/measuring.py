"""`tolerance`, `robustness` and `forced`: how strong a graph is, and how small it can be."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT, RunOptions
from faultcert._api.bounds import measure
from faultcert._api.exact import Number
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._build.forced import ForcedEdges, forced_edges
from faultcert._model.faults import FaultModel
from faultcert._model.instance import Instance
from faultcert._model.rules import checked_rules
from faultcert._model.stretch import Stretch
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.tolerance import Tolerance

if TYPE_CHECKING:
    import networkx as nx


def tolerance(
    graph: nx.Graph[Any],
    certificate: nx.Graph[Any],
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    jobs: int = 1,
) -> Tolerance:
    """The largest f for which `certificate` is an f-certificate, or bounds if time runs out.

    With a `total`, only fault sets within it count. With a `stretch`, the certificate must also
    keep that, as in `verify`.
    """
    question = Question(
        partial(network_of_graphs, graph, certificate), checked_rules(0, faults, total), policy
    ).with_stretch(stretch, weight)
    return measure(question, Deadline(timeout), RunOptions(jobs=jobs, alarmed=False)).tolerance


def robustness(
    graph: nx.Graph[Any],
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    jobs: int = 1,
    smallest: bool = False,
) -> Tolerance:
    """The largest f for which `robust` certifies `graph`, or bounds if time runs out.

    With a `total`, only fault sets within it count.
    """
    question = Question(
        partial(network_of_graph, graph), checked_rules(0, faults, total), policy, "robust"
    )
    options = RunOptions(jobs=jobs, smallest=smallest, alarmed=False)
    return measure(question, Deadline(timeout), options).tolerance


def forced(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
) -> ForcedEdges:
    """The edges that every f-certificate of `graph` holds: a lower bound on the smallest one.

    `total`, `stretch` and `weight` change what a certificate must withstand, as in `verify`.
    """
    deadline = Deadline(timeout)
    loaded = load_question(
        Question(
            partial(network_of_graph, graph), checked_rules(f, faults, total), policy
        ).with_stretch(stretch, weight)
    )
    return forced_in(loaded.instance, deadline)


def forced_in(empty: Instance, deadline: Deadline, progress: Progress = silent) -> ForcedEdges:
    if not isinstance(empty.goal, Stretch):
        return forced_edges(empty, deadline, progress)
    from faultcert._build.spanner.forced import forced_by_stretch

    return forced_by_stretch(empty, deadline, progress)
