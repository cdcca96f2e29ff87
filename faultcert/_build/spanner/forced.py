"""The edges that every spanner holds.

A supergraph of a spanner is one too, and a shorter copy serves wherever a longer one does. So every
spanner has k copies of a pair exactly when G with only the k-1 shortest of them is no spanner.
"""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import count

from faultcert._build.forced import ForcedEdges, forced_under
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused
from faultcert._search.stretch.paths import Faults
from faultcert._search.stretch.questions import Asker


def forced_by_stretch(
    empty: Instance, deadline: Deadline, progress: Progress = silent
) -> ForcedEdges:
    """`empty.subgraph` has no edge, so the goal has each pair's copies shortest first."""
    graph = empty.graph
    doubtful, forced = Counter(ordered(*edge) for edge in graph.edges), Counter[Pair]()
    with collector_paused(), suppress(OutOfTime):
        asker = Asker(replace(empty, subgraph=[dict(row) for row in graph.adjacency]))
        for effort in count():
            for tried, pair in enumerate(pairs := sorted(+doubtful)):
                progress(f"{len(pairs):,} edges in doubt, {tried:,} tried")
                while doubtful[pair]:
                    deadline.check()
                    answer = _ask_with(asker, pair, doubtful[pair] - 1, deadline, effort)
                    if answer is SolverAnswer.UNKNOWN:
                        break
                    if answer is SolverAnswer.UNSATISFIABLE:
                        doubtful[pair] -= 1
                    else:
                        forced[pair] = doubtful.pop(pair)
            if not +doubtful:
                break
    edges, undecided = (
        tuple(map(empty.named, sorted(pairs.elements()))) for pairs in (forced, doubtful)
    )
    return forced_under(empty.rules, edges, undecided)


def _ask_with(
    asker: Asker, pair: Pair, copies: int, deadline: Deadline, effort: int
) -> Faults | NoModel:
    """About G with only so many copies of the pair. No tie outlives that graph."""
    removed = asker.instance.subgraph[pair[0]][pair[1]] - copies
    for _ in range(removed):
        asker.spanner.remove(*pair)
    asker.ties.forget_all()
    answer = asker.ask(pair, deadline, effort)
    for _ in range(removed):
        asker.spanner.add(*pair)
    return answer
