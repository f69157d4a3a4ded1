"""The PDF itself: read back, and looked at as pixels."""

import io
import json
import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from html import unescape

import numpy as np
import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

import ostovar
from ostovar.plugin import Area, Check, Force, Length, Stress, Text, hook, in_unit, let, sqrt, with_unit
from ostovar.report.book import make_book
from ostovar.report.book.blocks import Chapter, Figure, Paragraph
from ostovar.report.pdf.columns import PAGE, fitted
from ostovar.report.pdf.document import document_of
from ostovar.report.unit_systems import KN_MM
from ostovar.text import Catalogue
from ostovar_cli.main import app
from tests.calculator import as_read, typed_in
from tests.reference import ROOT, require
from tests.toy import TOY, declared, report_of

HOSTILE = '=1+1<script>#read("x")'


@declared(covers=True)
def shear(V_u: Force, f_c: Stress, N_u: Force, A_g: Area, b: Length, d: Length):
    return Check(V_u, let("V_c", (with_unit(0.17 * sqrt(in_unit(f_c, "MPa")), "MPa") + N_u / (6 * A_g)) * b * d))


@hook.checks(TOY)
def toy_checks(run):
    run.check(shear, ["همکف/C12"], V_u=1e5, f_c=25e6, N_u=-200e3, A_g=0.16, b=0.4, d=0.34)


@pytest.fixture(scope="module")
def small():
    return report_of(shear, toy_checks)


def text_of(page):
    return re.sub("[\u2066-\u2069]", "", page.extract_text())


def test_a_schools_book_has_one_page_of_verdict_then_contents_with_bookmarks_and_page_numbers(caplog):
    report = ostovar.check(ostovar.load(ROOT / "examples" / "weak-school.yaml"))
    pdf = PdfReader(io.BytesIO(report.render("pdf")))
    marks = [one for one in pdf.outline if not isinstance(one, list)]
    titles = [chapter.title for chapter in make_book(report, "en", KN_MM).chapters]
    assert all(mark.title.endswith(title) for mark, title in zip(marks, titles, strict=True))
    assert "What to do" in text_of(pdf.pages[0])
    assert text_of(pdf.pages[1]).startswith("Contents")
    assert f"3 / {len(pdf.pages)}" in text_of(pdf.pages[2])
    assert len(pdf.pages) < 80
    assert "S-01" in pdf.outline[-1][0].title
    assert "could not be drawn" not in caplog.text
    assert "/CreationDate" not in pdf.metadata
    fonts = {font.get_object()["/BaseFont"] for page in pdf.pages for font in page["/Resources"]["/Font"].values()}
    assert all(re.search("Vazirmatn|NewCMMath|DejaVuSansMono|Libertinus", name) for name in fonts)


@pytest.mark.parametrize("language", ostovar.LANGUAGES)
def test_the_line_that_typst_is_given_gives_its_number(small, language):
    chapters = document_of(make_book(small, language, KN_MM))["chapters"]
    (worked,) = (block for chapter in chapters for block in chapter["blocks"] if block["is"] == "worked")
    *_, values, _, result = ("".join(map(as_read, parts)) for parts in worked["rows"][0]["lines"][0])
    assert values == "(0.17×√(25)+(((−200000))/(6×160000)))×400×340"
    assert (typed_in(values), result) == (pytest.approx(87267, abs=1), "87.27\u00a0kN")


def test_the_same_report_gives_the_same_bytes(small):
    assert small.render("pdf", "fa") == ostovar.Report.from_json(small.render("json", "fa")).render("pdf", "fa")


def test_a_projects_name_is_text_in_every_format(tmp_path):
    storeys = [{"name": HOSTILE, "height": "3 m", "weight": "200 tonf"}]
    project = {"name": HOSTILE, "site": {"A": 0.3, "soil": "II"}, "system": "rc-moment-special", "storeys": storeys}
    (tmp_path / "one.yaml").write_text(json.dumps(project, indent=1))
    arguments = ["check", str(tmp_path / "one.yaml"), "--out", str(tmp_path), "--units", "TONF-cm"]
    assert CliRunner().invoke(app, [*arguments, "--format", ",".join(ostovar.FORMATS)]).exit_code == 0
    written = {path.suffix[1:]: path.read_bytes() for path in (tmp_path / "one").glob("report.*")}
    assert set(written) == {"json", "html", "pdf", "xlsx", "dxf"}

    assert json.loads(written["json"])["project"]["name"] == HOSTILE
    assert HOSTILE not in written["html"].decode()
    assert HOSTILE in unescape(re.search("<h1.*?</h1>", written["html"].decode(), re.DOTALL)[0])
    pdf = PdfReader(io.BytesIO(written["pdf"]))
    assert pdf.metadata.title == HOSTILE
    assert HOSTILE in text_of(pdf.pages[0])
    assert "tonf" in "".join(map(text_of, pdf.pages[2:5]))
    with zipfile.ZipFile(io.BytesIO(written["xlsx"])) as workbook:
        parts = "".join(workbook.read(name).decode() for name in workbook.namelist() if name.endswith(".xml"))
    assert HOSTILE in unescape(parts)
    assert "<f>" not in parts
    assert HOSTILE in written["dxf"].decode()


def test_a_name_of_any_length_keeps_the_verdict_to_one_page(small):
    outside = {f"topic-{number}-{'x' * 70}": Text("Something.") for number in range(40)}
    pdf = PdfReader(io.BytesIO(replace(small, name="W" * 400, outside_verdict=outside).render("pdf")))
    assert text_of(pdf.pages[1]).startswith("Contents")


def test_a_picture_that_cannot_be_drawn_says_so_in_its_place(small):
    book = make_book(small, "en", KN_MM)
    broken = Chapter("any", "Any", [Figure("a", "A", lambda: str(1 / 0)), Paragraph("Still here.")])
    ((note, rest),) = (one["blocks"] for one in document_of(replace(book, chapters=[broken]))["chapters"])
    assert "ZeroDivisionError" in note["text"]
    assert rest["text"] == "Still here."


def test_columns_fit_the_page_and_no_word_is_wider_than_its_own():
    for columns in ([["a"], ["word " * 300]], [["W" * 60]] * 4, [["1.00"]] * 30):
        size, widths = fitted(["Head"] * len(columns), columns)
        assert sum(widths) <= PAGE
        assert all(width > 0.5 * size * len(own[0].split()[0]) for width, own in zip(widths, columns, strict=True))


def poppler(tool, pdf, *arguments):
    require(shutil.which(tool), "Poppler")
    return subprocess.run([tool, *arguments], input=pdf, capture_output=True, check=True).stdout


def words_of(pdf, page):
    """Each with its box in points: left, top, right, bottom."""
    boxes = poppler("pdftotext", pdf, "-bbox", "-f", str(page), "-l", str(page), "-", "-").decode()
    found = re.findall(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>', boxes)
    return [(re.sub("[\u2066-\u2069]", "", word), [float(side) for side in box]) for *box, word in found]


def test_persian_letters_join_except_at_the_non_joiner(small):
    def separate_shapes(word):
        """Counted along the baseline of the title, the largest type of the first page but the verdict."""
        pdf = replace(small, name=word).render("pdf", "fa")
        _, (_, top, _, bottom) = sorted(words_of(pdf, 1), key=lambda one: one[1][1] - one[1][3])[1]
        crop = "-y", str(int(4 * (top + 0.25 * (bottom - top)))), "-H", str(int(4 * 0.5 * (bottom - top)))
        _, size, _, pixels = poppler("pdftoppm", pdf, "-r", "288", "-l", "1", "-gray", *crop, "-").split(b"\n", 3)
        inked = (np.frombuffer(pixels, np.uint8).reshape(-1, int(size.split()[0])) < 128).any(0)
        return int((np.diff(inked.astype(int)) == 1).sum())

    # آ|یین|نا|مه and ستو|ن|ها
    assert [separate_shapes(word) for word in ("آیین‌نامه", "آییننامه", "ستون‌ها", "ستونها")] == [4, 3, 3, 2]


def test_labels_keep_their_order_inside_a_persian_sentence(small):
    say = Catalogue("ostovar")
    say.entries["{a} {b} {c} {d}"] = "در ستون‌ها، {a} با مقطع {b} طبق بند {c} آیین‌نامه نیروی {d} دارد."
    sentence = say("{a} {b} {c} {d}", a="C12", b="2IPE180", c="3-3-1-1", d="-12.5 kN")
    words = dict(words_of(replace(small, assumptions=[sentence]).render("pdf", "fa"), 3))
    left = [words[word][0] for word in ("C12", "2IPE180", "3-3-1-1", "kN", "-12.5")]
    assert left == sorted(left, reverse=True)
