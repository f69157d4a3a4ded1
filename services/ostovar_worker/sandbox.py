"""Runs work in a child process, which is ended when it takes too long or too much memory.

The child stays for the next job, since importing the plugins takes longer than checking a school.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import IO, Any, TypeVar, cast

import psutil

from ostovar import InputError
from ostovar_store.settings import Settings

_Result = TypeVar("_Result")
_WATCH_SECONDS = 0.05
_START_SECONDS = 120
"""Added to the limit of a child's first work, during which it imports the library and the plugins."""
_SECRETS = ("OSTOVAR_DATABASE_URL", "OSTOVAR_BROKER_URL", "OSTOVAR_S3_ACCESS_KEY", "OSTOVAR_S3_SECRET_KEY")


class OverLimit(Exception):
    """Its text names the limit and the setting."""


class Lost(Exception):
    """The child died."""


class Abandoned(Exception):
    """The result is no longer wanted."""


class Fault(Exception):
    """The work raised. The traceback is in its notes."""


class Sandbox:
    """For one thread."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._child: subprocess.Popen[bytes] | None = None
        self._answers: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()

    def run(
        self,
        work: Callable[..., _Result],
        *arguments: object,
        abandon: Callable[[], bool] = lambda: False,
        limit: str = "job_seconds",
    ) -> _Result:
        """`work` is a module's function. An `InputError` comes through as it is. `limit` names a setting."""
        if is_new := self._child is None or self._child.poll() is not None:
            self._start()
        assert self._child is not None
        assert self._child.stdin is not None
        try:
            with suppress(OSError):  # its death is then noticed below
                pickle.dump((work, arguments), self._child.stdin, pickle.HIGHEST_PROTOCOL)
                self._child.stdin.flush()
            kind, result = self._watch(self._child.pid, abandon, limit, _START_SECONDS * is_new)
        except BaseException:
            self.close()
            raise
        # Memory that a large building left behind must not count against the next.
        if kind == "lost" or _memory(self._child.pid) > self._settings.job_memory_mb * 2**20 / 2:
            self.close()
        if kind != "done":
            raise _error(kind, result)
        return cast(_Result, result)

    def close(self) -> None:
        if child := self._child:
            self._child = None
            child.kill()
            child.wait()
            with suppress(OSError):
                cast(IO[bytes], child.stdin).close()

    def _start(self) -> None:
        self.close()
        started: Future[subprocess.Popen[bytes]] = Future()
        self._answers = queue.SimpleQueue()
        threading.Thread(target=_keep, args=(started, self._answers), name="sandbox", daemon=True).start()
        self._child = started.result()

    def _watch(self, pid: int, abandon: Callable[[], bool], limit: str, more_seconds: float) -> tuple[str, Any]:
        seconds, megabytes = getattr(self._settings, limit), self._settings.job_memory_mb
        deadline = time.monotonic() + seconds + more_seconds
        while True:
            with suppress(queue.Empty):
                return self._answers.get(timeout=_WATCH_SECONDS)
            if abandon():
                raise Abandoned
            if time.monotonic() > deadline:
                raise OverLimit(f"It took more than {seconds:g} s. The operator can raise OSTOVAR_{limit.upper()}.")
            if _memory(pid) > megabytes * 2**20:
                raise OverLimit(f"It took more than {megabytes} MB. The operator can raise OSTOVAR_JOB_MEMORY_MB.")


def _memory(pid: int) -> int:
    """With its children: on Windows, a virtual environment's Python only starts the real one."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(one.memory_info().rss for one in (process, *(process.children() if os.name == "nt" else ())))
    return 0


def _keep(started: "Future[subprocess.Popen[bytes]]", answers: "queue.SimpleQueue[tuple[str, Any]]") -> None:
    """Starts a child and listens to it. On Linux the child dies with the thread that started it, so this one stays."""
    try:
        # In a session of its own it misses the signal that asks its worker to stop, and finishes the job.
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", "ostovar_worker.sandboxed"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={name: value for name, value in os.environ.items() if name.upper() not in _SECRETS},
            start_new_session=True,
        )
    except OSError as error:
        started.set_exception(Lost(str(error)))
        return
    started.set_result(child)
    try:
        with cast(IO[bytes], child.stdout) as stream, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                answers.put(pickle.load(stream))
    finally:
        answers.put(("lost", None))


def _error(kind: str, details: Any) -> Exception:
    if kind == "refused":
        return InputError(*details)
    if kind == "fault":
        cause, traceback = details
        fault = Fault(cause)
        fault.add_note(traceback)
        return fault
    return Lost()
