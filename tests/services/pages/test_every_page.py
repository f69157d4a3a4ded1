"""Every route of the pages, so that a new one cannot be forgotten."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest

from ostovar_gateway.web import signing_in, site
from ostovar_store.accounts.tables import Role
from tests.services.harness import SCHOOL, zipped
from tests.services.pages.people import HUT, Person, dropped, said
from tests.services.test_backup import every_row

pytestmark = pytest.mark.settings(webhook_allow="portal.example.org")  # nothing here sends a delivery

ROUTES = [(*route.methods, route.path, route.openapi_extra["x-role"]) for one in site.ROUTERS for route in one.routes]
MARKUP = "<b id=mine>'&"
AMENDMENT = f"# {MARKUP}\nname: ours\nextends: ir-1401\nparameters: {{seismic.drift: {{c_low: 0.02}}}}\n"
FORM = {"role": "viewer", "kind": "paused"}


@pytest.fixture
def ids(admin, person, portal, work):
    """Something real for each parameter, with markup wherever a user can type. A new kind needs its line here."""
    admin.post("/webhooks", url="https://portal.example.org/?a='&b", events=["job.done"])
    admin.post("/keys", name=MARKUP, scopes=["read"])
    admin.post("/users", login="reza", name=MARKUP, role="viewer")
    named = f"name: {MARKUP}\n".encode() + SCHOOL.partition(b"\n")[2]
    project = admin.upload({"school.yaml": named}, province=MARKUP)
    admin.does(project, reference=MARKUP, province=MARKUP)
    admin.upload({"school.yaml": named.replace(b"250 tonf", b"260 tonf")}, project_id=last(project))
    batch = admin.upload({f"{MARKUP}.zip": zipped({f"{MARKUP}.EDB": b"", f"{MARKUP}2.e2k": MARKUP})})
    code_set = admin.does("/code-sets", text=AMENDMENT, note=MARKUP)
    work(until_empty=True)
    recheck = admin.does("/rechecks", codes="ours", trial="true")
    work(until_empty=True)
    design = admin.does(f"{admin.upload({'hut.yaml': HUT})}/design", mode="fewest-changes")  # it stays queued
    difference = urlsplit(admin.links(project, "/jobs/[^/]*/difference")[0])
    (webhook,) = portal.items("webhooks")
    return {
        "projects": last(project),
        "jobs": difference.path.split("/")[2],
        "before": parse_qs(difference.query)["before"][0],
        "designs": last(design),
        "batches": last(batch),
        "code-sets": last(code_set),
        "rechecks": last(recheck),
        "users": str(person("other", "viewer", signed_in=False).user.id),
        "keys": portal.items("keys")[0]["id"],
        "webhooks": webhook["id"],
        "delivery_id": portal.items(f"webhooks/{webhook['id']}/deliveries")[0]["id"],
        "format": "json",
        "rule_id": "seismic.drift",
    }


def last(path):
    return path.rpartition("/")[2]


def send(who, method, path, ids, headers=None, **fields):
    url = re.sub(r"\{(\w+)\}", lambda found: ids[path.split("/")[1] if found[1] == "id" else found[1]], path)
    if method == "GET":
        return who.get(url, params={"before": ids["before"]})
    return who.post(url, headers=headers, **FORM | fields)


def kept(database):
    return {name: rows for name, rows in every_row(database).items() if name != "audit_entries"}


def test_only_signing_in_and_the_assets_are_open_and_the_api_document_has_no_page(http):
    assert {route.path for route in signing_in.open_router.routes} == {
        "/sign-in",
        "/sign-in/{ticket}",
        "/language/{language}",
    }
    assert not {path for _, path, _ in ROUTES} & http.get("/openapi.json").json()["paths"].keys()
    assert [path for method, path, role in ROUTES if method != "GET" and role is Role.VIEWER] == [
        "/sign-out",
        "/account/password",
    ]


def test_each_needs_a_session_its_role_its_own_form_and_its_own_organisation(
    http, database, portal, person, admin, ids
):
    lower = {role: person(role.value, role) for role in (Role.VIEWER, Role.ENGINEER)}
    stranger, before = person("stranger", organisation="Others"), kept(database)
    for method, path, needed in ROUTES:
        assert send(Person(http), method, path, ids, portal.headers).headers["Location"].startswith("/sign-in"), path
        for role, who in lower.items():
            assert role.includes(needed) or send(who, method, path, ids).status_code == 403, (role, path)
        if method == "POST":
            for forged in ({"csrf": ""}, {"csrf": stranger.csrf}, {"headers": {"Sec-Fetch-Site": "same-site"}}):
                assert send(admin, method, path, ids, **forged).status_code == 403, path
        if "{id}" in path:
            assert send(stranger, method, path, ids).status_code == 404, path
        elif method == "GET":
            theirs = send(stranger, method, path, ids).text
            assert not any(word in theirs for word in ("id=mine", "ours@", "user:admin", ids["webhooks"])), path

    assert stranger.get("/upload", params={"project_id": ids["projects"]}).status_code == 404
    assert stranger.post("/upload", dropped({"a.yaml": SCHOOL}), project_id=ids["projects"]).status_code == 404
    assert "no code set 'ours'" in said(stranger.post("/rechecks", codes="ours"))
    assert lower[Role.ENGINEER].post("/rechecks", codes="ours").status_code == 403
    assert kept(database) == before
    assert {entry["status"] for entry in portal.items("audit", actor="user:viewer")} == {303, 403}
    assert admin.get("/api/v1/jobs").status_code == 401


@pytest.mark.long
def test_each_opens_in_both_languages_with_users_text_as_text_and_each_change_is_logged(admin, portal, ids, work):
    work(until_empty=True)
    with_markup = set()
    for language, direction in (("fa", "rtl"), ("en", "ltr")):
        admin.get(f"/language/{language}")
        for method, path, _ in ROUTES:
            if method == "GET":
                response = send(admin, method, path, ids)
                assert response.status_code == 200, (path, said(response))
                if "." not in last(path):
                    assert f'<html lang="{language}" dir="{direction}">' in response.text
                    assert "unsafe" not in (policy := response.headers["Content-Security-Policy"])
                    assert policy.startswith("default-src 'none'")
                    assert not re.search(r'<b id=mine|(src|href|action)="(?![/#])| style=|Text\(', response.text), path
                    with_markup |= {path} if MARKUP in said(response) else set()
    assert {"/", "/ranking", "/projects/{id}", "/batches/{id}", "/rechecks/{id}", "/users", "/keys"} <= with_markup

    for method, path, _ in reversed(ROUTES):
        if method == "POST":
            logged = len(portal.items("audit", actor="user:admin"))
            response = send(admin, method, path, ids)
            assert response.status_code in (200, 303, 409, 422), (path, said(response))
            if response.status_code < 400:
                assert len(portal.items("audit", actor="user:admin")) > logged, path
            if not admin.is_signed_in:
                admin.sign_in()


def test_a_browser_that_is_lost_gets_a_page_and_a_program_a_problem(admin):
    browser = {"Accept": "text/html"}
    assert "There is no such page" in said(admin.get("/nowhere", headers=browser))
    for response in (admin.get("/nowhere"), admin.get("/api/v1/nowhere", headers=browser)):
        assert (response.status_code, response.headers["Content-Type"]) == (404, "application/problem+json")
    for path in ("/?page=0", "/?order=colour", "/activity?cursor=x", "/rules?codes=none"):
        assert (admin.get(path).status_code, admin.get(path).headers["Content-Type"][:9]) == (422, "text/html")
    assert admin.read("/?q=%00%25&province=%00&page=9")
