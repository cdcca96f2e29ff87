"""Markdown tables, printed a line at a time."""

from collections.abc import Iterable, Iterator, Sequence

from ci.benchmark.runner import Runner

Cells = Sequence[object]


def show(title: str, head: Cells, rows: Iterable[Cells]) -> None:
    """A table without rows is left out."""
    for count, cells in enumerate(rows):
        if not count:
            print(f"\n### {title}\n", _line(head), _line(["---"] * len(head)), sep="\n")
        print(_line(cells), flush=True)


def show_rows(runner: Runner, title: str, head: Sequence[str], rows: Iterable[Cells]) -> None:
    """A table of single instances, which also go to the data file. Each begins with its name."""

    def recorded() -> Iterator[Cells]:
        for cells in rows:
            runner.data.record(title, str(cells[0]), dict(zip(head[1:], cells[1:], strict=True)))
            yield cells

    show(title, head, recorded())


def _line(cells: Cells) -> str:
    texts = (f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells)
    return f"| {' | '.join(texts)} |"


def seconds(value: float) -> str:
    return f"{value:.2f}" if value < 10 else f"{value:.0f}"
