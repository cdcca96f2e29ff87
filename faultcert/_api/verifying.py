"""`verify`, `robust` and `check`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT as VERIFY_TIMEOUT
from faultcert._api.answering import RunOptions, answer
from faultcert._api.certificates import Certificate, as_certificate
from faultcert._api.exact import Number
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question
from faultcert._api.views import verdict_of
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict
from faultcert._search.runtime.deadline import Deadline

if TYPE_CHECKING:
    import networkx as nx


def verify(
    graph: nx.Graph[Any],
    certificate: Certificate,
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    method: str = "auto",
    jobs: int = 1,
    smallest: bool = False,
    evidence: str | Path | None = None,
) -> Verdict:
    """Decide whether `certificate` is an f-certificate of `graph`.

    It is one if the two have the same components under every fault set that loads no surviving
    vertex with more than f. Deciding that is coNP-hard, so the verdict may be undecided.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The whole graph. No argument is changed.
    certificate : graph, iterable of edges, or result of `build`, `repair` or `optimize`
        A subgraph. In a multigraph, list a pair once for each copy that is kept.
    f : int, optional
        The largest load on a survivor. Give f, a `total`, or both.
    total : int, optional
        The most vertices and edges that fail in all. Without f this asks for the classical
        certificate, which is decided in polynomial time.
    stretch : number, optional
        Under the same faults, no distance may be more than this many times as long in the
        certificate as in the graph. With ``f=0`` that is a plain spanner.
    weight : str, optional
        The lengths for a `stretch`: an edge attribute of `graph`, or "great-circle". By default
        each is 1. Numbers are exact, and a float means its decimal text.
    faults : {"mixed", "edge", "vertex"}
        What may fail.
    policy : path or dict, optional
        What never fails, and which vertices bear another load than f.
    timeout : float or None
        Seconds after which the verdict is undecided, or None for no limit.
    method : {"auto", "z3", "enumerate"}
        "z3" turns the shortcuts off, and "enumerate" tries every fault set.
    jobs : int
        The number of processes that search.
    smallest : bool
        Whether to find a counterexample with the fewest faults.
    evidence : path, optional
        Where to write the file that `check` accepts.

    Returns
    -------
    Verdict
        Certified, refuted or undecided. It is true only when certified.

    Raises
    ------
    InputError
        If an argument is not acceptable, such as a certificate that is no subgraph.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.1.

    Examples
    --------
    A ring withstands any one failure, but not two that are far apart.

    >>> import faultcert, networkx as nx
    >>> graph, ring = nx.complete_graph(5), nx.cycle_graph(5)
    >>> faultcert.verify(graph, ring, total=1).status
    'certified'
    >>> faultcert.verify(graph, ring.edges, 1).status
    'refuted'
    >>> faultcert.verify(graph, ring, total=1, stretch=2).counterexample.detour
    Fraction(3, 1)
    """
    certificate = as_certificate(graph, certificate)
    question = Question(
        partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
    ).with_stretch(stretch, weight)
    options = RunOptions(
        method=method, jobs=jobs, smallest=smallest, evidence=evidence, alarmed=False
    )
    return verdict_of(answer(question, Deadline(timeout), options))


def robust(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
    method: str = "auto",
    jobs: int = 1,
    smallest: bool = False,
    evidence: str | Path | None = None,
) -> Verdict:
    """Decide whether the surviving terminals stay connected under all faults of degree f.

    Every vertex is a terminal, unless the policy lists some. For edge faults this asks whether
    the graph has no f-cut, which is coNP-hard. A `total` alone asks for the classical
    connectivity, in polynomial time.

    Parameters
    ----------
    graph, f, total, faults, timeout, method, jobs, smallest, evidence : see `verify`
    policy : path or dict, optional
        As in `verify`, and it may list the terminals.

    Returns
    -------
    Verdict
        If it is refuted, `cut_off` lists the terminals that lose the rest.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    Examples
    --------
    The cube is 3-connected, and yet a matching cuts it in two.

    >>> import faultcert, networkx as nx
    >>> cube = nx.hypercube_graph(3)
    >>> faultcert.robust(cube, total=2).status
    'certified'
    >>> len(faultcert.robust(cube, 1, faults="edge").counterexample.failed_edges)
    4
    """
    question = Question(
        partial(network_of_graph, graph), checked_rules(f, faults, total), policy, "robust"
    )
    options = RunOptions(
        method=method, jobs=jobs, smallest=smallest, evidence=evidence, alarmed=False
    )
    return verdict_of(answer(question, Deadline(timeout), options))


def check(
    graph: nx.Graph[Any],
    certificate: Certificate | None,
    evidence: str | Path,
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = None,
) -> Verdict:
    """Return the verdict that an evidence file proves, found without any solver.

    The question comes from the arguments alone, so give those that the evidence was made for.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The whole graph.
    certificate : graph, iterable of edges, result, or None
        As in `verify`. Pass None for evidence from `robust`.
    evidence : path
        The file to check.
    f, total, stretch, weight, faults, policy, timeout : see `verify`

    Returns
    -------
    Verdict
        Certified or refuted; undecided only past the `timeout`.

    Raises
    ------
    InputError
        If the file proves neither verdict. The message names the step that fails.

    Examples
    --------
    >>> import faultcert, networkx as nx
    >>> graph = nx.complete_graph(6)
    >>> built = faultcert.build(graph, 1, evidence="proof.json")
    >>> faultcert.check(graph, built, "proof.json", 1).status
    'certified'
    """
    if certificate is None:
        question = Question(
            partial(network_of_graph, graph), checked_rules(f, faults, total), policy, "robust"
        )
    else:
        certificate = as_certificate(graph, certificate)
        question = Question(
            partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
        )
    question = question.with_stretch(stretch, weight)
    if evidence is None:
        raise InputError("evidence=None must be the path of an evidence file")
    return verdict_of(
        answer(question, Deadline(timeout), RunOptions(stored=evidence, alarmed=False))
    )
