"""Decide what evidence proves. Nothing in it is believed: every step is derived again."""

from faultcert._check.cnf import formula_of
from faultcert._check.cnf_version_1 import clauses_of
from faultcert._check.definition import Rejected, check_counterexample
from faultcert._check.flows import check_flows
from faultcert._check.ledger import Ledger
from faultcert._check.limits import Tick, no_limit
from faultcert._check.lrat import check_hints
from faultcert._check.rup import check_refutation
from faultcert._check.spectral import check_spectral
from faultcert._check.stretch import check_detours
from faultcert._model.evidence import Evidence
from faultcert._model.instance import Instance
from faultcert._model.steps import ExhaustionVersion1, Flows, SolverStep, Spectral
from faultcert._model.stretch import Stretch


def check_evidence(instance: Instance, evidence: Evidence, tick: Tick = no_limit) -> bool:
    """True if the evidence certifies and False if it refutes. Otherwise it raises `Rejected`."""
    if evidence.counterexample is not None:
        try:
            check_counterexample(instance, evidence.counterexample)
        except Rejected as error:
            raise Rejected(f"the counterexample fails: {error}") from error
        return False
    if isinstance(instance.goal, Stretch):  # clusters say nothing about distances
        check_detours(instance, evidence.steps, tick)
        return True
    ledger = Ledger(instance, tick)
    for number, step in enumerate(evidence.steps, 1):
        tick()
        try:
            if isinstance(step, ExhaustionVersion1):
                checked = check_refutation(clauses_of(ledger, step), step.proof, tick)
                del step.proof[checked:]  # so that no export can pass the rest on
            elif isinstance(step, SolverStep):
                ledger.check_premises(step)
                check_hints(formula_of(instance, step, tick), step.proof, tick)
            elif isinstance(step, Flows):
                check_flows(ledger, step)
            elif isinstance(step, Spectral):
                check_spectral(instance, step, tick)
            ledger.apply(step)
        except Rejected as error:
            raise Rejected(f"step {number} fails: {error}") from error
    ledger.check_coverage()
    return True
