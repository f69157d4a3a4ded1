"""What people do at the pages, held to what the API then says."""

from io import BytesIO

import openpyxl
import pytest

from ostovar_gateway.web import stock
from tests.services.harness import SCHOOL, Portal, zipped
from tests.services.pages.people import HUT, both_stacks, dropped, said, secret
from tests.services.stocks import amend

FORM = {"city": "Mashhad", "soil": "III", "system_x": "rc-moment-special", "designed_to": "ir-1388", "pupils": "۴۲۰"}
SITE = {
    "city": "Mashhad",
    "soil": "III",
    "system_x": "rc-moment-special",
    "system_y": "rc-moment-special",
    "designed_to": "ir-1388",
}
MODEL = b"$ a model, which no test here has checked"
POLL = {"HX-Request": "true"}
# An ordinary concrete frame is forbidden in a school.
FORBIDDEN = SCHOOL.replace(b"intermediate", b"ordinary").replace("پژوهش".encode(), "یاس".encode())


@pytest.fixture
def sites(stores, admin, portal):
    """What each project's latest revision was given."""

    def sites():
        archive, projects = stores.archive(admin.user.organisation_id), portal.items("projects")
        digests = {one["name"]: portal.items(f"projects/{one['id']}/revisions")[0]["input_digest"] for one in projects}
        return {name: archive.input(digest)["site"] for name, digest in digests.items()}

    return sites


def test_the_form_serves_only_models_that_have_no_site(admin, portal, sites):
    assert admin.upload({"alone.e2k": MODEL}, **FORM).startswith("/projects/")
    assert admin.upload({"b.e2k": MODEL, "own.yaml": b"model: b.e2k"}, **FORM).startswith("/projects/")
    assert admin.upload({"c.e2k": MODEL, "d.E2K": MODEL}, name="One", **FORM).startswith("/batches/")
    packed = zipped({"e.e2k": MODEL, "f.e2k": MODEL, "g.yaml": SCHOOL, "sites.csv": "file,city\nf,تبریز"})
    admin.upload({"many.zip": packed}, **FORM)
    assert sites() == {"alone": SITE, "own": None, "c": SITE, "d": SITE, "e": SITE, "f": {"city": "تبریز"}, "g": None}
    tags = {one["name"]: one["tags"] for one in portal.items("projects")}
    assert (tags["alone"], tags["c"]) == ({"pupils": 420}, {})


def test_a_new_revision_starts_from_the_last_site_and_keeps_what_the_form_cannot_show(admin, portal, sites):
    given = '{"site": {"A": 0.3, "soil": 3, "wind": "90 km/h"}, "system": "rc-moment-special", "infill": true}'
    project = portal.submit("a.e2k", MODEL, site=given, tags='{"pupils": 80}')["project_id"]
    form = admin.get(f"/upload?project_id={project}").text
    assert all(filled in form for filled in ('value="0.3"', 'value="rc-moment-special" selected', 'value="80"'))
    admin.upload({"a.e2k": MODEL}, project_id=project, A="0.35", soil="3")
    assert sites() == {"a": {"A": "0.35", "soil": "3", "infill": True, "site_wind": "90 km/h"}}
    admin.upload({"a.zip": zipped({"folder/b.e2k": MODEL})}, project_id=project, soil="2")
    assert sites() == {"a": {"soil": "2", "infill": True, "site_wind": "90 km/h"}}
    for files, cause in (({"a.e2k": MODEL, "b.e2k": MODEL}, "hold several"), ({"a.EDB": b""}, "only ETABS can read")):
        assert cause in said(admin.post("/upload", dropped({"a.zip": zipped(files)}), project_id=project))


def test_a_refused_upload_names_its_field_or_file_and_stores_nothing(admin, portal):
    model = {"a.e2k": MODEL}
    for files, fields, cause in (
        ({}, {}, "Choose at least one file"),
        (model, {"city": "Atlantis"}, "not in the list of cities"),
        (model, {"pupils": "1,5"}, "whole number"),
        (model, {"A": "3"}, "site.A"),
        ({"a.zip": zipped(model)}, {"soil": "V"}, "not a soil type"),
        ({"a.zip": b"cut short"}, {}, "is not a zip file"),
        ({"a.zip": zipped(model), "b.e2k": MODEL}, {}, "not both"),
        ({"notes.docx": b""}, {}, "no project among the files"),
        ({"a.e2k": bytes(2**20)}, {}, "over 1 MB"),
    ):
        response = admin.post("/upload", dropped(files), POLL, **fields)
        assert response.status_code in (413, 422), cause
        assert cause in said(response)
        assert "<html" not in response.text
    assert portal.items("jobs") == []


def test_progress_is_followed_until_the_end_and_a_failure_says_why(admin, work):
    project = admin.upload({"a.e2k": MODEL})
    batch = admin.upload({"two.zip": zipped({"a.yaml": SCHOOL, "b.EDB": b""})})
    assert "Waiting for a worker" in admin.read(project, headers=POLL)
    assert "1 of 2 have ended" in admin.read(batch, headers=POLL)
    admin.does(*admin.links(project, "/jobs/"))
    assert "Cancelled" in admin.read(project)
    admin.does(*admin.links(project, "/jobs/"))
    work(until_empty=True)
    assert [admin.get(path, headers=POLL).headers["HX-Refresh"] for path in (project, batch)] == ["true", "true"]
    assert "Not checked a.e2k" in admin.read(project)
    assert "only ETABS can read" in admin.read(batch)


@both_stacks
def test_the_stock_is_filtered_and_paged_and_a_verdict_never_stands_alone(admin, portal, work, monkeypatch):
    sound = admin.upload(province="Fars")
    failing = admin.upload({"forbidden.yaml": FORBIDDEN}, province="تهران", pupils="500")
    work(until_empty=True)
    job, _ = portal.items("jobs")

    def listed(query):
        return admin.links(f"/?{query}", "/projects/")

    assert listed("") == [failing, sound]
    assert listed("verdict=fail") == listed(f"rule={job['failures'][0]['rule']}") == listed("q=ياس") == [failing]
    assert (listed("province=فارس"), listed("province=فارس&verdict=fail")) == ([sound], [])
    for path in ("/", "/ranking", "/activity", failing):
        assert f"Fail Not verified: {len(job['not_verified'])}" in admin.read(path), path
    assert "not an assessment of an existing building" in admin.read("/ranking")
    sheet = openpyxl.load_workbook(BytesIO(admin.get("/ranking.xlsx?province=تهران").content)).active
    assert [row[1] for row in sheet.iter_rows(min_row=3, values_only=True)] == [job["name"]]
    monkeypatch.setattr(stock, "PAGE_SIZE", 1)
    assert (listed("page=2"), admin.links("/?q=", r"/\?page")) == ([sound], ["/?page=2#rows"])


def test_a_report_is_the_apis_own_and_gets_no_origin(admin, portal, work):
    project = admin.upload()
    work()
    (job,) = portal.items("jobs")
    (link,) = admin.links(project, r"/jobs/[^/]*/report.html\?lang=en")
    report = admin.get(link)
    assert report.content == portal.get(job, "/report.html").content
    sandbox = report.headers["Content-Security-Policy"].split(";")[0].split()
    assert (sandbox[0], "allow-scripts" in sandbox, "allow-same-origin" in sandbox) == ("sandbox", True, False)


def test_an_amendment_is_refused_by_line_tried_and_put_in_force(admin, person, portal, work):
    admin.upload()
    work()
    amendment = "name: ours\nextends: ir-1401\nparameters:\n  seismic.drift: {c_low: 0.02}\n"
    assert "ours.yaml, line 4" in said(
        admin.post("/code-sets", dropped({"ours.yaml": amendment.replace("c_low", "c")}))
    )
    admin.does("/code-sets", dropped({"ours.yaml": amendment}))
    assert "0.02 Amended" in admin.read("/rules/seismic.drift?codes=ours")
    trial = person("reza", "engineer").does("/rechecks", codes="ours@1", trial="true")
    assert "0 of 1 have ended" in admin.read(trial, headers=POLL)
    assert portal.json("GET", "code-sets/in-force")["codes"] == "ir-1401"
    admin.does("/rechecks", codes="ours@1")
    assert portal.json("GET", "code-sets/in-force")["codes"] == "ours@1"
    assert "Results that are out of date: 1" in admin.read("/")
    work(until_empty=True)
    assert "out of date" not in admin.read("/")


@both_stacks
def test_a_result_is_said_to_hold_only_under_another_set_than_its_own(admin, portal, work):
    project = admin.upload()
    for codes, says in (("ir-1401", False), (amend(portal), True), ("ir-1401", False)):
        admin.does("/rechecks", codes=codes)
        work(until_empty=True)
        assert ("It holds under" in admin.read(project), portal.json("GET", "stock")["stale"]) == (says, 0)


def test_a_province_that_is_chosen_goes_before_a_portals_tag(admin, portal):
    project = portal.submit(tags='{"Province": "قم"}')["project_id"]
    admin.does(f"/projects/{project}", province="Fars")
    assert portal.json("GET", f"projects/{project}")["province"] == "فارس"


@pytest.mark.long
def test_a_design_shows_its_changes_and_becomes_the_schools_own_only_when_adopted(admin, portal, work):
    project = admin.upload({"hut.yaml": HUT.replace(b"40 cm", b"35 cm").replace("8Φ18".encode(), "8Φ16".encode())})
    work()
    assert "price of bars" in said(admin.post(f"{project}/design", concrete="9"))
    design = admin.does(f"{project}/design", mode="fewest-changes", beam_depth="۶۰", rebar="۴۵۰٬۰۰۰", keep="Roof/A1-B1")
    assert "Waiting for a worker" in admin.read(design, headers=POLL)
    work()
    state = portal.json("GET", design.removeprefix("/"))
    limits = [{"kind": "beams", "max_depth": "60 cm"}]
    assert state["options"] == {
        "mode": "fewest-changes",
        "limits": limits,
        "keep": ["Roof/A1-B1"],
        "prices": {"rebar": 450_000},
    }
    change = state["summary"]["changes"][0]
    assert f"{change['before']} {change['after']}" in admin.read(design)
    assert admin.get(f"{design}/files.zip").content == portal.call("GET", f"designs/{state['id']}/files.zip").content
    assert admin.links(project, "/designs/") == [design]
    assert "Fail The structure" in admin.read(project)
    assert admin.does(f"{design}/adopt") == project
    work()
    assert "Pass Every check" in admin.read(project)


def test_the_schedule_takes_persian_digits(admin, portal):
    def after(**fields):
        admin.does("/schedule", **fields)
        return [portal.json("GET", "schedule")[name] for name in ("every_seconds", "at", "weekday", "paused")]

    assert after(kind="time", at="۲:۰۵", weekday="friday") == [None, "02:05", "friday", False]
    assert after(kind="paused") == [None, "02:05", "friday", True]
    assert after(kind="interval", minutes="۳۰") == [1800, None, None, False]
    assert "hours and minutes" in said(admin.post("/schedule", kind="time", at="25:00"))


@pytest.mark.settings(webhook_allow="portal.example.org")  # nothing here sends a delivery
def test_a_key_and_a_webhooks_secret_are_shown_once(admin, http):
    portal = Portal(http, secret(admin.post("/keys", name="portal", scopes=["read"])))
    assert (portal.items("jobs"), portal.post().status_code) == ([], 403)
    assert portal.key not in admin.get("/keys").text
    admin.does(*admin.links("/keys", "/keys/"))
    assert portal.call("GET", "jobs").status_code == 401

    assert "OSTOVAR_WEBHOOK_ALLOW" in said(admin.post("/webhooks", url="https://example.org/", events=["job.done"]))
    assert secret(admin.post("/webhooks", url="https://portal.example.org/", events=["job.done"])).startswith("whsec_")
    assert "whsec_" not in admin.get("/webhooks").text
