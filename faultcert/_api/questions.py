"""A question as a user asks it, and the instance that it becomes once its input is read."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.exact import checked_stretch
from faultcert._api.network import Network
from faultcert._model.errors import InputError
from faultcert._model.goals import GoalName, Robust
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY
from faultcert._model.rules import FaultRules
from faultcert._model.stretch import Stretch
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.memory import collector_paused

PolicySource = str | os.PathLike[str] | Mapping[str, Any]
"""The path of a policy file, or a mapping of the same shape."""


@dataclass(frozen=True, eq=False, repr=False)
class Question:
    """Does the network meet the goal under the rules, once the policy is added to them?

    `read` is called under the time limit. If it gives no certificate, H begins with no edge.
    A `stretch` makes the goal "stretch", and `weight` names its lengths. See `with_stretch`.
    """

    read: Callable[[], Network]
    rules: FaultRules
    policy: PolicySource | None = None
    goal: GoalName = "certificate"
    stretch: Fraction | None = None
    weight: str | None = None

    @property
    def has_terminals(self) -> bool:
        """Whether it asks about the graph alone, and not about a certificate of it."""
        return self.goal == Robust.name

    def with_lengths(self, stretch: object, weight: str | None) -> "Question":
        """As `with_stretch`, for a builder: without a stretch, its weight is only a cost."""
        return self if stretch is None else self.with_stretch(stretch, weight)

    def with_stretch(self, stretch: object, weight: str | None = None) -> "Question":
        """The question under a user's `stretch` and `weight`, of which either may be None."""
        if stretch is None:
            if weight is not None:
                raise InputError(
                    "a weight needs a stretch: lengths play no part in whether vertices stay "
                    "connected"
                )
            return self
        if self.has_terminals:
            raise InputError(
                "robustness takes no stretch, which compares a certificate with its graph"
            )
        return replace(self, goal="stretch", stretch=checked_stretch(stretch), weight=weight)


@dataclass(frozen=True, eq=False, repr=False)
class LoadedQuestion:
    """A question whose input has been read. `notes` and `labels` are those of the network."""

    instance: Instance
    notes: Sequence[str] = ()
    labels: Mapping[Hashable, str] = field(default_factory=dict)
    network: Network | None = None
    weight: str | None = None

    @property
    def stretch(self) -> Fraction | None:
        return self.instance.goal.factor if isinstance(self.instance.goal, Stretch) else None

    def portable(self) -> "LoadedQuestion":
        """The same without attributes and open files, to send to another process."""
        return replace(self, network=None)


def load_question(question: Question) -> LoadedQuestion:
    """Read the input, and resolve the policy against the graph."""
    with collector_paused():
        if question.policy is None:
            network, policy, terminals = question.read(), NO_POLICY, None
        else:
            from faultcert._api.policies import resolve, rules_from

            written = rules_from(question.policy)  # first, so that a slip costs no long read
            if written.terminals and not question.has_terminals:
                raise InputError(
                    f"{written.origin}: terminals are for `robust` only, since a certificate "
                    "must keep every pair of vertices connected; use a policy without them"
                )
            network = question.read()
            policy, terminals = resolve(written, network)
        graph = network.graph
        rules = replace(question.rules, policy=policy)
        if question.has_terminals:
            goal = Robust(terminals or frozenset(range(len(graph.names))))
            instance = Instance(graph, graph.adjacency, rules, goal)
        else:
            instance = Instance(graph, network.subgraph or [{} for _ in graph.names], rules)
        if question.stretch is not None:
            from faultcert._api.lengths import stretch_goal

            goal_of_spanner = stretch_goal(network, question.stretch, question.weight)
            instance = replace(instance, goal=goal_of_spanner)
    return LoadedQuestion(instance, network.notes, network.labels, network, question.weight)


def load_in_time(
    question: Question, deadline: Deadline, *, alarmed: bool = True
) -> LoadedQuestion | None:
    """As `load_question`; or None if the time runs out first."""
    try:
        with alarm(deadline, enabled=alarmed):
            return load_question(question)
    except Overrun:
        return None
