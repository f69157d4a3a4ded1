"""The page, in a real browser."""

import re
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import orjson
import pytest
from playwright.sync_api import expect

import ostovar
from ostovar.plugin import Area, Force, Info, Length, Stress, Text, hook, in_unit, let, sqrt, with_unit
from ostovar.report.notation import mathml, plain_number
from ostovar.report.unit_systems import unit_system
from ostovar.report.working import shown_ratio, work
from tests.browser import PATIENCE_MS, chromium
from tests.calculator import typed_in
from tests.reference import ROOT
from tests.report.hostile import HOSTILE, hostile_report
from tests.services.harness import until
from tests.toy import TOY, declared, report_of

LINES_OF = """checks => checks.map(check => [...workedCheck(check).querySelectorAll(".lines > div")].map(
    line => [line.className, [...line.children].map(form => form.innerHTML.replace(/^<mo>=<.mo>/, ""))]))"""


def checked(example, codes="ir-1401"):
    return ostovar.Report.from_json(ostovar.check(ostovar.load(ROOT / "examples" / f"{example}.yaml"), codes).render())


@pytest.fixture(scope="module")
def report():
    return checked("weak-school")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def opened(browser, tmp_path):
    pages, faults = [], []

    def opened(report, language="en", units="kN-mm", scripts=True):
        file, requests = tmp_path / "report.html", []
        file.write_bytes(report.render("html", language, units))
        pages.append(page := browser.new_page(java_script_enabled=scripts))
        page.set_default_timeout(PATIENCE_MS)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", faults.append)
        page.on("console", faults.append)
        page.goto(file.as_uri())
        page.wait_for_selector("html.scripted" if scripts else "h1")
        assert [url for url in requests if not url.startswith("data:")] == [file.as_uri()]
        return page

    yield opened
    for page in pages:
        page.close()
    assert faults == []


def escape(page):
    page.keyboard.press("Escape")
    expect(page.locator("#inspector")).to_be_hidden()


def column(page, number):
    return page.locator(f"#found td:nth-child({number})").all_inner_texts()


@pytest.mark.long
def test_a_hint_stands_only_beside_the_checks_that_it_answers(report, opened):
    subject, hint = next((name, hint) for name, hint in report.hints.items() if len(hint.rules) > 1)
    answered, other, *_ = sorted(hint.rules)
    page = opened(replace(report, hints={subject: replace(hint, section="C99x99", rules=frozenset([answered]))}))
    for rule, is_hinted in ((answered, True), (other, False)):
        page.evaluate("([subject, rule]) => inspect(subject, rule)", [subject, rule])
        expect(page.locator("#working header .badge")).to_have_text("Fail")
        assert ("C99x99" in page.inner_text("#working")) is is_hinted


@pytest.mark.long
def test_checks_are_filtered_sorted_and_opened_by_pointer_and_by_keys(report, opened):
    page, checks = opened(report), orjson.loads(report.render())["checks"]
    expect(page.locator("main > :first-child .verdict strong")).to_have_text("Fail")
    expect(page.locator("#range")).to_have_text(f"1–25 of {len(checks)} checks")

    drifts = [one for one in checks if one["rule"] == "seismic.drift"]
    page.select_option("[name=rule]", "seismic.drift")
    page.click("[data-key=ratio] button")
    assert column(page, 5) == [shown_ratio(ratio) for ratio in sorted((one["ratio"] for one in drifts), reverse=True)]
    page.click("[data-key=subject] button")
    assert column(page, 1) == sorted(one["subject"] for one in drifts)
    page.select_option("[name=rule]", "")
    page.select_option("[name=status]", "fail")
    page.fill("[name=ratio]", "۱٫۲")
    page.fill("[name=words]", "a۱ CONCRETE.")
    wanted = [
        one["subject"]
        for one in checks
        if one["plugin"] == "concrete"
        and "A1" in one["subject"]
        and one["status"] == "fail"
        and (one["ratio"] or 0) >= 1.2
    ]
    assert 0 < len(wanted) <= 25
    assert sorted(column(page, 1)) == sorted(wanted)

    finding = page.locator("#verdict tr:has([data-rule])").first
    finding.locator("button").click()
    expect(page.locator("#working .ratio")).to_contain_text(finding.locator(".badge").inner_text())
    escape(page)

    member = page.locator("#figure-plan-1 [data-subject$='/B2']")
    subject = member.get_attribute("data-subject")
    member.scroll_into_view_if_needed()
    # A figure takes no click until the frame after it comes on the screen, and those near it then move it.
    page.wait_for_function("path => path.checkVisibility({contentVisibilityAuto: true})", arg=member.element_handle())
    member.element_handle().wait_for_element_state("stable")
    member.click(force=True)
    page.mouse.move(0, 0)  # or the pointer could choose a member again, in place of the keys
    expect(page.locator("#inspected")).to_have_text(subject)
    expect(page.locator("#own-checks li")).to_have_count(sum(one["subject"] == subject for one in checks))
    page.keyboard.press("ArrowDown")
    second = page.locator("#own-checks li:nth-child(2) span").first.inner_text()
    expect(page.locator("#working h4")).to_have_text(second)
    escape(page)
    for key in ("ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#inspected")).to_have_text(re.compile("/B2-[BC]"))
    escape(page)

    canvas = page.locator("canvas")
    picture = "canvas => new Promise(done => requestAnimationFrame(() => done(canvas.toDataURL())))"
    before = canvas.evaluate(picture)
    canvas.press("Shift+ArrowRight")
    assert canvas.evaluate(picture) != before
    canvas.press("Enter")
    canvas.press("Enter")
    expect(page.locator("#inspector")).to_be_visible()
    expect(page.locator("#working header .badge")).to_have_text("Fail")
    escape(page)

    schedule = page.locator("details[data-table]").first
    schedule.locator("summary").click()
    rows = int(re.findall(r"\d+", schedule.locator("summary").inner_text())[-1])
    expect(schedule.locator("tbody tr")).to_have_count(min(rows, 200))


@pytest.mark.long
def test_without_scripts_it_is_the_book_and_persian_runs_right_to_left(report, opened):
    page = opened(report, "fa", "tonf-cm", scripts=False)
    expect(page.locator("#checks")).to_be_hidden()
    for shown in ("#figure-view svg", "#figure-plan-1 svg", "#members .paper table", "#members .worked mfrac"):
        page.locator(shown).first.scroll_into_view_if_needed()
        expect(page.locator(shown).first).to_be_visible()
    direction = "element => getComputedStyle(element).direction"
    assert [page.locator(one).first.evaluate(direction) for one in ("h1", ".lines", "figure svg")] == [
        "rtl",
        "ltr",
        "ltr",
    ]
    assert until(lambda: page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"] * 3)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    words = page.locator("main > :not(#input, #checks)").all_text_contents()
    assert not re.findall(r"[a-z]{3,} [a-z]{2,} [a-z]{3,}", " ".join(words))


def test_users_text_stays_text(opened):
    page = opened(replace(hostile_report(), assumptions=[Text(f"`{HOSTILE}`")]))
    expect(page.locator("h1")).to_have_text(HOSTILE)
    assert page.title().startswith(HOSTILE)
    expect(page.locator("#project code", has_text=HOSTILE)).to_have_count(1)
    expect(page.locator("#figure-elevation-1 text", has_text=HOSTILE).first).to_be_visible()
    page.select_option("[name=storey]", HOSTILE)
    page.fill("[name=words]", "beam-flexure")
    assert set(column(page, 2)) == {HOSTILE}
    page.locator("#found td button").first.click()
    expect(page.locator("#inspected")).to_contain_text(f"{HOSTILE}/")
    expect(page.locator("#working .place")).to_contain_text(HOSTILE)
    assert page.locator("script").count() == 3


@pytest.mark.long
def test_a_report_from_before_figures_still_opens_to_its_workings(report, opened):
    document = orjson.loads(report.render())
    del document["geometry"], document["charts"]
    page = opened(ostovar.Report.from_json(orjson.dumps(document)))
    expect(page.locator("figure")).to_have_count(0)
    page.locator("#found td button").first.click()
    expect(page.locator("#working math").first).to_be_visible()


def typed(element):
    """The keys that a reader presses for a piece of MathML. None if it has a symbol."""
    parts = [typed(part) for part in element]
    if None in parts or element.tag in ("msub", "mtext"):
        return None
    if element.tag == "mi":
        return element.text if re.fullmatch("π|min|max|ln|exp|a?tan|sin|cos", element.text) else None
    shapes = {"mfrac": "(({})/({}))", "msqrt": "√({})", "msup": "{}^({})"}
    return shapes[element.tag].format(*parts) if element.tag in shapes else element.text or "".join(parts)


def assert_holds_on_a_calculator(kind, forms):
    elements = [ElementTree.fromstring(form.replace("&nbsp;", "")) for form in forms]
    if kind == "condition":
        assert len(forms) == 1 or typed_in(typed(elements[-1])) is True, forms
        return 0
    for values, result in pairwise(elements):
        if len(values) and typed(values) and "∞" not in (shown := next(result.iter("mn")).text):
            rounding = 1.1e-3 if kind == "ratio" else 1e-9
            assert typed_in(typed(values)) == pytest.approx(typed_in(shown), rel=2e-3, abs=rounding), forms
            return 1
    return 0


def assert_script_works_as_the_book_does(page, report, units, each):
    """`each` checks of every block of every rule, spread over its ratios."""
    wanted, first = {}, 0
    for block in report.findings:
        places = np.linspace(len(block) - 1, 0, each).astype(int) if block.values else []
        for row in set(np.argsort(block.ratio)[places].tolist()):
            values = {name: column[row] for name, column in block.values.items()}
            lines = work(block.rule.formula, values, unit_system(units))
            wanted[first + row] = [[line.kind, list(map(mathml, line.forms))] for line in lines]
        first += len(block)
    printed = orjson.loads(page.evaluate(f"checks => JSON.stringify(({LINES_OF})(checks))", list(wanted)))
    for lines, expected in zip(printed, wanted.values(), strict=True):
        assert lines == expected
    assert sum(assert_holds_on_a_calculator(*line) for lines in printed for line in lines) > len(wanted)


def test_the_script_works_every_rule_as_a_calculator_would(report, opened):
    assert_script_works_as_the_book_does(opened(report), report, "kN-mm", each=2)


@pytest.mark.long
@pytest.mark.parametrize(
    ("example", "codes", "language", "units"),
    [
        ("mashhad", "ir-1401", "fa", "tonf-cm"),
        ("mashhad", "ir-1388", "en", "kN-mm"),
        ("qaemshahr", "ir-1388", "fa", "tonf-cm"),
    ],
)
def test_so_it_does_for_steel_footings_and_the_older_codes(opened, example, codes, language, units):
    report = checked(example, codes)
    assert_script_works_as_the_book_does(opened(report, language, units), report, units, each=2)


def test_the_script_keeps_a_negative_values_brackets_and_rounds_as_python_does(opened):
    @declared
    def shear(f_c: Stress, N_u: Force, A_g: Area, b: Length, d: Length):
        return Info(let("V_c", (with_unit(0.17 * sqrt(in_unit(f_c, "MPa")), "MPa") + N_u / (6 * A_g)) * b * d))

    @hook.checks(TOY)
    def in_tension(run):
        run.check(shear, ["C12"], f_c=25e6, N_u=-200e3, A_g=0.16, b=0.4, d=0.34)

    page = opened(report_of(shear, in_tension), "fa")
    [[(_, forms)]] = page.evaluate(LINES_OF, [0])
    assert typed(ElementTree.fromstring(forms[2])) == "(0.17×√(25)+(((−200000))/(6×160000)))×400×340"
    assert "<mn>87.27</mn>" in forms[-1]

    ties = [15625, 15635, 0.0625, 0.1875, 1.0625, -2812.5, 9999.5, 9999500, 1.0004, 1e-4, 9.9999e-5, 1e7, 0, 1e22]
    numbers = [*ties, *(np.random.default_rng(1).normal(size=200) * 10.0 ** np.arange(-20, 20, 0.2)).tolist()]
    printed = page.evaluate(
        "all => all.map(x => [...[4, 6, 9, 15].map(n => plainNumber(x, n)), shownRatio(x)])", numbers
    )
    assert printed == [[*(plain_number(x, n) for n in (4, 6, 9, 15)), shown_ratio(x)] for x in numbers]
