"""Read graph files into networkx graphs, by the rules of the command line."""

from __future__ import annotations

import warnings
from collections.abc import Container, Iterable, Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from faultcert._model.errors import InputError

if TYPE_CHECKING:
    import os

    import networkx as nx

    from faultcert._formats.options import ReadOptions
    from faultcert._formats.reading import GraphFile, GraphPair

GUESSED_COPY = "guessed_copy"


def read_graph(path: str | os.PathLike[str], **options: Any) -> nx.Graph[str]:
    """Read the graph in a file of any format that the command line reads.

    Parameters
    ----------
    path : path
        The file, which may be compressed.
    **options : the reading options of the command line
        `format`, `encoding`, `delimiter`, `columns`, `port_columns`, `ports`, `header`, `skip`,
        `sheet`, `index`, `vertex_key`, `parallel`, `edge_ends`, `where`, `confirm` and `strict`.
        `where` and `confirm` take a text or a list of them.

    Returns
    -------
    networkx.Graph, or MultiGraph if it has parallel edges
        Vertices are strings, attributes are kept, and self-loops are left out.

    Raises
    ------
    InputError
        If the file cannot be read rightly or, with ``strict=True``, needs a guess.

    Warns
    -----
    UserWarning
        For each note on how the file was read.

    Examples
    --------
    >>> import faultcert, pathlib
    >>> _ = pathlib.Path("links.csv").write_text("From,To,km\\na,b,2\\nb,c,5\\n")
    >>> list(faultcert.read_graph("links.csv", strict=True).edges(data="km"))
    [('a', 'b', 2), ('b', 'c', 5)]
    """
    from faultcert._formats import reading

    file = reading.read_graph(path, _options(options))
    _warn(file.notes)
    return _to_networkx(file, range(len(file.graph.edges)))


def read_pair(
    graph: str | os.PathLike[str], certificate: str | os.PathLike[str], **options: Any
) -> tuple[nx.Graph[str], nx.Graph[str]]:
    """Read a graph and its certificate, and match them as `faultcert verify` does.

    Parameters
    ----------
    graph, certificate : path
        The two files, which may differ in format.
    **options : see `read_graph`
        With the prefix `certificate_`, one holds for the certificate alone.

    Returns
    -------
    pair of networkx graphs
        The certificate has all of the graph's vertices, and the graph's attributes. Where it does
        not say which of some unlike parallel edges it keeps, its edge has ``guessed_copy=True``.

    Raises
    ------
    InputError
        As `read_graph` does, and if the certificate is no subgraph.

    Examples
    --------
    >>> import faultcert, pathlib
    >>> _ = pathlib.Path("links.csv").write_text("From,To,km\\na,b,2\\nb,c,5\\n")
    >>> _ = pathlib.Path("kept.edges").write_text("c b\\n")
    >>> graph, certificate = faultcert.read_pair("links.csv", "kept.edges")
    >>> list(certificate), list(certificate.edges(data="km"))
    (['a', 'b', 'c'], [('b', 'c', 5)])
    """
    from faultcert._formats import reading

    prefix = "certificate_"
    own = {
        key.removeprefix(prefix): options.pop(key) for key in [*options] if key.startswith(prefix)
    }
    pair = reading.read_pair(graph, certificate, _options(options), _options(own))
    kept, guessed = _kept_positions(pair)
    file, notes = pair.source, [*pair.notes]
    if guessed:
        ends = (repr(file.graph.names[vertex]) for vertex in file.graph.edges[min(guessed)])
        notes.append(
            f"the certificate does not say which of the parallel edges {' - '.join(ends)} it "
            f"keeps; it has the attributes of the first, and {GUESSED_COPY}=True"
        )
    _warn(notes)
    return _to_networkx(file, range(len(file.graph.edges))), _to_networkx(file, kept, guessed)


def _kept_positions(pair: GraphPair) -> tuple[list[int], set[int]]:
    """The certificate's edges, and those of them whose numbers, such as a length, are a guess."""
    from faultcert._formats.copies import pick_copies, split_by_choice
    from faultcert._formats.values import number_in

    graph = pair.source.graph
    kept, choices = split_by_choice(graph, pair.kept, pair.listed_edges)
    attributes = pair.source.edge_attributes() if choices else []
    guessed: set[int] = set()
    for choice in choices:
        picked, possible = pick_copies(graph, attributes, choice)
        kept += picked
        numbers = [
            {
                key: str(value)
                for key, value in attributes[copy].items()
                if number_in(value) is not None
            }
            for copy in possible
        ]
        if any(other != numbers[0] for other in numbers):
            guessed |= set(picked).intersection(possible)
    return sorted(kept), guessed


def _options(given: Mapping[str, Any]) -> ReadOptions:
    from faultcert._formats.options import COLUMN_OPTIONS, REPEATED_OPTIONS, ReadOptions, as_texts

    known = [field.name for field in fields(ReadOptions)]
    for name in given:
        if name not in known:
            raise InputError(f"{name!r} is not a reading option; they are {', '.join(known)}")
    settings = dict(given)
    for name in REPEATED_OPTIONS:
        settings[name] = as_texts(name, given.get(name))
    for name in COLUMN_OPTIONS:
        if (columns := given.get(name)) is None:
            continue
        if not isinstance(columns, list | tuple):
            raise InputError(f"{name}={columns!r} must be a pair such as ('from', 'to') or (2, 3)")
        settings[name] = tuple(map(str, columns))
    return ReadOptions(**settings)


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=3)


def _to_networkx(
    file: GraphFile, positions: Iterable[int], guessed: Container[int] = ()
) -> nx.Graph[str]:
    import networkx as nx

    from faultcert._formats.writers.subgraph import Subgraph

    subgraph = Subgraph(file, list(positions))
    is_simple = 2 * len(file.graph.edges) == sum(map(len, file.graph.adjacency))
    graph: nx.Graph[str] = nx.Graph() if is_simple else nx.MultiGraph()
    graph.graph.update(_rounded(subgraph.graph_fields()))
    names = subgraph.names
    graph.add_nodes_from(zip(names, map(_rounded, subgraph.vertex_fields()), strict=True))
    attributes = (
        fields | {GUESSED_COPY: True} if position in guessed else fields
        for position, fields in zip(subgraph.positions, subgraph.edge_fields(), strict=True)
    )
    edges = zip(subgraph.pairs, attributes, strict=True)
    graph.add_edges_from((names[u], names[v], fields) for (u, v), fields in edges)
    return graph


def _rounded(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Only an edge's numbers can be weights, which must keep every digit."""
    return {k: float(value) if isinstance(value, float) else value for k, value in fields.items()}
