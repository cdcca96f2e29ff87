"""A pool on a Dask cluster, which is first asked whether it can run the tasks."""

import asyncio
import logging
import pickle
import pkgutil
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from faultcert._hunt.tasks import NEVER, Pool, Result, perform
from faultcert._model.errors import InputError, InternalError
from faultcert._model.version import __version__
from faultcert._search.runtime.deadline import Deadline

CONNECT_SECONDS = 10
"""A scheduler that is up answers at once, so a mistyped address should fail soon."""
EMPTY_CLUSTER_SECONDS = 60.0
"""Workers may still be starting, or be replaced after a crash."""
_FAULTCERT_VERSION = "faultcert._model.version:__version__"


class _Call:
    """Unpickling this makes the call.

    A Dask worker that cannot unpickle a task exits for good. So a task is `pickle.loads` and some
    bytes, which any worker can take, and a missing package is then an ordinary error of the task.
    """

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return perform, self.arguments


class _ClusterPool(Pool):
    def __init__(self, client: Any, address: str, jobs: int | None) -> None:
        super().__init__(client.get_executor(pure=False), 0)
        self.client, self.address, self.jobs = client, address, jobs
        self.staffed_at, self.probed = time.monotonic(), set[str]()
        self._probe_scheduler()
        self.check_health()
        while not self.slots:
            time.sleep(0.2)
            self.check_health()

    def _probe_scheduler(self) -> None:
        try:
            versions = self.client.sync(self.client.scheduler.versions)
        except Exception as error:
            raise self._lost() from error
        _check_dask(f"the scheduler at {self.address}", versions["packages"]["distributed"])
        try:
            found = self.client.run_on_scheduler(pkgutil.resolve_name, _FAULTCERT_VERSION)
        except OSError as error:
            raise self._lost() from error
        except Exception as error:
            found = error
        _check_faultcert(f"the scheduler at {self.address}", found)

    def _probe_workers(self, workers: list[str]) -> None:
        """Only the standard library is sent. A worker that has just left is passed over."""
        client, options = self.client, {"workers": workers, "on_error": "ignore"}
        try:
            versions = client.sync(client.scheduler.broadcast, msg={"op": "versions"}, **options)
        except Exception as error:
            raise self._lost() from error
        for worker, found in versions.items():
            _check_dask(f"the worker at {worker}", found["packages"]["distributed"])
        try:
            answers = client.run(
                pkgutil.resolve_name, _FAULTCERT_VERSION, workers=list(versions), on_error="return"
            )
        except Exception as error:
            raise self._lost() from error
        for worker, found in answers.items():
            if not isinstance(found, OSError):
                _check_faultcert(f"the worker at {worker}", found)
        self.probed.update(workers)

    def check_health(self) -> None:
        try:
            threads = self.client.nthreads()
        except Exception as error:
            raise self._lost() from error
        if newcomers := sorted(threads.keys() - self.probed):
            self._probe_workers(newcomers)
        if threads:
            self.slots, self.staffed_at = self.jobs or sum(threads.values()), time.monotonic()
        elif time.monotonic() - self.staffed_at > EMPTY_CLUSTER_SECONDS:
            raise InputError(
                f"the cluster at {self.address} has had no workers for {EMPTY_CLUSTER_SECONDS:g} s"
            )

    def submit(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        call = pickle.dumps(_Call(__version__, self.deadline, function, *arguments))
        try:
            return self.executor.submit(pickle.loads, call)
        except Exception:
            self.check_health()  # names a lost connection as such
            raise

    def result(self, task: Future[Result], until: Deadline = NEVER) -> Result:
        from distributed import KilledWorker

        try:
            return super().result(task, until)
        except KilledWorker as error:
            self.check_health()  # a worker that joined late may be unfit
            raise InternalError("one task lost several workers in a row") from error
        except CancelledError as error:
            raise self._lost() from error
        except ImportError as error:
            raise InputError(f"a worker of the cluster lacks a package: {error}") from error

    def _lost(self) -> InputError:
        return InputError(f"lost the connection to the scheduler at {self.address}")


def _check_dask(who: str, theirs: str) -> None:
    """Dask's protocol changes from one monthly release to the next, without notice."""
    ours = pkgutil.resolve_name("distributed:__version__")
    if theirs.split(".")[:2] != ours.split(".")[:2]:
        raise InputError(
            f"{who} has Dask {theirs}, and this machine has Dask {ours}; "
            "install the same version of dask and distributed everywhere"
        )


def _check_faultcert(who: str, found: object) -> None:
    advice = f"install faultcert {__version__} on every machine of the cluster"
    if isinstance(found, Exception):
        raise InputError(f"{who} cannot import the package faultcert ({found}); {advice}")
    if found != __version__:
        raise InputError(f"{who} has faultcert {found}; {advice}")


@contextmanager
def open_cluster(address: str, jobs: int | None) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError as error:
        raise InputError("--scheduler needs Dask: install the extra faultcert[dask]") from error
    with _quiet_dask(), _connect(distributed.Client, address) as client:
        yield _ClusterPool(client, address, jobs)


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs and warns at length about faults that the pool reports in one line."""
    names = list(logging.root.manager.loggerDict)
    loggers = [logging.getLogger(name) for name in names if name.startswith("distributed.")]
    before = [logger.disabled for logger in loggers]
    for logger in loggers:
        logger.disabled = True
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Mismatched versions found|Sending large graph")
            yield
    finally:
        for logger, disabled in zip(loggers, before, strict=True):
            logger.disabled = disabled


def _connect(client: Any, address: str) -> Any:
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        return client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    except Exception:  # an older scheduler does not understand even the greeting
        with suppress(OSError, LookupError), ThreadPoolExecutor(1) as thread:
            theirs = thread.submit(asyncio.run, _version_of_scheduler(address)).result()
            _check_dask(f"the scheduler at {address}", theirs)
        raise


async def _version_of_scheduler(address: str) -> str:
    """Asked without a client."""
    rpc: Any = pkgutil.resolve_name("distributed.core:rpc")
    async with rpc(address, timeout=CONNECT_SECONDS) as scheduler:
        return str((await scheduler.versions())["packages"]["distributed"])
