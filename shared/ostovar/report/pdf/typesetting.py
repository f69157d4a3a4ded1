"""Runs typst on the package's template, with the package's fonts and no others."""

from importlib.resources import as_file, files

import orjson
import typst

from ostovar.report.book import make_book
from ostovar.report.pdf.document import document_of
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language


def write_pdf(report: Report, language: Language, units: UnitSystem) -> bytes:
    """Typst starts threads, so a process that has called this must not fork another that calls it."""
    data = orjson.dumps(document_of(make_book(report, language, units))).decode()
    package = files("ostovar.report")
    with as_file(package / "fonts") as folder, as_file(package / "pdf") as root:
        fonts = typst.Fonts(include_system_fonts=False, font_paths=[folder])
        compiler = typst.Compiler(root / "book.typ", root=root, font_paths=fonts, sys_inputs={"book": data})
        # Tags for screen readers would make a book of tables several times as large. The HTML serves them.
        pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf
