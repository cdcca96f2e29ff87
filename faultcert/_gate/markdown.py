"""The gate's outcomes as a Markdown table, for a pull request or a job's page.

Names and messages hold users' text. A word of it stands bare only if it has the shape of an
ordinary word, number or path. Any other goes in a code span, where nothing is markup, a link or a
mention.
"""

import re
from collections.abc import Sequence

from faultcert._gate.outcome import TO_REPEAT, TO_REWRITE, Outcome
from faultcert._gate.reports import closing_line

_HEAD = (
    "| Result | Entry | Question | Size | Answer | Seconds |",
    "| --- | --- | --- | --- | --- | ---: |",
)
_ORDINARY = re.compile(
    r"--(?:[a-z]+(?:-[a-z]+)*)?|=|[('\"]*[^\W_]+(?:[-_.,/:'][^\W_]+)*[)'\"]*[.,;:?]?"
)
_LINK_OR_EMOJI = re.compile(r"www\.|gh-\d|:.*:", re.IGNORECASE)


def markdown_report(outcomes: Sequence[Outcome]) -> str:
    lines = [f"### faultcert {closing_line(outcomes)}", "", *_HEAD, *map(_row, outcomes)]
    for outcome in outcomes:
        if outcome.details:
            lines += ["", f"#### {_text(outcome.name)} ({outcome.status})", "", *_details(outcome)]
    return "\n".join(lines) + "\n"


def _row(outcome: Outcome) -> str:
    status = outcome.status if outcome.status == "passed" else f"**{outcome.status}**"
    texts = (
        outcome.name,
        outcome.question or outcome.kind,
        outcome.size,
        outcome.answer or outcome.summary,
    )
    return f"| {' | '.join([status, *map(_text, texts), f'{outcome.seconds:.1f}'])} |"


def _details(outcome: Outcome) -> list[str]:
    if outcome.kind == "builder":  # a finding has aligned columns, and a command to copy
        fence = _ticks(" ".join(outcome.details), least=3)
        return [f"{fence}text", *outcome.details, fence]
    return [f"- {_item(line)}" for line in outcome.details]


def _item(line: str) -> str:
    for start in (TO_REPEAT, TO_REWRITE):
        if line.startswith(start):
            return start + _code(line.removeprefix(start))
    # Anything but a letter at the start could begin a numbered list or a rule.
    return _text(line) if line[:1].isalpha() else _code(line)


def _text(text: str) -> str:
    """A pipe stays outside the code spans: renderers disagree on one inside, in a table."""
    return "\\|".join(" ".join(map(_word, part.split(" "))) for part in text.split("|"))


def _word(word: str) -> str:
    harmless = _ORDINARY.fullmatch(word) and not _LINK_OR_EMOJI.search(word)
    return word if harmless or not word else _code(word)


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    ticks, pad = _ticks(text, least=1), " " if not text or {text[0], text[-1]} & {"`", " "} else ""
    return f"{ticks}{pad}{text}{pad}{ticks}"
