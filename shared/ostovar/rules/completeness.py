"""What was not checked never passes: lists the editions, model features and members that no rule answered for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ostovar.model.building import Area, AreaKind, Building
from ostovar.model.cases import SpectrumCase
from ostovar.model.materials import Material, MaterialKind
from ostovar.model.notes import Gap, Notice, Question
from ostovar.rules import own_rules
from ostovar.rules.codesets import CodeSet
from ostovar.rules.findings import Findings, MissingData, Status
from ostovar.rules.registry import Registry
from ostovar.text import Text, say


def absent_editions(code_set: CodeSet, registry: Registry) -> Iterator[Findings]:
    in_force = {edition.plugin for edition in code_set.in_force(registry)}
    for plugin, cause in registry.broken.items():
        message = say("The {plugin} plugin could not be loaded: {cause}", plugin=plugin, cause=cause)
        yield Findings.stated(own_rules.available(plugin), [code_set.name], Status.ERROR, message)
    for plugin in dict.fromkeys([*code_set.editions, *(edition.plugin for edition in registry.editions)]):
        if plugin not in in_force and plugin not in registry.broken:
            message = say("The {plugin} plugin has no rules for {codes}.", plugin=plugin, codes=code_set.name)
            yield Findings.stated(own_rules.available(plugin), [code_set.name], Status.UNSUPPORTED, message)


def unhandled_features(gaps: Sequence[Gap]) -> Iterator[Findings]:
    for gap in gaps:
        yield Findings.stated(own_rules.analysable(), [gap.feature], Status.UNSUPPORTED, gap.message)


def open_questions(questions: Sequence[Question]) -> Iterator[Findings]:
    for one in questions:
        yield Findings.unanswered(own_rules.plausible(), [one.field], MissingData(one.field, one.message))


def lacking_loads(building: Building) -> Iterator[Notice]:
    """Loads that the model names but does not hold. A result that needs one has its own doubt."""
    for pattern in building.patterns.values():
        if gap := pattern.gap:
            message = say(
                "{cause} Nothing passes that needs this pattern. With `site` and `system`, the code's own earthquake "
                "and wind are used; otherwise enter it in ETABS as plain loads, or with a User Coefficient.",
                cause=gap.message,
            )
            yield Notice(gap.feature, message, gap.file, gap.line)
    spectra = (case for case in building.cases.cases.values() if isinstance(case, SpectrumCase))
    for gap in filter(None, (one.spectrum.gap for case in spectra for one in case.excitations)):
        message = say("A spectrum case of the model cannot be run. {cause}", cause=gap.message)
        yield Notice(gap.feature, message, gap.file, gap.line)


def unchecked_members(
    building: Building, findings: Sequence[Findings], wall_parts: Mapping[str, Sequence[int]]
) -> Iterator[Findings]:
    """`wall_parts` are the walls that each pier or spandrel is cut from."""
    answered = _answered(findings)
    left: dict[tuple[str, Text], list[str]] = defaultdict(list)
    members = building.select()
    for name, section in zip(building.member_names(members), building.members.section[members].tolist(), strict=True):
        if name not in answered:
            own = building.sections[section]
            left[
                _plugin_for(own.material), say("No rule checked this member, of section {name}.", name=own.name)
            ].append(name)
    # A wall may bear the name of the beam along its top, and the beam's checks say nothing about it.
    answered -= set(building.member_names(members))
    in_parts = {wall for part, walls in wall_parts.items() if part in answered for wall in walls}
    in_parts -= {wall for part, walls in wall_parts.items() if part not in answered for wall in walls}
    for index, wall in enumerate(building.areas):
        if wall.kind is AreaKind.WALL and index not in in_parts and (name := building.area_name(wall)) not in answered:
            left[
                _plugin_for(wall.section.material if wall.section else None), say("No rule checked this wall.")
            ].append(name)
    for (plugin, message), names in left.items():
        yield Findings.stated(own_rules.covered(plugin), names, Status.UNSUPPORTED, message)


def unchecked_flat_slabs(building: Building, slabs: Sequence[Area], findings: Sequence[Findings]) -> Iterator[Findings]:
    """With no beams, the slab is the frame."""
    answered = _answered(findings) - set(building.member_names(building.select())) if slabs else set()
    if names := [name for slab in slabs if (name := building.area_name(slab)) not in answered]:
        message = say("No rule checked this slab, which rests on a column with no beam.")
        yield Findings.stated(own_rules.covered("concrete"), names, Status.UNSUPPORTED, message)


def _answered(findings: Sequence[Findings]) -> set[str]:
    return {
        subject
        for block in findings
        if block.rule.covers
        for subject, status in zip(block.subjects, block.status, strict=True)
        if status not in (Status.NOT_APPLICABLE, Status.INFO)
    }


def _plugin_for(material: Material | None) -> str:
    return (
        material.kind.value if material and material.kind in (MaterialKind.STEEL, MaterialKind.CONCRETE) else "gravity"
    )
