"""Algorithm 1 of the paper: keep an edge if some legal fault set spares it and parts its ends."""

from collections.abc import Iterator

from faultcert._build.judge import Judge
from faultcert._build.orders import edge_order
from faultcert._build.selection import Blocks, Selection
from faultcert._model.instance import Instance
from faultcert._search.decide import replay
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.runtime.memory import collector_paused

_UNDECIDED_IN_ORDER = 20


def greedy(
    instance: Instance, candidates: list[int], deadline: Deadline, progress: Progress = silent
) -> Selection:
    """Add to `instance.subgraph`, in place, those of the candidate edges that are needed in turn.

    The candidates are all the edges that it lacks. One is dropped only on a proof, which the
    trusted ledger replays, so the result is a certificate whatever the time limit.
    """
    positions: list[int] = []
    blocks, edges = Blocks(instance), instance.graph.edges
    with collector_paused():
        judge = Judge(instance, deadline)
        together = judge.clusters.together
        for count, position in enumerate(_in_turn(instance, candidates, judge, deadline)):
            u, v = edge = edges[position]
            if together(u, v):
                continue
            progress(f"edge {count:,} of {len(candidates):,}: {len(positions):,} kept")
            outcome = judge.judge(u, v, len(candidates) - count)
            if outcome is True:
                continue
            if outcome is not False:
                blocks.add(edge, outcome.failed, outcome.cut)
            positions.append(position)
            judge.add(u, v)
        replay(instance, judge.clusters.steps)
    return Selection(positions, blocks, judge.undecided, judge.clusters.steps)


def _in_turn(
    instance: Instance, candidates: list[int], judge: Judge, deadline: Deadline
) -> Iterator[int]:
    """The given order, until undecided edges pile up. The adjacency order then confines them to
    one dense part, where another order would spread them over the whole graph."""
    for count, position in enumerate(candidates):
        if judge.undecided > _UNDECIDED_IN_ORDER and not deadline.expired():
            left = set(candidates[count:])
            yield from (p for p in edge_order(instance.graph, "adjacency") if p in left)
            return
        yield position
