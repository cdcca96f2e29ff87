"""The process that holds a builder: load it once, then run it on each case that arrives."""

import importlib
import os
import pickle
import shutil
import sys
import sysconfig
import time
import traceback
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache, partial, reduce
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.running import calls
from faultcert._hunt.running.builders import Builder, command_words
from faultcert._hunt.running.memory import has_passed
from faultcert._hunt.running.pickling import unpickle
from faultcert._hunt.running.runs import Ended, Run, above_memory
from faultcert._hunt.running.tracing import Tracer

Call = Callable[[Case, AbstractContextManager[object]], Edges]


def serve(builder: Builder, connection: Connection, scratch: Path, memory: int | None) -> None:
    """Answer once for the loading, and once for each case."""
    # The builder gets as deep a stack as in a script, whatever this release needs above it. A
    # RecursionError is shrunk to the very edge, and must come again under a later release.
    sys.setrecursionlimit(sys.getrecursionlimit() + len(traceback.extract_stack()) + 2)
    try:
        call, function = _load(builder, scratch)
    except Ended as ended:
        return _answer(connection, ended.run)
    except BaseException as error:
        return _answer(connection, Run("unusable", _last_line(error)))
    if memory and has_passed(memory, builder.is_command):
        return _answer(connection, above_memory(memory))
    _answer(connection, Run("ok"))
    tracer_of = cache(lambda: Tracer.of(function))
    while True:
        case, trace, memory = pickle.loads(connection.recv_bytes())
        tracer = tracer_of() if trace else None
        start = time.perf_counter()
        try:
            run = Run("ok", edges=call(case, tracer or nullcontext()))
        except Ended as ended:
            run = ended.run
        except BaseException as error:
            run = above_memory(memory) if memory and type(error) is MemoryError else _crash(error)
        if memory and has_passed(memory, builder.is_command):
            run = above_memory(memory)
        seconds = time.perf_counter() - start
        branches, lines = tracer.take() if tracer else (None, None)
        with suppress(Exception):  # the builder may have closed or replaced the stream
            sys.stdout.flush()
        _answer(connection, run._replace(seconds=seconds, branches=branches, lines=lines))


def _answer(connection: Connection, run: Run) -> None:
    """The first byte spares the supervisor from opening an answer that is "ok"."""
    connection.send_bytes(bytes([run.ending == "ok"]) + pickle.dumps(run))


def _crash(error: BaseException) -> Run:
    """The place named is the innermost one in the user's own code, if there is one."""
    frames = traceback.extract_tb(error.__traceback__)
    installed = map(sysconfig.get_path, ("stdlib", "purelib", "platlib"))
    libraries = (__file__, calls.__file__, "<", *installed)
    frame = ([frame for frame in frames if not frame.filename.startswith(libraries)] or frames)[-1]
    place = f"{Path(frame.filename).name}, line {frame.lineno}"
    # The stack or the memory can run out on any line.
    anywhere = isinstance(error, RecursionError | MemoryError)
    name = "MemoryError" if isinstance(error, MemoryError) else type(error).__name__
    cause = name + ("" if anywhere else place)
    return Run("crash", f"raised {_last_line(error)} ({place})", cause)


def _last_line(error: BaseException) -> str:
    try:
        text = str(error)
    except Exception:
        text = ""
    return f"{type(error).__name__}: {text[:300]}" if text else type(error).__name__


def _load(builder: Builder, scratch: Path) -> tuple[Call, object]:
    """The way to call the builder, and the function itself if it is one."""
    with suppress(FileNotFoundError):  # a worker of a cluster may have the builder installed
        os.chdir(builder.directory)
    if builder.is_command:
        words = command_words(builder.label)
        if not shutil.which(words[0]):
            raise Ended(Run("unusable", f"{words[0]!r} is not an executable program"))
        return partial(calls.call_command, words, scratch), None
    sys.dont_write_bytecode = True  # no litter, and no stale code after a quick edit
    importlib.invalidate_caches()
    function: Any
    if builder.pickled is not None:
        function = unpickle(builder.pickled)
    else:
        sys.path.insert(0, str(Path.cwd()))
        module, _, attributes = builder.label.partition(":")
        function = reduce(getattr, attributes.split("."), importlib.import_module(module))
    if not callable(function):
        raise Ended(Run("unusable", f"it is of type {type(function).__name__}, not a function"))
    return partial(calls.call_function, calls.PythonBuilder(function)), function
