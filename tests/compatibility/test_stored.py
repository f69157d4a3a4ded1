"""What users stored with a release opens, whole. The key and the password here open only these fixtures."""

import gzip
import json
import shutil

import pytest
from fastapi.testclient import TestClient

import ostovar
from ostovar_gateway.app import create_app
from ostovar_store.accounts import throttling
from tests.compatibility.releases import PASSWORD, RELEASES, opened
from tests.services.harness import Portal

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
OF_THE_MOMENT = {"stale"}
"""A later release rightly finds an earlier one's results stale."""


def kept(old, new, path=""):
    """Fields may be added."""
    if isinstance(old, dict):
        for key in old.keys() - OF_THE_MOMENT:
            assert key in new, f"{path}.{key}"
            kept(old[key], new[key], f"{path}.{key}")
    elif isinstance(old, list):
        for place, pair in enumerate(zip(old, new, strict=True)):
            kept(*pair, f"{path}[{place}]")
    else:
        assert old == new, path


def test_its_project_files_are_read(release):
    for name, storeys, material in (("mashhad.yaml", 5, "steel"), ("qaemshahr.yaml", None, "concrete")):
        project = ostovar.load(release / name)
        assert storeys in (None, len(project.building.storeys) - 1)
        assert {section.material.kind for section in project.building.sections} == {material}
        assert not project.questions


def test_its_report_opens_and_loses_nothing(release):
    stored = gzip.decompress((release / "report.json.gz").read_bytes())
    report = ostovar.Report.from_json(stored)
    kept(json.loads(stored), json.loads(report.render("json", "fa")))
    assert report.name in report.render("html", "en").decode()


def test_its_database_and_objects_give_the_same_answers(release, tmp_path):
    stored = json.loads((release / "service.json").read_bytes())
    shutil.unpack_archive(release / "service.zip", tmp_path)
    with opened(tmp_path) as stores, TestClient(create_app(stores)) as http:
        portal = Portal(http, stored["key"])
        for route, answer in stored["answers"].items():
            kept(answer, portal.json("GET", route), route)
        done = portal.items("jobs", status="done")
        assert done
        for job in done:
            assert ostovar.Report.from_json(portal.get(job, "/report.json").content).verdict == job["verdict"]
        (design,) = portal.items("designs")
        assert portal.call("GET", f"designs/{design['id']}/files.zip").content.startswith(b"PK")
        assert throttling.authenticate(stores.database, "admin", PASSWORD, "").name == "مدیر"
