"""Many buildings in one run of `check`, and a second run."""

import json
import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from ostovar_cli import receipts
from ostovar_cli.main import app
from ostovar_cli.pool import in_parallel
from tests.services.harness import SCHOOL

MODEL = "model: frame.e2k\nsystem: rc-moment-intermediate\n"


@pytest.fixture(scope="module")
def program():
    return receipts.program_digest()


@pytest.fixture
def run(tmp_path, monkeypatch, program):
    """Checks school.yaml in this process. Returns the exit code, the row of its verdict, and whether it was skipped."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(receipts, "program_digest", lambda: program)
    (tmp_path / "school.yaml").write_bytes(SCHOOL)

    def check(*options, path="school.yaml"):
        done = CliRunner().invoke(app, ["check", path, "--format", "json", "--strict", *options])
        assert done.exit_code < 2, done.output
        return done.exit_code, done.output.splitlines()[1], "not checked again: 1 of 1" in done.output

    return check


def test_a_second_run_skips_and_ends_as_the_first_did(run, tmp_path):
    report = tmp_path / "reports/school/report.json"
    *first, skipped = run()
    assert (first[0], skipped) == (1, False)
    os.utime(report, (1e9, 1e9))
    assert run() == (*first, True)
    assert report.stat().st_mtime == 1e9
    assert run("--force") == (*first, False)
    assert report.stat().st_mtime > 1e9


@pytest.mark.parametrize(
    "options", [("--codes", "ir-1388"), ("--lang", "fa"), ("--units", "tonf-cm"), ("--format", "json,xlsx")]
)
def test_other_options_check_again(run, options):
    assert [run()[2], run(*options)[2], run(*options)[2]] == [False, False, True]


def test_another_file_site_or_program_checks_again(run, tmp_path, monkeypatch):
    from benchmarks import yardstick

    def write_model(dead):
        frame = yardstick.Frame((4.0,), (4.0,), (3.0,), dead=dead)
        (tmp_path / "frame.e2k").write_text(yardstick.to_e2k(frame), newline="")

    write_model(14e3)
    (tmp_path / "school.yaml").write_text(MODEL)
    assert [run()[2], run()[2]] == [False, True]
    write_model(15e3)
    assert not run()[2]

    for soil, skipped in (("II", False), ("II", True), ("III", False)):
        (tmp_path / "site.yaml").write_text(f"site: {{A: 0.3, soil: {soil}}}")
        assert run("--site", "site.yaml", path="frame.e2k")[2] == skipped
    monkeypatch.setattr(receipts, "program_digest", lambda: "another")
    assert not run("--site", "site.yaml", path="frame.e2k")[2]


@pytest.mark.parametrize("name", ["report.json", receipts.RECEIPT])
@pytest.mark.parametrize(
    "harm",
    [
        lambda path: path.unlink(),
        lambda path: path.write_bytes(path.read_bytes()[:100]),
        lambda path: path.write_bytes(path.read_bytes().replace(b'"incomplete"', b'"pass"')),
        lambda path: path.write_text("[]"),
    ],
    ids=["deleted", "cut", "edited", "other"],
)
def test_a_harmed_report_or_receipt_is_made_again(run, tmp_path, name, harm):
    first, path = run(), tmp_path / "reports/school" / name
    whole = path.read_bytes()
    harm(path)
    assert run() == first
    assert path.read_bytes() == whole


def test_an_edited_plugin_is_another_program_though_its_version_is_the_same(tmp_path, monkeypatch, program):
    (info := tmp_path / "own-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: own\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[ostovar]\nown = own_rules\n")
    (tmp_path / "own_rules.py").write_text("LIMIT = 1\n")
    monkeypatch.syspath_prepend(tmp_path)
    before = receipts.program_digest()
    (tmp_path / "own_rules.py").write_text("LIMIT = 2\n")
    assert len({program, before, receipts.program_digest()}) == 3


def test_only_the_items_that_end_their_process_are_lost(monkeypatch):
    monkeypatch.setattr(os, "environ", dict(os.environ))
    sums = [f"{n} + 1" for n in range(9)]
    sums[2] = sums[3] = sums[8] = "__import__('os')._exit(1)"
    results = sorted(in_parallel(eval, sums, 2, lambda _: "died"))
    assert results == list(enumerate([1, 2, "died", "died", 5, 6, 7, 8, "died"]))


@pytest.mark.long
def test_a_batch_shows_progress_and_its_second_run_gives_the_same_index(ostovar_command, tmp_path):
    (schools := tmp_path / "schools").mkdir()
    for number in range(5):
        (schools / f"school{number}.yaml").write_bytes(SCHOOL)
    command, index = ("check", schools, "--out", tmp_path / "out", "--format", "json"), tmp_path / "out/index.html"
    first = ostovar_command(*command, env=os.environ | {"FORCE_COLOR": "1", "TERM": "xterm"})
    assert "Checking" in first.stderr
    assert "100%" in first.stderr
    page = index.read_bytes()
    (tmp_path / "out/school3/report.json").unlink()
    assert "not checked again: 4 of 5" in ostovar_command(*command).stdout
    assert index.read_bytes() == page
    assert json.loads((tmp_path / "out/school3/report.json").read_bytes())["project"]["id"] == "school3"


def test_help_imports_nothing_heavy():
    script = "import sys\nfrom ostovar_cli.main import main\ntry:\n    main()\nfinally:\n    print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True, encoding="utf-8", check=True)
    assert "Checks school buildings" in done.stdout
    imported = {name.partition(".")[0] for name in done.stdout.splitlines()[-1].split()}
    assert "typer" in imported
    heavy = {
        "numpy", "scipy", "pandas", "shapely", "pydantic", "fastapi", "celery", "sqlalchemy", "httpx", "jinja2",
        "yaml", "ezdxf", "typst", "ostovar_gravity", "ostovar_seismic", "ostovar_steel", "ostovar_concrete",
    }  # fmt: skip
    assert not imported & heavy
