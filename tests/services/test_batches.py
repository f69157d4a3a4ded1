"""Batches, the order of the queue, cancelling and retrying."""

import json
import zipfile
from datetime import timedelta
from io import BytesIO

import pytest
from python_calamine import CalamineWorkbook

import ostovar
from ostovar_gateway import unpacking
from ostovar_store import jobs
from ostovar_store.keys import create_key
from tests.readers.e2k.sample import MODEL
from tests.reference import ROOT
from tests.services.harness import SCHOOL, Portal, problem, schools, zipped

LEASE = timedelta(minutes=1)


def counts(portal, batch):
    state = portal.json("GET", f"batches/{batch['id']}")
    return state["status"], *(state[name] for name in ("total", "done", "failed", "cancelled"))


def test_a_zip_is_checked_as_the_command_line_checks_it(portal, work, tmp_path):
    files = {
        "مشهد/bare.e2k": MODEL.encode(),
        "sites.csv": b"file,A,soil,system\nbare.e2k,0.3,III,rc-moment-intermediate\n",
        "school.yaml": SCHOOL,
        "binary.EDB": b"\0",
        "broken.e2k": b"not a model",
        "notes.txt": b"passed over",
    }
    batch = portal.batch(files)
    assert counts(portal, batch) == ("queued", 4, 0, 1, 0)
    assert [(one["source"], "Export" in one["error"]) for one in batch["refused"]] == [("binary.EDB", True)]
    assert "/tmp" not in json.dumps(batch)
    work(until_empty=True)
    assert counts(portal, batch) == ("done", 4, 2, 2, 0)
    assert portal.json("GET", f"batches/{batch['id']}")["finished_at"]

    (tmp_path / "schools.zip").write_bytes(zipped(files))
    (source,) = (one for one in ostovar.find_projects([tmp_path / "schools.zip"]) if one.id == "bare")
    (job,) = (one for one in portal.items("jobs", batch_id=batch["id"]) if one["source"] == "مشهد/bare.e2k")
    assert portal.get(job, "/report.json").content == ostovar.check(ostovar.load(source.read())).render()


def test_the_summary_keeps_text_as_text_and_ratios_as_numbers(portal, work):
    weak = (ROOT / "examples" / "weak-school.yaml").read_bytes()
    files = {"a.yaml": SCHOOL.replace("دبستان".encode(), b"=1+1"), "weak.yaml": weak, "c.EDB": b""}
    own = {"weak.yaml": {"reference": "KHR-7", "tags": {"pupils": 420}}}
    batch = portal.batch(files, tags=json.dumps({"استان": "خراسان"}), projects=json.dumps(own))
    work(until_empty=True)
    for language, title, verdict in (("en", "Buildings", "fail"), ("fa", "ساختمان‌ها", "مردود")):
        workbook = portal.call("GET", f"batches/{batch['id']}/summary.xlsx", params={"lang": language}).content
        book = CalamineWorkbook.from_filelike(BytesIO(workbook))
        heads, first, second, refused = book.get_sheet_by_name(title).to_python()
        assert (first[0], heads[-2:], refused[1]) == ("=1+1 گل‌های پژوهش", ["استان", "pupils"], "c.EDB")
        assert (second[2], second[4], second[-1]) == ("KHR-7", verdict, 420)
        assert max(row[4] or 0 for row in book.get_sheet_by_index(1).to_python()[1:]) > 1
        assert b"<f>" not in zipfile.ZipFile(BytesIO(workbook)).read("xl/worksheets/sheet1.xml")
        page = portal.call("GET", f"batches/{batch['id']}/index.html", params={"lang": language})
        assert "sandbox" in page.headers["Content-Security-Policy"]
        assert page.text.index("KHR-7") < page.text.index("=1+1 گل‌های پژوهش") < page.text.index("c.EDB")


@pytest.mark.parametrize("stack", ["embedded"])
def test_a_zip_is_hashed_only_for_a_key_and_not_unpacked_when_it_comes_again(portal, monkeypatch):
    with monkeypatch.context() as patch:
        patch.delattr(unpacking, "fingerprint")
        portal.batch(schools(1))
    first = portal.post_batch(schools(2), {"Idempotency-Key": "one"})
    monkeypatch.delattr(unpacking, "unpack")
    again = portal.post_batch(schools(2), {"Idempotency-Key": "one"})
    assert (again.status_code, again.json(), again.headers["Location"]) == (
        202,
        first.json(),
        first.headers["Location"],
    )
    assert "another request" in problem(portal.post_batch(schools(3), {"Idempotency-Key": "one"}), 422)


def test_no_job_waits_behind_a_batch_and_no_organisation_behind_another(portal, http, stores):
    other = Portal(http, create_key(stores.database, "Other"))
    first = portal.batch(schools(30))
    for _ in range(5):
        jobs.claim(stores.database, LEASE)
    second, single = other.batch(schools(30)), portal.submit()
    claimed = [jobs.claim(stores.database, LEASE) for _ in range(7)]
    assert str(claimed[2].id) == single["id"]
    assert [str(job.batch_id) for job in claimed if job.batch_id] == [first["id"], second["id"]] * 3


def test_a_batch_is_cancelled_and_tried_again(portal, work):
    batch = portal.batch(schools(3))
    work()
    portal.json("POST", f"batches/{batch['id']}/cancel")
    work()
    assert counts(portal, batch) == ("cancelled", 3, 1, 0, 2)
    assert portal.json("POST", f"batches/{batch['id']}/retry")["finished_at"] is None
    assert [one["id"] for one in portal.items("batches", finished=False)] == [batch["id"]]
    work(until_empty=True)
    assert counts(portal, batch) == ("done", 3, 3, 0, 0)


def test_a_running_job_that_is_cancelled_keeps_no_result(portal, stores, work):
    job = portal.submit()
    claimed = jobs.claim(stores.database, LEASE)
    assert portal.json("POST", f"jobs/{job['id']}/cancel")["status"] == "cancelled"
    assert not jobs.renew(stores.database, claimed, LEASE)
    assert "cancelled" in problem(portal.get(job, "/report.json"), 409)
    assert portal.json("POST", f"jobs/{job['id']}/retry")["attempts"] == 0
    assert not jobs.fail(stores.database, claimed, "too late")
    work()
    for action in ("cancel", "retry"):
        assert "is done" in problem(portal.call("POST", f"jobs/{job['id']}/{action}"), 409)


def test_a_request_sent_twice_makes_one(portal, http, stores):
    once = {"Idempotency-Key": "one"}
    assert len({portal.post_batch(schools(2), once).json()["id"] for _ in range(2)}) == 1
    assert "Idempotency-Key" in problem(portal.post_batch(schools(3), once), 422)
    job = {"headers": {"Idempotency-Key": "two"}, "files": {"files": ("school.yaml", SCHOOL)}}
    assert portal.json("POST", "jobs", **job)["id"] == portal.json("POST", "jobs", **job)["id"]
    assert len(portal.items("jobs")) == 3
    assert Portal(http, create_key(stores.database, "Other")).post_batch(schools(3), once).status_code == 202


@pytest.mark.settings(max_entries=5, max_unpacked_mb=1)
@pytest.mark.parametrize(
    ("files", "fields", "status", "cause"),
    [
        (schools(6), {}, 413, "over 5 entries"),
        ({"large.e2k": bytes(2**21)}, {}, 413, "over 1 MB"),
        ({"notes.txt": b""}, {}, 422, "holds no project"),
        (schools(1), {"projects": '{"scool-0.yaml": {}}'}, 422, "scool-0.yaml"),
        (schools(1), {"tags": '{"a": []}'}, 422, "tags.a"),
        ({"ostovar-batch.json": b"[]"}, {}, 422, "JSON object"),
    ],
)
def test_an_unusable_zip_is_refused_whole(portal, files, fields, status, cause):
    assert cause in problem(portal.post_batch(files, **fields), status)
    assert portal.items("batches") == portal.items("jobs") == []


def test_what_is_no_zip_is_named(portal):
    assert "'a.rar' is not a zip" in problem(portal.call("POST", "batches", files={"files": ("a.rar", b"Rar!")}), 422)


@pytest.mark.parametrize("way", ["{}", "../../../../../../../..{}"])
def test_a_project_file_reaches_nothing_outside_its_upload(portal, work, tmp_path, way):
    (tmp_path / "outside.e2k").write_text(MODEL)
    project = f"model: {way.format(tmp_path / 'outside.e2k')}\n".encode()
    assert "was not found" in portal.batch({"school.yaml": project})["refused"][0]["error"]
    job = portal.submit("school.yaml", project)
    work()
    assert "is not among the project's files" in portal.state(job)["error"]


@pytest.mark.settings(max_members=10)
def test_a_model_over_the_limit_of_members_fails(portal, work):
    job = portal.submit("weak.yaml", (ROOT / "examples" / "weak-school.yaml").read_bytes())
    work()
    assert "over the 10 allowed" in portal.state(job)["error"]
