"""Between an entry's keys and the command line's flags, which have the same names."""

import math
import re
from pathlib import Path

from faultcert._api.answering import VERIFY_TIMEOUT
from faultcert._formats.options import REPEATED_OPTIONS
from faultcert._gate.questions import CERTIFICATE_KEYS, READING_KEYS, QuestionEntry
from faultcert._model.numbers import exact_text

_FLAG = re.compile(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)")


def command_for(entry: QuestionEntry, *, writes_evidence: bool = False) -> list[str]:
    """The words of the command that asks the entry's question by itself.

    It checks the entry's evidence, if it has any, unless it `writes_evidence` anew.
    """
    files = {key: _not_a_flag(path) for key, path in entry.files.items()}
    written = files.pop("evidence") if writes_evidence else None
    if "evidence" in files:
        words = ["check", "--robust"] if entry.kind == "robust" else ["check"]
    else:
        words = ["robust" if entry.kind == "robust" else "verify"]
    words += [files[key] for key in ("graph", "certificate", "evidence") if key in files]
    words += [] if entry.rules.f is None else ["-f", str(entry.rules.f)]
    usual_timeout = math.inf if "evidence" in files else VERIFY_TIMEOUT
    has_own_timeout = entry.timeout != usual_timeout and not writes_evidence
    settings = {
        "total": entry.rules.total,
        "stretch": entry.stretch and exact_text(entry.stretch),
        "weight": entry.length_attribute,
        "faults": None if entry.rules.faults == "mixed" else entry.rules.faults,
        "policy": files.get("policy"),
        "evidence": written,
        "timeout": f"{entry.timeout:g}" if has_own_timeout else None,
        **{key: getattr(entry.options, key) for key in READING_KEYS},
        **{f"certificate_{key}": getattr(entry.certificate_options, key) for key in READING_KEYS},
    }
    switches = {
        "smallest": entry.smallest,
        "weak-spots": entry.weak_spots,
        "strict": settings.pop("strict"),
    }
    for key, value in settings.items():
        is_repeated = key.endswith(REPEATED_OPTIONS)
        for each in value if is_repeated and isinstance(value, tuple) else [value]:
            if each is None:
                continue
            flag, text = f"--{key.replace('_', '-')}", _as_typed(each)
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return ["faultcert", *words, *(f"--{key}" for key, is_on in switches.items() if is_on)]


def _not_a_flag(path: Path) -> str:
    return f"./{path}" if str(path).startswith("-") else str(path)


def _as_typed(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ",".join(value) if isinstance(value, tuple) else str(value)


def advice_on_keys(message: str) -> list[str]:
    """A reader's error advises flags, and the author of a manifest needs the keys."""
    keys = dict.fromkeys(flag.replace("-", "_") for flag in _FLAG.findall(message))
    return [
        f"in a manifest, --{key.replace('_', '-')} is the key {key}{_example(key)}"
        for key in keys
        if key in CERTIFICATE_KEYS
    ]


def _example(key: str) -> str:
    if key.endswith("columns"):
        return ', a list such as ["from", "to"]'
    if key.endswith(REPEATED_OPTIONS):
        return ", a text or a list of texts"
    return ", true or false" if key.endswith(("header", "strict")) else ""
