import json
import os
import re
import subprocess
import sys

import pytest

from tests.reference import ROOT, reference
from tests.services.harness import SCHOOL

EXAMPLES = ROOT / "examples"
SCHOOLS = [EXAMPLES / "steel-school.yaml", EXAMPLES / "weak-school.yaml"]


def verdicts(out):
    return {path.parent.name: json.loads(path.read_bytes())["verdict"] for path in out.glob("*/report.json")}


@pytest.mark.long
def test_the_examples_keep_their_verdicts_in_a_pool_and_alone(ostovar_command, tmp_path):
    done = ostovar_command("check", *SCHOOLS, "--out", tmp_path / "all")
    assert done.returncode == 0
    assert verdicts(tmp_path / "all") == {"steel-school": "pass", "weak-school": "fail"}
    assert re.search(r"weak-school +fail", done.stdout)
    assert "foundations" in done.stdout
    index = (tmp_path / "all" / "index.html").read_text(encoding="utf-8")
    assert re.findall(r'href="./([\w-]+)/report.json"', index) == ["weak-school", "steel-school"]
    assert (tmp_path / "all" / "summary.xlsx").exists()

    assert (
        ostovar_command("check", EXAMPLES / "weak-school.yaml", "--out", tmp_path / "one", "--strict").returncode == 1
    )
    for name in ("report.json", "report.html"):
        in_pool, alone = ((tmp_path / run / "weak-school" / name).read_bytes() for run in ("all", "one"))
        assert in_pool == alone


def test_each_unreadable_file_gets_one_line_and_the_others_are_checked(ostovar_command, tmp_path):
    model = reference("models/ir-rc-frame-4st-v19.e2k").read_bytes()
    (tmp_path / "cut.e2k").write_bytes(model[:30_000])
    (tmp_path / "empty.e2k").write_bytes(b"")
    (tmp_path / "noise.e2k").write_bytes(bytes(range(256)) * 40)
    (tmp_path / "saved.EDB").write_bytes(bytes(range(256)) * 40)
    (tmp_path / "sound.yaml").write_bytes(SCHOOL)
    done = ostovar_command("check", tmp_path, tmp_path / "absent.e2k", "--out", tmp_path / "out", "--strict")
    assert done.returncode == 2
    assert verdicts(tmp_path / "out") == {"sound": "incomplete"}
    lines = done.stderr.splitlines()
    assert len(lines) == 5
    causes = {"cut.e2k": "cut|truncated", "empty.e2k": "empty", "noise.e2k": "Export", "saved.EDB": "Export"}
    for name, cause in (causes | {"absent.e2k": "no such"}).items():
        (line,) = (line for line in lines if name in line)
        assert re.search(cause, line.partition(name)[2]), line


def test_a_report_in_persian_under_an_organisations_own_set(ostovar_command, tmp_path):
    (tmp_path / "ours.yaml").write_text("name: ours\nextends: ir-1388\n")
    options = ("--codes", tmp_path / "ours.yaml", "--lang", "fa", "--format", "json", "--out", tmp_path)
    assert ostovar_command("check", EXAMPLES / "weak-school.yaml", *options).returncode == 0
    (written,) = (tmp_path / "weak-school").glob("report.*")
    report = json.loads(written.read_bytes())
    assert (report["codes"], report["verdict"]) == ("ours", "fail")
    assert "برش پایه" in report["rules"]["seismic.base-shear"]["title"]
    assert {check["edition"] for check in report["checks"] if check["rule"] == "seismic.base-shear"} == {"2800-3"}


@pytest.mark.parametrize(
    ("options", "cause"), [(("--codes", "ir-1400"), "ir-1388, ir-1401"), (("--format", "docx"), "json, html")]
)
def test_a_wrong_option_is_one_line(ostovar_command, tmp_path, options, cause):
    done = ostovar_command("check", *SCHOOLS, "--out", tmp_path, *options)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert cause in done.stderr


def install(folder, name, source):
    """A plugin as pip would leave it, for a process that has `folder` on its path."""
    (folder / f"{name}.py").write_text(source, encoding="utf-8")
    (folder / f"{name}-1.2.dist-info").mkdir()
    (folder / f"{name}-1.2.dist-info" / "METADATA").write_text(f"Name: {name}\nVersion: 1.2\n")
    (folder / f"{name}-1.2.dist-info" / "entry_points.txt").write_text(f"[ostovar]\n{name} = {name}\n")
    return os.environ | {"PYTHONPATH": str(folder)}


@pytest.mark.long
def test_the_example_plugin_installs_and_its_rule_is_in_the_report(ostovar_command, tmp_path):
    source = (EXAMPLES / "plugin" / "district_rules.py").read_text(encoding="utf-8")
    assert source.count("\n") < 40
    assert source in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", tmp_path / "site"]
    subprocess.run([*pip, EXAMPLES / "plugin"], check=True, capture_output=True)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    ostovar_command("check", EXAMPLES / "weak-school.yaml", "--out", tmp_path, "--format", "json", env=env)
    report = json.loads((tmp_path / "weak-school" / "report.json").read_bytes())
    own = [check for check in report["checks"] if check["rule"] == "district.axial-load"]
    assert len(own) == report["building"]["counts"]["columns"]
    for check in own:
        assert check["ratio"] == pytest.approx(check["values"]["P_u"] / (0.4 * 25e6 * 0.45**2))
    assert report["versions"]["district"] == "1.0"


@pytest.mark.long
def test_a_building_that_kills_its_process_does_not_stop_the_others(ostovar_command, tmp_path):
    source = (
        "import os\nfrom ostovar.plugin import Edition, Text, hook\n"
        "@hook.checks(Edition('deadly', '1', Text('Deadly')))\n"
        "def die(run):\n    if run.project.id == 'first':\n        os._exit(1)\n"
    )
    for name in ("first", "second"):
        (tmp_path / f"{name}.yaml").write_bytes(SCHOOL)
    done = ostovar_command("check", tmp_path, "--out", tmp_path, env=install(tmp_path, "deadly", source))
    assert done.returncode == 2
    assert set(verdicts(tmp_path)) == {"second"}
    assert "first.yaml: its process died" in done.stderr
