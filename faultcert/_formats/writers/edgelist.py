"""One edge a line, and then each isolated vertex on a line of its own."""

import json
import re
from contextlib import suppress
from dataclasses import replace

from faultcert._formats.certificate import echoes_header
from faultcert._formats.detection import parse
from faultcert._formats.options import DEFAULTS
from faultcert._formats.source import Guess, decode
from faultcert._formats.tables.layout import PLAIN_MARK
from faultcert._formats.values import value_at
from faultcert._formats.writers.subgraph import Subgraph, as_text
from faultcert._model.errors import InputError

_BARE = re.compile(r'(?!//)[^\s"#%(][^\s"]*')


def text(subgraph: Subgraph, file_name: str = "certificate.edges") -> str:
    words = [_word(name) for name in subgraph.names]
    edges = zip(subgraph.pairs, _third_column(subgraph), strict=True)
    lines = [f"{words[u]} {words[v]}{weight}\n" for (u, v), weight in edges]
    lines += [f"{words[vertex]}\n" for vertex in subgraph.isolated()]
    content = "".join(lines)
    return content if _reads_back(subgraph, content, file_name) else PLAIN_MARK + content


def _third_column(subgraph: Subgraph) -> list[str]:
    if subgraph.weight is None:
        return [""] * len(subgraph.pairs)
    weights = (value_at(fields, subgraph.weight) for fields in subgraph.edge_fields())
    return ["" if weight is None else f" {_word(as_text(weight).strip())}" for weight in weights]


def _word(name: str) -> str:
    if not name.isprintable():
        return json.dumps(name)
    return name if _BARE.fullmatch(name) else json.dumps(name, ensure_ascii=False)


def _reads_back(subgraph: Subgraph, content: str, file_name: str) -> bool:
    """Names such as `source target` or `a,b` could be taken for a header or another format."""
    for pair in subgraph.pairs[:1]:
        first = [subgraph.names[vertex] for vertex in pair]
        if echoes_header(subgraph.file.records, first, len(subgraph.pairs) - 1):
            return False
    with suppress(InputError):
        source = decode(file_name, content.encode())
        records = parse(source, replace(DEFAULTS, ports="keep"))
        if any(isinstance(note, Guess) for note in source.notes):
            return False
        # Whole numbers at the top of a certificate can pass for the graph's count line.
        if content.partition(" ")[0].isdigit() and str(len(subgraph.names)) in content.split(
            None, 2
        ):
            as_certificate = replace(source, known=subgraph.file.graph.index)
            if parse(as_certificate, DEFAULTS).may_have_counts:
                return False
        counts = (len(records.ids), len(records.tails))
        return records.format == "edgelist" and counts == (len(subgraph.names), len(subgraph.pairs))
    return False
