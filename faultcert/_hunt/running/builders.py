"""A reference to a builder under test. It can be pickled, and does not import the builder."""

import os
import pickle
import re
import shlex
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from faultcert._model.errors import InputError

PLACEHOLDER = re.compile(r"\{(graph|out|f|faults|total|stretch)\}")


@dataclass(frozen=True)
class Builder:
    """`label` is `module:function` or a command line. Either one is run in `directory`.

    `pickled` holds a function that came as an object. The `nonce` makes each campaign load the
    builder's code anew.
    """

    label: str
    directory: Path
    is_command: bool = False
    pickled: bytes | None = field(default=None, repr=False)
    nonce: bytes = field(default_factory=lambda: os.urandom(8), repr=False)

    @cached_property
    def packed(self) -> bytes:
        """Pickled once, as it goes along with every case."""
        return pickle.dumps(replace(self))


def named_builder(function: str | None, command: str | None, directory: Path) -> Builder | None:
    """The builder that one of the two texts names, if any. Only the form is checked here."""
    if function is not None:
        if not _is_function_name(function):
            raise InputError(
                f"the builder {function!r} must have the form module:function; "
                "for build in mypackage/sparsify.py, write mypackage.sparsify:build"
            )
        return Builder(function, directory.resolve())
    if command is not None:
        command_words(command)
        return Builder(command, directory.resolve(), is_command=True)
    return None


def _is_function_name(text: str) -> bool:
    module, _, attribute = text.partition(":")
    return bool(re.fullmatch(r"\w[\w-]*(\.[\w-]+)*(?<!\.py)", module)) and all(
        part.isidentifier() for part in attribute.split(".")
    )


def command_words(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"the command {command!r} cannot be split: {error}".strip()) from error
    if "\0" in command:
        raise InputError(f"the command {command!r} holds a NUL character")
    for needed, role in (("{graph}", "it reads"), ("{out}", "it writes")):
        if not any(needed in word for word in words):
            raise InputError(f"the command {command!r} lacks {needed}, the file that {role}")
    return words
