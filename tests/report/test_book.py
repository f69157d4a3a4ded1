"""What the calculation book says, whatever the format."""

import json
import re
from dataclasses import replace

import pytest

import ostovar
from ostovar.plugin import Chapter, Guide, Kind, Number, Require, Text, Topic, hook
from ostovar.report.book import keywords, make_book, ratios
from ostovar.report.book.blocks import Heading, Listing, Mark, Table, Worked
from ostovar.report.unit_systems import KN_MM, TONF_CM
from ostovar.rules.doubts import Doubt, doubted
from ostovar.rules.findings import UNANSWERED, Unsupported
from ostovar.rules.hints import Hint
from ostovar.rules.registry import installed
from ostovar_gravity.build_ups import library
from tests.reference import ROOT
from tests.report import huts
from tests.toy import TOY, declared, limit, report_of

WEAK = ROOT / "examples" / "weak-school.yaml"
RATIOS = "The ratio of each check"
ORDER = [
    "verdict", "project", "loads", "seismic", "analysis", "audit", "members", "connections", "base-plates",
    "foundations", "not-checked", "input", "provenance", "signatures",
]  # fmt: skip


@pytest.fixture(scope="module")
def report():
    return ostovar.Report.from_json(ostovar.check(ostovar.load(WEAK)).render())


@pytest.fixture(scope="module")
def book(report):
    return make_book(report, "en", KN_MM)


def blocks(book, kind, *chapters):
    own = (one for one in book.chapters if one.id in chapters or not chapters)
    return [block for chapter in own for block in chapter.blocks if isinstance(block, kind)]


def checks(report, *statuses):
    return [
        (block.rule, subject)
        for block in report.findings
        for subject, status in zip(block.subjects, block.status, strict=True)
        if status in statuses
    ]


def names_in(cell):
    """The subjects of `1/A1, A2; 2/A1`."""
    groups = (group.split(", ") for group in cell.split("; "))
    return [
        f"{own[0].rpartition('/')[0]}/{one}" if at and "/" in own[0] else one
        for own in groups
        for at, one in enumerate(own)
    ]


def shown_failures(book):
    """As (title of the rule, subject), from the tables that are printed."""
    found = {(one.title, one.target.subject) for one in blocks(book, Worked) if one.outcome.status == "fail"}
    for table in (one for one in blocks(book, Table) if one.medium != "screen"):
        for row in table.rows:
            for head, cell in zip(table.heads, row, strict=True):
                if isinstance(cell, Mark) and cell.status == "fail" and (table.caption == RATIOS or table.legend):
                    title = head.title.partition(". ")[2] if table.caption == RATIOS else table.caption
                    found |= {(title, subject) for subject in names_in(row[0])}
    return found


def test_the_chapters_come_in_order_and_the_input_is_listed(book):
    assert [chapter.id for chapter in book.chapters][: len(ORDER)] == ORDER
    (listing,) = blocks(book, Listing, "input")
    assert listing.lines == WEAK.read_text(encoding="utf-8").splitlines()


def test_each_kind_of_failure_is_worked_at_its_worst_with_a_remedy(report, book):
    worked = {one.target: one for one in blocks(book, Worked)}
    failing = {rule.id for rule, _ in checks(report, "fail")}
    assert len(failing) >= 3
    for id in failing:
        rows = [
            pair
            for one in report.findings
            if one.rule.id == id
            for pair in zip(one.severity(), one.subjects, strict=True)
        ]
        check = worked[id, max(rows, key=lambda pair: pair[0])[1]]
        assert check.working[0]
        assert check.footing
        assert check.remarks[-1].startswith("What to do: ")
        assert "Change the design" not in check.remarks[-1]


@pytest.mark.parametrize("most", [ratios.MOST_MEMBERS, 0])
def test_no_failure_is_hidden_even_where_members_share_rows(report, monkeypatch, most):
    monkeypatch.setattr(ratios, "MOST_MEMBERS", most)
    book = make_book(report, "en", KN_MM)
    failed = {(rule.title.en, subject) for rule, subject in checks(report, "fail") if rule.kind is Kind.CODE}
    assert len(failed) > 50
    assert failed <= shown_failures(book)
    tabulated = {
        name
        for table in blocks(book, Table, "members")
        if table.caption == RATIOS
        for row in table.rows
        for name in names_in(row[0])
    }
    assert (set(report.sections) <= tabulated) == bool(most)


def test_the_first_page_names_every_failing_rule_and_what_is_outside_the_verdict(report, book):
    page = str(book.chapters[0].blocks)
    assert all(rule.title.en in page or repr(rule.title.en)[1:-1] in page for rule, _ in checks(report, "fail"))
    assert "Foundations" in page


def test_every_unanswered_check_is_listed_with_its_cause():
    text = re.sub(r"(?m)^site:.*$", "", WEAK.read_text(encoding="utf-8"))
    report = ostovar.check(ostovar.load(ostovar.bundle({"bare.yaml": text.encode()})))
    listed = blocks(make_book(report, "en", KN_MM), Table, "not-checked")[-1].rows
    unanswered = checks(report, *UNANSWERED)
    assert len(unanswered) > 100
    for rule, subject in unanswered:
        own = [row[3] for row in listed if rule.title.en in row[2]]
        assert any(subject in names_in(cell) or ("every member" in cell and subject in report.sections) for cell in own)


def test_a_suggested_section_is_shown_as_not_analysed_and_only_for_the_member_itself(report):
    hints = dict.fromkeys(report.sections, Hint("C99x99"))
    book = make_book(replace(report, hints=hints), "en", KN_MM)
    assert "C99x99 would pass under the present forces (not yet re-analysed)" in str(book.chapters[0].blocks)
    tables = [table for table in blocks(book, Table, "members") if "C99x99" in str(table.rows)]
    assert tables
    assert all("not yet re-analysed" in table.caption for table in tables)
    assert not any("C99x99" in str(one.remarks) for one in blocks(book, Worked, "connections"))


def test_a_ratio_that_is_in_doubt_is_not_printed_as_an_answer(report):
    doubt = Doubt(Unsupported(Text("A wall was left out.")), False)
    findings = [doubted(block, [doubt]) if block.rule.id == "seismic.drift" else block for block in report.findings]
    book = make_book(replace(report, findings=findings), "en", KN_MM)
    (drifts,) = (table for table in blocks(book, Table) if table.legend and table.targets[0].rule == "seismic.drift")
    assert {row[-1] for row in drifts.rows} == {Mark("unsupported", "Unsupported")}


def test_the_printed_bars_of_beams_say_which_spans_are_beyond_a_limit():
    overloaded = huts.report_of(huts.CONCRETE.replace("roof_live: 1.5 kN/m2", "roof_live: 150 kN/m2"))
    tables = blocks(make_book(overloaded, "en", KN_MM), Table)
    (printed,) = (one for one in tables if one.caption == "Bars of beams" and one.medium != "screen")
    assert {row[0]: row[-1] for row in printed.rows}["همکف/A1-B1"] == "beyond a limit"


def test_tonf_and_cm_reach_tables_and_formulas(report, book):
    other = make_book(report, "en", TONF_CM)
    shears = [next(t for t in blocks(one, Table, "seismic") if t.caption == "Base shear") for one in (book, other)]
    assert [table.heads[-1].unit for table in shears] == ["kN", "tonf"]
    assert float(shears[0].rows[0][-1]) == pytest.approx(9.80665 * float(shears[1].rows[0][-1]), rel=1e-3)
    units = {head.unit for table in blocks(other, Table) for head in table.heads}
    units |= {line.forms[-1].unit for one in blocks(other, Worked) for line in one.working[0]}
    assert {"tonf·m", "kgf/cm2", "cm"} <= units
    assert not any(re.search("N|mm|Pa", unit) for unit in units)
    with pytest.raises(ValueError, match="kN-mm or tonf-cm"):
        report.render("pdf", "en", "kip")


def test_the_persian_book_has_no_english_sentence(report):
    book = make_book(report, "fa", KN_MM)
    said = [
        (chapter.title, [one for one in chapter.blocks if not isinstance(one, Listing | Worked)])
        for chapter in book.chapters
    ]
    said += [(one.title, one.source, one.footing, one.remarks, one.working[1]) for one in blocks(book, Worked)]
    words = re.sub(r"<[^>]*>", "", str(said))
    assert re.findall(r"[a-z]{3,} [a-z]{2,} [a-z]{3,}", words) == []


def test_every_use_material_and_build_up_of_the_library_has_its_persian():
    tables = [edition.tables for edition in installed().editions if "unit_weights" in edition.tables]
    known = {name for own in tables for kind in ("unit_weights", "area_weights", "live_loads") for name in own[kind]}
    assert known | set(library()) <= keywords.PERSIAN.keys()
    assert keywords.in_persian("parapet/1 travertine", ()) == "جان‌پناه/1 تراورتن"
    assert keywords.in_persian("roof/x", {"roof"}) == "roof/x"


def test_a_report_of_an_earlier_release_still_makes_a_whole_book(report):
    later = ("topics", "input_tables", "listing", "geometry", "charts")
    old = ostovar.Report.from_json(
        json.dumps({k: v for k, v in json.loads(report.render()).items() if k not in later}).encode()
    )
    failed = {(rule.title.en, subject) for rule, subject in checks(old, "fail") if rule.kind is Kind.CODE}
    assert failed <= shown_failures(make_book(old, "en", KN_MM))
    assert old.render("pdf").startswith(b"%PDF")


@declared(kind=Kind.AUDIT)
def entered(n: Number):
    return Require(n > 0)


@hook.checks(TOY)
def toy_checks(run):
    run.check(limit, ["a", "b"], demand=[3.0, 1.0], capacity=2.0)
    run.check(entered, ["a"], n=0)


def test_another_plugins_rules_appear_with_or_without_a_guide():
    guide = Guide("toy", [Topic(Chapter.FOUNDATIONS, Text("Piles"), {"lim*": Text("Drive them deeper.")})])
    for members, chapter, title, remedy in (
        ((), "members", "toy", "Change the design"),
        ((guide,), "foundations", "Piles", "Drive them"),
    ):
        stored = ostovar.Report.from_json(report_of(limit, entered, toy_checks, *members).render())
        book = make_book(stored, "en", KN_MM)
        (worked,) = blocks(book, Worked, chapter)
        assert (blocks(book, Heading, chapter)[0].text, worked.target) == (title, ("toy.limit", "a"))
        assert remedy in worked.remarks[-1]
        assert blocks(book, Worked, "audit")[0].target.rule == "toy.entered"


def test_the_guides_place_every_rule_and_give_a_remedy_for_each_that_can_fail():
    guides, rules = {guide.plugin: guide for guide in installed().guides}, installed().rules
    for rule in (rule for rule in rules if rule.edition.plugin in guides):
        place = guides[rule.edition.plugin].place(rule.id.partition(".")[2])
        assert place, f"Name {rule.id} in its plugin's guide.py."
        topic, remedy = place
        assert rule.formula.form == "info" or (remedy and remedy.fa != remedy.en), rule.id
        assert rule.kind is Kind.ADVICE or (topic.chapter is Chapter.AUDIT) == (rule.kind is Kind.AUDIT), rule.id
    ids = {rule.id for rule in rules} | {"gravity.stability", "gravity.analysis"}
    for plugin, guide in guides.items():
        names = {name for one in guide.topics for name in (*" ".join(one.rules).split(), *one.worked, *one.tabulated)}
        assert {f"{plugin}.{name}" for name in names if "*" not in name} <= ids
