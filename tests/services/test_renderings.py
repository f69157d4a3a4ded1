"""A report's other forms: their units, their headers, and what a caller hears when one cannot be made."""

import time
from types import SimpleNamespace

import pytest

import ostovar
from ostovar_store import archive
from ostovar_store.broker import Broker
from ostovar_worker.rendering import render
from ostovar_worker.sandbox import Fault, Lost, OverLimit
from tests.services.harness import SCHOOL, problem

pytestmark = pytest.mark.parametrize("stack", ["embedded"])


@pytest.fixture
def renderer(monkeypatch, stores, sandbox):
    """Takes each request for a rendering at once, in the sandbox that it holds."""
    taker = SimpleNamespace(sandbox=sandbox, asked=[])

    def take(_, organisation_id, digest, form):
        taker.asked.append(form)
        render(stores.archive(organisation_id), taker.sandbox, digest, form, lambda: False)
        return True

    monkeypatch.setattr(Broker, "ask_to_render", take)
    return taker


def test_each_language_and_system_of_units_is_rendered_once(portal, done, renderer):
    report = ostovar.check(ostovar.load(ostovar.bundle({"school.yaml": SCHOOL})))
    link = portal.json("POST", f"jobs/{done['id']}/links", json={"format": "pdf", "lang": "fa", "units": "tonf-cm"})
    linked, metric = portal.http.get(link["url"]), portal.get(done, "/report.pdf?lang=fa")
    assert linked.content == portal.get(done, "/report.pdf?lang=fa&units=tonf-cm").content
    assert linked.content == report.render("pdf", "fa", "tonf-cm") != metric.content
    assert linked.headers["content-type"] == "application/pdf"
    assert portal.get(done, "/report.json?units=tonf-cm").content == report.render()
    assert renderer.asked == [("pdf", "fa", "tonf-cm"), ("pdf", "fa", "kN-mm")]


def test_a_page_may_run_its_scripts_but_has_no_origin_or_network(portal, done):
    policy = dict(
        one.strip().split(" ", 1)
        for one in portal.get(done, "/report.html").headers["content-security-policy"].split(";")
    )
    assert "allow-scripts" in policy["sandbox"]
    assert "allow-same-origin" not in policy["sandbox"]
    assert (policy["script-src"], policy["default-src"]) == ("'unsafe-inline'", "'none'")


@pytest.mark.parametrize(
    ("fault", "says"),
    [(Fault("KeyError: 'x'"), "KeyError"), (Lost(), "process died"), (OverLimit("It took more than 1 s."), "than 1 s")],
)
def test_a_rendering_that_fails_says_why_and_is_tried_again_later(portal, done, renderer, monkeypatch, fault, says):
    def crash(*_, **__):
        raise fault

    sound, renderer.sandbox = renderer.sandbox, SimpleNamespace(run=crash)
    for _ in range(2):
        assert says in problem(portal.get(done, "/report.html"), 500)
    assert len(renderer.asked) == 1

    renderer.sandbox = sound
    monkeypatch.setattr(archive, "time", SimpleNamespace(time=lambda: time.time() + 120))
    assert portal.get(done, "/report.html").status_code == 200


def test_with_the_broker_down_the_gateway_says_why_too(portal, done, monkeypatch):
    monkeypatch.setattr(ostovar.Report, "render", lambda *_: 1 / 0)
    assert "report.pdf could not be made. ZeroDivisionError" in problem(portal.get(done, "/report.pdf"), 500)
