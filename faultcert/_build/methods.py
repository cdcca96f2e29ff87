"""The builders by name."""

from faultcert._build.greedy import greedy
from faultcert._build.selection import Selection
from faultcert._model.errors import InputError
from faultcert._model.instance import Instance
from faultcert._search.runtime.deadline import Deadline, Progress, silent

BUILD_METHODS = ("greedy", "expander", "lp", "nagamochi-ibaraki")


def select_edges(
    empty: Instance,
    method: str,
    order: list[int],
    deadline: Deadline,
    progress: Progress = silent,
) -> Selection:
    """The edges that the method keeps, from an empty subgraph. Only the greedy gives blocks."""
    graph, f, faults = empty.graph, empty.rules.default_budget, empty.rules.faults
    if method == "greedy":
        return greedy(empty, order, deadline, progress)
    if method == "expander":
        from faultcert._build.expander import expander

        return expander(empty, order, deadline, progress)
    if method == "lp":
        from faultcert._build.lp import lp_selection

        if faults != "edge":
            raise InputError(
                f"the lp method builds for edge faults only, not {faults}; choose --faults edge"
            )
        return lp_selection(empty, order, deadline)
    if method == "nagamochi-ibaraki":
        from faultcert._build.nagamochi_ibaraki import forest_positions

        # Without a total, f is taken as one of edge faults.
        return Selection(
            forest_positions(graph, f, "edge" if empty.rules.total is None else faults)
        )
    raise InputError(f"method={method!r} must be 'greedy', 'expander', 'lp' or 'nagamochi-ibaraki'")
