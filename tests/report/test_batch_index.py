from io import BytesIO

import openpyxl

from ostovar.report.batch import Entry, Failed, index_page, summary_workbook

HOSTILE = '=1+1<script>#read("x")'
SHEAR = "concrete.beam-shear"
ENTRIES = [
    Entry("Sound", "a.yaml", "done", "pass", "pass", ("slabs", "soil"), [], 0, codes="ir-1401", id="a #1"),
    Entry(HOSTILE, "b.yaml", "done", "fail", "pass", ("slabs", "own-topic"), [Failed(SHEAR, 3, 1.0002)], 2, id="b"),
    Entry(None, "c\udcff.EDB", "failed", error="<b>only ETABS reads it"),
]


def test_the_index_leads_with_the_gravest_and_keeps_what_was_not_verified_beside_it():
    page = index_page(ENTRIES, "en", ("json", "html")).decode()
    head, first, second, *_ = page.split("<tr><td>")
    assert "Not verified in any of them:</b> Slabs" in head
    assert "=1+1&lt;script&gt;#read(&#34;x&#34;)" in first
    assert "* own-topic" in first
    assert "<td>1.001</td>" in first
    assert "* Soil" in second
    assert 'href="./a%20%231/report.html"' in second
    assert "&lt;b&gt;only ETABS reads it" in page


def test_the_persian_index_runs_right_to_left_and_links_only_to_what_exists():
    page = index_page(ENTRIES, "fa").decode()
    assert 'dir="rtl"' in page
    assert "* خاک" in page
    assert "report." not in page


def test_the_summary_has_a_row_for_each_input_and_each_rule_that_fails():
    buildings, failures = openpyxl.load_workbook(BytesIO(summary_workbook(ENTRIES, "en"))).worksheets
    _, sound, weak, unread = buildings.values
    assert (sound[4], sound[10]) == ("pass", "slabs, soil")
    assert (weak[0], buildings["A3"].data_type, *weak[6:10]) == (HOSTILE, "s", 3, 2, SHEAR, 1.0002)
    assert (unread[3], unread[4], unread[11]) == ("failed", None, "<b>only ETABS reads it")
    assert [row[2:5] for row in failures.values][1:] == [(SHEAR, 3, 1.0002)]
