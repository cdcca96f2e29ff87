"""The cells of a row other than its endpoints, as the edge's attributes."""

import ast
import re
import warnings
from collections.abc import Sequence

from faultcert._formats.records import PORT_FIELDS, Fields, typed
from faultcert._formats.tables.rows import is_number
from faultcert._formats.values import DECIMAL_COMMA, exact_float, from_decimal_comma

_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+")
_LONG_NUMBER = re.compile(r"[0-9.]{17}|[0-9][eE][+-]?[0-9]{3}")


def attributes(cells: list[str], columns: tuple[int, ...], header: Sequence[str]) -> Fields:
    if len(cells) == 2:
        return {}
    if not header and columns == (0, 1):
        if cells[2].startswith("{") and (fields := _dictionary(" ".join(cells[2:]))) is not None:
            return fields
        if len(cells) == 3 and is_number(cells[2]):
            return {"weight": typed(cells[2])}
    fields = {}
    for position, cell in enumerate(cells):
        if cell and position not in columns:
            name = header[position] if position < len(header) else ""
            fields[name if name and name not in fields else f"column{position + 1}"] = typed(cell)
    return fields


def read_decimal_commas(edges: Sequence[Fields]) -> None:
    """A spreadsheet writes semicolons between cells where the comma is its decimal mark.

    In a column that has `2,5`, `1.000` is a thousand. One that has `10,20,30` holds lists.
    """
    with_commas = [
        (key, value)
        for fields in edges
        for key, value in fields.items()
        if isinstance(value, str) and "," in value and key not in PORT_FIELDS
    ]
    keys = {key for key, value in with_commas if DECIMAL_COMMA.fullmatch(value)}
    for key in keys - {key for key, value in with_commas if value.count(",") > 1}:
        for fields in edges:
            text = str(fields.get(key))
            if DECIMAL_COMMA.fullmatch(text):
                fields[key] = from_decimal_comma(text)
            elif _GROUPED.fullmatch(text):
                fields[key] = typed(text.replace(".", ""))


def _dictionary(text: str) -> Fields | None:
    """networkx ends a line with the edge's attributes as a Python literal."""
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(_syntax_tree(text)) if len(text) < 10_000 else None
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return {str(key): item for key, item in value.items()} if isinstance(value, dict) else None


def _syntax_tree(text: str) -> ast.Expression:
    """Python would round a long decimal, so it is read again from its own text."""
    tree = ast.parse(text, mode="eval")
    for node in ast.walk(tree) if _LONG_NUMBER.search(text) else ():
        if isinstance(node, ast.Constant) and isinstance(node.value, float):
            node.value = exact_float(ast.get_source_segment(text, node) or "")
    return tree
