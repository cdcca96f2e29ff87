"""`verify`, `robust` and `check`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT as VERIFY_TIMEOUT
from faultcert._api.answering import RunOptions, answer
from faultcert._api.exact import Number
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict
from faultcert._search.runtime.deadline import Deadline

if TYPE_CHECKING:
    import networkx as nx


def verify(
    graph: nx.Graph[Any],
    certificate: nx.Graph[Any],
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
    """Decide whether `certificate` is an f-certificate of `graph` (Parter and Tzalik).

    It is one if, under every fault set that loads no surviving vertex with more than f, the two
    have the same components. The question is coNP-hard, so after `timeout` seconds (None for no
    limit) the verdict is undecided.

    With a `total`, only fault sets of at most that many vertices and edges count. Without f that
    is the classical certificate, which is decided in polynomial time. Give f, a total, or both.

    With a `stretch`, a number from 1, no distance may grow by more than that factor from the graph
    to the certificate, under the same faults. `f=0` then asks for a plain spanner. Each edge has
    length 1, or the graph's attribute `weight`, or with "great-circle" that between its ends.
    Numbers are exact, and a float means its decimal text.

    `policy` is the path of a policy file, or a dict of the same shape. `method="z3"` turns the
    shortcuts off, and `"enumerate"` tries every fault set. `smallest` asks for a counterexample
    with the fewest faults. `evidence` is a path at which to write the file that `check` accepts.
    Neither graph is changed.

    >>> import faultcert, networkx as nx
    >>> graph, ring = nx.complete_graph(5), nx.cycle_graph(5)
    >>> faultcert.verify(graph, ring, 1).status, faultcert.verify(graph, ring, total=1).status
    ('refuted', 'certified')
    >>> faultcert.verify(graph, ring, total=1, stretch=2).counterexample.detour
    Fraction(3, 1)
    """
    question = Question(
        partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
    ).with_stretch(stretch, weight)
    options = RunOptions(
        method=method, jobs=jobs, smallest=smallest, evidence=evidence, alarmed=False
    )
    return answer(question, Deadline(timeout), options).verdict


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
    the graph has no f-cut, which is coNP-hard. The options are those of `verify`. A `total`
    alone asks for the classical connectivity, in polynomial time.
    """
    question = Question(
        partial(network_of_graph, graph), checked_rules(f, faults, total), policy, "robust"
    )
    options = RunOptions(
        method=method, jobs=jobs, smallest=smallest, evidence=evidence, alarmed=False
    )
    return answer(question, Deadline(timeout), options).verdict


def check(
    graph: nx.Graph[Any],
    certificate: nx.Graph[Any] | None,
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
    """The verdict that the evidence file proves, found without any solver.

    For evidence from `robust`, pass None as the certificate. Raises `InputError`, naming the step
    that fails, if the file proves neither verdict. Past `timeout` the verdict is undecided.

    The question comes from the arguments alone, so give the f, `total`, `stretch`, `weight`,
    `faults` and `policy` that the evidence was made for.
    """
    if certificate is None:
        question = Question(
            partial(network_of_graph, graph), checked_rules(f, faults, total), policy, "robust"
        )
    else:
        question = Question(
            partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
        )
    question = question.with_stretch(stretch, weight)
    if evidence is None:
        raise InputError("evidence=None must be the path of an evidence file")
    return answer(question, Deadline(timeout), RunOptions(stored=evidence, alarmed=False)).verdict
