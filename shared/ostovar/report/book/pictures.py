"""The figures and drawings that a book shows."""

from ostovar.report.book.blocks import Block
from ostovar.report.book.results import Source


def figures_of(source: Source) -> dict[str, list[Block]]:
    """By chapter."""
    return {}


def drawings_of(source: Source) -> list[Block]:
    return []
