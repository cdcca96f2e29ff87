"""Formats that are not read. They are known by name so that none passes for an edge list."""

import re

MARKED_WITHIN = 20_000
"""The characters searched for a format's mark: room for a long licence or comment above it."""
NUMBERS_ONLY = "0123456789 \t\r\n,"
"""Text that has nothing else bears no format's mark."""
_BINARY = {
    rb"PK\x03\x04.*opendocument\.spreadsheet": "a spreadsheet (OpenDocument ods)",
    rb"PK(\x03\x04|\x05\x06)": "a zip archive",
    rb"\xd0\xcf\x11\xe0": "a spreadsheet (Excel xls, or xlsx with a password)",
    rb".{257}ustar(\0| {2}\0)": "a tar archive",
    rb"7z\xbc\xaf": "a 7z archive",
    rb"Rar!\x1a": "a rar archive",
    rb"\x28\xb5\x2f\xfd": "Zstandard-compressed",
    rb"%PDF-\d": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,8}\0": "an image",
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format 3\0": "an SQLite database",
    rb"\x93NUMPY": "a NumPy array",
    rb"\x89HDF": "an HDF5 file",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file",
    rb"\x80[\x02-\x05]": "a Python pickle",
}
_TEXT = {
    r"function\s+(mpc|\[baseMVA.*\])\s*=|mpc\.\w+\s*=": "a MATPOWER case",
    r"(?i:vendid=0x|(switch|h?ca)\s+\d+\s+\".*\n+\[\d+\])": "an InfiniBand fabric listing",
    r"Topology: \( ?\d+ Nodes": "BRITE",
    r"(?i:dl[\s,]+n[rc]?\s*=)": "UCINET DL",
    r"(?i:nodedef>)": "GUESS GDF",
    r"(?i:\*node data)": "Netdraw VNA",
    r"\(tlp\s": "Tulip TLP",
    r"LEDA\.GRAPH\s": "LEDA",
    r"@nodes\s*\n": "LEMON LGF",
    r"33D32945 STP": "SteinLib STP",
    r"NAME ?:.*\n(COMMENT|TYPE) ?:": "TSPLIB",
    r">>digraph6<<": "digraph6",
    r"(graph|flowchart) (TD|TB|BT|LR|RL);?\n.*--": "Mermaid",
    r"(?i:<!doctype html|<html[\s>])": "an HTML page",
    r"version https://git-lfs": "a Git LFS pointer, left in place of the file by a clone",
    r"---\n[\w\"' -]+:\s": "YAML",
    r"\{\\rtf1": "an RTF document",
    r"<\S+:\S+> <\S+:\S+> .* \.\n|@prefix ": "RDF",
}
_FURTHER_DOWN = (
    ("mpc.", r"^\s*mpc\.(bus|branch|baseMVA)\s*=", "a MATPOWER case"),
    ('"', r'^\[\d+\](\(\w+\))?\s*"[^"\n]+"\s*\[\d+\]', "an InfiniBand fabric listing"),
    ("==(", r"\] ==\(.*\)==>", "an InfiniBand fabric listing"),
)
BY_SUFFIX = {
    suffix: name
    for name, suffixes in {
        "a spreadsheet": ".xls .xlsb .ods .numbers",
        "Trivial Graph Format (TGF)": ".tgf",
        "Large Graph Layout (LGL)": ".lgl",
        "digraph6": ".d6",
        "an hMETIS hypergraph": ".hgr",
        "Harwell-Boeing": ".rb .rsa .rua .psa",
        "a Rocketfuel map (cch)": ".cch",
        "JSON Lines": ".jsonl .ndjson",
    }.items()
    for suffix in suffixes.split()
}


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/" in data


def binary_format(data: bytes) -> str | None:
    head = data[:4096]
    if not head.strip(NUMBERS_ONLY.encode()):
        return None
    return next((name for magic, name in _BINARY.items() if re.match(magic, head, re.S)), None)


def text_format(head: str) -> str | None:
    """`head` is the start of the text, past any comments."""
    return next((name for start, name in _TEXT.items() if re.match(start, head)), None)


def marked_format(text: str) -> str | None:
    """Formats that show in their first comments, or in lines further down."""
    start = text[:MARKED_WITHIN]
    for sign, line, name in _FURTHER_DOWN:
        if sign in start and re.search(line, start, re.M):
            return name
    if re.match(r"% bip \w+", text):
        return "a bipartite KONECT network, whose two sides share their numbers"
    return None


def refusal(name: str) -> str:
    return (
        f"this is {name}, which faultcert does not read; unpack or convert it to an edge list, "
        "CSV, GML, GraphML or node-link JSON"
    )
