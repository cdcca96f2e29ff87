"""Regular expressions that are compiled at their first use. A run needs few of the readers'."""

import re
from typing import cast

NUMBERS_ONLY = "0123456789 \t\r\n,"
"""Text that has nothing else bears no format's signature."""


class _Later:
    def __init__(self, pattern: str, flags: int) -> None:
        self._arguments = pattern, flags

    def __getattr__(self, name: str) -> object:
        found = getattr(re.compile(*self._arguments), name)
        setattr(self, name, found)
        return found


def pattern(text: str, flags: int = 0) -> re.Pattern[str]:
    """Call its methods. The functions of `re` do not take it."""
    return cast("re.Pattern[str]", _Later(text, flags))
