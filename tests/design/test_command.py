"""`ostovar design`, as a user runs it."""

import json

import pytest
from typer.testing import CliRunner

from benchmarks import yardstick
from ostovar_cli.main import app
from tests.design.buildings import STEEL


def run(*words):
    return CliRunner().invoke(app, list(map(str, words)))


@pytest.mark.long
def test_a_bare_model_is_written_with_its_site_and_checks_as_designed(tmp_path):
    frame = yardstick.Frame((5.0,), (6.0,), (3.6,), column=(0.25, 0.25), beam=(0.4, 0.25))
    (tmp_path / "a.e2k").write_text(yardstick.to_e2k(frame))
    (tmp_path / "site.yaml").write_text("{A: 0.35, soil: III, snow_zone: 2, system: rc-moment-intermediate}")
    out = tmp_path / "out"
    done = run("design", tmp_path / "a.e2k", "--site", tmp_path / "site.yaml", "--out", out, "--format", "json")
    assert (done.exit_code, "a: fail -> pass" in done.output) == (0, True)
    assert sorted(path.name for path in (out / "a").iterdir()) == [
        "a.e2k",
        "a.yaml",
        "changes.html",
        "changes.json",
        "report.json",
    ]
    assert run("check", out / "a", "--out", tmp_path / "again", "--format", "json", "--strict").exit_code == 0
    assert (tmp_path / "again/a/report.json").read_bytes() == (out / "a/report.json").read_bytes()
    assert json.loads((out / "a/changes.json").read_text())["changed"] >= 4


def test_an_input_is_never_overwritten(tmp_path):
    (tmp_path / "frame").mkdir()
    (project := tmp_path / "frame/frame.yaml").write_text(STEEL)
    done = run("design", project, "--out", tmp_path)
    assert (done.exit_code, "would overwrite this input" in done.output) == (2, True)
    assert (project.read_text(), [*project.parent.iterdir()]) == (STEEL, [project])


def test_a_project_with_no_members_is_refused(tmp_path):
    (project := tmp_path / "p.yaml").write_text("storeys: [{height: 3 m, weight: 100 tonf}]")
    done = run("design", project, "--out", tmp_path / "out")
    assert (done.exit_code, "no members to design" in done.output) == (2, True)
