"""`--where`: keep only the edge records that meet some conditions.

The vertices stay, so a device whose links are all left out is isolated, and no verdict overlooks
it. Only a placeholder such as `N/A`, or a name that a condition on an endpoint excludes, goes too.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from faultcert._formats.doubts.liveness import tells_if_live
from faultcert._formats.doubts.names import is_placeholder
from faultcert._formats.options import split_condition
from faultcert._formats.records import PORT_FIELDS, Details, Records, counted, shown
from faultcert._formats.source import Source
from faultcert._formats.values import is_same_value, number_in, text_of, value_at


class _Test(NamedTuple):
    """The key has one of the values or, if `is_negated`, none of them."""

    key: str
    is_negated: bool
    values: list[str]

    def holds(self, value: object) -> bool:
        return any(_matches(value, wanted) for wanted in self.values) != self.is_negated


def selected(
    source: Source,
    records: Records,
    conditions: Sequence[str] | None,
    inherited: Sequence[str] | None = None,
) -> Records:
    """`inherited` are a graph's conditions, which hold for its certificate where they fit it."""
    tests = _tests(conditions or ())
    for test in tests:
        if not _has_key(records, test.key):
            keys = [*records.header, *records.port_header]
            keys += {key: None for fields in records.details().edges for key in fields}
            listed = ", ".join(map(shown, keys[:30])) or "'source', 'target'"
            raise source.error(None, f"--where: no edge has {shown(test.key)}; they have {listed}")
    tests += [test for test in _tests(inherited or ()) if _fits_certificate(source, records, test)]
    if not tests:
        return records
    left_out: set[int] = set()
    excluded: set[int] = set()
    for test in tests:
        value_of = _getter(records, test.key)
        failed = [r for r in range(len(records.tails)) if not test.holds(value_of(r))]
        left_out.update(failed)
        if (ends := _end_column(records, test.key)) is not None and test.is_negated:
            excluded.update(ends[record] for record in failed)
        if tells_if_live(test.key):
            left_out.update(_listed_from_the_other_end(records, failed))
    kept = [record for record in range(len(records.tails)) if record not in left_out]
    if not kept and source.known is None:
        raise source.error(None, "no edge meets the conditions of --where")
    bare = {v for record in left_out for v in (records.tails[record], records.heads[record])}
    bare -= {v for record in kept for v in (records.tails[record], records.heads[record])}
    gone = {v for v in bare if v in excluded or is_placeholder(records.ids[v])}
    gone -= {v for v in gone if records.ids[v] in (source.known or ())}
    _explain(source, records, len(left_out), sorted(bare - gone), sorted(gone))
    return _restricted(records, kept, [v for v in range(len(records.ids)) if v not in gone])


def _tests(conditions: Sequence[str]) -> list[_Test]:
    """Several values for one key are alternatives."""
    tests: dict[tuple[str, bool], _Test] = {}
    for key, is_negated, value in map(split_condition, conditions):
        test = tests.setdefault((key.casefold(), is_negated), _Test(key, is_negated, []))
        test.values.append(value)
    return list(tests.values())


def _matches(value: object, wanted: str) -> bool:
    if isinstance(value, int | float) and (number := number_in(wanted)) is not None:
        return number_in(float(value) if isinstance(value, bool) else value) == number
    text = "" if value is None else text_of(value).strip()
    if text.casefold() == wanted.casefold() or is_same_value(value, wanted):
        return True
    is_decimal = not text.isdigit() and number_in(text) is not None  # 007 is a name, not 7
    return is_decimal and number_in(text) == number_in(wanted)


def _side(key: str, *titles: Sequence[str]) -> int | None:
    """0 if `key` is the first of one of these pairs of titles, and 1 if it is the second."""
    sides = (side for pair in titles for side, t in enumerate(pair) if t.lower() == key.lower())
    return next(sides, None)


def _is_attribute(records: Records, key: str) -> bool:
    return any(value_at(fields, key) is not None for fields in records.details().edges)


def _end_column(records: Records, key: str) -> list[int] | None:
    side = _side(key, records.header, ("source", "target"))
    if side is None or _is_attribute(records, key):
        return None
    return records.heads if side else records.tails


def _has_key(records: Records, key: str) -> bool:
    is_title = _side(key, records.header, ("source", "target"), records.port_header) is not None
    return is_title or _is_attribute(records, key)


def _getter(records: Records, key: str) -> Callable[[int], object]:
    if (ends := _end_column(records, key)) is not None:
        return lambda record: records.ids[ends[record]]
    side, edges = _side(key, records.port_header), records.details().edges
    return lambda record: value_at(edges[record], key if side is None else PORT_FIELDS[side])


def _fits_certificate(source: Source, records: Records, test: _Test) -> bool:
    """A certificate may list an edge the other way round, so the side of a vertex tells nothing."""
    if _end_column(records, test.key) is None:
        return _has_key(records, test.key)
    return test.is_negated and not any(name in (source.known or ()) for name in test.values)


def _listed_from_the_other_end(records: Records, failed: list[int]) -> list[int]:
    """A cable that is down at one end is down, whatever the row for its other end says."""
    if not records.ports:
        return []
    plugs = records.cabling.plugs
    # A sub-interface has the plugs of its port, and may be shut while the port is up.
    plain = (r for r in failed if all(plugs[r]) and "." not in "".join(records.ports[r]))
    down = {plugs[record][::-1] for record in plain}
    return [record for record, ends in enumerate(plugs) if ends in down or ends[::-1] in down]


def _explain(
    source: Source, records: Records, left_out: int, isolated: list[int], gone: list[int]
) -> None:
    def listed(vertices: list[int]) -> str:
        more = f" and {len(vertices) - 3:,} more" if len(vertices) > 3 else ""
        return ", ".join(shown(records.ids[vertex]) for vertex in vertices[:3]) + more

    message = f"--where left out {left_out:,} of {counted(len(records.tails), 'listed edge')}"
    message += f"; no longer a vertex: {listed(gone)}" if gone else ""
    message += f"; now without an edge: {listed(isolated)}" if isolated else ""
    source.note(None, message)


def _restricted(records: Records, kept: list[int], vertices: list[int]) -> Records:
    old, number = records.details(), {vertex: new for new, vertex in enumerate(vertices)}
    details = Details(
        old.graph,
        [old.vertices[vertex] for vertex in vertices if old.vertices],
        [old.edges[record] for record in kept if old.edges],
        [old.vertex_lines[vertex] for vertex in vertices if old.vertex_lines],
        [old.edge_lines[record] for record in kept if old.edge_lines],
        old.integer_ids,
    )
    return replace(
        records,
        ids=[records.ids[vertex] for vertex in vertices],
        labels=[records.labels[vertex] for vertex in vertices if records.labels],
        tails=[number[records.tails[record]] for record in kept],
        heads=[number[records.heads[record]] for record in kept],
        undirected={new for new, record in enumerate(kept) if record in records.undirected},
        ports=[records.ports[record] for record in kept if records.ports],
        details=lambda: details,
        samples=None,
        places={},
    )
