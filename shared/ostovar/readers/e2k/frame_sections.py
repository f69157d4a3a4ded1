"""Which section each member has. A section is read when a member asks for it."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from ostovar.errors import InputError
from ostovar.model.sections import Section
from ostovar.model.shapes import Shape
from ostovar.readers.e2k.assignments import Assignments
from ostovar.readers.e2k.design_data import read_design_sections
from ostovar.readers.e2k.fields import Fields, shown
from ostovar.readers.e2k.materials import Materials
from ostovar.readers.e2k.plan import Plan
from ostovar.readers.e2k.section_definitions import Definitions
from ostovar.readers.e2k.source import Source
from ostovar.text import fold, say


class _Choice(NamedTuple):
    section: str
    member: str = ""
    """The name under which the project file gives this member its own section."""


class FrameSections:
    def __init__(
        self, source: Source, materials: Materials, given: Mapping[str, Section | Shape] | None = None
    ) -> None:
        self._source, self._typed = source, given or {}
        self._for_sections: dict[str, Section | Shape] = {}
        self._for_members: dict[str, Section | Shape] = {}
        self._definitions = Definitions(source, materials, self._for_sections)
        self._choices: dict[Fields, _Choice] = {}
        self._index: dict[_Choice, int] = {}
        self.in_use: list[Section] = []
        self.modifiers: list[list[float]] = []

    def assign(self, plan: Plan, rows: Assignments) -> Assignments:
        """The same members, in styles that are split where a design section or the project file sets some apart."""
        named = [self._named(style) if style.name("SECTION") else "" for style in rows.styles]
        names = [rows.name(row) for row in range(len(rows))] if self._typed else []
        self._match_given([name for name, style in zip(names, rows.style.tolist(), strict=False) if named[style]])
        on_list = [self._definitions.is_list(name) and name not in self._for_sections for name in named]
        if not self._for_members and not any(on_list):
            return rows
        designed = read_design_sections(self._source, plan, rows) if any(on_list) else {}
        split: dict[tuple[int, _Choice], int] = {}
        style_of = []
        for row, style in enumerate(rows.style.tolist()):
            choice = _Choice(named[style], names[row] if names and names[row] in self._for_members else "")
            if on_list[style] and row in designed:
                choice = choice._replace(section=self._named(designed[row]))
                if not choice.member:
                    cause = say(
                        "Members on an auto-select list are taken with the section that ETABS designed for them."
                    )
                    self._source.findings.notice("auto-select lists", cause, [rows.name(row)], rows.line[row])
            style_of.append(split.setdefault((style, choice), len(split)))
        self._choices = {copy(rows.styles[style]): choice for style, choice in split}
        return replace(rows, style=np.array(style_of, np.intp), styles=list(self._choices))

    def index(self, member: Fields) -> int:
        """Into `in_use` and `modifiers`."""
        choice = self._choices.get(member) or _Choice(self._named(member))
        if choice not in self._index:
            if choice.member:
                reading = self._definitions.replaced(choice.section, self._for_members[choice.member], choice.member)
            else:
                reading = self._definitions.read(choice.section)
            self._index[choice] = len(self.in_use)
            self.in_use.append(reading.section)
            self.modifiers.append(list(reading.modifiers))
            for effect, feature, cause, name, line in reading.remarks:
                if effect == "notice":
                    self._source.findings.notice(feature, cause, [name], line)
                else:
                    self._source.findings.gap(feature, cause, [name], line, blocks=effect == "blocking gap")
        return self._index[choice]

    def report_unused(self) -> None:
        """Call it when every member has been read."""
        for name in self._for_sections:
            if not self._definitions.was_read(name):
                cause = say("The project file gives sections that no member of the model uses.")
                self._source.findings.notice("unused sections", cause, [name], self._definitions.line(name))

    def _named(self, fields: Fields) -> str:
        return fields.find("SECTION", self._definitions.names, "frame section")

    def _match_given(self, members: list[str]) -> None:
        sections = self._definitions.names
        exact = {*members, *sections}
        loosely = _by_loose_name((*sections, *members)) if self._typed else {}
        for typed, given in self._typed.items():
            matches = [typed] if typed in exact else loosely.get(loose_name(typed), [])
            if len(matches) != 1:
                close = get_close_matches(loose_name(typed), loosely, n=1)
                hint = f" Did you mean '{shown(loosely[close[0]][0])}'?" if close else " Correct it, or leave it out."
                raise self._refusal(typed, f"names no section of the model, and no member as storey/label.{hint}")
            table = self._for_sections if matches[0] in sections else self._for_members
            if matches[0] in table:
                raise self._refusal(typed, "is given twice. Keep one.")
            table[matches[0]] = given

    def _refusal(self, typed: str, problem: str) -> InputError:
        return InputError(f"'{shown(typed)}' {problem}", self._source.file, field=f"sections.{shown(typed)}")


def loose_name(name: str) -> str:
    return "".join(fold(name).casefold().split())


def _by_loose_name(names: Iterable[str]) -> dict[str, list[str]]:
    table: dict[str, list[str]] = {}
    for name in names:
        table.setdefault(loose_name(name), []).append(name)
    return table
