"""`check`: one project and one code set in, one report out."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from ostovar.analysis import Structure
from ostovar.garbage import keep_freed_memory, uncollected
from ostovar.model.notes import Notice
from ostovar.model.project import Project
from ostovar.report.geometry import geometry_of
from ostovar.report.input_tables import input_tables
from ostovar.report.particulars import Particulars, topics_of
from ostovar.report.report import BuildingSummary, GroupedWarning, ListedCombination, Report
from ostovar.rules import codesets
from ostovar.rules.codesets import DEFAULT_CODE_SET, CodeSet
from ostovar.rules.completeness import (
    absent_editions,
    lacking_loads,
    open_questions,
    unchecked_flat_slabs,
    unchecked_members,
    unhandled_features,
)
from ostovar.rules.consulting import WatchedCodeSet
from ostovar.rules.findings import one_per_subject
from ostovar.rules.hinting import find_hints
from ostovar.rules.registry import Registry, installed
from ostovar.rules.session import Session


def check(
    project: Project, code_set: CodeSet | str = DEFAULT_CODE_SET, *, designed_to: CodeSet | None = None
) -> Report:
    """Checks a project with the installed plugins. Pure: no network, database or clock.

    `designed_to` takes the place of the project's own, and unlike that may be a set that is not installed.
    """
    return check_with(installed(), project, code_set, designed_to)


@uncollected()
def check_with(
    registry: Registry,
    project: Project,
    code_set: CodeSet | str = DEFAULT_CODE_SET,
    designed_to: CodeSet | None = None,
    *,
    hints: bool = True,
) -> Report:
    keep_freed_memory()
    codes = codesets.code_set(code_set, registry) if isinstance(code_set, str) else code_set
    if designed_to:
        project = _naming(project, _level_of(designed_to, codes, registry))
    watched = WatchedCodeSet(codes)
    session = open_session(registry, project, watched, Structure(project.building) if project.building else None)
    if designed_to:
        session.as_designed = open_session(registry, _naming(project, None), designed_to, session.structure)
    session.run_all()
    charts = session.charts()

    findings = [*absent_editions(codes, registry), *open_questions(project.questions), *session.findings]
    notices = [Notice(f"unit:{one.field}", one.message, one.file, one.line) for one in project.questions]
    notices += [*project.notices, *session.notices]
    sections: dict[str, str] = {}
    if structure := session.structure:
        building = structure.building
        unchecked = unchecked_members(building, findings, session.wall_parts)
        findings = [*unhandled_features(structure.gaps), *findings, *unchecked]
        findings += list(unchecked_flat_slabs(building, structure.flat_slabs, findings))
        notices += [Notice(gap.feature, gap.message, gap.file, gap.line) for gap in structure.gaps]
        notices += [*lacking_loads(building), *building.notices, *structure.notices]
        members = building.select()
        names = (building.sections[section].name for section in building.members.section[members].tolist())
        sections = dict(zip(building.member_names(members), names, strict=True))

    plugin_order = defaultdict(lambda: len(codes.editions), {plugin: n for n, plugin in enumerate(codes.editions)})
    ids = [block.rule.id for block in findings if block.rule.id not in session.rules] + list(session.rules)
    rule_order = {id: n for n, id in enumerate(dict.fromkeys(ids))}
    findings.sort(key=lambda block: (plugin_order[block.rule.edition.plugin], rule_order[block.rule.id]))
    guides = sorted(registry.guides, key=lambda guide: plugin_order[guide.plugin])
    topics = topics_of(guides, findings, list(session.schedules.values()))
    findings = one_per_subject(findings)
    return Report(
        project_id=project.id,
        name=project.name,
        codes=codes.name,
        codes_digest=codes.digest,
        building=_summary(project),
        findings=findings,
        hints=find_hints(session, findings) if hints else {},
        outside_verdict=dict(sorted(session.not_verified.items())),
        assumptions=list(dict.fromkeys(session.assumptions)),
        warnings=_grouped(notices),
        combinations=[
            ListedCombination(one.name, purpose, {case.name: float(factor) for case, factor in one.factors.items()})
            for purpose, combinations in session.combinations.items()
            for one in combinations
        ],
        sections=sections,
        schedules=sorted(session.schedules.values(), key=lambda schedule: plugin_order[schedule.plugin]),
        geometry=geometry_of(project.building, session.wall_parts) if project.building else None,
        charts=sorted(charts, key=lambda chart: plugin_order[chart.plugin]),
        particulars=Particulars(input_tables(project), project.listing, topics),
        inputs=dict(project.inputs),
        versions=dict(registry.versions),
        other_names=session.other_names,
        consulted=watched.record(codes.in_force(registry), project.settings.designed_to, registry.versions),
    )


def open_session(registry: Registry, project: Project, codes: CodeSet, structure: Structure | None) -> Session:
    def under(name: str) -> Session | None:
        installed_as = next((one for one in registry.code_sets if one.casefold() == name), None)
        if installed_as is None:
            return None
        return open_session(registry, project, codesets.code_set(installed_as, registry), structure)

    editions = codes.in_force(registry)
    steps = [step for step in registry.steps if step.edition in editions]
    return Session(project, codes, steps, codes.rules(registry), structure, under)


def _naming(project: Project, designed_to: str | None) -> Project:
    return replace(project, settings=project.settings.model_copy(update={"designed_to": designed_to}))


def _level_of(designed_to: CodeSet, codes: CodeSet, registry: Registry) -> str:
    """Plugins tell the level of a model's own earthquake by a set's name, and take the worst for an unknown one."""
    known = (
        codesets.code_set(name, registry)
        for name in (designed_to.base, *registry.code_sets)
        if name in registry.code_sets
    )
    return next((one.name for one in (*known, codes) if one.editions == designed_to.editions), f"{designed_to.name}*")


def _summary(project: Project) -> BuildingSummary:
    if building := project.building:
        return BuildingSummary(len(building.storeys) - 1, round(building.height, 9), building.counts)
    storeys = project.settings.storeys
    counts = dict.fromkeys(("columns", "beams", "braces", "floors", "walls"), 0)
    return BuildingSummary(len(storeys), round(sum(storey.height for storey in storeys), 9), counts)


def _grouped(notices: Iterable[Notice]) -> list[GroupedWarning]:
    by_kind: dict[str, list[Notice]] = defaultdict(list)
    for notice in dict.fromkeys(notices):
        by_kind[notice.kind].append(notice)
    return [GroupedWarning(kind, of[0].message, of[0].file, of[0].line, len(of)) for kind, of in by_kind.items()]
