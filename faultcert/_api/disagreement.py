"""Save an instance on which the search, CaDiCaL and the checker do not all agree."""

import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from faultcert._check.cnf import formula_of
from faultcert._formats.atomic import make_folder, write_atomically
from faultcert._formats.stored.dimacs_export import dimacs_text
from faultcert._model.errors import InputError, InternalError
from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance
from faultcert._model.numbers import exact_text
from faultcert._model.steps import SolverStep
from faultcert._model.stretch import Stretch
from faultcert._model.version import __version__


def disagreement(
    problem: str, instance: Instance, evidence: str | Path, disputed: SolverStep | None = None
) -> InternalError:
    """The error to raise, once the instance is in a folder beside where the evidence would be."""
    folder, names = Path(f"{evidence}.disagreement"), [str(name) for name in instance.graph.names]
    stretch = instance.goal if isinstance(instance.goal, Stretch) else None
    lengths = None if stretch is None else stretch.lengths
    files = {"graph.json": _node_link(names, instance.graph.adjacency, lengths)}
    command, rules = "robust graph.json", instance.rules
    if not instance.goal.terminals:
        files["certificate.json"] = _node_link(names, instance.subgraph, lengths)
        command = "verify graph.json certificate.json"
    for flag, value in (("-f", rules.f), ("--total", rules.total), ("--faults", rules.faults)):
        command += "" if value is None else f" {flag} {value}"
    if stretch is not None:
        command += f" --stretch {exact_text(stretch.factor)}{' --weight length' if lengths else ''}"
    if rules.policy or instance.goal.terminals:
        files["policy.toml"] = _policy_text(names, instance)
        command += " --policy policy.toml"
    files["README.txt"] = (
        f"faultcert {__version__}: {problem}.\n\nfaultcert {command} --evidence evidence.json\n"
    )
    if disputed is not None:
        files["disputed.cnf"] = dimacs_text(formula_of(instance, disputed))
    try:
        make_folder(folder)
        for name, content in files.items():
            write_atomically(folder / name, content)
        saved = f"the instance is saved in {folder}"
    except InputError as error:  # the disagreement matters more, and keeps its exit code
        saved = f"the instance is not saved: {error}"
    return InternalError(f"{problem}; there is no verdict, and {saved}")


def _policy_text(names: list[str], instance: Instance) -> str:
    # A JSON string is a TOML string, but for the one control character that JSON leaves bare.
    quoted = [json.dumps(name, ensure_ascii=False).replace("\x7f", "\\u007f") for name in names]

    def listed(vertices: Iterable[int]) -> str:
        return f"[{', '.join(quoted[vertex] for vertex in sorted(vertices))}]"

    policy = instance.rules.policy
    lines = [
        "version = 1",
        *([f"terminals = {listed(instance.goal.terminals)}"] if instance.goal.terminals else []),
        "[protected]",
        f"vertices = {listed(policy.vertices)}",
        f"edges = [{', '.join(map(listed, sorted(policy.pairs)))}]",
        "[budgets]",
        *(f"{quoted[vertex]} = {budget}" for vertex, budget in sorted(policy.budgets.items())),
    ]
    return "\n".join(lines) + "\n"


def _node_link(
    names: list[str], adjacency: Adjacency, lengths: Mapping[Pair, Sequence[int]] | None
) -> str:
    edges = [
        {"source": names[u], "target": names[v], "key": key}
        | ({"length": str(Decimal(lengths[u, v][key]))} if lengths else {})
        for u, row in enumerate(adjacency)
        for v, copies in row.items()
        if u < v
        for key in range(copies)
    ]
    nodes = [{"id": name} for name in names]
    return json.dumps({"directed": False, "multigraph": True, "nodes": nodes, "edges": edges})
