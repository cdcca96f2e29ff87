"""Make exhibits from networkx graphs, and read back what was drawn of them."""

import json
from dataclasses import replace
from html.parser import HTMLParser
from itertools import product
from xml.etree import ElementTree

import networkx as nx

from faultcert._api.answering import RunOptions, answer
from faultcert._api.cables import cables_of
from faultcert._api.convert import instance_of
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import Question
from faultcert._api.weak_spots import find_weak_spots
from faultcert._check.definition import check_counterexample
from faultcert._model.faults import Counterexample
from faultcert._model.rules import FaultRules
from faultcert._model.verdict import Verdict
from faultcert._report.exhibit import Exhibit, Scenery
from faultcert._report.files import render_report
from faultcert._search.runtime.deadline import Deadline

HOSTILE = [
    "</script><script>window.ran = 1</script>",
    '"><img src=x onerror="window.ran = 1">',
    "</text></svg><b>&amp;",
    "<!-- ]]> ${window.ran = 1}",
    r"$\frac$ and $x$",
    "__proto__",
    "東京",
    "שלום",
]
UNPRINTABLE = {"\x00\x1b": r"\x00\x1b", "a\u202eb": r"a\u202eb", "\ud800": r"\ud800", " ": "' '"}


def judged(
    graph, design, f=1, faults="mixed", policy=None, *, total=None, stretch=(None,), **fields
):
    """Without a design, the question is whether the graph is robust.

    `stretch` has the factor and the weight. The counterexample has the fewest faults if `smallest`.
    """
    network = network_of_graph(graph) if design is None else network_of_graphs(graph, design)
    goal = "robust" if design is None else "certificate"
    question = Question(lambda: network, FaultRules(f, faults, total=total), policy, goal)
    options = RunOptions(smallest=fields.pop("smallest", False))
    found = answer(question.with_stretch(*stretch), Deadline(60), options)
    fields.setdefault("scenery", Scenery(cables=cables_of(network)))
    return Exhibit(instance=found.loaded.instance, verdict=found.verdict, **fields)


def surveyed(graph, f=1, faults="mixed", policy=None):
    question = Question(lambda: network_of_graph(graph), FaultRules(f, faults), policy, "robust")
    found = find_weak_spots(question, Deadline(None), RunOptions())
    return Exhibit(instance=found.loaded.instance, verdict=found.verdict)


def refuted_by(graph, design, f, separated, vertices=(), edges=(), **fields):
    """An exhibit of these very faults, whichever ones a search would find."""
    instance = instance_of(graph, design, f, "mixed")
    claim = Counterexample(tuple(vertices), tuple(edges), separated)
    check_counterexample(instance, claim)
    verdict = Verdict(status="refuted", f=f, faults="mixed", counterexample=claim)
    return Exhibit(instance=instance, verdict=verdict, **fields)


def ring_of(names, **fields):
    """The design is a path through the names. Its second vertex fails, which strands the first."""
    design, separated = nx.path_graph(names), (names[0], names[-1])
    return refuted_by(nx.cycle_graph(names), design, 1, separated, names[1:2], **fields)


def prism(length, **fields):
    """Two rings, and every rung between them fails."""
    design = nx.circular_ladder_graph(length)
    graph = nx.Graph([*design.edges, (0, length + 1)])
    rungs = [(v, v + length) for v in range(length)]
    return refuted_by(graph, design, 1, (0, length + 1), edges=rungs, **fields)


def fat_tree(k):
    half = range(k // 2)
    return nx.Graph(
        (f"agg{pod}-{i}", other)
        for pod, i, j in product(range(k), half, half)
        for other in (f"edge{pod}-{j}", f"core{i * len(half) + j}")
    )


def with_verdict(exhibit, **changes):
    return replace(exhibit, verdict=replace(exhibit.verdict, **changes))


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.builder = ElementTree.TreeBuilder()
        self.feed(text)
        self.root = self.builder.close()

    def handle_starttag(self, tag, attrs):
        self.builder.start(tag, dict(attrs))
        if tag in ("meta", "link", "input"):
            self.builder.end(tag)

    def handle_endtag(self, tag):
        self.builder.end(tag)

    def handle_data(self, data):
        self.builder.data(data)

    def texts(self, path):
        return ["".join(element.itertext()) for element in self.root.iterfind(f".//{path}")]

    @property
    def headline(self):
        return self.texts("h1")[0]

    @property
    def facts(self):
        return dict(zip(self.texts("dt"), self.texts("dd"), strict=True))

    @property
    def legend(self):
        return {words.strip() for words in self.texts("ul[@class='legend']/li")}

    @property
    def places(self):
        (data,) = self.texts("figure/script")
        return {name: (x, y) for _, x, y, name, _ in json.loads(data)["vertices"]}

    def listed(self, title):
        """The rows of the section with this title, or its names."""
        for section in self.root.iter("details"):
            if section[0].text.strip() == title:
                rows = section.iterfind(".//tbody/tr")
                cells = [tuple("".join(cell.itertext()) for cell in row) for row in rows]
                return cells or [name.text for name in section.iter("bdi")]
        return []

    def drawn(self, kind, phase="after"):
        """How many lines or marks of the kind are seen in that phase."""
        return sum(
            element.get("d", "").count("M") + len(element)
            for element in self.root.find(".//div[@class='map']").iter()
            if element.get("class") in (kind, f"{kind} {phase}")
        )


def page_of(*exhibits, **options):
    return Page(render_report(exhibits, **options))


def svg_texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]
