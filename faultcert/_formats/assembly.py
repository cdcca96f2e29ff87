"""From edge records to edges: which repeats are parallel edges, and which are one edge."""

from array import array
from collections.abc import Container, Sequence
from itertools import count

from faultcert._formats.records import Edges, Records, counted
from faultcert._formats.source import Source
from faultcert._model.graph import Adjacency, Pair, adjacency_of

_BULK_FROM = 500_000  # records; from here on, sorting clearly repays the import of NumPy


def assemble(
    source: Source,
    records: Records,
    parallel: str | None,
    vertex_count: int,
    renumbering: Sequence[int] | None = None,
) -> Edges:
    """The edges in the order in which they first appear, with notes on what was merged or kept.

    An undirected record is always an edge. Of the others, u-v and v-u pair off, so a pair of
    vertices has as many edges as its more frequent direction has records. Where both ports
    are known, they decide instead: `cabling` says which records are cables of their own.
    """
    tails, heads = records.tails, records.heads
    if renumbering is not None:
        tails, heads = [renumbering[u] for u in tails], [renumbering[v] for v in heads]
    merge = parallel == "merge"
    undirected = range(len(tails)) if parallel == "keep" else () if merge else records.undirected
    edges = None
    if records.ports and parallel in (None, "pair"):
        edges = _by_cable(records, tails, heads, vertex_count)
    elif len(tails) >= _BULK_FROM:
        from faultcert._formats.bulk import simple_edges

        edges = simple_edges(
            tails, heads, vertex_count, "all" if merge else "none" if undirected else "opposite"
        )
    else:
        edges = _without_repeats(tails, heads, vertex_count)
    edges = edges or _one_by_one(tails, heads, vertex_count, merge, undirected)
    _explain(source, records, edges, parallel)
    return edges


def _by_cable(
    records: Records, tails: Sequence[int], heads: Sequence[int], vertex_count: int
) -> Edges:
    kept = records.cabling.cables
    certain = {place for place, record in enumerate(kept) if _is_own_edge(records, record)}
    tails, heads = [tails[record] for record in kept], [heads[record] for record in kept]
    edges = _one_by_one(tails, heads, vertex_count, False, certain)
    edges.origins = [kept[place] for place in edges.origins]
    edges.repeated_cables = len(records.tails) - len(kept)
    return edges


def _is_own_edge(records: Records, record: int) -> bool:
    return record in records.undirected or (bool(records.ports) and all(records.ports[record]))


def _without_repeats(tails: Sequence[int], heads: Sequence[int], vertex_count: int) -> Edges | None:
    """None if a pair has a second record, or a record is a self-loop."""
    rows: list[list[int]] = [[] for _ in range(vertex_count)]
    for u, v in zip(tails, heads, strict=True):
        rows[u].append(v)
        rows[v].append(u)
    adjacency: Adjacency = []
    for row in rows:
        adjacency.append(neighbours := dict.fromkeys(row, 1))
        if len(neighbours) < len(row):
            return None
    return Edges(adjacency, list(zip(tails, heads, strict=True)), range(len(tails)), 0)


def _one_by_one(
    tails: Sequence[int],
    heads: Sequence[int],
    vertex_count: int,
    merge: bool,
    undirected: Container[int],
) -> Edges:
    adjacency: Adjacency = [{} for _ in range(vertex_count)]
    pairs: list[Pair] = []
    origins = array("L")
    has_undirected = False
    several: dict[Pair, int] = {}
    loops = 0
    # Within this loop, adjacency[u][v] counts the directed records from u to v alone.
    for record, u, v in zip(count(), tails, heads, strict=False):
        row = adjacency[u]
        if u == v:
            loops += 1
            continue
        if undirected and record in undirected:
            has_undirected = True
            pairs.append((u, v))
        elif v not in row:
            row[v] = 1
            adjacency[v][u] = 0
            pairs.append((u, v))
        elif merge:
            continue
        else:
            row[v] = copies = row[v] + 1
            if copies <= adjacency[v][u]:
                continue
            pairs.append((u, v))
            several[u, v] = copies
        origins.append(record)
    if has_undirected:
        adjacency = adjacency_of(vertex_count, pairs)
    else:
        for u, row in enumerate(adjacency):  # row by row, which is far kinder to the cache
            adjacency[u] = dict.fromkeys(row, 1)
        for (u, v), copies in several.items():
            adjacency[u][v] = adjacency[v][u] = max(copies, adjacency[u][v])
    return Edges(adjacency, pairs, origins, loops)


def _explain(source: Source, records: Records, edges: Edges, parallel: str | None) -> None:
    merged = len(records.tails) - edges.self_loops - len(edges.pairs) - edges.repeated_cables
    repeats = len(edges.pairs) - sum(map(len, edges.adjacency)) // 2
    # A certificate cannot have more copies than its graph. It guesses about fewer by itself.
    is_settled = bool(parallel) or source.known is not None
    if edges.repeated_cables:
        _explain_cabling(source, records)
    if merged and parallel == "merge":
        source.note(None, f"merged {counted(merged, 'repeated edge')}, as --parallel merge asks")
    elif merged:
        message = f"merged {counted(merged, 'edge')} listed in both directions (u-v and v-u)"
        advice = "--parallel keep counts each direction as an edge"
        if is_settled or records.mirrored:
            source.note(None, message if parallel else f"{message}; {advice}")
        else:
            source.guess(None, f"{message}; {advice}, and --parallel pair confirms the merging")
    if repeats:
        advice = "" if parallel else "; --parallel merge leaves one edge for each pair"
        is_sure = is_settled or all(
            _is_own_edge(records, record)
            for (u, v), record in zip(edges.pairs, edges.origins, strict=True)
            if edges.adjacency[u][v] > 1
        )
        message = f"kept {counted(repeats, 'repeat')} as parallel edges{advice}"
        if is_sure:
            source.note(None, message)
        else:
            source.guess(None, f"{message}, and --parallel pair confirms them")
    if edges.self_loops:
        source.note(None, f"left out {counted(edges.self_loops, 'self-loop')}")


def _explain_cabling(source: Source, records: Records) -> None:
    if repeats := records.cabling.repeats:
        source.note(
            None,
            f"merged {counted(len(repeats), 'cable')} listed again with the same two ports, "
            "their abbreviations or their sub-interfaces",
        )
    if logical := records.cabling.logical:
        source.note(
            records.edge_line(logical[0]),
            f"left out {counted(len(logical), 'logical link')}, such as a port channel or a VLAN, "
            "between devices whose cables are listed; --parallel keep counts every row",
        )
