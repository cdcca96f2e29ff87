"""The arguments that name graph files and say how to read them."""

import argparse
from typing import Any

from faultcert._cli.common import print_notes, whole_number
from faultcert._formats.options import (
    DOUBTS,
    EDGE_ENDS,
    FORMATS,
    OUTPUT_FORMATS,
    PARALLEL_RULES,
    PORT_RULES,
    REPEATED_OPTIONS,
    ReadOptions,
    as_texts,
    split_condition,
)
from faultcert._formats.reading import GraphFile, GraphPair, read_graph, read_pair
from faultcert._model.errors import InputError
from faultcert._search.runtime.memory import collector_paused

_DELIMITER_WORDS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def add_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    group = parser.add_argument_group("reading files")
    for name, settings in _OPTIONS.items():
        group.add_argument(f"--{name}", **settings)
    group.add_argument(
        "--strict", action="store_true", help="make each guess about a file an error, as for CI"
    )


def add_graph_and_certificate(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    parser.add_argument(
        "certificate", metavar="CERTIFICATE", help="a subgraph of GRAPH, in any format, or -"
    )
    add_certificate_options(parser)


def add_certificate_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "reading the certificate",
        "The options above hold for CERTIFICATE too, where they fit it. Each of these is\n"
        "the same option for CERTIFICATE alone.",
    )
    for name, settings in _OPTIONS.items():
        unexplained = {key: value for key, value in settings.items() if key != "help"}
        group.add_argument(f"--certificate-{name}", **unexplained)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help="the file to write: .edges, .csv, .tsv, .gml, .graphml, .json or .dot, "
        "with .gz, .xz or .bz2 to compress it",
    )
    parser.add_argument(
        "--output-format",
        type=str.lower,
        choices=OUTPUT_FORMATS,
        metavar="NAME",
        help=f"{', '.join(OUTPUT_FORMATS)} (default: by the extension of FILE)",
    )


def load_graph(arguments: argparse.Namespace) -> GraphFile:
    with collector_paused():
        file = read_graph(arguments.graph, read_options(arguments))
    print_notes(file.notes)
    return file


def load_pair(arguments: argparse.Namespace) -> GraphPair:
    own = read_options(arguments, "certificate_")
    with collector_paused():
        pair = read_pair(arguments.graph, arguments.certificate, read_options(arguments), own)
    print_notes(pair.notes)
    return pair


def read_options(arguments: argparse.Namespace, prefix: str = "") -> ReadOptions:
    names = [name.replace("-", "_") for name in _OPTIONS]
    given = {name: getattr(arguments, prefix + name) for name in names}
    given |= {name: as_texts(name, given[name]) for name in REPEATED_OPTIONS}
    return ReadOptions(**given, strict=arguments.strict)


def _columns(text: str) -> tuple[str, str]:
    columns = [column.strip() for column in text.split(",")]
    if len(columns) != 2 or not all(columns) or columns[0] == columns[1]:
        raise argparse.ArgumentTypeError(f"{text!r} must be two columns, like from,to or 2,3")
    return columns[0], columns[1]


def _condition(text: str) -> str:
    try:
        split_condition(text)
    except InputError:
        raise argparse.ArgumentTypeError(f"{text!r} must be KEY=VALUE or KEY!=VALUE") from None
    return text


def _delimiter(text: str) -> str:
    return _DELIMITER_WORDS.get(text.lower(), text)


def _yes_or_no(text: str) -> bool:
    if text not in ("yes", "no"):
        raise argparse.ArgumentTypeError(f"{text!r} must be yes or no")
    return text == "yes"


_OPTIONS: dict[str, dict[str, Any]] = {
    "format": {
        "type": str.lower,
        "choices": FORMATS,
        "metavar": "NAME",
        "help": f"{', '.join(FORMATS)} (default: by content and extension)",
    },
    "columns": {
        "type": _columns,
        "metavar": "A,B",
        "help": "the two endpoint columns: names, or positions from 1",
    },
    "port-columns": {
        "type": _columns,
        "metavar": "A,B",
        "help": "the columns with the two ends' ports, which tell one cable from another",
    },
    "ports": {
        "choices": PORT_RULES,
        "help": "strip: a name such as r1:eth0 is the device r1; keep: it is a vertex as it stands",
    },
    "sheet": {"metavar": "NAME", "help": "which sheet of an Excel workbook"},
    "delimiter": {
        "type": _delimiter,
        "metavar": "CHAR",
        "help": "what separates columns: one character, tab or space",
    },
    "header": {
        "type": _yes_or_no,
        "metavar": "yes|no",
        "help": "whether the first row is a header (default: by content)",
    },
    "skip": {
        "type": whole_number(0),
        "metavar": "N",
        "help": "leave out the first N lines of a table, such as counts or a title",
    },
    "encoding": {"metavar": "NAME", "help": "the text encoding, such as cp1251 or shift_jis"},
    "index": {
        "type": whole_number(0),
        "metavar": "N",
        "help": "which graph, from 0, of a file that holds several",
    },
    "vertex-key": {
        "metavar": "KEY",
        "help": "what names a vertex: id, label or another attribute "
        "(default: label if all are present and distinct, else id)",
    },
    "parallel": {
        "choices": PARALLEL_RULES,
        "help": "merge: one edge for each pair; keep: one for each record; pair (the default): "
        "repeats are parallel edges, but u-v with v-u is one edge unless ports differ or the file "
        "says it is undirected",
    },
    "edge-ends": {
        "choices": EDGE_ENDS,
        "help": "whether the edges of a JSON file give their nodes' ids, or positions in the list",
    },
    "where": {
        "type": _condition,
        "action": "append",
        "metavar": "KEY=VALUE",
        "help": "keep only the edges with this value, or with KEY!=VALUE only the others; "
        "it may be repeated",
    },
    "confirm": {
        "choices": DOUBTS,
        "action": "append",
        "metavar": "DOUBT",
        "help": f"the graph is right as it was read, despite this doubt: {', '.join(DOUBTS)}; "
        "it may be repeated",
    },
}
