"""A picture: the verdict's sentence, the network after the faults, and a legend."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from faultcert._report.canvas.drawing import Drawing, Text, text_width
from faultcert._report.canvas.styles import FAINT, INK
from faultcert._report.damage import damage_of
from faultcert._report.exhibit import Exhibit, Point
from faultcert._report.layout.frame import WIDTH
from faultcert._report.names import display_names, visible
from faultcert._report.scene import surroundings
from faultcert._report.scene.network import Scene, draw_network
from faultcert._report.sentences import distances, limits, sizes, verdict_sentence

MOST_VERTICES_WITH_A_CUT = 250
"""A picture cannot be zoomed, so past this size it shows a cut's surroundings."""
_MARGIN = 20.0


def compose(exhibit: Exhibit, spell: Callable[[str], str] = str) -> Drawing:
    """`spell` rewrites each text for a font that lacks some characters."""
    instance, verdict = exhibit.instance, exhibit.verdict
    damage, names = damage_of(instance, verdict), list(map(spell, display_names(exhibit)))
    sentence = spell(visible(exhibit.headline)) or verdict_sentence(exhibit, damage, names)
    sheet = Drawing(WIDTH, 12.0, description=sentence)
    _write(sheet, sentence, 19.0, INK, bold=True)
    facts = [] if verdict is None else [f"{verdict.status}: {limits(verdict)}"]
    rows = [*distances(verdict), *(sizes(instance) if instance else ()), *exhibit.figures]
    facts += [f"{name.lower()}: {value}" for name, value in rows]
    facts += ["weak spot 1 is drawn"] * (exhibit.survey is not None and bool(damage.pair))
    _write(sheet, spell(visible(" · ".join(facts))), 13.0, FAINT)
    if instance is not None and names:
        close_up = surroundings.is_too_large(instance.graph.adjacency) or (
            bool(damage.pair)
            and len(names) > MOST_VERTICES_WITH_A_CUT
            and surroundings.close_up_holds_every_fault(damage)
        )
        scene = draw_network(exhibit, instance, damage, names, close_up=close_up)
        _paste(sheet, scene.drawing)
        _add_legend(sheet, scene)
        _write(sheet, spell(f"{scene.extent} {scene.layout.caption}"), 12.0, FAINT)
    sheet.height += 14
    return sheet


def _write(sheet: Drawing, text: str, size: float, colour: str, *, bold: bool = False) -> None:
    for line in _wrapped(text, size, bold):
        sheet.height += 1.45 * size
        sheet.texts.append(Text(line, (_MARGIN, sheet.height), size=size, bold=bold, colour=colour))


def _wrapped(text: str, size: float, bold: bool) -> Iterator[str]:
    line = ""
    for word in text.split():
        if line and text_width(f"{line} {word}", size, bold) > WIDTH - 2 * _MARGIN:
            yield line
            line = ""
        line = f"{line} {word}".lstrip()
    if line:
        yield line


def _paste(sheet: Drawing, drawing: Drawing) -> None:
    top = sheet.height + 12

    def lowered(point: Point) -> Point:
        return point[0], point[1] + top

    sheet.lines += [
        replace(
            line,
            start=lowered(line.start),
            end=lowered(line.end),
            bend=line.bend and lowered(line.bend),
        )
        for line in drawing.lines
        if line.phase != "before"
    ]
    sheet.marks += [replace(m, at=lowered(m.at)) for m in drawing.marks if m.phase != "before"]
    sheet.texts += [replace(t, at=lowered(t.at)) for t in drawing.texts if t.zoom == 1]
    sheet.height = top + drawing.height


def _add_legend(sheet: Drawing, scene: Scene) -> None:
    drawn = {mark.kind for mark in sheet.marks} | {line.kind for line in sheet.lines}
    x, y = _MARGIN, sheet.height + 22
    for kind, words in scene.legend.items():
        if kind in drawn:
            width = 44 + text_width(words, 13.0)
            if x + width > WIDTH - _MARGIN:
                x, y = _MARGIN, y + 26
            sheet.add_sample(kind, x, y)
            sheet.texts.append(Text(words, (x + 42, y + 4.5), size=13.0))
            x += width + 14
    sheet.height = y + 12
