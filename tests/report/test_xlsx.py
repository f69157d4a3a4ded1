import zipfile
from io import BytesIO

import openpyxl
import pytest

from ostovar.report.workbook import Head, Tab, write_workbook
from ostovar.text import Text
from tests.report.huts import CONCRETE, HOSTILE, STEEL, report_of


def opened(content):
    return openpyxl.load_workbook(BytesIO(content))


def records(sheet):
    heads, *rows = sheet.values
    return [dict(zip(heads, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def book():
    return opened(report_of(CONCRETE).render("xlsx", "en", "tonf-cm"))


def test_the_verdict_comes_first_with_what_it_does_not_cover(book):
    report, (_, name, verdict, *rest) = report_of(CONCRETE), book.worksheets[0].values
    assert (name[1], book.worksheets[0]["B2"].data_type) == (HOSTILE, "s")
    assert verdict[1].lower() == report.verdict
    assert [row[2] for row in rest[: len(report.not_verified)]] == [one.en for one in report.outside_verdict.values()]


def test_every_check_has_a_row_whose_numbers_give_its_ratio(book):
    rows = [row for sheet in book if sheet["A1"].value == "Subject" for row in records(sheet)]
    assert len(rows) == sum(map(len, report_of(CONCRETE).findings))
    checked = [row for row in rows if row["Ratio"] and 0 < row["Ratio"] < 999 and row["Capacity or limit"]]
    assert len(checked) > 50
    for row in checked:
        assert row["Demand or result"] / row["Capacity or limit"] == pytest.approx(row["Ratio"]), row
    assert (book["Concrete"].freeze_panes, book["Concrete"].auto_filter.ref) == (
        "B2",
        f"A1:O{book['Concrete'].max_row}",
    )


def test_schedules_and_quantities_are_numbers_in_the_chosen_units(book):
    column = records(book["Column schedule"])[0]
    assert (column["Depth (cm)"], column["Length (m)"]) == (40, 3)
    assert column["fy of the bars (kgf/cm²)"] == pytest.approx(4078.9, abs=0.1)
    assert records(book["Concrete by element"])[1] == {"Item": "Columns", "Volume (m³)": 1.92}
    assert {row["Bar"]: row["Columns (kg)"] for row in records(book["Bars by size"])}["Φ20"] == 335


def test_persian_reads_back_letter_for_letter_and_runs_right_to_left():
    content = report_of(STEEL).render("xlsx", "fa")
    book = opened(content)
    assert book.worksheets[0]["B2"].value == "دبستان گل‌های پژوهش"
    assert all(sheet.sheet_view.rightToLeft for sheet in book)
    assert any(isinstance(row[4], float) for row in book["فولاد"].values if row[0] == "همکف/A1")
    assert content == report_of(STEEL).render("xlsx", "fa")


def test_whatever_a_user_typed_stays_text_and_sheets_get_legal_names():
    typed = [HOSTILE, "+1", "007", "{=A1}", "https://example.org", "<r><t>x</t></r>", "a & b"]
    titles = "a/b:c*[d]?", "x" * 40, "X" * 41, "History", "''"
    content = write_workbook([Tab(Text(title), [Head("=h")], [[one] for one in typed]) for title in titles], "en")
    book = opened(content)
    assert book.sheetnames == ["a b c d", "x" * 31, f"{'X' * 29} 2", "History 2", "Sheet"]
    assert [row[0] for row in book.worksheets[0].values] == ["=h", *typed]
    assert b"<f>" not in zipfile.ZipFile(BytesIO(content)).read("xl/worksheets/sheet1.xml")
