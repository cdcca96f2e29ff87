"""Names that begin with the mark of a comment."""

import re

from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source


def check_comments(source: Source, records: Records) -> None:
    """A vertex whose name begins with # or % turns its own lines into comments."""
    if "#" not in source.text and "%" not in source.text:
        return
    if (
        not any(f"{gap}{mark}" in source.text for gap in " \t" for mark in "#%")
        and not source.known
    ):
        return
    names = source.known or set(records.ids)
    for mark in ("#", "%"):
        for word in re.finditer(rf"{mark}\S+", source.text) if mark in source.text else ():
            before = source.text[max(word.start() - 1, 0) : word.start()]
            if before in ("", "\n") and word[0] in names:
                raise source.error(
                    source.line_at(word.start()),
                    f"this is a comment, yet {shown(word[0])} is a vertex; put the name in double "
                    f"quotes, or a space after the {mark}",
                )
