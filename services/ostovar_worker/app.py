"""The Celery application."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from uuid import UUID

from celery.signals import setup_logging, worker_shutdown, worker_shutting_down

from ostovar_store.archive import Form
from ostovar_store.broker import CHECK_TASK, DELIVER_TASK, RECHECK_TASK, RENDER_TASK, SWEEP_TASK, UPKEEP_QUEUE, Broker
from ostovar_store.errors import first_line
from ostovar_store.logs import start_logging
from ostovar_store.settings import read_settings
from ostovar_store.stores import Stores
from ostovar_worker.checking import OUTAGES, check_next
from ostovar_worker.delivering import deliver_due
from ostovar_worker.rendering import render
from ostovar_worker.sandbox import Abandoned, Sandbox
from ostovar_worker.shift import Shift
from ostovar_worker.sweeping import Sweeper, recheck_due

_settings = read_settings()
_broker = Broker(_settings)
_shift, _sweeper = Shift(), Sweeper()
_idle: list[Sandbox] = []
_opening = threading.Lock()

log = logging.getLogger(__name__)

app = _broker.celery
app.conf.update(
    # The work is done in sandboxes, so threads are enough, and they all see the signal to stop.
    worker_pool="threads",
    # Messages are acknowledged on receipt, Celery's default: leases bring a lost job back, not redelivery.
    worker_prefetch_multiplier=4,
    worker_enable_prefetch_count_reduction=False,
    worker_enable_remote_control=_broker.is_redis,
    beat_enable_remote_control=_broker.is_redis,  # for its health check
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    beat_scheduler="celery.beat:Scheduler",  # keeps no file: what is due is always read from the database
    beat_schedule={
        task: {"task": task, "schedule": _settings.sweep_seconds, "options": {"queue": UPKEEP_QUEUE}}
        for task in (SWEEP_TASK, DELIVER_TASK, RECHECK_TASK)
    },
)
setup_logging.connect(lambda **_: start_logging(_settings), weak=False)
worker_shutting_down.connect(lambda **_: _shift.end_within(_settings.stop_seconds), weak=False)


@cache
def _opened() -> Stores:
    return Stores.open(_settings)


@contextmanager
def _stores() -> Iterator[Stores]:
    """Opened by the first task. What an outage interrupts, the sweeper resumes."""
    with _opening:
        stores = _opened()
    try:
        yield stores
    except OUTAGES as error:
        log.warning("Storage is unavailable: %s", first_line(error))


@contextmanager
def _sandbox() -> Iterator[Sandbox]:
    """The one used last, so that a pool of threads starts no more of them than it needs at once."""
    with _opening:
        sandbox = _idle.pop() if _idle else Sandbox(_settings)
    try:
        yield sandbox
    finally:
        _idle.append(sandbox)


@worker_shutdown.connect  # type: ignore[untyped-decorator]
def _close_sandboxes(**_: object) -> None:
    for sandbox in _idle:
        sandbox.close()


@app.task(name=CHECK_TASK)  # type: ignore[untyped-decorator]
def check_task() -> None:
    with _stores() as stores, _sandbox() as sandbox:
        while check_next(stores, sandbox, _shift):
            pass


@app.task(name=RENDER_TASK)  # type: ignore[untyped-decorator]
def render_task(organisation_id: str, digest: str, *form: str) -> None:
    with _stores() as stores, _sandbox() as sandbox, suppress(Abandoned):
        render(stores.archive(UUID(organisation_id)), sandbox, digest, Form(*form), _shift.is_over)


@app.task(name=SWEEP_TASK)  # type: ignore[untyped-decorator]
def sweep_task() -> None:
    with _stores() as stores:
        _sweeper.sweep(stores)


@app.task(name=RECHECK_TASK)  # type: ignore[untyped-decorator]
def recheck_task() -> None:
    with _stores() as stores:
        recheck_due(stores)


@app.task(name=DELIVER_TASK)  # type: ignore[untyped-decorator]
def deliver_task() -> None:
    with _stores() as stores:
        deliver_due(stores, stop=_shift.is_ending)
