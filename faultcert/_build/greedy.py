"""Algorithm 1 of the paper: keep an edge if some legal fault set spares it and breaks the goal."""

from collections.abc import Callable, Iterator, Set
from typing import Protocol

from faultcert._build.judge import ConnectivityJudge
from faultcert._build.orders import edge_order
from faultcert._build.selection import Blocks, Selection
from faultcert._model.faults import Edge
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.runtime.memory import collector_paused

_UNDECIDED_IN_ORDER = 20  # a few undecided edges are not worth giving up the user's order


class Blame(Protocol):
    """Legal faults that make an edge needed. `cut` has the failed edges, under the user's names."""

    @property
    def failed(self) -> Set[int]: ...
    @property
    def cut(self) -> list[Edge]: ...


class Judge(Protocol):
    """Answers the greedy's question for one goal, about an H that only grows."""

    any_order: bool
    """Whether the greedy may change the order of the edges that are left."""

    def settled(self, u: int, v: int) -> bool:
        """Whether it is known already that a further copy of u-v can go."""

    def judge(self, u: int, v: int, edges_left: int) -> Blame | NoModel:
        """Legal faults that make a further copy of u-v needed, if there are any."""

    def add(self, u: int, v: int) -> None:
        """Add a copy of u-v to H."""

    def checked_steps(self) -> list[Step]:
        """The proof for the finished H, once the trusted code has passed it."""


def greedy(
    instance: Instance,
    candidates: list[int],
    deadline: Deadline,
    progress: Progress = silent,
    new_judge: Callable[[Instance, Deadline], Judge] = ConnectivityJudge,
) -> Selection:
    """Add to `instance.subgraph`, in place, those of the candidate edges that are needed in turn.

    The candidates are all the edges that it lacks. One is dropped only on a proof, so the result
    meets the goal whatever the time limit.
    """
    blocks, edges = Blocks(instance), instance.graph.edges
    chosen = Selection(blocks=blocks)
    with collector_paused():
        judge = new_judge(instance, deadline)

        def in_turn() -> Iterator[int]:
            """The given order, until undecided edges pile up. The adjacency order then confines
            them to one dense part, where another would spread them over the whole graph."""
            for count, position in enumerate(candidates):
                stuck = chosen.undecided > _UNDECIDED_IN_ORDER
                if stuck and judge.any_order and not deadline.expired():
                    left = set(candidates[count:])
                    yield from (p for p in edge_order(instance.graph, "adjacency") if p in left)
                    return
                yield position

        for count, position in enumerate(in_turn()):
            u, v = edge = edges[position]
            if judge.settled(u, v):
                continue
            progress(f"edge {count:,} of {len(candidates):,}: {len(chosen.positions):,} kept")
            outcome = judge.judge(u, v, len(candidates) - count)
            if outcome is SolverAnswer.UNSATISFIABLE:
                continue
            if outcome is SolverAnswer.UNKNOWN:
                chosen.undecided += 1
            else:
                blocks.add(edge, outcome.failed, outcome.cut)
            chosen.positions.append(position)
            judge.add(u, v)
        chosen.steps = judge.checked_steps()
    return chosen
