"""`ostovar serve --demo`."""

import re
import subprocess
import sys
from contextlib import closing, contextmanager

import httpx
import pytest
from typer.testing import CliRunner

from ostovar_cli.main import app
from ostovar_cli.showcase import seeding
from ostovar_cli.showcase.schools import SCHOOLS
from ostovar_store.stores import Stores
from tests.services.harness import OSTOVAR, alive, clean_environment, family, kill_all, until
from tests.services.pages.people import Person


@contextmanager
def demo(folder):
    """With settings that name someone's real database, and a browser that only notes what it is given."""
    (browser := folder / "browser").write_text('#!/bin/sh\necho "$1" > opened\n')
    browser.chmod(0o700)
    environment = {"OSTOVAR_DATABASE_URL": f"sqlite:///{folder}/theirs.db", "BROWSER": str(browser)}
    command = [*OSTOVAR, "serve", "--demo", "--port", "0", "--workers", "1"]
    options = {"cwd": folder, "stdout": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen(command, env=clean_environment() | environment, **options) as process:
        try:
            printed = ""
            while "/sign-in/" not in printed:
                printed += (line := process.stdout.readline())
                assert line, printed
            with httpx.Client(base_url=re.search(r"ready at (\S+),", printed)[1], trust_env=False, timeout=60) as http:
                yield http, printed
        finally:
            processes = family(process.pid)
            process.terminate()
            try:
                process.wait(60)
            finally:
                kill_all(alive(processes))


@pytest.mark.whole_service
@pytest.mark.skipif(sys.platform == "win32", reason="Its browser is a shell script.")
def test_the_demo_opens_on_a_stock_with_a_recheck_and_a_draft_and_seeds_once(tmp_path):
    with demo(tmp_path) as (http, first):
        newcomer, opened = Person(http), tmp_path / "opened"
        for link in (until(lambda: opened.exists() and opened.read_text()).strip(), first.split()[-1]):
            assert [newcomer.get(link).status_code for _ in range(2)] == [303, 410]
        stock = newcomer.read("/")
        assert re.search(rf"{len(SCHOOLS)} Schools [1-9]\d* Fail 1 Incomplete [1-9]\d+ Pass Verdicts", stock)
        (recheck,) = newcomer.links("/rechecks", "/rechecks/")
        assert re.search(r"[1-9] Newly failing .* 19 Not affected .* A 0.30 → 0.35", newcomer.read(recheck))
        assert "Not in force" in newcomer.read(newcomer.links("/code-sets", "/code-sets/")[0])

        # What a second start does, even if the first was cut short of its last step.
        settings = seeding.demo_settings(tmp_path / "ostovar-demo")
        stores = Stores.open(settings.model_copy(update={"broker_url": f"redis+socket://{tmp_path}/none"}))
        with closing(stores.database):
            assert seeding.is_seeded(settings)
            seeding.seed(stores)
            passwords = re.search(r"Password: (\S+)", first)[1], seeding.admit(stores)[1]
        newcomer.take_csrf("/sign-in")
        assert [newcomer.post("/sign-in", login="demo", password=one).status_code for one in passwords] == [401, 303]
        assert (newcomer.read("/"), newcomer.links("/rechecks", "/rechecks/")) == (stock, [recheck])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["browser", "opened", "ostovar-demo"]


def test_the_demo_keeps_out_of_a_folder_that_holds_anything_else(tmp_path, monkeypatch):
    monkeypatch.setattr("ostovar_cli.serve.interrupt_once", lambda: None)
    (tmp_path / "ostovar.db").write_bytes(b"real")
    done = CliRunner().invoke(app, ["serve", "--demo", "--data", str(tmp_path)])
    assert (done.exit_code, "holds other data" in done.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["ostovar.db"]
