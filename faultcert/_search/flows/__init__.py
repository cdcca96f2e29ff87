"""Decide a total by Menger's theorem, in polynomial time. `_check.flows` proves the rule.

Either more paths than the total lead from a cluster to a vertex, and it joins; or the search for
one more path ends at a cut that is within the total.
"""

from collections.abc import Collection

from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._search.clusters import Clusters
from faultcert._search.flows.growth import Growth
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split


def only_the_total_binds(rules: FaultRules) -> bool:
    """Whether no limit on a load can be met before the total. Then each cut found is legal."""
    loads = (rules.default_budget, *rules.policy.budgets.values())
    return rules.total is not None and min(loads) >= rules.total


def hold_together(
    instance: Instance, clusters: Clusters, group: Collection[int], deadline: Deadline
) -> Split | None:
    """Put the group, such as a pair or the terminals, into one of `clusters`.

    If that cannot be, return a split that has the group on both sides. It keeps to the total and
    to the policy's protections, but may overload a vertex unless `only_the_total_binds`.
    """
    if len(group) < 2:
        return None
    known = {cluster for vertex in group for cluster in clusters.of[vertex]}
    if known:
        split = Growth(instance, clusters, max(known, key=clusters.size), deadline).take_in(group)
        if split is None or any(v not in split.inside and v not in split.failed for v in group):
            return split
    # Only members outside the group were parted from it. A cluster of the group alone has none.
    return Growth(instance, clusters, None, deadline).take_in(group)
