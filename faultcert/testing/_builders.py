"""The assertion about builders."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from faultcert._api.exact import Number
from faultcert._hunt.campaign import Campaign
from faultcert._hunt.plan import checked_memory, checked_seconds, make_plan
from faultcert._hunt.pool import open_pool
from faultcert._hunt.report import detail_lines, headline
from faultcert._hunt.running.builders import Builder, named_builder
from faultcert._hunt.running.judge import BUILDER_TIMEOUT, VERIFY_TIMEOUT, Subject
from faultcert._hunt.running.pickling import builder_from
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel

_DEFAULT_CASES = 500  # a second or two, and unlike a time limit it lets the seed decide the cases
_Path = str | PathLike[str]


def assert_builder(
    builder: Callable[..., object] | str,
    *,
    faults: FaultModel = "mixed",
    f: int | Iterable[int] | None = None,
    total: int | Iterable[int] | None = None,
    stretch: Number | str | Iterable[Number | str] | None = None,
    weighted: bool = False,
    multigraph: bool = False,
    max_vertices: int | None = None,
    names: bool = False,
    graphs: _Path | Iterable[_Path] | None = None,
    exhaustive: int | None = None,
    graph6: _Path | None = None,
    feedback: bool = True,
    cases: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    corpus: _Path | None = None,
    baseline: Callable[..., object] | str | None = None,
    size_bound: bool = False,
    builder_timeout: float = BUILDER_TIMEOUT,
    verify_timeout: float = VERIFY_TIMEOUT,
    builder_memory: int | None = None,
) -> None:
    """Hunt for a graph on which a builder fails, and report the first one, shrunk.

    The builder runs in another process, which imports its module afresh and does not see what a
    test has patched. The options are those of `faultcert hunt`, which docs/hunt.md describes.

    Parameters
    ----------
    builder : function or str
        A function, or "module:function". It is called as `builder(graph, f)`. With `total`,
        `stretch` or `weighted`, it gets the graph and, by keyword, those of `f`, `total`, `stretch`
        and `weight` that its signature names.
    faults : "mixed", "edge" or "vertex"
        What may fail.
    f, total : int or iterable of int, optional
        The degrees of the faults to try, and their numbers in all. Without either, f is 0 to 3, and
        up to 8 as the builder's speed allows.
    stretch : number, str or iterable of those, optional
        The output must be a spanner of each such stretch.
    weighted, multigraph : bool
        Whether edges have weights, and whether there are parallel edges.
    max_vertices : int, optional
        A hard limit, up to which the builder must answer in time. Without it, that is 16 vertices,
        and larger graphs are tried as the builder's speed allows.
    names : bool
        Whether to use awkward vertex names and edge attributes too.
    graphs : path or iterable of paths, optional
        Graph files or folders to hunt on, whole and in pieces.
    exhaustive : int, optional
        Try every simple graph of up to this many vertices, and no others.
    graph6 : path, optional
        For `exhaustive` above 7, a file with every larger graph.
    feedback : bool
        Whether the builder's branch coverage steers the hunt.
    cases, time : number, optional
        The hunt ends after this many cases or seconds. Without these or `exhaustive`, 500 cases
        run.
    seed : int, optional
        Decides the cases. By default it is fresh, and a failure reports it.
    corpus : path, optional
        A folder of findings, which is replayed first and takes new ones. Without it, nothing is
        written.
    baseline : function or str, optional
        An older builder. An output that is larger than its certificate is a finding.
    size_bound : bool
        Whether an output above `theory.size_bound` is a finding.
    builder_timeout, verify_timeout : float
        The seconds for one call, and for verifying its output.
    builder_memory : int, optional
        The most memory that the builder may hold, in MiB.

    Raises
    ------
    AssertionError
        If there is a finding, or the hunt is undecided.
    InputError
        If an argument is out of its range, or the builder cannot be loaded.

    Examples
    --------
    A spanning tree keeps a graph connected while nothing fails, but does not survive one fault.

    >>> import networkx as nx
    >>> from faultcert.testing import assert_builder
    >>> assert_builder(nx.minimum_spanning_tree, total=0, cases=20, seed=1)
    >>> try:
    ...     assert_builder(nx.minimum_spanning_tree, total=1, cases=20, seed=1)
    ... except AssertionError as error:
    ...     print(str(error).splitlines()[1])
    refuted: the output is not a certificate for total 1
    """
    __tracebackhide__ = True
    subject = Subject(
        builder=_as_builder("builder", builder),
        baseline=None if baseline is None else _as_builder("baseline", baseline),
        size_bound=size_bound,
        builder_timeout=checked_seconds("builder_timeout", builder_timeout, positive=True),
        verify_timeout=checked_seconds("verify_timeout", verify_timeout),
        builder_memory=checked_memory(builder_memory),
    )
    plan = make_plan(
        seed=seed,
        faults=faults,
        f=f,
        total=total,
        stretch=stretch,
        weighted=weighted,
        multigraph=multigraph,
        max_vertices=max_vertices,
        names=names,
        graphs=() if graphs is None else _as_paths("graphs", graphs),
        exhaustive=exhaustive,
        graph6=None if graph6 is None else _as_paths("graph6", [graph6])[0],
        feedback=feedback,
        time=time,
        cases=_DEFAULT_CASES if (cases, time, exhaustive) == (None, None, None) else cases,
        fail_fast=True,
    )
    with open_pool() as pool:
        summary = Campaign(subject, plan, None if corpus is None else Path(corpus)).run(pool)
    if summary.status != "passed":
        lines = [
            f"{subject.builder.label} {summary.status}: {headline(summary)}",
            *detail_lines(summary, with_fixed=False),
            f"To run the same cases again, pass seed={plan.seed} to assert_builder.",
        ]
        raise AssertionError("\n".join(lines))


def _as_paths(argument: str, value: object) -> list[Path]:
    listed = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    paths = [Path(each) for each in listed if isinstance(each, str | PathLike)]
    if not 0 < len(paths) == len(listed):
        raise InputError(f"{argument}={reprlib.repr(value)} must be one path or more")
    return paths


def _as_builder(argument: str, value: object) -> Builder:
    if callable(value):
        return builder_from(value)
    if isinstance(value, str) and (named := named_builder(value, None, Path.cwd())):
        return named
    raise InputError(f"{argument}={value!r} must be a function or 'module:function'")
