"""Have z3 prove a statement and refute its false twin, and hold each example against real code."""

from dataclasses import dataclass
from typing import Any, Literal

import z3

from faultcert._claims.proofs import blocks, clusters, known_sets, routes
from faultcert._claims.proofs.statement import Encoding, Statement
from faultcert._claims.proofs.unknowns import Example, Term, Unknowns
from faultcert._model.errors import InternalError
from faultcert._model.faults import FaultModel
from faultcert._search.runtime.deadline import Deadline, OutOfTime

STATEMENTS = {
    statement.name: statement
    for topic in (blocks, clusters, known_sets, routes)
    for statement in topic.STATEMENTS
}


@dataclass(frozen=True)
class Answer:
    status: Literal["proved", "refuted", "unknown"]
    witness: dict[str, Any] | None = None


def prove(
    statement: Statement, n: int, f: int, faults: FaultModel, timeout: float | None
) -> tuple[Answer, Answer]:
    """The answers for the statement and for its false twin. Each may take `timeout` seconds."""
    unknowns = Unknowns(n, f, faults)
    encoding = statement.encode(unknowns)

    def answer(term: Term) -> Answer:
        try:
            example = find_example(unknowns, [z3.Not(term)], Deadline(timeout))
        except OutOfTime:
            return Answer("unknown")
        if example is None:
            return Answer("proved")
        return Answer("refuted", example.to_dict() | {"facts": confirmed(encoding, example)})

    return answer(encoding.truth), answer(encoding.false_twin)


def find_example(unknowns: Unknowns, conditions: list[Term], deadline: Deadline) -> Example | None:
    """None if z3 proves that there is none. It raises `OutOfTime` if z3 cannot tell."""
    deadline.check()
    solver = z3.SimpleSolver()
    solver.set(ctrl_c=False, relevancy=0)  # with its relevancy filter, heredity is far slower
    solver.add(*unknowns.domain, *conditions)
    if (seconds := deadline.remaining()) < 2**22:  # z3 keeps its milliseconds in 32 bits
        solver.set(timeout=max(1, int(1000 * seconds)))
    try:
        found = Deadline(None).wait_for(solver.check)  # in a thread, so that Ctrl-C is heard
    except BaseException:
        solver.interrupt()
        raise
    if found == z3.unknown:
        raise OutOfTime
    return Example(unknowns, solver.model()) if found == z3.sat else None


def confirmed(encoding: Encoding, example: Example) -> dict[str, bool]:
    """The value of each fact, on which z3 and the real code must agree."""
    values = {name: example.holds(fact.term) for name, fact in encoding.facts.items()}
    for name, value in values.items():
        if encoding.facts[name].real(example) != value:
            raise InternalError(
                f"the formula is not the real code: that {name} is {value} only for z3, "
                f"on {example.to_dict()}"
            )
    return values
