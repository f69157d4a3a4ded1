"""A type of connection at sites that are alike, and the recording of its rules."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ostovar.plugin import (
    GRAVITY,
    NONE,
    Building,
    Connection,
    Findings,
    Flags,
    Floats,
    Ints,
    Kind,
    MemberKind,
    MissingData,
    Reason,
    Rule,
    Run,
    Section,
    Status,
    Subjects,
    Text,
)
from ostovar_steel.connections import profiles
from ostovar_steel.connections.known import Known, worked
from ostovar_steel.connections.sites import Role, Sites
from ostovar_steel.connections.systems import OUTSIDE, UNKNOWN
from ostovar_steel.text import say

_ELECTRODES = {"E60": 4200 * GRAVITY * 1e4, "E70": 4900 * GRAVITY * 1e4, "E80": 5600 * GRAVITY * 1e4}
_INSPECTION = {"site": 0.75, "shop": 0.85, "tested": 1.0}
_ST37 = {"Fy": 2400 * GRAVITY * 1e4, "Fu": 3700 * GRAVITY * 1e4}
_ULTIMATE = ("gusset", "centre-plate", "flange-plates")
_EXPECTED = "steel.expected-yield"
_CLEAR = (Status.PASS, Status.INFO, Status.NOT_APPLICABLE)
_SUFFIX = {Role.CROSSING: ":centre", Role.SPLICE: ":splice"}


@dataclass(eq=False)
class Tally:
    """What the rules found for one type."""

    failing: set[int] = field(default_factory=set)
    unanswered: set[int] = field(default_factory=set)
    """Sites."""
    ratio: float | None = None
    rule: Rule | None = None
    subject: str | None = None

    def add(self, findings: Findings, rows: Sequence[Ints], *, strength: bool) -> None:
        """`rows` are the sites that each result speaks for. A size that is just enough is no margin worth naming."""
        if findings.rule.kind is not Kind.CODE:
            return
        for at, status in enumerate(findings.status):
            if status not in _CLEAR:
                (self.failing if status is Status.FAIL else self.unanswered).update(rows[at].tolist())
        ratios = np.nan_to_num(findings.ratio, nan=-1.0)
        at = int(ratios.argmax())
        if (strength or findings.status[at] is Status.FAIL) and ratios[at] > (-1 if self.ratio is None else self.ratio):
            self.ratio, self.rule, self.subject = float(ratios[at]), findings.rule, findings.subjects[at]


@dataclass(frozen=True, eq=False)
class Entry:
    """One item of `connections`. People count them from 1."""

    number: int
    connection: Connection
    tally: Tally = field(default_factory=Tally)

    def field(self, path: str) -> str:
        return f"connections[{self.number}].{path}"

    def get(self, path: str) -> Any:
        value: Any = self.connection
        for name in path.split("."):
            value = None if value is None else getattr(value, name)
        return value

    def need(self, path: str) -> Any:
        """The field, or else the first part of its path that is lacking, as a reason."""
        if (value := self.get(path)) is not None:
            return value
        names = path.split(".")
        lacking = next(part for at in range(len(names)) if self.get(part := ".".join(names[: at + 1])) is None)
        message = say("Connection {name} needs `{field}`. Give it as drawn.", name=self.connection.name, field=lacking)
        return MissingData(self.field(lacking), message)


@dataclass(frozen=True, eq=False)
class Case:
    """Its sites have the same sections, the same faces and the same place in the lateral system."""

    entry: Entry
    building: Building
    sites: Sites
    rows: Ints
    grade: str

    def first(self, name: str) -> Any:
        return getattr(self.sites, name)[self.rows[0]].item()

    def section_of(self, name: str) -> Section | None:
        member = self.first(name)
        return None if member == NONE else self.building.sections[self.building.members.section[member]]

    @property
    def section(self) -> Section:
        return self.building.sections[int(self.building.members.section[self.first("member")])]

    @property
    def members(self) -> Ints:
        return self.sites.member[self.rows]

    @property
    def names(self) -> list[str]:
        suffix = _SUFFIX.get(self.first("role"), "")
        return [name + suffix for name in self.building.member_names(self.members)]

    @property
    def is_column(self) -> bool:
        return bool(self.building.members.kind[self.first("member")] == MemberKind.COLUMN)

    def graded(self, *grades: str) -> bool | Reason:
        """Whether it is part of a system of one of these grades; with none named, of any."""
        if self.grade == UNKNOWN:
            return MissingData("system", say("A connection's forces depend on the lateral system. Give `system`."))
        return self.grade in grades if grades else self.grade != OUTSIDE

    @property
    def support_thickness(self) -> float | None:
        """Of the column's face or the girder's web, where that is known."""
        column, girder = self.section_of("column"), self.section_of("beam")
        if column:
            found = profiles.face(column, self.first("on_web"))["t_fc"]
        else:
            found = profiles.flanged(girder)["t_w"] if girder else None
        return None if isinstance(found, Reason) else found


class Sheet:
    """The calculation of one case. A rule that the edition does not have is passed over."""

    def __init__(self, run: Run, case: Case) -> None:
        self.run, self.case, self.connection = run, case, case.entry.connection
        self.get, self.need = case.entry.get, case.entry.need
        own = self.connection
        self.known: Known = profiles.gross(case.section) | {
            "F_yp": self._plate_strength("Fy"), "F_up": self._plate_strength("Fu"), "gap": own.gap,
            "F_ue": _ELECTRODES[own.electrode], "beta": _INSPECTION[own.welding], "ultimate": own.type in _ULTIMATE,
            "prequalified": own.type == "flange-plates" and case.graded("intermediate", "special"),
        }  # fmt: skip
        if _EXPECTED in run.rules:
            self.known |= self.steps(_EXPECTED, profiles.product_form(case.section), "R_y")
        self.known |= self.steps("steel.connection-stresses", {}, "F_d", "phi_t", "phi_v", "phi_r", "k_level")

    def at(self, sites: Flags) -> "Sheet":
        """For some of its sites."""
        own = copy(self)
        own.case = replace(self.case, rows=self.case.rows[sites])
        return own

    def steps(self, id: str, known: Known, *names: str) -> Known:
        """Those of these steps that the rule has. Nothing is recorded."""
        rule = self.run.rules[id]
        inputs, has = self._inputs(rule, known), [name for name in names if rule.formula and name in rule.formula.named]
        if isinstance(inputs, Reason):
            return dict.fromkeys(has, inputs)
        found = self.run.evaluate(rule, **inputs)
        return {name: found[name] for name in has}

    def check(
        self, id: str, known: Known, part: str = "", combinations: Sequence[str] | None = None, keep: Sequence[str] = ()
    ) -> Known:
        """At each site. Gives the steps to `keep`, as they are where they govern."""
        if (rule := self.run.rules.get(id)) is None:
            return {}
        case, names, inputs = self.case, self.case.names, self._inputs(rule, known)
        has = [name for name in keep if rule.formula and name in rule.formula.named]
        if isinstance(inputs, Reason):
            self._skip(rule, names, inputs)
            return dict.fromkeys(has, inputs)
        varies = any(np.ndim(value) == 2 for value in inputs.values())
        shape = (len(names), 1, -1) if varies else (len(names), 1)
        arrays = {name: np.reshape(value, shape) if np.ndim(value) else value for name, value in inputs.items()}
        if not any(map(np.ndim, arrays.values())):
            first = next(iter(arrays))
            arrays[first] = np.full(shape, arrays[first])
        stations = case.sites.at[case.rows, None]
        remarks = [self._remark(part)] * len(names)
        findings = self.run.check(
            rule, Subjects(names, combinations if varies else None, stations, None, remarks), **arrays
        )
        case.entry.tally.add(findings, list(case.rows[:, None]), strength=True)
        return {name: findings.values[name] for name in has}

    def detail(self, id: str, known: Known, part: str = "") -> None:
        """Once for all the sites, under the name of the type and its part."""
        if (rule := self.run.rules.get(id)) is None:
            return
        name, inputs = ".".join(filter(None, (self.connection.name, part))), self._inputs(rule, known)
        if isinstance(inputs, Reason):
            self._skip(rule, [name], inputs)
            return
        section = self.case.section.name
        remark = None if rule.formula and rule.formula.form == "info" else say("On section {name}.", name=section)
        arrays = {key: np.reshape(value, (1, -1)) if np.ndim(value) else value for key, value in inputs.items()}
        findings = self.run.check(rule, Subjects([name], remarks=[remark]), **arrays)
        self.case.entry.tally.add(findings, [self.case.rows], strength=False)

    def _skip(self, rule: Rule, names: Sequence[str], reason: Reason) -> None:
        self.run.skip(rule, names, reason)
        if rule.kind is Kind.CODE:
            self.case.entry.tally.unanswered.update(self.case.rows.tolist())

    def _inputs(self, rule: Rule, known: Known) -> dict[str, Floats] | Reason:
        every = self.known | known
        inputs = rule.needs(every)
        found: dict[str, Floats] | Reason = worked(
            lambda *values: dict(zip(inputs, map(_tidy, values), strict=True)), *inputs.values()
        )
        return found

    def _remark(self, part: str) -> Text:
        if part:
            return say("Connection {name}: `{part}`.", name=self.connection.name, part=part)
        return say("Connection {name}.", name=self.connection.name)

    def _plate_strength(self, name: str) -> float:
        of_member = getattr(self.case.section.material, name) or (360e6 if name == "Fu" else 235e6)
        return float(getattr(self.connection.steel, name) or min(of_member, _ST37[name]))


def _tidy(value: Any) -> Floats:
    """So that 0.7 cm is on the same side of a table's step as 7 mm."""
    array = np.asarray(value, float)
    return array if array.ndim else np.asarray(float(f"{float(array):.12g}"))
