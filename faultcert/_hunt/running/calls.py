"""Hand a case to a function or a program, and read what comes back as edges of the case."""

import inspect
import os
import random
import re
import reprlib
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from itertools import islice
from pathlib import Path
from typing import Any
from urllib.parse import quote

from faultcert._api.certificates import given_edges, unwrapped
from faultcert._hunt.cases import WEIGHT, Case, Edges
from faultcert._hunt.running.builders import PLACEHOLDER
from faultcert._hunt.running.runs import Ended, Run, ending_of
from faultcert._model.errors import InputError
from faultcert._model.graph import Pair, ordered
from faultcert._model.numbers import json_number

MAX_OUTPUT_BYTES = 1 << 24
"""Room for comments beyond the edges. A runaway output is not read into memory."""
CANNOT_RUN_STATUSES = (126, 127)  # from a shell, env, timeout or the dynamic linker
_BREAKS_A_ROW = re.compile(r"[\s#%\0\ufeff\ud800-\udfff]")


def _limits(case: Case) -> dict[str, Any]:
    """What a builder may ask for by name. None stands for no such limit, or no weights."""
    stretch = None if case.stretch is None else json_number(case.stretch)
    weight = WEIGHT if case.is_weighted else None
    return {"f": case.f, "total": case.total, "stretch": stretch, "weight": weight}


class PythonBuilder:
    """Calls a function as its signature asks: `(graph, f)` on a plain case, and else by keyword."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.signature = function, None
        with suppress(ValueError):  # compiled functions need not have a signature
            self.signature = inspect.signature(function)

    def arguments(self, case: Case) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """Those that follow the graph."""
        if case.is_plain:
            self._check("(graph, f)", case.f)
            return (case.f,), {}
        named = list(self.signature.parameters)[1:] if self.signature else []
        keywords = {name: value for name, value in _limits(case).items() if name in named}
        if "f" in keywords and case.f is None and "total" not in keywords:
            keywords["f"] = case.total  # no load exceeds the total
        self._check("the graph, and need no more than f, total, stretch and weight", **keywords)
        return (), keywords

    def _check(self, form: str, *arguments: object, **keywords: object) -> None:
        try:
            if self.signature is not None:
                self.signature.bind("graph", *arguments, **keywords)
        except TypeError as error:
            raise Ended(Run("unusable", f"it must accept {form}: {error}")) from error


def call_function(
    builder: PythonBuilder, case: Case, watch: AbstractContextManager[object]
) -> Edges:
    """The builder's own code runs inside `watch`."""
    import networkx as nx

    arguments, keywords = builder.arguments(case)
    random.seed(case.seed)  # so that a randomised builder fails again on replay
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed(case.seed)
    graph = case.to_networkx()
    with watch:
        result = unwrapped(builder.function(graph, *arguments, **keywords))
        if isinstance(result, Iterator):
            result = _listed(case, result)
    number = {name: vertex for vertex, name in enumerate(case.labels)}
    for vertex in result if isinstance(result, nx.Graph) else ():
        _vertex(number, vertex)
    try:
        edges = _listed(case, given_edges(result))
    except InputError as error:
        raise _not_a_subgraph(str(error)) from None
    return _subgraph(case, [(_vertex(number, e[0]), _vertex(number, e[1])) for e in edges])


def call_command(words: list[str], scratch: Path, case: Case, _: object) -> Edges:
    graph, out = scratch / "graph.edges", scratch / "out.edges"
    for path in (graph, out):
        path.unlink(missing_ok=True)  # the last case's output must not pass for this one's
    names = [_word(str(name)) for name in case.labels]
    weights = {pair: items.get(WEIGHT) for pair, items in case.edge_data().items()}
    third = {pair: f" {w}" for pair, w in weights.items() if isinstance(w, int | float)}
    rows = (f"{names[u]} {names[v]}{third.get((u, v), '')}\n" for u, v in case.edges)
    graph.write_text("".join(rows), "utf-8")
    values = {**_limits(case), "graph": graph, "out": out, "faults": case.faults}
    values["f"] = case.total if case.f is None else case.f

    def filled(match: re.Match[str]) -> str:
        if (value := values[match[1]]) is not None:
            return str(value)
        if case.is_plain:  # where these braces have always been the command's own text
            return match[0]
        raise Ended(Run("unusable", f"it takes {match[0]}, and this case has no {match[1]}"))

    line = [PLACEHOLDER.sub(filled, word) for word in words]
    try:
        status = subprocess.call(line, env={**os.environ, "FAULTCERT_SEED": str(case.seed)})
    except OSError as error:
        raise Ended(Run("unusable", f"{words[0]!r} cannot be run: {error.strerror}")) from error
    if status in CANNOT_RUN_STATUSES:
        raise Ended(Run("unusable", f"it {ending_of(status)}, which means that it could not run"))
    if status:
        raise Ended(Run("crash", ending_of(status), ending_of(status)))
    if not out.is_file():
        raise _not_a_subgraph("wrote no file at {out}")
    if out.stat().st_size > MAX_OUTPUT_BYTES + 2 * graph.stat().st_size:
        raise _not_a_subgraph(f"wrote more than {MAX_OUTPUT_BYTES >> 20} MiB")
    number, pairs = {name: vertex for vertex, name in enumerate(names)}, []
    for row in out.read_text("utf-8-sig", "replace").splitlines():
        ends = [_vertex(number, name) for name in row.partition("#")[0].split()[:2]]
        if len(ends) == 2:
            pairs.append((ends[0], ends[1]))
    return _subgraph(case, _listed(case, pairs))


def _word(name: str) -> str:
    """The name as one field of an edge list. Different names stay different."""
    return _BREAKS_A_ROW.sub(lambda match: quote(match[0], errors="surrogatepass"), name) or "%"


def _not_a_subgraph(detail: str, edges: Edges | None = None) -> Ended:
    return Ended(Run("not-a-subgraph", detail, edges=edges))


def _listed(case: Case, output: Iterable[Any]) -> list[Any]:
    most = 100 * len(case.edges) + 10_000
    listed = list(islice(output, most + 1))
    if len(listed) > most:
        raise _not_a_subgraph(f"gave more than {most:,} edges")
    return listed


def _vertex(number: dict[Any, int], name: object) -> int:
    try:
        return number[name]
    except (KeyError, TypeError):
        raise _not_a_subgraph(f"the vertex {reprlib.repr(name)} is not in the graph") from None


def _subgraph(case: Case, output: list[Pair]) -> Edges:
    """The output as sorted pairs. Self-loops play no part, nor do repeats in a simple graph."""
    pairs = [(u, v) if u < v else (v, u) for u, v in output if u != v]
    edges = tuple(sorted(pairs if case.multigraph else set(pairs)))
    if case.multigraph or not set(case.edges).issuperset(edges):
        available = Counter(ordered(u, v) for u, v in case.edges)
        for u, v in Counter(edges) - available:
            fault = "has more copies than in" if available[u, v] else "is not in"
            ends = f"{case.labels[u]!r} -- {case.labels[v]!r}"
            raise _not_a_subgraph(f"the edge {ends} {fault} the graph", edges)
    return edges
