"""The result of checking one project. It holds all that any rendering needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ostovar.report.geometry import Geometry
from ostovar.report.particulars import Particulars
from ostovar.report.unit_systems import unit_system
from ostovar.rules.charts import Chart
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import UNANSWERED, Findings, Status
from ostovar.rules.hints import Hint
from ostovar.rules.schedules import Schedule
from ostovar.text import Language, Text

if TYPE_CHECKING:
    import pandas as pd

Verdict: TypeAlias = Literal["pass", "fail", "incomplete"]
Units: TypeAlias = Literal["kN-mm", "tonf-cm"]
UNITS: tuple[Units, ...] = ("kN-mm", "tonf-cm")
_WRITERS = {
    "html": "html_format.write_html",
    "pdf": "pdf.write_pdf",
    "xlsx": "xlsx_format.write_xlsx",
    "dxf": "drawings.dxf_format.write_dxf",
}
"""Functions in this package of (report, language, `UnitSystem`) that give bytes. Each is imported when first used."""
FORMATS = ("json", *_WRITERS)


@dataclass(frozen=True)
class GroupedWarning:
    """The first warning of its kind, and how many there were."""

    kind: str
    message: Text
    file: str | None
    line: int | None
    count: int


@dataclass(frozen=True)
class BuildingSummary:
    storeys: int
    height: float
    counts: Mapping[str, int]


@dataclass(frozen=True)
class ListedCombination:
    name: str
    purpose: str
    factors: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Report:
    project_id: str
    name: str
    codes: str
    codes_digest: str
    building: BuildingSummary
    findings: Sequence[Findings]
    outside_verdict: Mapping[str, Text] = field(default_factory=dict)
    """What was not verified, by topic."""
    assumptions: Sequence[Text] = ()
    warnings: Sequence[GroupedWarning] = ()
    combinations: Sequence[ListedCombination] = ()
    sections: Mapping[str, str] = field(default_factory=dict)
    """The name of each member's section."""
    inputs: Mapping[str, str] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)
    schedules: Sequence[Schedule] = ()
    consulted: Mapping[str, Any] | None = None
    """Which figures of the code set the check read, as plain JSON values, for `ostovar.could_affect`."""
    other_names: Mapping[str, Mapping[str, Sequence[str]]] = field(default_factory=dict)
    """By rule, what other editions call its subjects."""
    _stored: bool = field(default=False, repr=False)
    geometry: Geometry | None = None
    """None for a project with no model."""
    charts: Sequence[Chart] = ()
    particulars: Particulars = field(default_factory=Particulars)
    hints: Mapping[str, Hint] = field(default_factory=dict)
    """By member, for those that fail a rule which a section can mend. In the JSON, their failed checks have it."""

    @property
    def verdict(self) -> Verdict:
        """Is the structure adequate? From the checks of kind `code` alone."""
        covering = [block for block in self.findings if block.rule.covers and block.rule.kind is Kind.CODE]
        return self._verdict(Kind.CODE, any(Status.PASS in block.status for block in covering))

    @property
    def audit(self) -> Verdict:
        """Was the model entered rightly?"""
        return self._verdict(Kind.AUDIT, self.count(Status.PASS, Kind.AUDIT) > 0)

    @property
    def not_verified(self) -> tuple[str, ...]:
        return tuple(self.outside_verdict)

    def count(self, status: Status | str, kind: Kind | str = Kind.CODE) -> int:
        """How many checks of this kind have this status."""
        return sum(block.status.count(Status(status)) for block in self.findings if block.rule.kind == kind)

    def to_frame(self, rule: str | None = None, language: Language = "en") -> "pd.DataFrame":
        """A row for each check. With a rule's id, its checks alone, and a column for each of its values, in SI."""
        from ostovar.report.frames import checks_frame

        return checks_frame(self, rule, language)

    def schedule(self, id: str) -> Schedule:
        """One of its tables, such as `concrete.beam-bars`. A `KeyError` if it has none of that id."""
        return {schedule.id: schedule for schedule in self.schedules}[id]

    def render(self, format: str = "json", language: Language = "en", units: Units = "kN-mm") -> bytes:
        """The report as a file of one of `FORMATS`. The same report always gives the same bytes. JSON is always SI."""
        system = unit_system(units)
        if format == "json":
            from ostovar.report.json_format import write_json

            return write_json(self, language)
        if format not in _WRITERS:
            raise ValueError(f"A report cannot be written as '{format}'. The formats are {', '.join(FORMATS)}.")
        module, _, function = _WRITERS[format].rpartition(".")
        write = getattr(import_module(f"ostovar.report.{module}"), function)
        return bytes(write(self if self._stored else self._as_stored, language, system))

    @cached_property
    def _as_stored(self) -> "Report":
        """Every format is made from the JSON, so that the service, which keeps only that, gives the same bytes."""
        return self.from_json(self.render())

    @staticmethod
    def from_json(data: bytes) -> "Report":
        """Opens a `report.json`, to render it in another format or language."""
        from ostovar.report.json_format import read_json

        return read_json(data)

    def _verdict(self, kind: Kind, something_checked: bool) -> Verdict:
        statuses = {status for block in self.findings if block.rule.kind is kind for status in block.status}
        if Status.FAIL in statuses:
            return "fail"
        return "pass" if something_checked and statuses.isdisjoint(UNANSWERED) else "incomplete"
