"""The ranking of a stock for retrofit, as a workbook."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from typing import Any, TypeAlias

from ostovar.changes.score import FAILURES, METHOD, NOT_AN_ASSESSMENT, exposure, retrofit_score
from ostovar.report.labels import STATUS
from ostovar.report.topics import topic_title
from ostovar.text import Language, Text, joined, say

_Cell: TypeAlias = str | Text | float | None
_COLUMNS: tuple[tuple[Text, int, str], ...] = (
    (say("Rank"), 7, "0"),
    (say("School"), 34, "@"),
    (say("Project id"), 18, "@"),
    (say("Province"), 16, "@"),
    (say("City"), 14, "@"),
    (say("Score"), 9, "0.0"),
    (say("Verdict"), 12, "@"),
    (say("Not verified"), 24, "@"),
    (say("Pupils"), 10, "0"),
    (say("Governing check"), 38, "@"),
    (say("Kind of failure"), 17, "@"),
    (say("Ratio"), 8, "0.00"),
    (say("Failing members"), 10, "0"),
    (say("Members"), 10, "0"),
    (say("Unanswered checks"), 12, "0"),
    (say("Severity"), 10, "0.00"),
    (say("Extent"), 10, "0.00"),
    (say("Ground acceleration, g"), 13, "0.00"),
    (say("Exposure"), 10, "0.00"),
    (say("Code set"), 16, "@"),
    (say("Remarks"), 60, "@"),
)


@dataclass(frozen=True)
class RankedSchool:
    name: str
    need: Mapping[str, Any] | None
    """Its `retrofit_need`. With None it is listed last, as having no result."""
    pupils: float | None = None
    project_id: str = ""
    province: str = ""
    city: str = ""
    codes: str = ""
    stale: bool = False

    @property
    def score(self) -> float:
        return retrofit_score(self.need, self.pupils) if self.need else -math.inf


def ranking_xlsx(schools: Iterable[RankedSchool], language: Language = "en") -> bytes:
    """A sheet of the schools, the highest score first, and one with the method. The same rows give the same bytes."""
    from xlsxwriter import Workbook

    ranked = sorted(schools, key=lambda school: -school.score)
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        _write_ranking(book, ranked, language)
        _write_method(book, language)
    return content.getvalue()


def _write_ranking(book: Any, schools: Sequence[RankedSchool], language: Language) -> None:
    sheet = _sheet(book, say("Ranking"), language)
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF4"})
    formats = [book.add_format({"num_format": figures}) for _, _, figures in _COLUMNS]
    sheet.merge_range(0, 0, 0, 9, "")
    sheet.write_string(0, 0, NOT_AN_ASSESSMENT.say(language), book.add_format({"italic": True, "text_wrap": True}))
    sheet.set_row(0, 34)
    sheet.set_row(1, 32)
    for across, (title, width, _) in enumerate(_COLUMNS):
        sheet.set_column(across, across, width)
        sheet.write_string(1, across, title.say(language), heading)
    for rank, school in enumerate(schools, start=1):
        for across, cell in enumerate(_row(rank, school)):
            if isinstance(cell, Text | str):
                text = cell.say(language) if isinstance(cell, Text) else cell
                sheet.write_string(rank + 1, across, text, formats[across])
            elif cell is not None and math.isfinite(cell):
                sheet.write_number(rank + 1, across, cell, formats[across])
    sheet.autofilter(1, 0, len(schools) + 1, len(_COLUMNS) - 1)
    sheet.freeze_panes(2, 2)
    sheet.repeat_rows(1)


def _write_method(book: Any, language: Language) -> None:
    sheet = _sheet(book, say("Method"), language)
    bold, wrapped = (book.add_format({"bold": bold, "text_wrap": True, "valign": "top"}) for bold in (True, False))
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 1, 110)
    for down, (title, text) in enumerate(((say("What the score is not"), NOT_AN_ASSESSMENT), *METHOD)):
        sheet.write_string(down, 0, title.say(language), bold)
        sheet.write_string(down, 1, text.say(language), wrapped)


def _sheet(book: Any, title: Text, language: Language) -> Any:
    sheet = book.add_worksheet(title.say(language))
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    if language == "fa":
        sheet.right_to_left()
    return sheet


def _row(rank: int, school: RankedSchool) -> list[_Cell]:
    need = school.need
    if not need:
        named = [None, school.name, school.project_id, school.province, school.city, None, None, None, school.pupils]
        return [*named, *[None] * 10, school.codes, say("It has no result to score. That does not show it to be safe.")]
    remarks = [
        *([say("Its result is out of date, and waits to be checked again.")] if school.stale else []),
        *([] if need["complete"] else [say("Not all was checked: the score may be higher.")]),
        *([] if need["hazard"] else [say("The hazard is not known.")]),
        *([] if school.pupils else [say("The number of pupils is not given.")]),
    ]
    return [
        rank, school.name, school.project_id, school.province, school.city, school.score, STATUS[need["verdict"]],
        joined([topic_title(topic) for topic in need.get("not_verified", ())]),
        school.pupils, need["title"] and Text(**need["title"]), FAILURES.get(need["failure"]), need["ratio"],
        need["failing_members"], need["members"], need["unanswered_checks"], need["severity"], need["extent"],
        need["hazard"], exposure(school.pupils), school.codes,
        joined(remarks, " "),
    ]  # fmt: skip
