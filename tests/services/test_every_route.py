"""Every route of the OpenAPI document, so that a new one cannot be forgotten.

`FUZZ_EXAMPLES=200` makes schemathesis try that many requests of each kind on each route, on both stacks.
"""

import json
import os
import re
from functools import partial
from random import Random
from uuid import uuid4

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from jsonschema import Draft202012Validator
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from ostovar_store import keys
from ostovar_store.tables import Scope
from tests.services.harness import SCHOOL, Portal, problem, schools, zipped
from tests.services.stocks import amendment, start, upload
from tests.services.test_backup import every_row

pytestmark = pytest.mark.settings(webhook_allow="portal.example.org")  # nothing here sends a delivery

LONG = int(os.environ.get("FUZZ_EXAMPLES", "0"))
OPEN = {"/healthz", "/readyz", "/metrics", "/links/{token}"}
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
UPLOADS = {"/api/v1/jobs": ("school.yaml", SCHOOL), "/api/v1/batches": ("schools.zip", zipped(schools(1)))}
UPLOADS["/api/v1/code-sets"] = "ours.yaml", amendment().encode()
UPLOADS["/api/v1/designs"] = UPLOADS["/api/v1/jobs"]
SINGLE = {"/api/v1/code-sets/in-force", "/api/v1/schedule", "/api/v1/stock", "/api/v1/stock/ranking.xlsx"}
"""What an organisation has one of, so that it has no id and is no list."""


@pytest.fixture
def document(http):
    return http.get("/openapi.json").json()


@pytest.fixture
def routes(document):
    found = [(method, path, route) for path, own in document["paths"].items() for method, route in own.items()]
    assert {path for _, path, route in found if "x-scope" not in route} == OPEN
    return [(method, path, route) for method, path, route in found if path not in OPEN]


@pytest.fixture
def ids(portal, work):
    """Something real for each parameter, and for the `id` of each kind of route. A new kind needs its line here."""
    webhook = portal.json("POST", "webhooks", json={"url": "https://portal.example.org/"})["id"]
    batch = portal.batch(schools(1), projects='{"school-0.yaml": {"reference": "KHR-7", "tags": {"pupils": 420}}}')
    work()
    (job,) = portal.items("jobs")
    own, recheck = upload(portal, amendment()).json(), start(portal, "khorasan", trial=True)
    work()
    design = portal.json("POST", "designs", data={"project_id": job["project_id"]})
    work()
    return {
        "designs": design["id"],
        "code-sets": own["id"],
        "rechecks": recheck["id"],
        "jobs": job["id"],
        "batches": batch["id"],
        "projects": job["project_id"],
        "webhooks": webhook,
        "keys": portal.json("POST", "keys", json={"scopes": ["read"]})["id"],
        "delivery_id": portal.items(f"webhooks/{webhook}/deliveries")[0]["id"],
        "format": "json",
        "token": portal.json("POST", f"jobs/{job['id']}/links")["url"].rpartition("/")[2],
        "batch_id": batch["id"],
        "project_id": job["project_id"],
        "reference": "KHR-7",
        "tag": "pupils:420",
        "subject": batch["id"],
        "actor": portal.key[:12],
        "verdict": job["verdict"],
    }


def real(ids, path, name):
    return ids[path.split("/")[3] if name == "id" else name]


def send(http, method, path, ids, headers, **request):
    url = re.sub(r"\{(\w+)\}", lambda found: real(ids, path, found[1]), path)
    return http.request(
        method, url, headers=headers, json={} if method in ("post", "put", "patch") else None, **request
    )


@pytest.mark.parametrize("stack", ["embedded"])
def test_each_needs_a_key_with_its_scope(http, stores, routes, ids):
    owner = keys.organisation_named(stores.database, "Schools")
    lacking = {one: Portal(http, keys.issue(stores.database, owner, set(Scope) - {one})[0]) for one in Scope}
    for method, path, route in routes:
        assert route["security"]
        assert "Send a key" in problem(send(http, method, path, ids, {}), 401)
        assert "not known" in problem(send(http, method, path, ids, {"Authorization": "Bearer ost_0"}), 401)
        scope = route["x-scope"]
        assert f"`{scope}`" in problem(send(http, method, path, ids, lacking[scope].headers), 403)
        assert method == "get" or scope != "read" or route["operationId"] == "make_link"


def test_another_organisation_finds_nothing_and_changes_nothing(portal, http, stores, routes, ids):
    other = Portal(http, keys.create_key(stores.database, "Other"))
    portal.json("PUT", "code-sets/in-force", json={"codes": "khorasan"})
    unknown, before = {name: str(uuid4()) for name in ids}, every_row(stores.database)
    for method, path, route in routes:
        ask = partial(send, http, method, path)
        if "{id}" in path:
            assert problem(ask(ids, other.headers), 404) == problem(ask(unknown, other.headers), 404)
        elif method == "get" and path not in SINGLE:
            names = (one["name"] for one in route["parameters"] if one["name"] in ids)
            for filters in ({}, *({name: ids[name]} for name in names)):
                assert ask(ids, portal.headers, params=filters).json()["items"], (path, filters)
                found = ask(ids, other.headers, params=filters).json()["items"]
                assert [one["prefix"] for one in found] == [other.key[:12]] * path.endswith("/keys")
    problem(other.post(project_id=ids["projects"]), 404)
    assert every_row(stores.database) == before
    for path in SINGLE:
        assert http.get(path, headers=portal.headers).content != http.get(path, headers=other.headers).content
    assert (other.json("GET", "stock")["total"], other.json("GET", "code-sets/in-force")["codes"]) == (0, "ir-1401")

    assert other.submit(reference=ids["reference"])["project_id"] != ids["projects"]
    own = other.json("POST", "webhooks", json={"url": "https://portal.example.org/"})["id"]
    problem(other.call("POST", f"webhooks/{own}/deliveries/{ids['delivery_id']}/retry"), 404)
    for method, path, _ in sorted(routes, key=lambda route: route[0] == "delete"):
        assert send(http, method, path, ids, portal.headers).status_code != 404, "So its ids were real."


@pytest.mark.parametrize("stack", ["embedded"])
def test_the_document_is_valid_and_its_examples_can_be_sent(document, routes, portal, ids):
    schemathesis.openapi.from_dict(document).validate()
    validator, schemas = Draft202012Validator(document), document["components"]["schemas"]
    for field in (field for schema in schemas.values() for field in schema.get("properties", {}).values()):
        for example in field.get("examples", ()):
            validator.evolve(schema=field).validate(example)

    for method, path, route in routes:
        assert route["description"]
        for media, content in route.get("requestBody", {}).get("content", {}).items():
            fields = schemas[re.search(r'schemas/(\w+)"', json.dumps(content))[1]]["properties"]
            body = {name: field["examples"][0] for name, field in fields.items() if "examples" in field}
            assert body, path
            request = {"json": body}
            if media == "multipart/form-data":
                files = zipped({"mashhad/school-12.e2k": b""}) if "batches" in path else b""
                request = {"data": body, "files": {"files": ("a.zip" if files else "a.e2k", files)}}
                if "code-sets" in path:
                    request["files"] = {"files": UPLOADS[path]}
            url = path.format(id=ids.get(path.split("/")[3]))
            answer = portal.http.request(method, url, headers=portal.headers, **request)
            assert answer.is_success, answer.text


def mix(case, ids, random):
    """Random ids and files would all be turned away at the door."""
    for name in case.path_parameters or ():
        if random.random() < 0.85:
            case.path_parameters[name] = real(ids, case.path, name)
    for name in (name for name in case.query or () if name in ids and random.random() < 0.5):
        case.query[name] = ids[name]
    if isinstance(case.body, dict) and case.path in UPLOADS and random.random() < 0.8:
        kept = {name: value for name, value in case.body.items() if name != "files" and random.random() < 0.4}
        return {"data": {name: str(value).encode(errors="replace") for name, value in kept.items()},
                "files": {"files": UPLOADS[case.path]}}  # fmt: skip
    return {}


@pytest.mark.parametrize("stack", ["embedded", "servers"] if LONG else ["embedded"])
def test_schemathesis_finds_no_server_error(http, portal, ids):
    schema, answered = schemathesis.openapi.from_asgi("/openapi.json", http.app), []
    random = Random(0)
    schema.config.generation.update(with_security_parameters=False)
    operations = sorted((one.ok() for one in schema.get_all_operations()), key=lambda one: one.method == "delete")
    for operation in operations:
        can_be_wrong = operation.query or operation.body
        for mode in GenerationMode if can_be_wrong else [GenerationMode.POSITIVE]:

            @settings(
                max_examples=LONG or 3, derandomize=True, database=None, deadline=None, phases=[Phase.generate],
                suppress_health_check=list(HealthCheck),
            )  # fmt: skip
            @given(operation.as_strategy(generation_mode=mode))
            def fuzz(case):
                request = mix(case, ids, random)
                answered.append(case.call_and_validate(headers=portal.headers, checks=CHECKS, **request).status_code)

            fuzz()
    assert sum(status < 300 for status in answered) > len(answered) / 4
    assert 422 in answered
