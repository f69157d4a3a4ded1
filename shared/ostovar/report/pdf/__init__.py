"""`report.pdf`: the calculation book, set by typst."""

from ostovar.report.pdf.typesetting import write_pdf

__all__ = ["write_pdf"]
