"""The pass that turns doubts into guesses."""

from collections.abc import Iterator, Sequence

from faultcert._formats.doubts import cables, liveness, names, numbers
from faultcert._formats.doubts.reading import Doubt, Reading
from faultcert._formats.source import Source

_MOST_LINES = 5  # enough to show a pattern, and the note still fits in a few lines


def review(source: Source, reading: Reading) -> None:
    confirmed = reading.options.confirm or ()
    flag = "--confirm" if source.known is None else "--certificate-confirm"
    for doubt in _doubts(reading, is_certificate=source.known is not None):
        if doubt.kind not in confirmed:
            lines = _lines(reading, doubt.records)
            remedy = doubt.remedy
            if source.known is not None:
                remedy = remedy.replace(" --", " --certificate-")
            source.guess(
                lines[0] if lines else None,
                f"{doubt.problem}{_also(lines[1:])}; {remedy}, or give {flag} {doubt.kind} if the "
                "graph is right as it was read",
            )


def _doubts(reading: Reading, *, is_certificate: bool) -> Iterator[Doubt]:
    # A certificate's names must be the graph's, and those have been through this pass.
    if not is_certificate:
        yield from names.placeholders(reading)
        yield from names.aliases(reading)
        yield from names.shared_names(reading)
        yield from liveness.inactive_devices(reading)
    yield from cables.doubts(reading)
    yield from liveness.inactive_links(reading)
    yield from liveness.unknown_statuses(reading)
    yield from numbers.no_edge_values(reading)
    yield from numbers.ids_or_positions(reading)


def _lines(reading: Reading, records: Sequence[int]) -> list[int]:
    lines = reading.records.details().edge_lines if records else ()
    return sorted({lines[record] for record in records}) if lines else []


def _also(lines: Sequence[int]) -> str:
    if not lines:
        return ""
    more = f" and {len(lines) - _MOST_LINES:,} more" if len(lines) > _MOST_LINES else ""
    listed = ", ".join(map(str, lines[:_MOST_LINES]))
    return f" (see also line{'s' * (len(lines) > 1)} {listed}{more})"
