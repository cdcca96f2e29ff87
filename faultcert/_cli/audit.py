"""`faultcert audit`: try the paper's claims, and say how hard each was tried."""

import argparse
import json
import textwrap
from typing import TYPE_CHECKING, Any

from faultcert._cli import audit_proofs
from faultcert._cli.audit_tables import aligned, chosen
from faultcert._cli.common import Exit, add_json, counted, print_json, whole_number
from faultcert._cli.terminal import progress_line
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel

if TYPE_CHECKING:
    from faultcert._claims.claim import Claim
    from faultcert._claims.examine import Trial

DEFAULT_EXAMPLES = 40
"""It keeps a whole audit to about a minute."""
_COLUMNS = ("claim", "in the paper", "cases", "non-trivial", "of bound", "status")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        f"{parser.description} Exits 0 if each has its documented status, 1 if one has the "
        "opposite, and 3 if one met no case on which it could have failed."
    )
    parser.add_argument(
        "--seed", type=whole_number(0), default=0, metavar="N", help="picks the cases (default: 0)"
    )
    parser.add_argument(
        "--examples",
        type=whole_number(1),
        default=DEFAULT_EXAMPLES,
        metavar="N",
        help="cases to draw for each claim and fault model, scaled by the claim's own effort "
        f"(default: {DEFAULT_EXAMPLES})",
    )
    parser.add_argument(
        "--claim", action="append", metavar="NAME", help="try only this claim; may be repeated"
    )
    audit_proofs.configure(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.prove is not None:
        return audit_proofs.run(arguments)
    if arguments.f is not None or arguments.timeout is not None:
        raise InputError("-f and --timeout are for --prove; each claim draws its own values of f")

    from faultcert._claims.catalogue import CLAIMS
    from faultcert._claims.examine import examine

    names = chosen(arguments.claim, CLAIMS, "claim")
    seed, examples, rows = arguments.seed, arguments.examples, []
    with progress_line() as progress:
        for number, name in enumerate(names, 1):
            progress(f"claim {number} of {len(names)}: {name}")
            claim = CLAIMS[name]
            trials = {m: examine(claim, m, seed=seed, examples=examples) for m in claim.models}
            rows.append(_row(claim, trials))
    surprises = [row["status"] for row in rows if row["status"] != row["expected"]]
    if arguments.json:
        header = {"format": "faultcert-audit", "version": 1, "seed": seed, "examples": examples}
        print_json({**header, "as_documented": not surprises, "claims": rows})
    else:
        print(*_table(rows), sep="\n")
        for row in rows:
            for line in _remarks(row, f"--seed {seed} --examples {examples}"):
                print(line)
        print(f"\n{len(rows) - len(surprises)} of {counted(len(rows), 'claim')} as documented")
    if not surprises:
        return Exit.OK
    return Exit.UNDECIDED if set(surprises) == {"untested"} else Exit.FAILED


def _row(claim: "Claim", trials: "dict[FaultModel, Trial]") -> dict[str, Any]:
    """The claim holds only if it holds, non-trivially, in each of its fault models."""
    statuses = [trial.status for trial in trials.values()]
    nearness = [trial.nearness for trial in trials.values() if trial.nearness is not None]
    witnesses = [{"faults": m, **trial.witness} for m, trial in trials.items() if trial.witness]
    return {
        "name": claim.name,
        "status": min(statuses, key=("refuted", "untested", "holds").index),
        "expected": claim.expected,
        "statement": claim.statement,
        "place": claim.place,
        "models": list(trials),
        "cases": sum(trial.cases for trial in trials.values()),
        "nontrivial": sum(trial.nontrivial for trial in trials.values()),
        "nearness": round(max(nearness), 4) if nearness else None,
        "witness": witnesses[0] if witnesses else None,
        "reading": claim.reading,
    }


def _table(rows: list[dict[str, Any]]) -> list[str]:
    cells: list[tuple[str, ...]] = [_COLUMNS]
    for row in rows:
        nearness = "-" if row["nearness"] is None else f"{row['nearness']:.0%}"
        counts = f"{row['cases']:,}", f"{row['nontrivial']:,}"
        status = row["status"] if row["status"] == row["expected"] else row["status"].upper()
        cells.append((row["name"], row["place"], *counts, nearness, status))
    return aligned(cells, "<<>>><")


def _remarks(row: dict[str, Any], options: str) -> list[str]:
    as_documented, witness = row["status"] == row["expected"], row["witness"]
    if as_documented and witness is None:
        return []
    outcome = "as documented" if as_documented else f"documented: {row['expected']}"
    paragraphs = [f"Claim: {row['statement']}"]
    if witness:
        paragraphs.append(f"Witness, under {witness['faults']} faults: {witness['reason']}.")
    if row["status"] == "untested":
        paragraphs.append("In some fault model no case could have made it fail.")
    if row["reading"]:
        paragraphs.append(f"Reading: {row['reading']}")
    lines = ["", f"{row['name']}: {row['status']} ({outcome})"]
    for paragraph in paragraphs:
        lines += textwrap.wrap(paragraph, 96, initial_indent="  ", subsequent_indent="    ")
    if not as_documented:
        lines += [f"  {json.dumps(witness)}"] if witness else []
        lines.append(f"  Replay: faultcert audit --claim {row['name']} {options}")
    return lines
