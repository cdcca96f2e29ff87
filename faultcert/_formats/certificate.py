"""Read a file as a subgraph of a graph that has been read."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from faultcert._formats.assembly import assemble
from faultcert._formats.conditions import selected
from faultcert._formats.copies import ListedEdge
from faultcert._formats.detection import TABLES, parse
from faultcert._formats.doubts.reading import Reading
from faultcert._formats.doubts.review import review
from faultcert._formats.naming import Matcher
from faultcert._formats.options import ReadOptions
from faultcert._formats.records import Edges, Records, shown
from faultcert._formats.source import Guess, Source
from faultcert._model.errors import InputError
from faultcert._model.graph import Adjacency, Graph

_LAYOUT_OPTIONS = (
    *("format", "delimiter", "columns", "port_columns", "ports"),
    *("header", "skip", "sheet", "index"),
)


class Whole(NamedTuple):
    """The graph, the records that it was made from, what names its vertices, and its `--where`."""

    graph: Graph
    records: Records
    key: str
    conditions: Sequence[str] | None


@dataclass(eq=False, repr=False)
class _Attempt:
    """One attempt. `known` is the share of its names that the graph has, or -1 with no names."""

    notes: list[str]
    records: Records
    outcome: Edges | InputError
    known: float = -1


def read_certificate(
    whole: Whole, source: Source, options: ReadOptions, own: ReadOptions
) -> tuple[Adjacency, Callable[[], list[ListedEdge]], list[str]]:
    """The certificate on the graph's vertex numbers, its edges' attributes, and the file's notes.

    It may be laid out as the graph is, or be a plain file that `build` wrote. So it is read with
    and without the graph's `options`, and the reading that gives a subgraph is taken.
    """
    confirmed = (*(own.confirm or ()), *(options.confirm or ()))
    own = replace(own, parallel=own.parallel or options.parallel, confirm=confirmed)
    shared = {key: getattr(options, key) for key in _LAYOUT_OPTIONS if getattr(own, key) is None}
    reading = _attempt(whole, source, own)
    is_by_id = not (isinstance(reading.outcome, InputError) or reading.records.may_have_positions)
    if options.edge_ends and not own.edge_ends and not is_by_id:
        own = replace(own, edge_ends=options.edge_ends)
        reading = _attempt(whole, source, own)
    if not isinstance(reading.outcome, InputError) and not reading.records.may_have_counts:
        shared.pop("skip", None)  # every line is an edge of the graph, so none is to be skipped
    if not source.workbook:
        shared.pop("sheet", None)
    if (inherited := replace(own, **shared)) != own:
        alike = _attempt(whole, source, inherited)
        if shared.get("header") and _skipped_an_edge(whole, alike.records):
            alike = _attempt(whole, source, replace(inherited, header=False))
        reading = _better(source, reading, alike)
    if isinstance(reading.outcome, InputError):
        raise reading.outcome
    return (
        reading.outcome.adjacency,
        partial(_listed, reading.records, reading.outcome),
        reading.notes,
    )


def _listed(records: Records, edges: Edges) -> list[ListedEdge]:
    fields = records.details().edges
    found = zip(edges.pairs, edges.origins, strict=True)
    return [(u, v, fields[record] if fields else {}) for (u, v), record in found]


def _attempt(whole: Whole, source: Source, options: ReadOptions) -> _Attempt:
    source = replace(source, notes=[*source.notes], known=whole.graph.index)
    reading = _Attempt(source.notes, Records([], [], []), Edges([], [], (), 0))
    try:
        reading.records = selected(source, parse(source, options), options.where, whole.conditions)
        names = reading.records.ids[:1000]
        reading.known = sum(name in whole.graph.index for name in names) / (len(names) or 1)
        reading.outcome = _subgraph(whole, source, reading.records, options)
    except InputError as error:
        reading.outcome = error
    return reading


def _skipped_an_edge(whole: Whole, records: Records) -> bool:
    return (
        bool(records.header)
        and all(name in whole.graph.index for name in records.header)
        and not echoes_header(whole.records, records.header, len(records.tails))
    )


def echoes_header(graph: Records, row: Sequence[str], edges_below: int) -> bool:
    """Whether a row is the graph's own header, or that with a new count of edges."""
    return bool(graph.header) and list(row) in (graph.header, [graph.header[0], str(edges_below)])


def _better(source: Source, plain: _Attempt, alike: _Attempt) -> _Attempt:
    if isinstance(plain.outcome, InputError):
        fits = not isinstance(alike.outcome, InputError)
        return alike if fits or alike.known > plain.known else plain
    if isinstance(alike.outcome, Edges) and plain.outcome.adjacency == alike.outcome.adjacency:
        return min(alike, plain, key=lambda each: sum(isinstance(n, Guess) for n in each.notes))
    records = plain.records
    if isinstance(alike.outcome, InputError):
        # Columns that were only guessed do not outweigh the user's, if those hold vertices too.
        is_guess = records.has_extra_columns and not records.header
        return alike if is_guess and alike.known == 1 else plain
    if alike.records.ports and not records.ports and records.ids == alike.records.ids:
        return alike
    is_plain_list = records.format in TABLES and not records.has_extra_columns
    is_plain_list &= not records.may_have_counts
    if is_plain_list and alike.records.format in TABLES and not alike.records.header:
        return plain
    raise source.error(
        None,
        "this is one subgraph with the graph's options and another without them; give "
        "--certificate-columns, --certificate-header, --certificate-skip or --certificate-format",
    )


def _subgraph(whole: Whole, source: Source, records: Records, options: ReadOptions) -> Edges:
    matcher = Matcher(whole.records, whole.key, whole.graph.index, source, records)
    first, *others = matcher.matchings(options.vertex_key)
    for other in others:
        by_id = None
        with suppress(InputError):
            by_id = _kept(whole, replace(source, notes=[]), records, options, other)
        if by_id is not None and other != first:
            raise source.error(
                None,
                "its names could be the graph's labels or its ids; give --vertex-key id, "
                "or --certificate-vertex-key label",
            )
    return _kept(whole, source, records, options, first)


def _kept(
    whole: Whole, source: Source, records: Records, options: ReadOptions, numbers: list[int]
) -> Edges:
    graph = whole.graph
    edges = assemble(source, records, options.parallel, len(graph.names), numbers)
    for row, full in zip(edges.adjacency, graph.adjacency, strict=True):
        if not row.items() <= full.items() and any(c > full.get(v, 0) for v, c in row.items()):
            raise _foreign_edge(graph, source, records, edges)
    merged = len(records.tails) - edges.self_loops - edges.repeated_cables - len(edges.pairs)
    if merged and not (options.parallel or records.mirrored):
        arcs = {(numbers[u], numbers[v]) for u, v in zip(records.tails, records.heads, strict=True)}
        if any((v, u) in arcs and graph.adjacency[u].get(v, 0) > 1 for u, v in arcs):
            source.guess(
                None,
                "u-v and v-u count as one edge, though the graph has parallel edges there; give "
                "--certificate-parallel pair or keep",
            )
    where = (*(options.where or ()), *(whole.conditions or ()))
    review(source, Reading(records, records.ids, edges.origins, replace(options, where=where)))
    return edges


def _foreign_edge(graph: Graph, source: Source, records: Records, edges: Edges) -> InputError:
    """The error for the first record that the graph has no copy left for."""
    used: dict[tuple[int, int], int] = {}
    for position in range(len(edges.pairs)):
        u, v = edges.pairs[position]
        pair = (min(u, v), max(u, v))
        used[pair] = used.get(pair, 0) + 1
        if used[pair] > (copies := graph.adjacency[u].get(v, 0)):
            break
    edge = f"the edge {shown(graph.names[u])} - {shown(graph.names[v])}"
    problem = (
        f"is listed more often than in the graph, which has it {copies} "
        f"time{'s' * (copies > 1)}; --parallel merge counts each pair once"
        if copies
        else "is not in the graph"
    )
    return source.error(records.edge_line(edges.origins[position]), f"{edge} {problem}")
