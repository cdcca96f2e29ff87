"""Hypothesis strategies for graphs, weights, faults, certificates and blocking sets."""

from faultcert.strategies._blocking import BlockedGraph, blocked_graphs
from faultcert.strategies._certificates import Candidate, candidates, certificates, near_misses
from faultcert.strategies._fault_sets import fault_sets
from faultcert.strategies._graphs import edge_orders, graphs, multigraphs
from faultcert.strategies._lower_bounds import lower_bounds
from faultcert.strategies._planted import Planted, planted_cuts, planted_detours, weighted

__all__ = [
    "BlockedGraph",
    "Candidate",
    "Planted",
    "blocked_graphs",
    "candidates",
    "certificates",
    "edge_orders",
    "fault_sets",
    "graphs",
    "lower_bounds",
    "multigraphs",
    "near_misses",
    "planted_cuts",
    "planted_detours",
    "weighted",
]
