"""From signing in to a re-check's difference, in Chromium, in both languages."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from playwright.sync_api import expect

from ostovar.text import Catalogue
from ostovar_cli.embedded import service
from ostovar_cli.showcase.schools import SCHOOLS
from tests.browser import PATIENCE_MS, chromium
from tests.readers.e2k.sample import MODEL
from tests.services.pages.people import PASSWORD

pytestmark = pytest.mark.long

ARGHAVAN = SCHOOLS[0]
AMENDMENT = "name: khorasan\nextends: ir-1401\ntables:\n  seismic:\n    cities: {مشهد: 0.35}\n"
WORDS = Catalogue("ostovar_gateway.web")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def origin(stores):
    with closing(service._listen("127.0.0.1", 0)) as listener, service._gateway(stores, listener):
        yield service._url(listener)


@pytest.fixture(params=["en", "fa"])
def language(request):
    return request.param


@pytest.fixture
def page(browser, origin, language):
    with browser.new_context(base_url=origin, locale=language) as context:
        requests, faults = [], []
        context.on("request", lambda request: requests.append(request.url))
        context.on("weberror", lambda fault: faults.append(fault.error))
        context.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        context.on("dialog", lambda dialog: dialog.accept())
        context.set_default_timeout(PATIENCE_MS)
        yield context.new_page()
    assert any("Vazirmatn" in url for url in requests)
    assert [url for url in requests if not url.startswith((f"{origin}/", "data:"))] == []
    assert faults == []


def test_from_signing_in_through_upload_report_and_amendment_to_the_difference(page, language, person, portal, work):
    def said(template, **values):
        return WORDS(template, **values).say(language)

    def ready(element):
        """An element is there before its page's scripts have run, and a form would then be sent without them."""
        element.wait_for(state="attached")
        page.wait_for_load_state()
        return element

    def press(template, role="button"):
        ready(page.get_by_role(role, name=said(template)).first).click()

    def drop(name, content, into):
        ready(into).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})

    def fill(label, value):
        ready(page.get_by_label(said(label), exact=True)).fill(value)

    def wait_for_the_worker():
        expect(page.locator(".live progress")).to_be_visible()
        with ThreadPoolExecutor(1) as pool:
            worker = pool.submit(work, until_empty=True)
            expect(page.locator(".live")).to_have_count(0)
            worker.result()

    person("sara", signed_in=False)
    page.goto("/")
    expect(page.locator("html")).to_have_attribute("dir", "rtl" if language == "fa" else "ltr")
    fill("Username", "sara")
    fill("Password", PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(said("Schools"))

    # By keyboard: past the menu, and the code set in force, to the upload.
    page.wait_for_load_state()
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name=said("Skip to the content"))).to_be_in_viewport()
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("#"))
    for key in ("Tab", "Tab"):
        page.keyboard.press(key)
    expect(page.locator(":focus")).to_have_css("outline-style", "solid")
    page.keyboard.press("Enter")

    # A refusal leaves the file and the form as they were.
    drop("model.e2k", MODEL.encode(), page.get_by_label(said("Drop files here, or choose them")))
    fill("City", "Atlantis")
    page.get_by_label(said("Soil type")).select_option("II")
    press("Upload and check")
    expect(page.locator("form [role=alert]")).to_contain_text("Atlantis")
    expect(page.get_by_label(said("City"), exact=True)).to_be_focused()
    expect(page.locator("#cities option[value=تبریز]")).to_have_count(1)
    fill("City", "تبریز")
    press("Upload and check")
    wait_for_the_worker()
    expect(page.locator(".particulars")).to_contain_text("آذربایجان شرقی" if language == "fa" else "East Azerbaijan")

    press("Upload", "link")
    drop("arghavan.yaml", ARGHAVAN.project_file(), page.locator("[type=file]"))
    press("Upload and check")
    wait_for_the_worker()
    expect(page.locator(".result h2")).to_have_text(said("Pass"))
    expect(page.locator(".result .unverified li")).to_have_count(len(portal.items("jobs")[0]["not_verified"]))
    expect(page.locator("time").first).to_contain_text(re.compile("۱۴[۰-۹]{2}" if language == "fa" else r"20\d\d"))

    press("Interactive report", "link")
    expect(page.locator("html")).to_have_attribute("lang", language)
    expect(page.locator("body")).to_contain_text(ARGHAVAN.name)
    assert page.evaluate("window.origin") == "null"
    page.go_back()

    press("Code sets", "link")
    drop("khorasan.yaml", AMENDMENT.encode(), page.locator("[type=file]"))
    press("Save the draft")
    expect(page.get_by_role("heading", level=1)).to_have_text("khorasan@1")
    press("Try it")
    wait_for_the_worker()
    hit = page.get_by_role("row").filter(has_text=ARGHAVAN.name)
    expect(hit.locator(".badge")).to_have_text([said("Pass"), said("Fail")])
    expect(hit).to_contain_text("A 0.30 → 0.35")
    expect(page.get_by_role("row").filter(has_text=said("Not affected"))).to_have_count(1)
    assert portal.items("projects")[0]["latest_job"]["verdict"] == "pass"

    press("Put in force")
    wait_for_the_worker()
    hit.get_by_role("link").click()
    expect(page.locator(".causes")).to_contain_text("V +17%")
    page.locator(".turn summary").first.press("Enter")
    expect(page.locator(".turn[open] tbody tr").first).to_contain_text(re.compile(f"{said('Pass')}.*{said('Fail')}"))

    page.set_viewport_size({"width": 360, "height": 700})
    for _ in ("the difference", "the stock"):
        page.wait_for_load_state()
        assert page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)") == 360
        press("Menu")
        page.get_by_role("navigation").get_by_role("link", name=said("Schools")).click()
        expect(hit).to_contain_text(said("Fail"))

    page.goto("/keys")
    press("Make the key")
    expect(page.get_by_label(said("The new key"))).to_have_value(re.compile("^ost_"))
