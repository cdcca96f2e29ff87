"""A verdict in a few lines, for a person."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from faultcert._model.faults import Counterexample, Edge, FaultModel
from faultcert._model.goals import GoalName
from faultcert._model.instance import Instance
from faultcert._model.numbers import exact_text
from faultcert._model.verdict import Reading, Verdict

if TYPE_CHECKING:
    from faultcert._api.network import Network

Item = TypeVar("Item")
Labels = Mapping[Hashable, str]

RANDOMISED = "  the proof uses a randomised test, which errs with a probability below 2^-64"
NO_LABELS: Labels = MappingProxyType({})
_MOST_SHOWN, _MOST_OPEN_SHOWN = 12, 4  # a line or two of a terminal; open edges tell less
_LONGEST_DECIMAL = 24  # any float fits that Python prints without an exponent
_LONGEST_QUOTIENT = 5  # 22/17 can be taken in at a glance


class Wording(NamedTuple):
    """What faults may do, what the search settles, the largest f's name, and why there is none."""

    harm: str
    settled: str
    largest: str
    unbounded: str


WORDING: Mapping[GoalName, Wording] = {
    "certificate": Wording(
        "split the certificate more than the graph",
        "dropped edges",
        "tolerance",
        "the certificate lacks no edge that could matter",
    ),
    "robust": Wording(
        "disconnect the {terminals}",
        "terminals",
        "robustness",
        "no f lets the faults disconnect two terminals",
    ),
    "stretch": Wording(
        "stretch a distance{lengths} more than {stretch} times",
        "dropped edges",
        "tolerance",
        "no f lets the faults stretch a distance too far",
    ),
}


def show_name(name: Hashable, labels: Labels = NO_LABELS) -> str:
    """A vertex name for a terminal: quoted if it has spaces or could pass for a control code."""
    text = str(name)
    text = text if text and text.isprintable() and " " not in text else repr(text)
    return f"{show_name(labels[name])} ({text})" if name in labels else text


def show_edge(edge: Edge, labels: Labels = NO_LABELS, ports: tuple[str, str] = ("", "")) -> str:
    return " -- ".join(
        show_name(end, labels) + (f":{show_name(port)}" if port else "")
        for end, port in zip(edge, ports, strict=False)
    )


def show_some(items: Sequence[Item], show: Callable[[Item], str], most: int = 8) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(show, items[:most])) + more


def show_number(number: Fraction) -> str:
    """Exactly if that is short, and otherwise as in "about 3.33333"."""
    text = exact_text(number)
    if len(text) <= (_LONGEST_QUOTIENT if "/" in text else _LONGEST_DECIMAL):
        return text
    from decimal import Context

    return f"about {Context(prec=6).divide(number.numerator, number.denominator):g}"


def counted(number: int, singular: str, plural: str | None = None) -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def describe(
    verdict: Verdict,
    instance: Instance | None = None,
    labels: Labels = NO_LABELS,
    whole_lists: str = "--json",
    network: "Network | None" = None,
) -> list[str]:
    """The headline, and then indented details. With the `network`, cables show their ports."""
    if (counterexample := verdict.counterexample) is not None:
        details = describe_counterexample(
            counterexample, instance, labels, whole_lists, verdict.cut_off, network
        )
        if verdict.smallest is not None:
            details.append(describe_smallest(counterexample, proved=verdict.smallest))
    else:
        details = _describe_progress(verdict, labels, whole_lists)
    details += [RANDOMISED] if verdict.randomised else []
    return [headline(verdict), *details, *describe_reading(verdict.read)]


def describe_limits(f: int | None, faults: FaultModel, total: int | None) -> str:
    """As in "mixed faults of degree 1 up to a total of 3"."""
    degree = "" if f is None else f" of degree {f}"
    return f"{faults} faults{degree}" + ("" if total is None else f" up to a total of {total}")


def describe_stretch(stretch: Fraction | None, weight: str | None) -> str:
    """As in ", at stretch 3 by km", to follow `describe_limits`; or nothing."""
    lengths = "" if weight is None else f" by {show_name(weight)}"
    return "" if stretch is None else f", at stretch {show_number(stretch)}{lengths}"


def headline(verdict: Verdict) -> str:
    faults, read = describe_limits(verdict.f, verdict.faults, verdict.total), verdict.read
    if read is not None and read.has_policy:
        faults += " within the policy"
    if verdict.status == "undecided":
        stretch = describe_stretch(verdict.stretch, verdict.weight)
        return f"undecided for {faults}{stretch}: {verdict.reason}"
    harm = WORDING[verdict.question].harm.format(
        terminals="graph" if read is None or read.terminals == read.vertices else "terminals",
        lengths="" if verdict.weight is None else f" ({show_name(verdict.weight)})",
        stretch=verdict.stretch and show_number(verdict.stretch),
    )
    return f"certified: no {faults} {harm}" if verdict else f"refuted: {faults} can {harm}"


def _describe_progress(verdict: Verdict, labels: Labels, whole_lists: str) -> list[str]:
    settled = ", ".join(f"{count:,} by {method}" for method, count in verdict.settled.items())
    lines = [f"  {WORDING[verdict.question].settled} settled: {settled}"] if settled else []
    if edges := verdict.open_edges:
        shown = show_some(edges, lambda edge: show_edge(edge, labels), _MOST_OPEN_SHOWN)
        rest = f" ({whole_lists} lists all)" if len(edges) > _MOST_OPEN_SHOWN else ""
        lines.append(f"  still open ({len(edges):,}): {shown}{rest}")
    return lines


def describe_counterexample(
    counterexample: Counterexample,
    instance: Instance | None = None,
    labels: Labels = NO_LABELS,
    whole_lists: str = "--json",
    cut_off: Sequence[Hashable] = (),
    network: "Network | None" = None,
) -> list[str]:
    """Without `cut_off`, it is worked out from the instance."""
    from faultcert._api.cables import cables_of, with_ports

    cables = {} if network is None else cables_of(network)
    if instance is not None and not cut_off:
        from faultcert._api.cut_off import cut_off_by

        cut_off = cut_off_by(counterexample, instance)
    lost = set(cut_off)

    def outwards(edge: Edge) -> Edge:
        return (edge[1], edge[0]) if edge[1] in lost and edge[0] not in lost else edge

    def listed(title: str, items: Sequence[Item], show: Callable[[Item], str]) -> list[str]:
        rest = f" ({whole_lists} lists all)" if len(items) > _MOST_SHOWN else ""
        line = f"  {title} ({len(items):,}): {show_some(items, show, _MOST_SHOWN)}{rest}"
        return [line] if items else []

    lines = [
        *listed(
            "failed vertices", counterexample.failed_vertices, lambda name: show_name(name, labels)
        ),
        *listed(
            "failed edges",
            with_ports(map(outwards, counterexample.failed_edges), cables),
            lambda cable: show_edge(cable[0], labels, cable[1]),
        ),
    ] or ["  nothing needs to fail"]
    lines += listed("cut off", cut_off, lambda name: show_name(name, labels))
    if counterexample.distance is not None:
        return lines + _describe_distances(counterexample, labels)
    pair = outwards(counterexample.separated)
    if instance is not None and instance.goal.terminals:
        return [*lines, f"  {show_name(pair[0], labels)} cannot reach {show_name(pair[1], labels)}"]
    dropped = show_edge(pair, labels, with_ports([pair], cables)[0][1])
    lines.append(f"  the dropped edge {dropped} would have joined the two sides")
    if copies := sum(set(edge) == set(pair) for edge in counterexample.failed_edges):
        failed = "the failed edge" if copies == 1 else f"the {copies:,} failed edges"
        lines.append(f"  it is a parallel copy of {failed} between the same vertices")
    return lines


def _describe_distances(found: Counterexample, labels: Labels) -> list[str]:
    def way(path: Sequence[Hashable]) -> str:
        names = [show_name(name, labels) for name in path]
        if len(names) > _MOST_SHOWN:
            names[_MOST_SHOWN - 2 : -1] = [f"({len(names) - _MOST_SHOWN + 1:,} more)"]
        return " -- ".join(names)

    assert found.distance is not None
    lines = [f"  distance in the graph: {show_number(found.distance)}, by {way(found.path)}"]
    if found.detour is None:
        return [*lines, "  distance in the certificate: infinite, as no path is left"]
    ratio = show_number(found.ratio) if isinstance(found.ratio, Fraction) else "infinite"
    detour = f"{show_number(found.detour)}, by {way(found.detour_path)}"
    return [*lines, f"  distance in the certificate: {detour}", f"  ratio: {ratio}"]


def describe_smallest(counterexample: Counterexample, *, proved: bool) -> str:
    """A policy, f and a total all rule fault sets out, so it speaks of the legal ones alone."""
    faults = len(counterexample.failed_vertices) + len(counterexample.failed_edges)
    if not faults:
        return "  smallest: proved, since nothing fails"
    if not proved:
        return "  smallest: not proved, time ran out; a legal set of fewer faults may do such harm"
    if faults == 1:
        return "  smallest: proved, there is no such harm without a fault"
    return f"  smallest: proved, no legal set of fewer than {faults:,} faults does such harm"


def describe_reading(read: Reading | None) -> list[str]:
    if read is None:
        return []
    line = f"  read: a graph of {_size(read.vertices, read.edges)}"
    if read.certificate_vertices is not None and read.certificate_edges is not None:
        line += f", a certificate of {_size(read.certificate_vertices, read.certificate_edges)}"
    if read.terminals is not None and read.terminals != read.vertices:
        line += f", with {counted(read.terminals, 'terminal')}"
    return [line, *describe_policy(read)]


def describe_policy(read: Reading) -> list[str]:
    parts = [
        counted(number, singular, plural)
        for number, singular, plural in (
            (read.protected_vertices, "protected vertex", "protected vertices"),
            (read.protected_edges, "protected edge", None),
            (read.budgets, "vertex with its own budget", "vertices with their own budgets"),
        )
        if number
    ]
    return [f"  policy: {', '.join(parts)}"] if parts else []


def _size(vertices: int, edges: int) -> str:
    return f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"
