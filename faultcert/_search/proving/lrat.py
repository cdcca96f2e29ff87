"""Prove one solver step with CaDiCaL, and keep only what its contradiction rests on."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import count, filterfalse, islice

from faultcert._check.cnf import Clause, formula_of
from faultcert._model.errors import InputError
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import add_clauses, new_cadical, solve_within
from faultcert._search.runtime.deadline import Deadline

_Lemma = tuple[str, list[str], list[str]]
"""CaDiCaL's number for it, its literals and its hints, all still as text."""

_CLAUSE_CONFLICTS_BETWEEN_CHECKS = 200_000_000  # a conflict takes longer in a longer formula
# Start at the first vertices, with nobody failed, and stay there. With CaDiCaL's own options, most
# of the time goes into simplifying counters that the proof never uses.
_OPTIONS = {"reverse": 1, "phase": 0, "stabilizeonly": 1, "inprocessing": 0, "lucky": 0, "walk": 0}


def proved(
    instance: Instance, step: SolverStep, deadline: Deadline, conflicts: float = math.inf
) -> SolverStep | None:
    """The step with its proof, less the premises that it did not use.

    None if the formula has a model, or is not refuted within this many conflicts.
    """
    formula = formula_of(instance, step, deadline.check)
    if (log := _solver_log(formula, conflicts, deadline)) is None:
        return None
    lemmas, cited, derived = _core(log, deadline)
    originals = _numbers_of(formula, derived)
    renamed: dict[str, str] = {}
    if not step.counts_total:  # the total's clauses follow the premises, and would all be renamed
        step, originals, renamed = _without_idle_premises(step, formula, originals, cited)
    return replace(step, proof=_renumbered(lemmas, originals, renamed, deadline))


def refutation(formula: list[Clause], deadline: Deadline) -> list[str] | None:
    """A proof in LRAT, or None if the formula has a model."""
    if (log := _solver_log(formula, math.inf, deadline)) is None:
        return None
    lemmas, _, derived = _core(log, deadline)
    return _renumbered(lemmas, _numbers_of(formula, derived), {}, deadline)


def _numbers_of(formula: list[Clause], derived: set[str]) -> list[str]:
    """A clause takes the next free number as it is added, and adding it may derive others."""
    return list(islice(filterfalse(derived.__contains__, map(str, count(1))), len(formula)))


def _renumbered(
    lemmas: list[_Lemma], originals: list[str], renamed: dict[str, str], deadline: Deadline
) -> list[str]:
    order = originals + [number for number, _, _ in lemmas]
    numbers = dict(zip(order, map(str, count(1)), strict=False))
    proof = []
    for number, literals, hints in lemmas:
        deadline.check()
        clause = map(renamed.get, literals, literals)
        proof.append(
            " ".join([numbers[number], *clause, "0", *map(numbers.__getitem__, hints), "0"])
        )
    return proof


def _solver_log(formula: list[Clause], conflicts: float, deadline: Deadline) -> list[str] | None:
    import pysolvers

    try:
        with new_cadical(lrat=True) as solver:
            solver.configure(_OPTIONS)
            add_clauses(solver, formula, deadline)
            portion = 20 + _CLAUSE_CONFLICTS_BETWEEN_CHECKS // len(formula)
            answer = SolverAnswer.UNKNOWN
            while answer is SolverAnswer.UNKNOWN and conflicts > 0:
                answer = solve_within(solver, min(portion, conflicts), deadline)
                conflicts -= portion
            if answer is not SolverAnswer.UNSATISFIABLE:
                return None
            pysolvers.flushpr(solver.prfp)
            solver.prfile.seek(0)
            return [line.decode() for line in solver.prfile.read().split(b" 0\n")[:-1]]
    except OSError as error:
        raise InputError(f"cannot keep a proof in the temporary folder: {error}") from error


def _core(log: list[str], deadline: Deadline) -> tuple[list[_Lemma], set[str], set[str]]:
    """The lemmas behind the empty clause, the numbers that they cite, and all lemmas' numbers."""
    lemmas: list[_Lemma] = []
    cited: set[str] = set()
    derived: set[str] = set()
    for line in reversed(log):
        number, _, rest = line.partition(" ")
        if rest.startswith("d"):
            continue
        derived.add(number)
        if rest.startswith("0"):
            lemmas, cited = [], {number}
        if number in cited:
            deadline.check()
            literals, _, hints = f" {rest}".partition(" 0 ")
            lemmas.append((number, literals.split(), chain := hints.split()))
            cited.update(chain)
    if not lemmas:
        raise InputError("CaDiCaL's proof is cut short; the temporary folder may be full")
    return lemmas[::-1], cited, derived


def _without_idle_premises(
    step: SolverStep, formula: list[Clause], originals: list[str], cited: set[str]
) -> tuple[SolverStep, list[str], dict[str, str]]:
    """The smaller step, the numbers of the clauses that it still has, and its renamed literals.

    A formula ends with a clause for each anchored vertex, then two for each vertex of each known
    set. Those sets have the last variables, one each.
    """
    anchored = step.anchored if isinstance(step, Exhaustion) else []
    start = len(formula) - len(anchored) - 2 * sum(map(len, step.known))
    remaining, premises = originals[:start], iter(originals[start:])

    def used(vertices: Iterable[int], clauses_each: int) -> list[int]:
        found = []
        for vertex in vertices:
            if not cited.isdisjoint(numbers := list(islice(premises, clauses_each))):
                found.append(vertex)
                remaining.extend(numbers)
        return found

    if isinstance(step, Exhaustion):
        step = replace(step, anchored=used(anchored, 1))
    known: list[list[int]] = []
    renamed: dict[str, str] = {}
    first = abs(formula[-1][-1]) - len(step.known) + 1 if step.known else 0
    for variable, members in enumerate(step.known, first):
        if members := used(members, 2):
            now = first + len(known)
            renamed |= {str(variable): str(now), str(-variable): str(-now)}
            known.append(members)
    return replace(step, known=known), remaining, renamed
