"""Every claim, by name."""

from faultcert._claims import (
    blocking,
    counterexamples,
    cuts,
    expanders,
    greedy,
    laws,
    lower_bounds,
    multigraphs,
    orientation,
    spanners,
    totals,
    vertex_bound,
)

_TOPICS = (
    greedy,
    blocking,
    orientation,
    lower_bounds,
    vertex_bound,
    multigraphs,
    totals,
    spanners,
    expanders,
    cuts,
    counterexamples,
    laws,
)
CLAIMS = {claim.name: claim for topic in _TOPICS for claim in topic.CLAIMS}
