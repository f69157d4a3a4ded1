"""Puts a book's chapters in order."""

from ostovar.report import labels
from ostovar.report.book.blocks import Banner, Book, Chapter, Items, Mark
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language, say


def make_book(report: Report, language: Language, units: UnitSystem) -> Book:
    verdict = Mark(report.verdict, labels.STATUS[report.verdict].say(language))
    blocks = Banner(verdict, labels.VERDICT[report.verdict].say(language), ())
    scope = Items([what.say(language) for what in report.outside_verdict.values()])
    title = say("Ostovar structural check under {codes}", codes=report.codes).say(language)
    return Book(report.name, title, language, units, [Chapter("verdict", verdict.text, [blocks, scope])])
