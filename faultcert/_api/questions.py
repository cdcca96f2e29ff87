"""A question as a user asks it, and the instance that it becomes once its input is read."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.network import Network
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel, checked_count, checked_model
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.memory import collector_paused

PolicySource = str | os.PathLike[str] | Mapping[str, Any]
"""The path of a policy file, or a mapping of the same shape."""


@dataclass(frozen=True, eq=False, repr=False)
class Question:
    """Is the network's certificate an f-certificate? With `robust`: is the graph itself robust?

    `read` is called under the time limit. If it gives no certificate, H begins with no edge.
    """

    read: Callable[[], Network]
    f: int
    faults: FaultModel
    policy: PolicySource | None = None
    robust: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Posed:
    """A question whose input has been read. `notes` and `labels` are those of the network."""

    instance: Instance
    notes: Sequence[str] = ()
    labels: Mapping[Hashable, str] = field(default_factory=dict)
    network: Network | None = None

    def portable(self) -> "Posed":
        """The same without attributes and open files, to send to another process."""
        return replace(self, network=None)


def pose(question: Question) -> Posed:
    """Read the input, and resolve the policy against the graph."""
    f, faults = checked_count("f", question.f), checked_model(question.faults)
    with collector_paused():
        if question.policy is None:
            network, policy, terminals = question.read(), NO_POLICY, None
        else:
            from faultcert._api.policies import resolve, rules_from

            rules = rules_from(question.policy)  # first, so that a slip costs no long read
            if rules.terminals is not None and not question.robust:
                raise InputError(
                    f"{rules.origin}: terminals are for `robust` only, since a certificate "
                    "must keep every pair of vertices connected; use a policy without them"
                )
            network = question.read()
            policy, terminals = resolve(rules, network)
        graph = network.graph
        if question.robust:
            kept, terminals = graph.adjacency, terminals or frozenset(range(len(graph.names)))
        else:
            kept = [{} for _ in graph.names] if network.kept is None else network.kept
    instance = Instance(graph, kept, f, faults, policy, terminals)
    return Posed(instance, network.notes, network.labels, network)


def pose_in_time(question: Question, deadline: Deadline, *, alarmed: bool = True) -> Posed | None:
    """As `pose`; or None if the time runs out first."""
    try:
        with alarm(deadline, enabled=alarmed):
            return pose(question)
    except Overrun:
        return None
