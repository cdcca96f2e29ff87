"""`tolerance` and `robustness`: the largest f that a graph withstands."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT, RunOptions
from faultcert._api.bounds import Measured, measure
from faultcert._api.certificates import Certificate, as_certificate
from faultcert._api.exact import Number
from faultcert._api.explain_largest import describe_largest
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question
from faultcert._api.summary import reading_of, untested
from faultcert._api.views import note_lines, with_text
from faultcert._model.faults import FaultModel
from faultcert._model.rules import checked_rules
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.tolerance import Tolerance

if TYPE_CHECKING:
    import networkx as nx


def tolerance(
    graph: nx.Graph[Any],
    certificate: Certificate,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    jobs: int = 1,
) -> Tolerance:
    """Return the largest f for which `certificate` is an f-certificate of `graph`.

    Parameters
    ----------
    graph, certificate, stretch, weight, faults, policy, timeout, jobs : see `verify`
    total : int, optional
        Only fault sets of at most this many vertices and edges count.

    Returns
    -------
    Tolerance
        `at_least` and `at_most` are equal unless time ran out.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    Examples
    --------
    >>> import faultcert, networkx as nx
    >>> graph = nx.complete_graph(12)
    >>> faultcert.tolerance(graph, faultcert.build(graph, 2)).at_least
    2
    """
    certificate = as_certificate(graph, certificate)
    question = Question(
        partial(network_of_graphs, graph, certificate), checked_rules(0, faults, total), policy
    ).with_stretch(stretch, weight)
    return _result(measure(question, Deadline(timeout), RunOptions(jobs=jobs, alarmed=False)))


def robustness(
    graph: nx.Graph[Any],
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    jobs: int = 1,
    smallest: bool = False,
) -> Tolerance:
    """Return the largest f for which `robust` certifies `graph`.

    Parameters
    ----------
    graph, faults, policy, timeout, jobs, smallest : see `robust`
    total : int, optional
        Only fault sets of at most this many vertices and edges count.

    Returns
    -------
    Tolerance
        `at_least` and `at_most` are equal unless time ran out.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    Examples
    --------
    Halving a clique of 6 costs each vertex 3 edges.

    >>> import faultcert, networkx as nx
    >>> faultcert.robustness(nx.complete_graph(6), faults="edge").at_least
    2
    """
    question = Question(
        partial(network_of_graph, graph), checked_rules(0, faults, total), policy, "robust"
    )
    options = RunOptions(jobs=jobs, smallest=smallest, alarmed=False)
    return _result(measure(question, Deadline(timeout), options))


def _result(measured: Measured) -> Tolerance:
    assert measured.loaded is not None  # only an alarm ends reading, and the library sets none
    notes = note_lines(untested(reading_of(measured.loaded.instance)))
    return with_text(measured.tolerance, describe_largest(measured, "to_dict()") + notes)
