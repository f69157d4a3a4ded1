"""Takes jobs from the queue to their end."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial

from sqlalchemy.exc import OperationalError, SQLAlchemyError
from sqlalchemy.exc import TimeoutError as PoolExhausted

import ostovar
from ostovar_store import batches, jobs, rechecks
from ostovar_store.archive import MissingObject
from ostovar_store.database import Database
from ostovar_store.errors import StorageUnavailable, first_line
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Kind
from ostovar_worker.examining import Ending, Examination
from ostovar_worker.sandbox import Abandoned, Fault, Lost, OverLimit, Sandbox
from ostovar_worker.shift import Shift

OUTAGES = (OperationalError, PoolExhausted, StorageUnavailable)
_PATIENCE_SECONDS = 300
"""A worker holds a result this long for a database that is down. After that the job is checked again."""

log = logging.getLogger(__name__)


def check_next(stores: Stores, sandbox: Sandbox, shift: Shift | None = None) -> bool:
    """Whether to go on to another. If this process dies here, the lease runs out and the sweeper takes over."""
    database, lease, shift = stores.database, timedelta(seconds=stores.settings.lease_seconds), shift or Shift()

    def is_last_attempt(job: Job) -> bool:
        # It runs alone, so that a job which kills its whole worker does not make its neighbours fail with it.
        return job.attempts >= max(2, stores.settings.max_attempts)

    with shift.taking(partial(jobs.claim, database, lease), alone=is_last_attempt) as job:
        if job is None:
            return False
        started = time.monotonic()
        with _renewing(database, job, lease) as taken_away:
            if is_last_attempt(job):
                shift.wait_for_the_others()
            outcome, ending = _attempt(stores, sandbox, job, lambda: taken_away.is_set() or shift.is_over())
        if not _patiently(partial(ending, database, job), shift):
            outcome = "dropped"
    facts = {"job": job.id, "attempt": job.attempts, "seconds": round(time.monotonic() - started, 3)}
    log.info("Job %s: %s", job.id, outcome, extra={**facts, "outcome": outcome})
    if job.batch_id:
        batches.close_finished(database, job.batch_id)
    if job.recheck_id:
        rechecks.close_finished(database, job.recheck_id)
    return outcome != "released"


def _attempt(stores: Stores, sandbox: Sandbox, job: Job, unwanted: Callable[[], bool]) -> tuple[str, Ending]:
    task = "design" if job.kind == Kind.DESIGN else "check"
    try:
        return "done", Examination(stores, sandbox, job, unwanted).carry_out()
    except OUTAGES as error:
        log.warning("Job %s waits for storage: %s", job.id, first_line(error))
        time.sleep(0.5)  # or an outage would use up the broker's messages at once
        return "released", jobs.release
    except Abandoned:
        return "released", jobs.release
    except Lost:
        return "lost", partial(jobs.lose, max_attempts=stores.settings.max_attempts)
    except OverLimit as error:
        cause = f"The {task} was stopped. {error}"
    except (ostovar.InputError, MissingObject) as error:
        cause = str(error)
    except Exception as error:  # checking is pure, so another attempt would end the same way
        log.exception("Job %s met a fault in Ostovar", job.id)
        fault = str(error) if isinstance(error, Fault) else f"{type(error).__name__}: {first_line(error)}"
        cause = f"A fault in Ostovar stopped the {task} ({fault}). The workers' log has the details."
    return "failed", partial(jobs.fail, cause=cause)


def _patiently(write: Callable[[], bool], shift: Shift) -> bool:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            return write()
        except OUTAGES:
            if time.monotonic() > deadline or shift.is_over():
                raise
            time.sleep(0.5)


@contextmanager
def _renewing(database: Database, job: Job, lease: timedelta) -> Iterator[threading.Event]:
    """Sets the event when the job was cancelled, or has passed to another worker."""
    finished, taken_away = threading.Event(), threading.Event()

    def keep_renewing() -> None:
        while not taken_away.is_set() and not finished.wait(lease.total_seconds() / 4):
            try:
                if not jobs.renew(database, job, lease):
                    taken_away.set()
            except SQLAlchemyError as error:
                log.warning("The lease on job %s was not renewed: %s", job.id, first_line(error))

    renewer = threading.Thread(target=keep_renewing, name="lease", daemon=True)
    renewer.start()
    try:
        yield taken_away
    finally:
        finished.set()
        renewer.join()
