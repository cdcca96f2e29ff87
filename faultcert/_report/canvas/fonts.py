"""The fonts of a PNG. Each text takes the first that has all of its characters.

Pillow finds a system's fonts by their file names. Its own font comes last. That one is always
there, but has little beyond ASCII.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache

from PIL import ImageFont

Font = ImageFont.FreeTypeFont | ImageFont.ImageFont

# The regular and the bold file: first the usual fonts of Linux, Windows and macOS for Latin, Greek
# and Cyrillic, and then theirs for Chinese, Japanese and Korean.
_FILES = (
    ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
    ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
    ("NotoSans-Regular.ttf", "NotoSans-Bold.ttf"),
    ("arial.ttf", "arialbd.ttf"),
    ("Arial.ttf", "Arial Bold.ttf"),
    ("NotoSansCJK-Regular.ttc", "NotoSansCJK-Bold.ttc"),
    ("msyh.ttc", "msyhbd.ttc"),
    ("Arial Unicode.ttf", "Arial Unicode.ttf"),
)
_UNASSIGNED = "\U0010ffff"  # a font draws it as it draws every character that it lacks
_PROBE_PIXELS = 48  # large enough that no two glyphs blur into one
_PLAIN = {"\N{MULTIPLICATION SIGN}": "x"}


def font_for(text: str, pixels: float, bold: bool) -> tuple[Font, str]:
    """The font, and the text as far as that font can write it."""
    for file in _installed(bold):
        if all(_has(file, character) for character in text):
            return _font(file, pixels), text
    file = next(_installed(bold))
    return _font(file, pixels), "".join(c if _has(file, c) else _stand_in(c) for c in text)


def spelled_out(text: str) -> str:
    """The text with a stand-in for each character that would be lost."""
    return text if text.isascii() else font_for(text, _PROBE_PIXELS, bold=True)[1]


def _stand_in(character: str) -> str:
    """A Latin letter without its accent, and otherwise an escape."""
    letter = unicodedata.normalize("NFD", character)[0]
    return letter if letter.isascii() else _PLAIN.get(character, ascii(character)[1:-1])


def _installed(bold: bool) -> Iterator[str | None]:
    """The names of the files that are there, and then None for Pillow's own font."""
    yield from (files[bold] for files in _FILES if _exists(files[bold]))
    yield None


@cache
def _exists(file: str) -> bool:
    try:
        _font(file, _PROBE_PIXELS)
    except OSError:
        return False
    return True


@cache
def _has(file: str | None, character: str) -> bool:
    font = _font(file, _PROBE_PIXELS)
    return character.isascii() or bytes(font.getmask(character)) != bytes(font.getmask(_UNASSIGNED))


@cache
def _font(file: str | None, pixels: float) -> Font:
    return ImageFont.load_default(pixels) if file is None else ImageFont.truetype(file, pixels)
