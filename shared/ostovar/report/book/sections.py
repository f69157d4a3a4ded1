"""Sorts the checks into the sections of chapters. Every check lands in exactly one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ostovar.model.building import MemberKind
from ostovar.model.materials import MaterialKind
from ostovar.report import labels
from ostovar.report.book.results import Result, Results, Source
from ostovar.report.geometry import Geometry
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.guides import Chapter, Topic
from ostovar.rules.schedules import Schedule
from ostovar.text import Text, say

_GROUPS = {
    (MaterialKind.CONCRETE, MemberKind.COLUMN): say("Concrete columns"),
    (MaterialKind.CONCRETE, MemberKind.BEAM): say("Concrete beams"),
    (MaterialKind.CONCRETE, MemberKind.BRACE): say("Concrete braces"),
    (MaterialKind.STEEL, MemberKind.COLUMN): say("Steel columns"),
    (MaterialKind.STEEL, MemberKind.BEAM): say("Steel beams"),
    (MaterialKind.STEEL, MemberKind.BRACE): say("Steel braces"),
}
_HOMES = {"gravity": Chapter.LOADS, "seismic": Chapter.SEISMIC, "baseplate": Chapter.BASE_PLATES}
"""Of rules that no guide places, as in a report of an earlier release. Other plugins' go with the members."""


@dataclass(eq=False)
class Section:
    title: Text
    results: list[Results] = field(default_factory=list)
    worked: set[str] = field(default_factory=set)
    tabulated: set[str] = field(default_factory=set)
    schedules: list[tuple[Schedule, Sequence[str] | None]] = field(default_factory=list)


def sections_of(source: Source) -> dict[Chapter, list[Section]]:
    report = source.report
    chapters: dict[Chapter, dict[str, Section]] = {chapter: {} for chapter in Chapter}

    def section(chapter: Chapter, title: Text) -> Section:
        return chapters[chapter].get(title.en) or chapters[chapter].setdefault(title.en, Section(title))

    groups = _member_groups(report.geometry)
    for title in _GROUPS.values():
        section(Chapter.MEMBERS, title)
    schedules = {schedule.id: schedule for schedule in report.schedules}
    for topic in _all_topics(source):
        for id in filter(source.results.__contains__, topic.rules):
            results = source.results[id]
            parts = _split(results, groups) if topic.chapter is Chapter.MEMBERS else {None: results}
            for group, part in parts.items():
                home = section(topic.chapter, group or topic.title)
                home.results.append(part)
                home.worked.update(topic.worked)
                home.tabulated.update(topic.tabulated)
        own = [(schedules[id], keys) for id, keys in topic.schedules.items() if id in schedules]
        section(topic.chapter, topic.title).schedules += own
    return {chapter: [one for one in own.values() if one.results or one.schedules] for chapter, own in chapters.items()}


def _all_topics(source: Source) -> list[Topic]:
    """The stored ones, then one for each rule or schedule that they leave out."""
    topics = list(source.report.particulars.topics)
    rules, tables = ({id for topic in topics for id in getattr(topic, kind)} for kind in ("rules", "schedules"))
    topics += [_stray(results.rule) for id, results in source.results.items() if id not in rules]
    for table in source.report.schedules:
        if table.id not in tables:
            chapter = _HOMES.get(table.plugin, Chapter.MEMBERS)
            topics.append(Topic(chapter, labels.plugin_title(table.plugin), {}, schedules={table.id: ()}))
    return topics


def _stray(rule: Rule) -> Topic:
    plugin = rule.edition.plugin
    chapter = Chapter.AUDIT if rule.kind is Kind.AUDIT else _HOMES.get(plugin, Chapter.MEMBERS)
    return Topic(chapter, labels.plugin_title(plugin), {rule.id: None})


def _member_groups(geometry: Geometry | None) -> dict[str, Text | None]:
    if geometry is None:
        return {}
    members, made_of = geometry.members, [section.material_kind for section in geometry.sections]
    kinds = zip(members.section.tolist(), members.kind.tolist(), strict=True)
    return dict(zip(members.names, (_GROUPS.get((made_of[at], kind)) for at, kind in kinds), strict=True))


def _split(results: Results, groups: Mapping[str, Text | None]) -> dict[Text | None, Results]:
    rows: dict[Text | None, list[Result]] = defaultdict(list)
    for row in results.rows:
        rows[groups.get(row.subject)].append(row)
    return {group: Results(results.rule, own) for group, own in rows.items()}
