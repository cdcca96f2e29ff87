"""Write a subgraph of a graph that was read."""

import os
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path, PurePath

from faultcert._formats import foreign
from faultcert._formats.atomic import check_destination, write_atomically
from faultcert._formats.detection import FORMAT_OF_SUFFIX
from faultcert._formats.options import OUTPUT_FORMATS
from faultcert._formats.reading import GraphFile
from faultcert._formats.records import shown
from faultcert._formats.source import COMPRESSION_OF_SUFFIX, plain_suffix
from faultcert._formats.writers import dot, edgelist, gml, graphml, node_link, table
from faultcert._formats.writers.subgraph import Subgraph
from faultcert._model.errors import InputError

_UNWRITABLE = {
    "csv": table.UNWRITABLE,
    "tsv": table.UNWRITABLE,
    "graphml": graphml.UNWRITABLE,
    "dot": dot.UNWRITABLE,
}
_NOT_WRITTEN = {".net": "Pajek", ".zip": "zip", ".zst": "Zstandard", ".png": "PNG", ".svg": "SVG"}
_WRITERS: dict[str, Callable[[Subgraph], str]] = {
    "csv": table.text,
    "tsv": lambda subgraph: table.text(subgraph, "\t"),
    "gml": gml.text,
    "graphml": graphml.text,
    "json": node_link.text,
    "dot": dot.text,
}


def check_output(path: str | Path, source: GraphFile, format: str | None = None) -> None:
    """Refuse an output that cannot be written, before long work is spent on its content."""
    if path == "-":
        raise InputError("cannot write to -, as standard output is for the report; name a file")
    check_destination(path)
    name = _format_of(path, format)
    if (found := unwritable_name(source, name)) is not None:
        raise InputError(
            f"cannot write {path}: {name} cannot hold the vertex name {shown(found)}; "
            "write .edges, .gml or .json"
        )


def unwritable_name(source: GraphFile, format: str) -> str | None:
    if format not in _UNWRITABLE:
        return None
    subgraph = Subgraph(source, ())
    names = subgraph.names + (subgraph.ids if format == "graphml" else [])
    return next(filter(_UNWRITABLE[format].search, names), None)


def write_subgraph(
    path: str | Path,
    source: GraphFile,
    positions: Iterable[int],
    format: str | None = None,
    weight: str | None = None,
) -> None:
    """Write all vertices, and the edges at these positions of `source.graph.edges`.

    An edge list gets the attribute `weight` as its third column. The other formats keep them all.
    """
    check_output(path, source, format)
    text = subgraph_text(Subgraph(source, list(positions), weight), _format_of(path, format), path)
    data = text.encode("utf-8", "backslashreplace")
    if compression := COMPRESSION_OF_SUFFIX.get(PurePath(path).suffix.lower()):
        timeless = {"mtime": 0} if compression == "gzip" else {}  # so that runs can be compared
        data = import_module(compression).compress(data, **timeless)
    write_atomically(path, data)


def subgraph_text(subgraph: Subgraph, format: str, path: str | Path) -> str:
    if format == "edgelist":
        return edgelist.text(subgraph, os.fspath(path))
    return _WRITERS[format](subgraph)


def _format_of(path: str | Path, format: str | None) -> str:
    suffix = plain_suffix(os.fspath(path))
    other = foreign.BY_SUFFIX.get(suffix) or _NOT_WRITTEN.get(suffix)
    name = format or other or FORMAT_OF_SUFFIX.get(suffix, "edgelist")
    if name not in OUTPUT_FORMATS:
        raise InputError(
            f"cannot write {path}: {name} is not a format that faultcert writes; use .edges, .csv, "
            ".tsv, .gml, .graphml, .json or .dot, or give --output-format"
        )
    return name
