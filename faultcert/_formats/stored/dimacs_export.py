"""The solver steps of evidence as DIMACS, DRAT and LRAT files, for other proof checkers."""

from collections.abc import Sequence
from pathlib import Path

from faultcert._check.cnf import formula_of
from faultcert._check.cnf_version_1 import clauses_of
from faultcert._check.ledger import Ledger
from faultcert._check.limits import Tick, no_limit
from faultcert._check.stretch import formula_of_detours
from faultcert._formats.atomic import make_folder, write_atomically
from faultcert._model.instance import Instance
from faultcert._model.steps import ExhaustionVersion1, SolverStep, Step
from faultcert._model.stretch import Detours


def _line(numbers: Sequence[int]) -> str:
    # drat-trim and its kin expect no literal twice in a clause.
    return " ".join(map(str, [*dict.fromkeys(numbers), 0]))


def dimacs_text(clauses: Sequence[Sequence[int]]) -> str:
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(f"{_line(c)}\n" for c in clauses)


def _from_drat(proof: list[str]) -> dict[str, list[str]]:
    lines = [
        "d " * line.startswith("d ") + _line([*map(int, line.removeprefix("d ").split())][:-1])
        for line in proof
    ]
    return {"drat": [*lines, "0"]}


def _from_lrat(proof: list[str]) -> dict[str, list[str]]:
    drat, lrat = [], []
    for line in proof:
        number, *rest = map(int, line.split())
        end = rest.index(0)
        drat.append(_line(rest[:end]))
        lrat.append(" ".join([str(number), drat[-1], *map(str, rest[end + 1 :])]))
    return {"drat": drat, "lrat": lrat}


def export_proofs(
    instance: Instance, steps: list[Step], folder: str | Path, tick: Tick = no_limit
) -> int:
    """Write `step-N.cnf` and its proofs for each checked solver step, and return how many.

    Lines are written from the numbers that the checker read, never copied from the file.
    """
    make_folder(folder)
    ledger, exported = Ledger(instance, tick), 0
    for number, step in enumerate(steps, 1):
        if isinstance(step, SolverStep) or (isinstance(step, Detours) and step.proof):
            if isinstance(step, ExhaustionVersion1):
                formula, proofs = dimacs_text(clauses_of(ledger, step)), _from_drat(step.proof)
            elif isinstance(step, Detours):
                formula = dimacs_text(formula_of_detours(instance, step, tick))
                proofs = _from_lrat(step.proof)
            else:
                formula = dimacs_text(formula_of(instance, step, tick))
                proofs = _from_lrat(step.proof)
            write_atomically(Path(folder, f"step-{number}.cnf"), formula)
            for kind, lines in proofs.items():
                write_atomically(Path(folder, f"step-{number}.{kind}"), "\n".join(lines) + "\n")
            exported += 1
        if not isinstance(step, Detours):
            ledger.apply(step)
    return exported
