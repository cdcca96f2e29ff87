"""Every small change of four kinds that can be made to a Python or C source text."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

KINDS = ("operator", "constant", "statement", "width")

_PYTHON_OPERATORS = {
    "<": ("<=", ">"),
    "<=": ("<", ">"),
    ">": (">=", "<"),
    ">=": (">", "<"),
    "+": ("-",),
    "-": ("+",),
    "*": ("+",),
    "&": ("|",),
    "^=": ("|=",),
    "|=": ("&=", "="),
    "+=": ("-=", "="),
    "-=": ("+=",),
    "<<": (">>",),
    "and": ("or",),
    "or": ("and",),
    "in": ("not in",),
    "not in": ("in",),
}
_C_OPERATORS = {
    **_PYTHON_OPERATORS,
    "==": ("!=", ">="),
    "&&": ("||",),
    "/": ("%",),
    "%": ("/",),
}
_NARROWER = {
    "uint64_t": ("uint32_t", "uint16_t"),
    "uint32_t": ("uint16_t", "uint8_t"),
    "uint16_t": ("uint8_t", "int8_t"),
    "__builtin_popcountll": ("__builtin_popcount",),
}


class Change(NamedTuple):
    """Put `new` in place of the text from `start` to `stop`."""

    kind: str
    start: int
    stop: int
    new: str

    def applied(self, text: str) -> str:
        return text[: self.start] + self.new + text[self.stop :]


def python_changes(text: str) -> Iterator[Change]:
    """The text must be ASCII, so that the parser's columns are positions in it."""
    starts = [0, 0, *(match.end() for match in re.finditer("\n", text))]

    def span(node: ast.expr | ast.stmt) -> tuple[int, int]:
        assert node.end_lineno is not None
        assert node.end_col_offset is not None
        return starts[node.lineno] + node.col_offset, starts[node.end_lineno] + node.end_col_offset

    def wrapped(kind: str, node: ast.expr, *forms: str) -> Iterator[Change]:
        start, stop = span(node)
        return (Change(kind, start, stop, form.format(text[start:stop])) for form in forms)

    for node in ast.walk(ast.parse(text)):
        if operands := _operands(node):
            start, stop = span(operands[0])[1], span(operands[1])[0]
            old = text[start:stop].strip("() ")
            for new in _PYTHON_OPERATORS.get(old, ()):
                yield Change("operator", start, stop, text[start:stop].replace(old, new))
        match node:
            case ast.UnaryOp(operand=operand):
                yield Change("operator", span(node)[0], span(operand)[0], "")
            case ast.Constant(value=bool(value)):
                yield Change("constant", *span(node), str(not value))
            case ast.Constant(value=int(value)):
                yield from (Change("constant", *span(node), f"({value + d})") for d in (-1, 1))
            case ast.Expr(value=ast.Call()) | ast.Assign() | ast.AugAssign() | ast.Break():
                yield Change("statement", *span(node), "pass")
            case ast.Name(id="f" | "total", ctx=ast.Load()):
                yield from wrapped("width", node, "min({}, 3)", "({} % 8)")
            case ast.Call(func=ast.Name(id="len") | ast.Attribute(attr="bit_count")):
                yield from wrapped("width", node, "({} % 16)", "({} % 256)")
            case ast.BinOp(op=ast.LShift(), right=right):
                yield from wrapped("width", right, "({} % 32)", "({} % 64)")
            case ast.For(iter=items) | ast.comprehension(iter=items):
                yield from wrapped("width", items, *(f"list({{}})[:{k}]" for k in (8, 32, 128)))


def _operands(node: ast.AST) -> tuple[ast.expr, ast.expr] | None:
    match node:
        case (
            ast.BinOp(left=left, right=right)
            | ast.Compare(left=left, comparators=[right])
            | ast.AugAssign(target=left, value=right)
            | ast.BoolOp(values=[left, right, *_])
        ):
            return left, right
    return None


def c_changes(text: str) -> Iterator[Change]:
    """The text must have spaces around its binary operators, and a statement on each line."""
    first = text.index("#define")

    def matches(pattern: str) -> Iterator[re.Match[str]]:
        return re.compile(pattern, re.MULTILINE).finditer(text, first)

    for match in matches(r"(?<= )[-+*/%<>=&|]{1,2}(?= )"):
        for new in _C_OPERATORS.get(match[0], ()):
            yield Change("operator", *match.span(), new)
    for match in matches(r"(#define \w+ )?\b(\d+)\b"):
        value = int(match[2])
        if match[1]:
            yield from (Change("width", *match.span(2), str(value >> k or 1)) for k in (2, 4, 6))
        else:
            yield from (Change("constant", *match.span(2), f"({value + d})") for d in (-1, 1))
    for match in matches(r"^ +(?!for |return |FILE |u?int)(\w.*);$"):
        yield Change("statement", *match.span(1), "")
    for match in matches("|".join(_NARROWER)):
        yield from (Change("width", *match.span(), new) for new in _NARROWER[match[0]])
