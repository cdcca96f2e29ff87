"""XML, one element at a time, with line numbers and without entities."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from faultcert._formats import limits
from faultcert._formats.source import Source
from faultcert._formats.values import exact_float

_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}
_OWN_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)[^\W\d][\w.-]{0,100};")


@dataclass(slots=True)
class Element:
    """`tag` has no namespace prefix, so every version of a format's namespace reads alike.

    A `foreign` element is in another namespace than the document, or inside one that is.
    """

    tag: str
    attributes: dict[str, str]
    line: int
    foreign: bool = False
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def find(self, tag: str) -> Iterator["Element"]:
        return (child for child in self.children if child.tag == tag and not child.foreign)

    def descendants(self) -> Iterator["Element"]:
        for child in self.children:
            yield child
            yield from child.descendants()


def walk(source: Source, root: str, take: Callable[[Element, list[Element]], bool]) -> None:
    """Call `take(element, ancestors)` as each element ends, unless it is foreign.

    If `take` says True, the element is dropped.
    """
    text = source.text.lstrip()
    skipped = source.line_at(len(source.text) - len(text)) - 1
    parser = expat.ParserCreate()
    parser.buffer_text = True
    open_elements: list[Element] = []
    own_space = ""

    def space_of(prefix: str, attributes: dict[str, str]) -> str:
        """Resolved here, since expat would refuse the prefixes that many files leave undeclared."""
        key = f"xmlns:{prefix}" if prefix else "xmlns"
        scopes = (attributes, *(element.attributes for element in reversed(open_elements)))
        return next((scope[key] for scope in scopes if key in scope), prefix)

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal own_space
        prefix, _, tag = name.rpartition(":")
        element = Element(tag, attributes, parser.CurrentLineNumber + skipped)
        if not open_elements:
            own_space = space_of(prefix, attributes)
        elif open_elements[-1].foreign:
            element.foreign = True
        elif prefix or "xmlns" in attributes:
            element.foreign = space_of(prefix, attributes) not in ("", own_space)
        if not open_elements and element.tag.lower() != root:
            raise source.error(element.line, f"the document is <{element.tag[:60]}>, not <{root}>")
        if len(open_elements) >= limits.MAX_DEPTH:
            raise source.error(element.line, f"nested deeper than the limit of {limits.MAX_DEPTH}")
        open_elements.append(element)

    def end(name: str) -> None:
        element = open_elements.pop()
        if open_elements and (element.foreign or not take(element, open_elements)):
            open_elements[-1].children.append(element)

    def doctype(name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        # Under a DTD that it does not load, expat would drop unknown entities without a word.
        if has_subset or _OWN_ENTITY.search(text):
            raise source.error(
                parser.CurrentLineNumber + skipped,
                "XML entity and DTD declarations are refused, as they can expand without limit",
            )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: open_elements[-1].pieces.append(piece)
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = "the file is cut off" if error.code in _CUT_OFF else "not valid XML"
        line = min(error.lineno + skipped, source.last_line())
        raise source.error(line, f"{cause}: {expat.ErrorString(error.code)}") from error


def converted(text: str, kind: str) -> object:
    """An attribute's value by its declared type, or the text if that does not fit."""
    try:
        if kind in ("int", "integer", "long", "short"):
            return int(text)
        if kind in ("float", "double"):
            return exact_float(text)
    except ValueError:
        return text
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.strip().lower(), text)
    return text
