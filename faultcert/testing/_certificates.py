"""Assertions about graphs."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT, RunOptions, answer_loaded
from faultcert._api.certificates import Certificate, as_certificate
from faultcert._api.exact import Number
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import LoadedQuestion, PolicySource, Question, load_question
from faultcert._model.faults import FaultModel, checked_count
from faultcert._model.graph import edge_count
from faultcert._model.rules import checked_rules
from faultcert._search.runtime.deadline import Deadline

if TYPE_CHECKING:
    import networkx as nx


def assert_certificate(
    graph: nx.Graph[Any],
    certificate: Certificate,
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    max_edges: int | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
) -> None:
    """Fail unless `certificate` is proved to be an f-certificate of `graph`.

    Parameters
    ----------
    graph, certificate, f, total, stretch, weight, faults, policy, timeout : see `faultcert.verify`
    max_edges : int, optional
        Also fail if the certificate has more edges than this.

    Raises
    ------
    AssertionError
        If the verdict is refuted or undecided. The message explains it.
    InputError
        If an argument is not acceptable.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert.testing import assert_certificate
    >>> triangle, path = nx.cycle_graph(3), [(0, 1), (1, 2)]
    >>> assert_certificate(triangle, path, 0, max_edges=2)
    >>> assert_certificate(triangle, path, 1, faults="vertex")
    Traceback (most recent call last):
      ...
    AssertionError: refuted: vertex faults of degree 1 can split the certificate more than the graph
      failed vertices (1): 1
      ...
    """
    __tracebackhide__ = True
    deadline, certificate = Deadline(timeout), as_certificate(graph, certificate)
    loaded = load_question(
        Question(
            partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
        ).with_stretch(stretch, weight)
    )
    kept = edge_count(loaded.instance.subgraph)
    if max_edges is not None and kept > checked_count("max_edges", max_edges):
        raise AssertionError(f"the certificate has {kept} edges, above max_edges = {max_edges}")
    _assert_certified(loaded, deadline, "faultcert.verify")


def assert_robust(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
) -> None:
    """Fail unless the surviving terminals are proved to stay connected under faults of degree f.

    Parameters
    ----------
    graph, f, total, faults, policy, timeout : see `faultcert.robust`

    Raises
    ------
    AssertionError
        If the verdict is refuted or undecided. The message explains it.
    InputError
        If an argument is not acceptable.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert.testing import assert_robust
    >>> assert_robust(nx.cycle_graph(6), total=1)
    >>> assert_robust(nx.cycle_graph(6), 1, faults="edge")
    Traceback (most recent call last):
      ...
    AssertionError: refuted: edge faults of degree 1 can disconnect the graph
      ...
    """
    __tracebackhide__ = True
    deadline = Deadline(timeout)
    loaded = load_question(
        Question(
            partial(network_of_graph, graph), checked_rules(f, faults, total), policy, "robust"
        )
    )
    _assert_certified(loaded, deadline, "faultcert.robust")


def _assert_certified(loaded: LoadedQuestion, deadline: Deadline, function: str) -> None:
    __tracebackhide__ = True
    found = answer_loaded(loaded, deadline, RunOptions(alarmed=False))
    if not found.verdict:
        raise AssertionError("\n".join(found.lines(whole_lists=function)))
