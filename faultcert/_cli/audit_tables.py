"""What both kinds of audit share: the choice of rows, and their layout."""

from collections.abc import Collection

from faultcert._model.errors import InputError


def chosen(asked: list[str] | None, known: Collection[str], kind: str) -> list[str]:
    names = list(dict.fromkeys(asked or known))
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"there is no {kind} {unknown[0]!r}; the {kind}s are {', '.join(known)}")
    return names


def aligned(cells: list[tuple[str, ...]], sides: str) -> list[str]:
    """A table, with `<` or `>` in `sides` for each column."""
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    return [layout.format(*line).rstrip() for line in cells]
