"""The calculation book: a report as chapters of blocks, which the PDF and the HTML both render."""

from ostovar.report.book.blocks import Book
from ostovar.report.book.making import make_book

__all__ = ["Book", "make_book"]
