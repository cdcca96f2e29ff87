"""From a path to text: the one place that opens, decompresses and decodes a graph file."""

import codecs
import io
import os
import re
import sys
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path, PurePath
from typing import IO

from faultcert._formats import limits
from faultcert._formats.foreign import binary_format, is_workbook, refusal
from faultcert._model.errors import InputError

StrPath = str | os.PathLike[str]

COMPRESSION_OF_SUFFIX = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}
_COMPRESSION_OF_MAGIC = {
    rb"\x1f\x8b": "gzip",
    rb"\xfd7zXZ\0": "lzma",
    rb"BZh[1-9](1AY&SY|\x17rE8P)": "bz2",
}
_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = "".join(map(chr, [*range(9), *range(14, 32)]))


class Guess(str):
    """A note on a choice that the file left open. `--strict` makes it an error."""


def refuse_guesses(notes: Iterable[str]) -> None:
    for note in notes:
        if isinstance(note, Guess):
            raise InputError(f"{note} (this is a guess, which --strict refuses)")


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """A file's text. Every line ends in a line feed alone, and there is no NUL.

    `known` holds the graph's vertex names while a certificate is read, and is otherwise None.
    An Excel file has no text, and its bytes are in `workbook`.
    """

    name: str
    text: str
    notes: list[str] = field(default_factory=list)
    known: Collection[object] | None = None
    workbook: bytes = b""

    @property
    def suffix(self) -> str:
        return plain_suffix(self.name)

    def place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"

    def error(self, line: int | None, message: str) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def note(self, line: int | None, message: str) -> None:
        self.notes.append(f"{self.place(line)}: {message}")

    def guess(self, line: int | None, message: str) -> None:
        """The message must say how to settle the matter."""
        self.notes.append(Guess(f"{self.place(line)}: {message}"))

    def skipping(self, lines: int | None) -> "Source":
        """The same file with its first lines blank, so that the others keep their numbers."""
        if not lines:
            return self
        if lines >= self.last_line():
            raise self.error(None, f"--skip {lines} leaves none of its lines")
        return replace(self, text="\n" * lines + self.text.split("\n", lines)[-1])

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def last_line(self) -> int:
        return self.line_at(len(self.text) - 1)


def plain_suffix(name: str) -> str:
    """The extension in lower case, under that of any compression."""
    path = PurePath(name.lower())
    return PurePath(path.stem).suffix if path.suffix in COMPRESSION_OF_SUFFIX else path.suffix


def display_name(path: StrPath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def load_bytes(path: StrPath) -> bytes:
    """The content of a file, or of standard input for `-`, decompressed."""
    name = display_name(path)
    too_large = f"{name}: larger than the limit of {limits.MAX_BYTES:,} bytes"
    if "\0" in name:
        raise InputError(f"cannot read {name!r}: a path cannot hold a NUL")
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("cannot read standard input: it is closed")
            data = _read_at_most(sys.stdin.buffer, limits.MAX_BYTES, too_large)
        else:
            with Path(path).open("rb") as stream:
                if os.fstat(stream.fileno()).st_size > limits.MAX_BYTES:
                    raise InputError(too_large)
                data = _read_at_most(stream, limits.MAX_BYTES, too_large)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from error
    return decompressed(name, data)


def _read_at_most(stream: IO[bytes], most: int, complaint: str) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(1 << 20):
        content.write(chunk)
        if content.tell() > most:
            raise InputError(complaint)
        if content.tell() == 1 << 20 and not chunk.strip(b"\0"):
            break  # /dev/zero and its like: decoding will refuse it
    return content.getvalue()


def decompressed(name: str, data: bytes) -> bytes:
    most = min(limits.MAX_BYTES, max(limits.FREE_EXPANSION_BYTES, len(data) * limits.MAX_EXPANSION))
    for _ in range(limits.MAX_COMPRESSION_LAYERS + 1):
        kind = next((k for magic, k in _COMPRESSION_OF_MAGIC.items() if re.match(magic, data)), "")
        if not kind:
            return data
        data = _expand(name, data, kind, most)
    raise InputError(f"{name}: past the limit of {limits.MAX_COMPRESSION_LAYERS} compressions")


def _expand(name: str, data: bytes, kind: str, most: int) -> bytes:
    import lzma
    import zlib

    # The first pass keeps nothing, so a file that is past the limit is refused in little memory.
    size = lines = 0
    kept: list[bytes] = []
    try:
        with import_module(kind).open(io.BytesIO(data)) as stream:
            while chunk := stream.read1(1 << 20):
                size += len(chunk)
                lines += chunk.count(b"\n")
                if size > most:
                    raise InputError(
                        f"{name}: decompresses to more than {most:,} bytes, the limit for a file "
                        "of its size"
                    )
                if size <= limits.FREE_EXPANSION_BYTES:
                    kept.append(chunk)
            if size <= limits.FREE_EXPANSION_BYTES:
                return b"".join(kept)
            stream.seek(0)
            return bytes(stream.read(size))
    except EOFError as error:
        raise InputError(f"{name}, line {lines + 1}: the compressed file is cut off") from error
    except (OSError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"{name}: the compressed file is damaged: {error}") from error


def decode(
    name: str, data: bytes, encoding: str | None = None, fallback: str | None = None
) -> Source:
    """A byte-order mark outranks `encoding`. `fallback` is for a file that is not UTF-8."""
    if is_workbook(data):
        return Source(name, "", workbook=data)
    if foreign := binary_format(data):
        raise InputError(f"{name}: {refusal(foreign)}")
    notes: list[str] = []
    if stated := _marked_encoding(data) or encoding or _declared_encoding(data):
        text = _decode_as(name, data, stated)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            if fallback:
                text = _decode_as(name, data, fallback)
            elif _is_mostly_utf8(data):  # or one name could be read as two
                raise InputError(
                    f"{name}, line {line}: not UTF-8, unlike the rest of the file: it is cut off, "
                    "or mixes encodings; mend the line, or give --encoding"
                ) from error
            else:
                text = _decode_legacy(data)
                problem = "not UTF-8, so read as Windows-1252; if names look wrong, give --encoding"
                notes.append(Guess(f"{name}, line {line}: {problem}"))
    # Marks also turn up in the middle of files that were joined. Ctrl-Z ends a DOS file.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    source = Source(name, text, notes)
    if "\0" in text:
        raise source.error(
            source.line_at(text.index("\0")),
            "a NUL byte, so this is not a text file; if it is, give its --encoding",
        )
    if notes and any(character in text for character in _CONTROL):
        raise source.error(None, "this is not a text file; if it is, give its --encoding")
    return source


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _declared_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark shows in where its zero bytes fall. XML may name its encoding."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 8 * min(even, odd) + min(len(data), 4096) // 8 + 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = _XML_ENCODING.match(data[:200])
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def _decode_as(name: str, data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        if not text.isascii():
            text.encode()  # a few codecs can make lone surrogates
    except LookupError as error:
        raise InputError(f"{name}: unknown encoding {encoding!r}; give --encoding") from error
    except ValueError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{name}, line {line}: not valid {encoding}: it is cut off, damaged, or in another "
            "--encoding"
        ) from error
    return text


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    wide = len(text) - len(text.encode("ascii", "ignore"))
    return wide >= 2 * text.count("\ufffd")


def _decode_legacy(data: bytes) -> str:
    """One character for each byte, so that names which differ stay different."""
    table = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
    return data.decode("latin-1").translate(table)
