"""Open the pool on which tasks run: local processes, or the workers of a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from faultcert._hunt.tasks import NEVER, Pool

__all__ = ["NEVER", "Pool", "open_pool"]


@contextmanager
def open_pool(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Pool]:
    """By default, one local process, or every thread of the cluster."""
    if scheduler is not None:
        from faultcert._hunt.cluster import open_cluster

        with open_cluster(scheduler, jobs) as cluster:
            yield cluster
        return
    with ThreadPoolExecutor(jobs or 1) as executor:
        pool = Pool(executor, jobs or 1)
        try:
            yield pool
        finally:
            pool.abandon()
            executor.shutdown(cancel_futures=True)
