"""A report as one HTML page, which holds its own style and script and asks for nothing."""

import base64
import hashlib
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.resources import files

from faultcert._model.version import __version__
from faultcert._report.damage import Damage, damage_of
from faultcert._report.exhibit import Exhibit, Fact
from faultcert._report.names import display_names
from faultcert._report.scene import surroundings
from faultcert._report.scene.network import draw_network
from faultcert._report.sentences import distances, explanation, question, sizes, verdict_sentence
from faultcert._report.web.figure import figure
from faultcert._report.web.markup import Content, Html, tag
from faultcert._report.web.tables import Tables, table
from faultcert._report.web.weak_spots import weak_spots_map

FORMAT_VERSION = 2
_TONES = {"certified": "good", "passed": "good", "undecided": "unsure"}
_SIGNS = {"good": "✓", "unsure": "?", "bad": "✗"}


def page(exhibits: Sequence[Exhibit], headline: str, command: Sequence[str]) -> str:
    damages = [damage_of(exhibit.instance, exhibit.verdict) for exhibit in exhibits]
    sentences = [
        exhibit.headline or verdict_sentence(exhibit, damage, display_names(exhibit))
        for exhibit, damage in zip(exhibits, damages, strict=True)
    ]
    if len(exhibits) == 1 and not headline:
        exhibit = replace(exhibits[0], command=exhibits[0].command or command)
        title = ": ".join(filter(None, (exhibit.title, sentences[0])))
        return _document(title, tag("article", _article(exhibit, damages[0], "h1")))
    rows = (
        (tag("a", exhibit.title or f"Entry {i}", href=f"#entry-{i}"), _badge(exhibit), sentence)
        for i, (exhibit, sentence) in enumerate(zip(exhibits, sentences, strict=True), 1)
    )
    title = headline or "Results"
    overview = tag(
        "header",
        tag("h1", title),
        table(("Entry", "Outcome", "In short"), rows),
        _facts([], command),
        class_="overview",
    )
    articles = (
        tag("article", _article(exhibit, damage, "h2"), id=f"entry-{i}")
        for i, (exhibit, damage) in enumerate(zip(exhibits, damages, strict=True), 1)
    )
    return _document(title, [overview, articles])


def _document(title: str, body: Content) -> str:
    style, script = (
        Html(files("faultcert._report.web").joinpath(name).read_text("utf-8"))
        for name in ("page.css", "page.js")
    )
    # The browser is told to run this one script and to fetch nothing, whatever else the page says.
    policy = (
        f"default-src 'none'; img-src data:; style-src {_digest(style)}; "
        f"script-src {_digest(script)}; base-uri 'none'; form-action 'none'"
    )
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", name="faultcert-report-version", content=str(FORMAT_VERSION)),
        tag("link", rel="icon", href="data:,"),
        tag("title", title),
        tag("style", style),
    )
    footer = tag("footer", f"Written by faultcert {__version__}.")
    content = tag("body", tag("main", body), footer, tag("script", script))
    return f"<!DOCTYPE html>\n{tag('html', head, content, lang='en')}\n"


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _article(exhibit: Exhibit, damage: Damage, level: str) -> Iterator[Content]:
    instance, names = exhibit.instance, display_names(exhibit)
    sentence = verdict_sentence(exhibit, damage, names)
    yield tag("p", _badge(exhibit), " ", tag("bdi", exhibit.title), class_="kicker")
    yield tag(level, exhibit.headline or sentence)
    follows = [sentence] if exhibit.headline not in ("", sentence) else []
    if lead := " ".join([*follows, *explanation(exhibit, damage)]).strip():
        yield tag("p", lead, class_="lead")
    lines = (line for text in exhibit.details for line in text.split("\n"))
    yield (tag("p", line, class_="detail") for line in lines)
    yield _facts([*distances(exhibit.verdict), *exhibit.figures], ())
    if instance is None or not names:
        yield _facts(_background(exhibit), exhibit.command)
        return
    drawn: frozenset[int] = frozenset()
    if exhibit.survey is not None and exhibit.survey.weak_spots:
        yield weak_spots_map(exhibit, instance, exhibit.survey, names)
        damage = Damage()  # the table of weak spots has it all
    else:
        is_large = surroundings.is_too_large(instance.graph.adjacency)
        scene = draw_network(exhibit, instance, damage, names, close_up=is_large)
        scene.drawing.description, drawn = f"The network. {sentence}", frozenset(scene.places)
        if is_large:
            yield tag(
                "p",
                f"{scene.extent} A network is drawn whole up to {surroundings.MOST_VERTICES:,} "
                f"vertices and {surroundings.MOST_PAIRS:,} edges.",
                " The tables list every fault and every vertex cut off." if damage.pair else "",
                class_="notice",
            )
        yield figure(scene, instance, damage, names)
    yield _facts(_background(exhibit), exhibit.command)
    yield tag("div", Tables(exhibit, instance, damage, names, drawn).all(), class_="lists")


def _background(exhibit: Exhibit) -> list[Fact]:
    """What was asked, and what was read."""
    instance, verdict = exhibit.instance, exhibit.verdict
    facts = [] if instance is None else sizes(instance)
    if instance is not None and verdict is not None:
        facts.insert(0, ("Question", question(instance, verdict.weight)))
    return [*facts, *exhibit.read, *(("Note", note) for note in exhibit.notes)]


def _badge(exhibit: Exhibit) -> Html:
    word = exhibit.outcome or (exhibit.verdict.status if exhibit.verdict is not None else "")
    tone = _TONES.get(word, "bad")
    return tag("span", f"{_SIGNS[tone]} {word}", class_=f"badge {tone}") if word else Html()


def _facts(facts: Sequence[Fact], command: Sequence[str]) -> Html:
    rows = [(tag("dt", name), tag("dd", value)) for name, value in facts]
    if command:
        rows.append((tag("dt", "To repeat"), tag("dd", tag("code", shlex.join(command)))))
    return tag("dl", rows) if rows else Html()
