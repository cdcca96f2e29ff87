"""Mutation-test the model and the trusted checkers with mutmut, on a copy of them.

Exits 1 if a mutant survives tests/checkers/ that mutation_survivors.toml does not explain, or if
that file explains one that no longer survives.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COPIED = ("faultcert/_model", "faultcert/_check", "tests/checkers")
CONFIGURATION = """\
[tool.mutmut]
source_paths = ["faultcert"]
do_not_mutate = ["*/verdict.py", "*/result.py"]
pytest_add_cli_args = ["--import-mode=importlib", "--tb=no", "-p", "no:cacheprovider"]
pytest_add_cli_args_test_selection = ["tests/checkers"]
use_git_change_detection = false

[tool.pytest.ini_options]
pythonpath = ["."]
"""

Mutant = tuple[str, str]
"""A function's name, and the changed lines."""


def run_mutmut(folder: Path, jobs: int) -> None:
    no_cache = shutil.ignore_patterns("__pycache__")
    for part in COPIED:
        shutil.copytree(ROOT / part, folder / part, ignore=no_cache, dirs_exist_ok=True)
    (folder / "faultcert" / "__init__.py").touch()
    (folder / "pyproject.toml").write_text(CONFIGURATION)
    subprocess.run(
        [sys.executable, "-m", "mutmut", "run", "--max-children", str(jobs)],
        cwd=folder,
        env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"},
        stdout=sys.stderr,
        check=True,
    )


def outcomes(folder: Path) -> tuple[Counter[str], list[Mutant], list[Mutant]]:
    """How many mutants met each fate, those that hung, and those that survived."""
    from mutmut.mutation.diff_apply import get_diff_for_mutant
    from mutmut.stats import status_by_exit_code

    fates: Counter[str] = Counter()
    hung: list[Mutant] = []
    survivors: list[Mutant] = []
    with chdir(folder):
        for record in sorted(Path("mutants").rglob("*.py.meta")):
            source = record.relative_to("mutants").with_suffix("")
            for name, code in json.loads(record.read_text())["exit_code_by_key"].items():
                fates[fate := status_by_exit_code[code]] += 1
                if fate != "killed":
                    function = name.rpartition(".")[2].partition("__mutmut")[0][2:]
                    change = _change(get_diff_for_mutant(name, path=source))
                    mutant = f"{source.stem}.{function.replace('ǁ', '.')}", change
                    (hung if fate == "timeout" else survivors).append(mutant)
    return fates, hung, survivors


def _change(diff: str) -> str:
    lines = diff.splitlines()[2:]
    added, removed = ([line[1:].strip() for line in lines if line[:1] == sign] for sign in "+-")
    return " ".join(added) or f"without {' '.join(removed)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="work in FOLDER, and go on from an earlier run"
    )
    arguments = parser.parse_args()
    if arguments.keep and arguments.keep.exists() and not (arguments.keep / "mutants").is_dir():
        parser.error(f"{arguments.keep} exists already, and holds no earlier run")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.keep or Path(scratch)).resolve()
        run_mutmut(folder, arguments.jobs)
        fates, hung, survivors = outcomes(folder)
    groups = tomllib.loads((ROOT / "ci" / "mutation_survivors.toml").read_text())["survivors"]
    explained = Counter((g["function"], change) for g in groups for change in g["changes"])
    found = Counter(survivors)
    print(f"\n{fates.total()} mutants:", ", ".join(f"{n} {fate}" for fate, n in fates.items()))
    # A busy machine can pass for a hang, so those are shown too.
    listed = {"hung": Counter(hung), "unexplained": found - explained, "stale": explained - found}
    for label, mutants in listed.items():
        for function, change in mutants.elements():
            print(f"{label}: {function}: {change}")
    return int(found != explained or not fates["killed"])


if __name__ == "__main__":
    sys.exit(main())
