"""faultcert's own stored files: JSON objects that carry a `format` and a `version`."""

import json
import os
import re
from pathlib import Path
from typing import Any

from faultcert._check.limits import Tick, no_limit
from faultcert._model.errors import InputError

MAX_DOCUMENT_BYTES = 1 << 30  # a stranger's file is parsed whole, into several times its size
_LAST_TOKEN = re.compile(r"[\w.+-]{0,9}\s*")


def read_document(
    path: str | Path, kind: str, version: int, tick: Tick = no_limit
) -> dict[str, Any]:
    """The object in the file, which must be of this `kind` and at most this `version`."""
    try:
        with Path(path).open("rb") as stream:
            # A pipe has no size to ask for, so what arrives is counted as well.
            size, data = os.fstat(stream.fileno()).st_size, bytearray()
            while max(size, len(data)) <= MAX_DOCUMENT_BYTES and (chunk := stream.read1(1 << 20)):
                tick()
                data += chunk
        if max(size, len(data)) > MAX_DOCUMENT_BYTES:
            raise InputError(f"{path}: larger than the limit of 1 GiB")
        return parse_document(data, str(path), kind, version, tick)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except MemoryError as error:
        raise InputError(f"cannot read {path}: it does not fit in memory") from error


def _fault(error: json.JSONDecodeError) -> str:
    if not error.doc.strip():
        return "the file is empty"
    if error.msg.startswith("Unterminated string"):
        return "the file ends inside the string that starts here, so it may be cut short"
    if _LAST_TOKEN.fullmatch(error.doc, error.pos) and not error.msg.startswith("Extra"):
        return "the file ends here before it is complete, so it may be cut short"
    return error.msg[0].lower() + re.sub(r"( starting)? at$", "", error.msg[1:])


def parse_document(
    data: bytes | bytearray, source: str, kind: str, version: int, tick: Tick = no_limit
) -> dict[str, Any]:
    def in_time(record: dict[str, Any]) -> dict[str, Any]:
        tick()
        return record

    try:
        # Bytes, so that json sees a byte-order mark or UTF-16.
        document = json.loads(data, object_hook=in_time)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{source}, {place}: not valid JSON: {_fault(error)}") from error
    except UnicodeDecodeError as error:
        cut = error.end == len(error.object)
        fault = "ends inside a character, so it may be cut short" if cut else "is not Unicode text"
        place = f"byte {error.start}"
        raise InputError(f"{source}, {place}: not valid JSON: the file {fault}") from error
    except RecursionError as error:
        raise InputError(f"{source}: the JSON is nested too deeply") from error
    except ValueError as error:
        raise InputError(f"{source}: not valid JSON: {error}") from error
    if not isinstance(document, dict) or document.get("format") != kind:
        raise InputError(f'{source}: expected a JSON object with "format": "{kind}"')
    found = document.get("version")
    if type(found) is not int or found < 1:
        raise InputError(f'{source}: "version" must be a whole number, 1 or more')
    if found > version:
        raise InputError(
            f"{source}: format version {found} is newer than this release reads ({version}); "
            "upgrade faultcert"
        )
    return document
