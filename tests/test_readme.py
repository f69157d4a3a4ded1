"""Every command in the README and in the Persian quick start, in order, in a folder that stands in for a clone."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from benchmarks import yardstick
from tests.reference import ROOT, require
from tests.services.harness import alive, clean_environment, family, kill_all

pytestmark = [pytest.mark.whole_service, pytest.mark.skipif(sys.platform == "win32", reason="It links to the venv.")]
BIN = Path(sys.executable).parent
ENVIRONMENT = {
    key: value for key, value in clean_environment().items() if not re.match("MAKE|PYTEST|BROWSER|.*DISPLAY", key)
}
# The suite cannot run itself whole.
ENVIRONMENT |= {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", "PYTEST_ADDOPTS": "tests/test_units.py -n0 --dist no"}


def blocks(page, *languages):
    return re.findall(rf"(?ms)^```(?:{'|'.join(languages)})\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"))


def commands(page):
    lines = (line.replace("\\", "/") for block in blocks(page, "sh", "powershell") for line in block.splitlines())
    return [shlex.split(line.replace(".venv/Scripts", ".venv/bin"), comments=True) for line in lines if line]


@pytest.fixture
def clone(tmp_path):
    require(shutil.which("make"), "make")
    (tmp_path / ".venv").symlink_to(BIN.parent)
    (tmp_path / "examples").mkdir()
    for name in ("Makefile", "pyproject.toml", "tests", "examples/weak-school.yaml"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "school.e2k").write_text(yardstick.to_e2k(yardstick.SIZES["small"]), encoding="utf-8")
    return tmp_path


def run(words, folder):
    if words[:3] == ["py", "-m", "venv"]:
        words = [sys.executable, "-m", "venv", "--without-pip", "another"]
    elif "pip" in words:
        # `.ci/installed` installs for real. Here the environment must stay as it is.
        offline = "--dry-run", "--no-index", "--no-build-isolation"
        words = [*(word for word in words[:-1] if word != "-e"), words[-1].replace(".", str(ROOT), 1), *offline]
    elif words[0] == "make":
        words = [*words, "-o", ".venv/installed", "-o", ".venv/installed-dev"]
    elif words[0] in ("source", "."):
        words = ["sh", "-c", f". {words[1]} && ostovar --help"]
    done = subprocess.run(words, cwd=folder, env=ENVIRONMENT, capture_output=True, encoding="utf-8", timeout=400)
    assert done.returncode == 0, (words, done.stdout, done.stderr)


def serve(words, folder):
    options = {"cwd": folder, "env": ENVIRONMENT, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([*words, "--port", "0"], start_new_session=True, **options) as process:
        try:
            link = next(line.split()[-1] for line in process.stdout if "/sign-in/" in line)
            with httpx.Client(trust_env=False, follow_redirects=True, timeout=60) as browser:
                assert "Example" in browser.get(link).text
        finally:
            processes = family(process.pid)
            process.terminate()
            process.wait(60)
            kill_all(alive(processes))


def test_every_command_of_the_readme_runs(clone):
    listed = commands("README.md")
    for words in listed:
        (serve if "serve" in words else run)(words, clone)
    assert (clone / "reports/weak-school/report.html").exists()
    assert (clone / "reports/school/report.pdf").read_bytes().startswith(b"%PDF")
    assert list(clone.glob("designs/school/*.e2k"))
    assert [words for words in commands("docs/quick-start-fa.md") if words not in listed] == []
