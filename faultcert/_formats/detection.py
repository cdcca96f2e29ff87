"""Which format a file is in. Content that only one format can have outranks the extension."""

import re
from importlib import import_module

from faultcert._formats import foreign
from faultcert._formats.options import DEFAULTS, ReadOptions
from faultcert._formats.ports import note_ports, strip_ports
from faultcert._formats.records import Records
from faultcert._formats.source import Source
from faultcert._formats.tables.layout import PLAIN_MARK
from faultcert._model.errors import InputError

TABLES = ("edgelist", "csv", "tsv", "xlsx")
_NAMES_ONLY = (*TABLES, "adjlist", "sif", "dot")
FORMAT_OF_SUFFIX = {
    suffix: name
    for name, suffixes in {
        "edgelist": ".edges .edgelist .el .ncol",
        "csv": ".csv",
        "tsv": ".tsv .tab",
        "xlsx": ".xlsx .xlsm",
        "adjlist": ".adjlist",
        "dot": ".dot .gv",
        "pajek": ".paj .pajek",
        "sif": ".sif",
        "containerlab": ".yml .yaml",
        "gml": ".gml",
        "graphml": ".graphml .graphmlz .xml",
        "gexf": ".gexf",
        "json": ".json",
        "dimacs": ".dimacs .col .clq",
        "pace": ".gr",
        "metis": ".metis .graph .mgraph",
        "mtx": ".mtx .mm",
        "graph6": ".g6 .graph6",
        "sparse6": ".s6 .sparse6",
    }.items()
    for suffix in suffixes.split()
}
_MODULES = {
    **dict.fromkeys(TABLES, "table"),
    "xlsx": "workbook",
    "json": "node_link",
    "pace": "dimacs",
    "mtx": "matrix_market",
    "sparse6": "graph6",
}
_COMMENTS = re.compile(r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+", re.S)
_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+(?:<!DOCTYPE\s+|<)(?:[\w.-]+:)?([\w.-]+)[\s>/\[]", re.S
)
_CONTENT = {
    "json": r'\{\s*+(?:"(?:[^"\\\n]|\\.)*+"\s*+:|\}\s*\Z)|\[\s*+(?:\{\s*+"|\[|\]\s*\Z)',
    "gml": r'(?i:(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,10}graph\s*+\[)',
    "graph6": r">>(?:graph6|sparse6)<<",
}
_OWN_MARKS = {  # these come before the foreign formats, and the others after
    # The look-ahead spares an edge list with a vertex named graph and networkx's {...} attributes.
    "dot": r"""(?i:(strict\s+)?(di)?graph)(\s*"[^"\n]*"|\s+[\w.]+)?(\s++|//.*+|/\*.*?\*/)*+"""
    r"""\{(?!['}].*\}?\n[^\n{]*\{['}])""",
    "pajek": r"(?i:\*(vertices\s+\d|network\b))",
    "sndlib": r"\?SNDlib native|(META|NODES) \(\s*\n",
}
_LAB = re.compile(r"^topology:[ \t]*+(?:#.*+)?\n(?:[ \t#].*+\n|\n)*? +nodes:", re.M)
_PROBLEM_LINE = re.compile(
    r"(?:\s++|[c#%][^\n]*+)*+p[ \t]+(\w+)(?:[ \t]+\d+){2,4}[ \t]*$", re.M | re.I
)


def parse(source: Source, options: ReadOptions) -> Records:
    """The file's records, with their `format` set."""
    records = _parse(source, options)
    if options.ports == "strip":
        return strip_ports(source, records)
    if options.ports is None and source.known is None and records.format in _NAMES_ONLY:
        note_ports(source, records)
    return records


def _parse(source: Source, options: ReadOptions) -> Records:
    if source.workbook:
        if options.format not in (None, "xlsx", "matrix", "adjlist"):
            raise source.error(None, f"this is an Excel workbook, not {options.format}")
        return _parse_as("xlsx", source, options)
    if not source.text or source.text.isspace():
        return Records([], [], [], format=options.format or "edgelist")
    name = options.format or _by_content(source)
    try:
        return _parse_as(name or _by_suffix(source, options), source, options)
    except InputError as error:
        if name or FORMAT_OF_SUFFIX.get(source.suffix, "csv") in TABLES or " --" in str(error):
            raise
        raise InputError(f"{error} (if {source.suffix} misleads, give --format)") from error


def _parse_as(name: str, source: Source, options: ReadOptions) -> Records:
    # Only the parser that is needed is imported, which keeps start-up short.
    module = import_module(f"faultcert._formats.parsers.{_MODULES.get(name, name)}")
    records: Records = module.parse(source, options)
    records.format = records.format or name
    return records


def _head(source: Source) -> str:
    comments = _COMMENTS.match(source.text)
    start = comments.end() if comments else 0
    return source.text[start : start + 4096]


def _by_content(source: Source) -> str | None:
    text, head = source.text, _head(source)
    if text.startswith(PLAIN_MARK):
        return "edgelist"
    if text[0].isdigit() and not text[: foreign.MARKED_WITHIN].strip(foreign.NUMBERS_ONLY):
        return None
    if re.match(r"\s*%+ ?MatrixMarket\s", text, re.I):
        return "mtx"
    if name := next((name for name, start in _OWN_MARKS.items() if re.match(start, head)), None):
        return name
    if re.match(r"#.*\n# GMT \w{3} \w{3} ", text):  # as networkx begins one
        return "adjlist"
    if re.match(r"---|[\w-]+:\s", head) and _LAB.search(text, 0, 100_000):
        return "containerlab"
    if other := foreign.text_format(head) or foreign.marked_format(text):
        raise source.error(None, foreign.refusal(other))
    root = _XML_ROOT.match(text)
    if root and root[1].lower() in ("graphml", "gexf"):
        return root[1].lower()
    if root and root[1] == "network" and re.search("sndlib|<networkStructure", text[:10_000]):
        return "sndlib"
    if root and (head.startswith(("<?xml", "<!")) or f"</{root[1]}>" in text):
        raise source.error(None, foreign.refusal(f"XML with the root <{root[1][:60]}>"))
    if head.startswith(("<?xml", "<graphml", "<gexf")):
        return "gexf" if "<gexf" in head else "graphml"
    if problem := _PROBLEM_LINE.match(text):
        from faultcert._formats.parsers.dimacs import PROBLEMS

        if problem[1].lower() in PROBLEMS or re.match(r"\n[ea] \d", text[problem.end() :][:4]):
            return "dimacs"
    return next((name for name, start in _CONTENT.items() if re.match(start, head)), None)


def _by_suffix(source: Source, options: ReadOptions) -> str:
    if options.delimiter and FORMAT_OF_SUFFIX.get(source.suffix) in ("adjlist", "sif"):
        return FORMAT_OF_SUFFIX[source.suffix]
    if options.columns or options.delimiter or options.skip:
        return "edgelist"
    if source.suffix == ".adj":
        raise source.error(None, "by its extension this needs --format adjlist or --format matrix")
    if other := foreign.BY_SUFFIX.get(source.suffix):
        raise source.error(
            None, f"by its extension {foreign.refusal(other)}; if it is not, give --format"
        )
    if name := FORMAT_OF_SUFFIX.get(source.suffix):
        return name
    if _is_graph6(source):
        return "graph6"
    return "metis" if options.header is None and _is_metis(source) else "edgelist"


def _is_graph6(source: Source) -> bool:
    first = re.match(r"\s*+(:?[?-~]++)[ \t]*+$", source.text, re.M)
    if not first or first[1] in (source.known or ()):
        return False
    from faultcert._formats.parsers.graph6 import is_graph

    return is_graph(first[1]) and not re.search(r"\S[ \t]+\S|[^:?-~\s]", source.text)


def _is_metis(source: Source) -> bool:
    """METIS has no mark, but an edge list hardly ever meets all of its counts by chance."""
    header = re.match(r"(\d{1,9})[ \t]+[1-9]\d*([ \t]+\d+){0,2}[ \t]*\n", _head(source))
    if not header:
        return False
    text = source.text
    lines = text.count("\n") - text.count("%")
    if not lines - 1000 <= int(header[1]) <= text.count("\n"):
        return False
    try:
        _parse_as("metis", Source(source.name, text), DEFAULTS)
    except InputError:
        return False
    if not re.search(r"^[ \t]*\d+[ \t]+\d+[ \t]+\d", text, re.M):
        raise source.error(
            None, "this is valid both as METIS and as an edge list; give --format metis or edgelist"
        )
    return True
