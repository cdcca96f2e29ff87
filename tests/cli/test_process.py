"""A command as a process: its start, and an environment that was set up for other programs."""

import json
import os
import subprocess
import sys

import networkx as nx
import pytest

FOREIGN = {
    "CADICAL_LRAT": "1",
    "CADICAL_BINARY": "0",
    "CADICAL_QUIET": "0",
    "CADICAL_PHASE": "0",
    "KISSAT_PHASE": "0",
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "NETWORKX_BACKEND_PRIORITY": "absent",
    "OPENBLAS_NUM_THREADS": "1",
    "PYTHONHASHSEED": "7",
    "PYTHONWARNINGS": "error",
    "LC_ALL": "C",
    "COLUMNS": "20",
}

# Sends Ctrl-C as the module of the given number is imported, and then starts like the script.
INTERRUPTED_START = """
import os, signal, sys
from faultcert._cli.main import run

class Interrupter:
    left = int(sys.argv.pop(1))

    def find_spec(self, *_):
        self.left -= 1
        if self.left == 0:
            os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupter())
run()
"""


def python(program, *arguments):
    return subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, text=True
    )


@pytest.mark.parametrize("number", [1, 2, 3, 8, 21, 40, 55])
def test_ctrl_c_during_start_up_is_130_and_quiet(folder, number):
    done = python(INTERRUPTED_START, str(number), "verify", "g", "good", "-f", "1")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "faultcert: interrupted\n")


def test_the_entry_point_loads_nothing_before_it_handles_ctrl_c():
    done = python(
        "import os, sys; before = set(sys.modules); import faultcert._cli.main; "
        "print(*sorted(set(sys.modules) - before))"
    )
    assert done.stdout.split() == ["faultcert", "faultcert._cli", "faultcert._cli.main"]


@pytest.mark.parametrize("line", ["verify g good -f 1", "verify g bad -f 1", "robust g -f 0"])
def test_an_easy_verdict_loads_no_large_library(folder, line):
    program = (
        "import sys; from faultcert._cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    )
    loaded = set(python(program, *line.split()).stdout.splitlines()[-1].split())
    assert "faultcert._api.answering" in loaded
    assert loaded.isdisjoint({"networkx", "numpy", "scipy", "z3", "faultcert._report"})


def test_variables_for_other_programs_change_no_result(start, folder):
    ring = nx.circulant_graph(16, [1, 3, 5])
    nx.write_edgelist(ring, "h", data=False)
    nx.write_edgelist(nx.compose(ring, nx.circulant_graph(16, [2, 8])), "dense", data=False)
    lines = [
        "verify dense h -f 2 --faults edge --method z3 --evidence made.json --json",
        "verify dense h -f 3 --smallest --picture made.svg --json",
    ]

    def results(environment):
        environment = {**os.environ, **environment}
        processes = [start(line, env=environment) for line in lines]
        said = [process.communicate() for process in processes]
        return said, [path.read_text() for path in sorted(folder.glob("made.*"))]

    plain = results({"PYTHONHASHSEED": "1"})
    assert [json.loads(out)["verdict"] for out, _ in plain[0]] == ["certified", "refuted"]
    assert results(FOREIGN) == plain
