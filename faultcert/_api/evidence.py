"""Produce an evidence file, and check one."""

from dataclasses import replace
from pathlib import Path

from faultcert._api.disagreement import disagreement
from faultcert._check.definition import Rejected, numbered_faults
from faultcert._check.evidence import check_evidence
from faultcert._check.limits import TooLarge
from faultcert._check.spectral import is_randomised
from faultcert._formats.atomic import check_destination, write_atomically
from faultcert._formats.stored.documents import MAX_DOCUMENT_BYTES, read_document
from faultcert._formats.stored.evidence import FORMAT, VERSION, parse_evidence, vertex_texts
from faultcert._formats.stored.evidence_writer import evidence_text
from faultcert._model.damage import reachable
from faultcert._model.errors import InputError
from faultcert._model.evidence import Evidence
from faultcert._model.faults import Counterexample
from faultcert._model.goals import Certificate
from faultcert._model.graph import ordered
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.proving.pruning import Disputed, with_proofs
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.runtime.memory import collector_paused

NO_TIME_FOR_EVIDENCE = "the search found no counterexample, but time ran out for the evidence"


def check_file(instance: Instance, path: str | Path, deadline: Deadline | None = None) -> Verdict:
    """The verdict that the file proves; `InputError` if it proves neither, or `OutOfTime`."""
    return verdict_and_steps(instance, path, deadline)[0]


def verdict_and_steps(
    instance: Instance, path: str | Path, deadline: Deadline | None = None
) -> tuple[Verdict, list[Step]]:
    """The verdict that the file proves, and its steps as they were checked."""
    tick = (deadline or Deadline(None)).check
    with collector_paused():
        document = read_document(path, FORMAT, VERSION, tick)
        try:
            evidence = parse_evidence(instance, document, tick)
            certified = check_evidence(instance, evidence, tick)
        except Rejected as error:
            raise InputError(f"{path} proves nothing here: {error}") from error
        except MemoryError as error:
            raise InputError(f"cannot check {path}: it needs more memory than there is") from error
    verdict = verdict_under(instance.rules, "certified", randomised=is_randomised(evidence.steps))
    if not certified:
        counterexample = evidence.counterexample
        if counterexample is not None and isinstance(instance.goal, Certificate):
            counterexample = _across_a_dropped_edge(instance, counterexample)
        verdict = replace(
            verdict, status="refuted", counterexample=counterexample, found_by="evidence"
        )
    return verdict, evidence.steps


def _across_a_dropped_edge(instance: Instance, counterexample: Counterexample) -> Counterexample:
    """Someone else's file may separate any two vertices; a verdict names an edge that helps."""
    graph = instance.graph
    failed, cut = numbered_faults(
        graph, counterexample.failed_vertices, counterexample.failed_edges
    )
    first, second = (graph.index[name] for name in counterexample.separated)
    if graph.adjacency[first].get(second, 0) > cut[ordered(first, second)]:
        return counterexample
    side = reachable(instance.subgraph, first, failed, cut)
    pair = next(
        (u, v)
        for u in sorted(side)
        for v, copies in graph.adjacency[u].items()
        if v not in side and v not in failed and copies > cut[ordered(u, v)]
    )
    return replace(counterexample, separated=instance.named(pair))


def check_evidence_request(instance: Instance, path: str | Path, method: str = "auto") -> None:
    """Refuse what would stop the evidence from being written, before any search."""
    if method == "enumerate":
        raise InputError("enumeration leaves no evidence; choose the method auto or z3")
    check_destination(path)
    vertex_texts(instance)


def _with_stretch_proofs(
    instance: Instance, log: list[Step], deadline: Deadline, *, shortcuts: bool
) -> list[Step]:
    from faultcert._search.stretch.proving import proved_detours

    steps, unproved = proved_detours(instance, log, deadline, shortcuts=shortcuts)
    if unproved:
        raise OutOfTime
    return steps


def write_evidence(
    instance: Instance,
    grounds: list[Step] | Counterexample,
    path: str | Path,
    deadline: Deadline,
    method: str = "auto",
) -> None:
    """Prove the steps, have the checker accept the result, and write it.

    Past the deadline, steps raise `OutOfTime` and leave the path alone. A counterexample needs no
    proof, and is always written. After the method z3, every solver step stays one, for export.
    """
    with collector_paused():
        try:
            if isinstance(grounds, Counterexample):
                evidence = Evidence(grounds, [])
            else:
                deadline.check()
                prove = _with_stretch_proofs if isinstance(instance.goal, Stretch) else with_proofs
                evidence = Evidence(
                    None, prove(instance, grounds, deadline, shortcuts=method != "z3")
                )
            check_evidence(instance, evidence, deadline.check)
        except TooLarge as error:
            raise InputError(f"cannot write evidence, as one step is too large: {error}") from error
        except Rejected as error:
            problem = f"the checker rejects the proof ({error})"
            raise disagreement(problem, instance, path) from error
        except Disputed as error:
            problem = "CaDiCaL found a split where the search found none"
            raise disagreement(problem, instance, path, error.step) from error
        text = evidence_text(instance, evidence)
    if len(text) > MAX_DOCUMENT_BYTES:
        raise InputError(f"cannot write {path}: the evidence is larger than the limit of 1 GiB")
    write_atomically(path, text)
