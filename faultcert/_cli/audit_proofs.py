"""`faultcert audit --prove N`: have z3 prove statements for all graphs of N vertices."""

import argparse
import json
from itertools import product
from typing import Any

from faultcert._cli.audit_tables import aligned, chosen
from faultcert._cli.common import Exit, print_json, seconds, whole_number
from faultcert._cli.terminal import progress_line
from faultcert._model.errors import InputError
from faultcert._model.faults import FAULT_MODELS

SECONDS_FOR_A_PROOF = 20
"""A proof that takes longer usually takes far longer, and there are dozens to try."""
MOST_VERTICES, MOST_F = 20, 3
"""Beyond these it takes minutes just to write a formula, which the time limit cannot cut short."""
_COLUMNS = ("statement", "about", "faults", "status", "false twin")
_TWIN = {"refuted": "refuted", "proved": "holds at this size", "unknown": "unknown"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--prove",
        type=whole_number(3),
        metavar="N",
        help="in place of drawing cases, have z3 prove the lemmas and the checker's counting rules "
        "for all graphs of N vertices; exits 3 if one stays unknown",
    )
    parser.add_argument(
        "-f", type=whole_number(1), metavar="F", help="with --prove: the degree (default: 1)"
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        metavar="SECONDS",
        help="with --prove: the limit for each question to z3, or inf "
        f"(default: {SECONDS_FOR_A_PROOF})",
    )


def run(arguments: argparse.Namespace) -> int:
    from faultcert._claims.proofs.prove import STATEMENTS, prove

    n, f, rows = arguments.prove, arguments.f or 1, []
    timeout = SECONDS_FOR_A_PROOF if arguments.timeout is None else arguments.timeout
    if n > MOST_VERTICES or f > MOST_F:
        raise InputError(
            f"--prove takes at most {MOST_VERTICES} vertices, and f up to {MOST_F}: "
            "larger formulas take too long to write"
        )
    tasks = list(product(chosen(arguments.claim, STATEMENTS, "statement"), FAULT_MODELS))
    with progress_line() as progress:
        for number, (name, faults) in enumerate(tasks, 1):
            progress(f"proof {number} of {len(tasks)}: {name}, {faults} faults")
            statement = STATEMENTS[name]
            truth, twin = prove(statement, n, f, faults, timeout)
            row = {"name": name, "statement": statement.statement, "place": statement.place}
            false_twin = {"statement": statement.false_twin, **vars(twin)}
            rows.append({**row, "faults": faults, **vars(truth), "false_twin": false_twin})
    done = sum(
        (row["status"], row["false_twin"]["status"]) == ("proved", "refuted") for row in rows
    )
    if arguments.json:
        header = {"format": "faultcert-proofs", "version": 1, "vertices": n, "f": f}
        print_json({**header, "all_proved": done == len(rows), "statements": rows})
    else:
        print(*_lines(rows), sep="\n")
        print(
            f"\n{done} of {len(rows)} proved for all graphs of {n} vertices at f = {f}, "
            "with the false twin refuted"
        )
    if any(row["status"] == "refuted" for row in rows):
        return Exit.FAILED
    return Exit.OK if done == len(rows) else Exit.UNDECIDED


def _lines(rows: list[dict[str, Any]]) -> list[str]:
    cells: list[tuple[str, ...]] = [_COLUMNS]
    remarks = []
    for row in rows:
        status = row["status"].upper() if row["witness"] else row["status"]
        twin = _TWIN[row["false_twin"]["status"]]
        cells.append((row["name"], row["place"], row["faults"], status, twin))
        if row["witness"]:
            remarks += ["", f"{row['name']} is false under {row['faults']} faults:"]
            remarks += [f"  {row['statement']}", f"  {json.dumps(row['witness'])}"]
    return aligned(cells, "<<<<<") + remarks
