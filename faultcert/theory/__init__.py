"""The constructions and bounds of Parter and Tzalik, *Connectivity Certificate against
Bounded-Degree Faults: Simpler, Better and Supporting Vertex Faults*.
"""

from faultcert._check.blocking import Violation
from faultcert.theory._blocking import block_of_cycle, blocking_violation, restrict
from faultcert.theory._bounds import outdegree_bound, paper_outdegree_bound, size_bound
from faultcert.theory._cuts import Cut, lp_blocking_set, min_max_cut, rounded_min_max_cut
from faultcert.theory._faults import fault_degree
from faultcert.theory._lower_bounds import (
    LowerBound,
    hamming_graph,
    hypercube_blow_up,
    multi_edge_clique,
    multi_edge_hypercube,
    vertex_lower_bound,
)
from faultcert.theory._orientation import Orientation, Step, orient
from faultcert.theory._spanners import greedy_spanner, stretch_under_faults

__all__ = [
    "Cut",
    "LowerBound",
    "Orientation",
    "Step",
    "Violation",
    "block_of_cycle",
    "blocking_violation",
    "fault_degree",
    "greedy_spanner",
    "hamming_graph",
    "hypercube_blow_up",
    "lp_blocking_set",
    "min_max_cut",
    "multi_edge_clique",
    "multi_edge_hypercube",
    "orient",
    "outdegree_bound",
    "paper_outdegree_bound",
    "restrict",
    "rounded_min_max_cut",
    "size_bound",
    "stretch_under_faults",
    "vertex_lower_bound",
]
