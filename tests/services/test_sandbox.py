import os
import time
from contextlib import closing
from dataclasses import replace

import pytest

from ostovar.rules import registry
from ostovar_store.settings import Settings
from ostovar_worker import work as checking
from ostovar_worker.sandbox import Abandoned, Fault, Lost, OverLimit, Sandbox

HOARD = "import time; kept = b'x' * 150_000_000; time.sleep(60)"


@pytest.mark.parametrize(
    ("limits", "work", "ending", "cause"),
    [
        ({"job_memory_mb": 100}, (exec, HOARD, {}), OverLimit, "more than 100 MB"),
        ({}, (os._exit, 137), Lost, None),
        ({}, (int, "x"), Fault, "ValueError"),
    ],
)
def test_work_that_goes_wrong_ends_alone(limits, work, ending, cause):
    with closing(Sandbox(Settings(**limits))) as sandbox:
        with pytest.raises(ending, match=cause):
            sandbox.run(*work)
        assert sandbox.run(print, "Not an answer.") is None
        assert sandbox.run(os.getpid) == sandbox.run(os.getpid) != os.getpid()


def test_work_that_is_no_longer_wanted_is_stopped():
    with closing(Sandbox(Settings())) as sandbox, pytest.raises(Abandoned):
        sandbox.run(time.sleep, 60, abandon=lambda: True)


def test_the_time_limit_leaves_out_the_childs_start():
    with closing(Sandbox(Settings(job_seconds=0.01))) as sandbox:
        sandbox.run(time.sleep, 0.2)
        with pytest.raises(OverLimit, match=r"more than 0\.01 s"):
            sandbox.run(time.sleep, 60)


def test_memory_that_work_leaves_behind_is_not_the_next_ones():
    with closing(Sandbox(Settings(job_memory_mb=200))) as sandbox:
        first = sandbox.run(os.getpid)
        sandbox.run(exec, "import sys; sys.kept = b'x' * 110_000_000", {})
        assert sandbox.run(os.getpid) != first


def test_a_plugin_that_cannot_be_loaded_changes_what_a_report_is_filed_under(monkeypatch):
    broken = replace(registry.installed(), broken={"steel": "ImportError"})
    whole = checking._versions.__wrapped__()
    monkeypatch.setattr(registry, "installed", lambda: broken)
    assert checking._versions.__wrapped__() == whole | {"steel": "broken"} != whole
