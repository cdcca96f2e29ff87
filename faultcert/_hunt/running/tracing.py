"""Which branches of its own code a Python builder takes, as coverage.py sees them."""

from __future__ import annotations

import ast
import inspect
import os
import re
import sys
import sysconfig
import warnings
from collections.abc import Hashable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from faultcert._hunt.running.runs import Branches, Lines

_FAULTCERT = Path(__file__).resolve().parents[2]


class Tracer:
    """Traces what runs inside `with`."""

    def __init__(self, include: list[str], omit: list[str]) -> None:
        self._coverage = _coverage(branch=True, include=include, omit=omit)
        self._seen: dict[str, set[Hashable]] = {}
        with self:
            pass
        # The public way to the data goes through SQLite, which is too slow for every case.
        self._fresh: dict[str, set[Hashable]] = self._coverage._collector.data

    @staticmethod
    def of(function: Any) -> Tracer | None:
        """A tracer for the function's package, or its folder. None if it has no source."""
        with suppress(Exception):  # a hunt can do without feedback
            return Tracer(*_own_code(function))
        return None

    def __enter__(self) -> None:
        self._coverage.start()

    def __exit__(self, *_: object) -> None:
        self._coverage.stop()

    def take(self) -> tuple[Branches, Lines | None]:
        """The branches since the last time and, if any is new, every line that has run."""
        branches: Branches = {file: set(taken) for file, taken in self._fresh.items() if taken}
        lines = None
        if any(not taken <= self._seen.get(file, set()) for file, taken in branches.items()):
            for file, taken in branches.items():
                self._seen.setdefault(file, set()).update(taken)
            data = self._coverage.get_data()
            lines = {file: set(data.lines(file)) for file in data.measured_files()}
        for taken in self._fresh.values():
            taken.clear()
        return branches, lines


def _coverage(**options: Any) -> Any:
    import coverage

    warnings.filterwarnings("ignore", category=coverage.exceptions.CoverageWarning)
    return coverage.Coverage(data_file=None, config_file=False, **options)


def _own_code(function: Any) -> tuple[list[str], list[str]]:
    """Patterns for the files to trace, and for those among them to leave out."""
    while isinstance(function, partial):
        function = function.func
    function = inspect.unwrap(function)
    code = getattr(function, "__code__", None) or type(function).__call__.__code__
    file = Path(code.co_filename).resolve(strict=True)
    package = sys.modules.get(str(function.__module__).partition(".")[0])
    folders = [Path(folder).resolve() for folder in getattr(package, "__path__", ())]
    installed = {
        Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "purelib", "platlib")
    }
    if not folders and file.parent not in installed:
        folders = [file.parent]
    foreign = [folder for folder in (*installed, _FAULTCERT) if folder not in file.parents]
    include = [_pattern(file), *(f"{_pattern(folder)}/**" for folder in folders)]
    return include, [f"{_pattern(folder)}/**" for folder in foreign]


def _pattern(path: Path) -> str:
    return re.sub(r"[][*]", "?", str(path))


def lines_never_run(ran: Lines, directory: Path) -> dict[str, list[tuple[int, int]]]:
    """For each file, the first and last line of each span of statements that no case ran.

    Only the bodies of functions count, as the rest runs when the module is imported.
    """
    coverage, missed = _coverage(), {}
    coverage.get_data().add_lines(ran)
    for file in sorted(file for file, lines in ran.items() if lines):
        with suppress(Exception):  # the file has gone or changed, or is on another machine
            _, statements, _, missing, _ = coverage.analysis2(file)
            never = _in_functions(Path(file)).intersection(missing)
            spans: list[tuple[int, int]] = []
            for before, line in zip([0, *statements], statements, strict=False):
                if line in never:
                    spans.append((spans.pop()[0] if before in never else line, line))
            if spans:
                shown = os.path.relpath(file, directory)
                missed[file if shown.startswith("..") else shown] = spans
    return missed


def _in_functions(file: Path) -> set[int]:
    return {
        line
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        for line in range(max(node.lineno + 1, node.body[0].lineno), (node.end_lineno or 0) + 1)
    }
