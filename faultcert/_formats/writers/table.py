"""CSV and TSV: a header, a row for each edge with its attributes, then the isolated vertices."""

import re

from faultcert._formats.tables.cables import port_columns
from faultcert._formats.tables.rows import FORMULA, is_number, kind_of
from faultcert._formats.tables.shape import HEADING
from faultcert._formats.writers.subgraph import Subgraph, as_text

UNWRITABLE = re.compile(r"\A\Z|[\0\r\ud800-\udfff]|\n\ufeff")
_NEEDS_QUOTES = re.compile(r'[",;|\t\n]|\A[\s#%\ufeff]|\s\Z|\Asource\Z')


def text(subgraph: Subgraph, delimiter: str = ",") -> str:
    edges = [_columns(fields) for fields in subgraph.edge_fields()]
    columns = list(dict.fromkeys(name for fields in edges for name in fields))
    titles = list(columns)
    if ports := port_columns(["source", "target", *columns], (0, 1)):
        for name in subgraph.clashing_ports(*(columns[column - 2] for column in ports)):
            titles[columns.index(name)] = f"{name}_attribute"  # or two edges would be one cable
    names = [_cell(name) for name in subgraph.names]
    rows = [["source", "target", *map(_cell, titles)]]
    for (u, v), fields in zip(subgraph.pairs, edges, strict=True):
        rows.append([names[u], names[v], *(_cell(fields.get(name, "")) for name in columns)])
    # Quotes tell the reader that a row is no total, and a lone name no heading.
    if edges and list(map(kind_of, rows[1][:2])) != list(map(kind_of, rows[-1][:2])):
        rows[-1][0] = _cell(subgraph.names[subgraph.pairs[-1][0]], quoted=True)
    for name in (subgraph.names[vertex] for vertex in subgraph.isolated()):
        lone = _cell(name, quoted=HEADING.fullmatch(name) is not None)
        rows.append([lone, *[""] * (1 + len(columns))])
    return "".join(delimiter.join(row) + "\n" for row in rows)


def _columns(fields: dict[str, object]) -> dict[str, str]:
    """A second column called Source would leave the endpoints in doubt."""
    cells = {}
    for name, value in fields.items():
        if re.sub(r"[\W_]", "", name.lower()) in ("source", "target"):
            name = f"{name}_attribute"
        if value is not None:
            cells[name] = as_text(value)
    return cells


def _cell(value: str, *, quoted: bool = False) -> str:
    value = value.replace("\0", "\ufffd")
    if FORMULA.match(value) and not is_number(value):
        value = f"'{value}"
    elif not quoted and not _NEEDS_QUOTES.search(value):
        return value
    return '"' + value.replace('"', '""') + '"'
