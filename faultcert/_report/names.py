"""Users' text, made fit to show."""

import re

from faultcert._report.exhibit import Exhibit

_LONGEST_LABEL = 28  # about a fifth of the width of a drawing


def visible(text: str) -> str:
    """Spell out control characters, which XML forbids, and those that reorder or hide text."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"


def label(name: str) -> str:
    """A name as it stands in a drawing."""
    return shortened(name, _LONGEST_LABEL)


def display_names(exhibit: Exhibit) -> list[str]:
    if exhibit.instance is None:
        return []
    names = exhibit.scenery.labels or map(str, exhibit.instance.graph.names)
    return [visible(name) if name.strip() else repr(name) for name in names]


def natural(text: str) -> list[tuple[str, int, str]]:
    """A sort key by which leaf2 comes before leaf10."""
    runs = re.findall(r"(\D*)0*(\d*)", text.casefold())
    return [(letters, len(digits), digits) for letters, digits in runs]
