"""The data file, which has a line for each instance of each table.

A run replaces the cells that it measures and keeps the others, so the peers need not run again
when faultcert changes. Each line names the commit at which it last changed.
"""

import json
import subprocess
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ci.benchmark.processes import ROOT
from faultcert import InputError
from faultcert._formats.atomic import write_atomically

VERSION = 1


@cache
def _commit() -> str:
    asked = ["git", "rev-parse", "--short", "HEAD"]
    return subprocess.run(asked, cwd=ROOT, capture_output=True, text=True).stdout.strip()


class Data:
    """Without a path, nothing is read or written."""

    def __init__(self, path: Path | None = None) -> None:
        self._path, self._rows = path, dict[tuple[str, str], dict[str, object]]()
        if path is not None and path.exists():
            try:
                document = json.loads(path.read_text(encoding="utf-8"))
                if document["version"] != VERSION:
                    raise ValueError(f"its version is {document['version']}")
                self._rows = {(row["table"], row["name"]): row for row in document["rows"]}
            except (ValueError, KeyError, TypeError) as error:
                raise InputError(f"{path} is no data file of version {VERSION}: {error}") from error

    def cells(self, table: str, name: str) -> Mapping[str, object]:
        return self._rows.get((table, name), {})

    def record(self, table: str, name: str, cells: Mapping[str, object]) -> None:
        if self._path is None:
            return
        row = self._rows.setdefault((table, name), {"table": table, "name": name})
        if changed := {key: cell for key, cell in cells.items() if cell not in ("", row.get(key))}:
            row |= {**changed, "commit": _commit()}
            lines = ",\n".join(map(json.dumps, self._rows.values()))
            write_atomically(self._path, f'{{"version": {VERSION}, "rows": [\n{lines}\n]}}\n')
