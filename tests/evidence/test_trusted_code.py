"""The code that `check` rests on is small, and docs/evidence.md lists all of it."""

import ast
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/evidence.md").read_text(encoding="utf-8")


def trusted():
    """The files that the reader and the checker import, and the libraries."""
    queue, files, libraries = (
        ["faultcert._check.evidence", "faultcert._formats.stored.evidence"],
        {},
        set(),
    )
    while queue:
        module = queue.pop()
        path = module.replace(".", "/") + ".py"
        if not module.startswith("faultcert."):
            libraries.add(module.partition(".")[0])
        elif path not in files:
            files[path] = (ROOT / path).read_text(encoding="utf-8")
            for node in ast.walk(ast.parse(files[path])):
                if isinstance(node, ast.ImportFrom):
                    queue.append(node.module)
                elif isinstance(node, ast.Import):
                    queue += [alias.name for alias in node.names]
    return files, libraries - sys.stdlib_module_names


def test_the_page_lists_exactly_the_trusted_files():
    assert set(re.findall(r"`(faultcert/\S+\.py)`", PAGE)) == trusted()[0].keys()


def test_only_the_libraries_on_the_page_are_trusted():
    assert trusted()[1] == {"numpy"}
    assert "NumPy" in PAGE


def test_it_is_under_1700_lines():
    lines = [line for text in trusted()[0].values() for line in text.splitlines() if line.strip()]
    assert 400 < len(lines) < 1700
