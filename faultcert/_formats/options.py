"""What a user can say about a graph file that the file does not say itself."""

from dataclasses import dataclass

from faultcert._model.errors import InputError

FORMATS = (
    "edgelist",
    "csv",
    "tsv",
    "xlsx",
    "adjlist",
    "matrix",
    "gml",
    "graphml",
    "gexf",
    "json",
    "dot",
    "pajek",
    "sif",
    "containerlab",
    "sndlib",
    "dimacs",
    "pace",
    "metis",
    "mtx",
    "graph6",
    "sparse6",
)
OUTPUT_FORMATS = ("edgelist", "csv", "tsv", "gml", "graphml", "json", "dot")
PARALLEL_RULES = ("merge", "keep", "pair")
PORT_RULES = ("strip", "keep")
EDGE_ENDS = ("id", "position")
DOUBTS = (
    *("repeated-cables", "shared-ports", "placeholders", "inactive-links"),
    *("aliases", "shared-names", "no-edge-values", "edge-ends"),
)
COLUMN_OPTIONS = ("columns", "port_columns")
REPEATED_OPTIONS = ("where", "confirm")


def split_condition(text: str) -> tuple[str, bool, str]:
    """The key, whether the sign is `!=`, and the value."""
    key, sign, value = text.partition("=")
    if not sign or not key.removesuffix("!").strip() or value.startswith("="):
        raise InputError(f"where={text!r} must be KEY=VALUE or KEY!=VALUE")
    return key.removesuffix("!").strip(), key.endswith("!"), value.strip()


def as_texts(name: str, value: object) -> tuple[str, ...] | None:
    """One of the `REPEATED_OPTIONS`, from the library or a manifest: a text, or a list of them."""
    texts = [value] if isinstance(value, str) else value
    if texts is None:
        return None
    if not isinstance(texts, list | tuple) or not all(isinstance(text, str) for text in texts):
        example = "status=connected" if name.endswith("where") else DOUBTS[0]
        raise InputError(f'{name}={value!r:.60} must be a text such as "{example}", or a list')
    return tuple(texts) or None


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None leaves the choice to the file. A column is a name, or a position counted from 1."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    columns: tuple[str, str] | None = None
    header: bool | None = None
    index: int | None = None
    vertex_key: str | None = None
    parallel: str | None = None
    skip: int | None = None
    sheet: str | None = None
    ports: str | None = None
    port_columns: tuple[str, str] | None = None
    edge_ends: str | None = None
    where: tuple[str, ...] | None = None
    confirm: tuple[str, ...] | None = None
    strict: bool | None = None

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise InputError(f"format={self.format!r} must be one of {', '.join(FORMATS)}")
        for name in ("encoding", "vertex_key", "sheet"):
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"{name}={value!r} must be a string")
        if self.parallel not in (None, *PARALLEL_RULES):
            raise InputError(f"parallel={self.parallel!r} must be 'merge', 'keep' or 'pair'")
        if self.ports not in (None, *PORT_RULES):
            raise InputError(f"ports={self.ports!r} must be 'strip' or 'keep'")
        if self.edge_ends not in (None, *EDGE_ENDS):
            raise InputError(f"edge_ends={self.edge_ends!r} must be 'id' or 'position'")
        for condition in self.where or ():
            split_condition(condition)
        for doubt in self.confirm or ():
            if doubt not in DOUBTS:
                raise InputError(f"confirm={doubt!r} must be one of {', '.join(DOUBTS)}")
        if not isinstance(self.strict, bool | None):
            raise InputError(f"strict={self.strict!r} must be True or False")
        for name in ("index", "skip"):
            if (value := getattr(self, name)) is not None and (type(value) is not int or value < 0):
                raise InputError(f"{name}={value!r} must be a whole number, 0 or more")
        if self.header is not None and not isinstance(self.header, bool):
            raise InputError(f"header={self.header!r} must be True, False or None")
        if (mark := self.delimiter) is not None and (
            not isinstance(mark, str) or len(mark) != 1 or mark in '"\r\n\0'
        ):
            raise InputError(
                f"delimiter={mark!r} must be one character, and not a quote or a line end"
            )
        for name in COLUMN_OPTIONS:
            pair = getattr(self, name)
            if pair is not None and (len(pair) != 2 or len(set(pair)) != 2):
                raise InputError(f"{name}={pair!r} must name two different columns")


DEFAULTS = ReadOptions()
