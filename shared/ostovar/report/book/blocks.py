"""What a calculation book is made of. It knows no format: the PDF and the HTML each set these blocks their own way.

Every string is final, in the book's language and units, and is plain text that a format must escape. In prose, what
stands between backticks is a field of the project file, set as code.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from ostovar.report.notation import Piece
from ostovar.report.unit_systems import UnitSystem
from ostovar.report.working import Line
from ostovar.text import Language


class Mark(NamedTuple):
    """Words that a format colours by a status or a verdict."""

    status: str
    text: str


Cell: TypeAlias = str | Mark


class Head(NamedTuple):
    """A table's column. A `label` or a `number` runs left to right in either language."""

    title: str
    kind: Literal["words", "label", "number"] = "words"
    unit: str = ""
    symbol: str = ""
    """The name of a formula's term, such as `phiM_n`, which stands in for an empty title."""
    upright: bool = False
    """Its title is long and its cells short, so on paper the title is turned."""


class Term(NamedTuple):
    """A line of a legend."""

    symbol: Piece
    meaning: str
    value: str


class Target(NamedTuple):
    """The checks that a row stands for. An empty field means all."""

    rule: str = ""
    subject: str = ""


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[2, 3] = 2
    """A chapter's own title is level 1."""


@dataclass(frozen=True)
class Paragraph:
    text: str
    aside: bool = False
    """Smaller: how to read what follows."""


@dataclass(frozen=True)
class Items:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, Cell]]


@dataclass(frozen=True)
class Table:
    heads: Sequence[Head]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    note: str = ""
    targets: Sequence[Target] = ()
    """One for each row, or none."""
    medium: Literal["both", "screen", "paper"] = "both"
    """`screen` is too long to print; `paper` says what a screen shows by sorting and filtering."""
    legend: Sequence[Term] = ()
    """Of the symbols that head its columns. The note says the same in plain text."""


@dataclass(frozen=True)
class Banner:
    """The verdict."""

    verdict: Mark
    sentence: str
    tally: Sequence[Mark]


@dataclass(frozen=True, eq=False)
class Worked:
    """One check in full: formula, values, result and clause."""

    target: Target
    title: str
    source: str
    """The code and its clause."""
    footing: Mark | None
    """Its `status` is the footing."""
    place: Sequence[tuple[str, str]]
    """Subject, section, combination and station, where it has them."""
    outcome: Mark
    result: str
    remarks: Sequence[str]
    work: Callable[[], tuple[Sequence[Line], Sequence[Term]]]

    @cached_property
    def working(self) -> tuple[Sequence[Line], Sequence[Term]]:
        """Its lines and their legend. They take a millisecond or two, so they are made when asked for."""
        return self.work()


@dataclass(frozen=True, eq=False)
class Figure:
    id: str
    caption: str
    svg: Callable[[], str]
    wide: bool = True
    """Otherwise two stand side by side."""


@dataclass(frozen=True, eq=False)
class Drawings:
    """Sheets that each take an A3 page, turned on its side, so that their scales hold."""

    sheets: Callable[[], Sequence[Figure]]


@dataclass(frozen=True)
class Listing:
    """An input file's text, left to right."""

    name: str
    lines: Sequence[str]
    note: str = ""


@dataclass(frozen=True)
class Signatures:
    statement: str
    roles: Sequence[str]
    fields: Sequence[str]
    """What each signer fills in by hand."""


Block: TypeAlias = (
    Heading | Paragraph | Items | Facts | Table | Banner | Worked | Figure | Drawings | Listing | Signatures
)


@dataclass(frozen=True)
class Chapter:
    id: str
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Book:
    name: str
    """The project's."""
    title: str
    language: Language
    units: UnitSystem
    chapters: Sequence[Chapter]
    """The first is the verdict's page."""
