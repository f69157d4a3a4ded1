"""Puts a building together from the parts of a text model."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ostovar.model.building import Building
from ostovar.model.sections import Section
from ostovar.model.shapes import Shape
from ostovar.readers.e2k.area_sections import AreaSections
from ostovar.readers.e2k.areas import AreaReader
from ostovar.readers.e2k.cases import mode_count, read_cases
from ostovar.readers.e2k.frame_sections import FrameSections
from ostovar.readers.e2k.grid_lines import read_grid_lines
from ostovar.readers.e2k.inner_joints import InnerJoints
from ostovar.readers.e2k.joints import Diaphragms, JointReader
from ostovar.readers.e2k.lateral import LateralReader
from ostovar.readers.e2k.leftovers import report_leftovers
from ostovar.readers.e2k.loads import LoadReader
from ostovar.readers.e2k.materials import Materials
from ostovar.readers.e2k.members import MemberReader
from ostovar.readers.e2k.options import read_active_freedoms, read_mass_source, read_p_delta
from ostovar.readers.e2k.patterns import pass_on_gaps, read_patterns
from ostovar.readers.e2k.pier_bars import read_pier_bars
from ostovar.readers.e2k.plan import Plan
from ostovar.readers.e2k.preferences import read_design_settings
from ostovar.readers.e2k.source import Source


def read_e2k(data: bytes, file: str, sections: Mapping[str, Section | Shape] | None = None) -> Building:
    """The building in an ETABS text model. `file` is the name that messages give. Raises InputError.

    `sections` defines or replaces frame sections, by a section's or a list's name, or by a member's `storey/label`.
    A Shape keeps the file's material, modifiers and bars; a Section replaces them.
    """
    source = Source(data, file)
    plan, materials, diaphragms = Plan(source), Materials(source), Diaphragms(source)
    frames, patterns = FrameSections(source, materials, sections), read_patterns(source)
    joint_reader = JointReader(source, plan, diaphragms)
    member_reader = MemberReader(source, plan, frames)
    area_reader = AreaReader(source, plan, AreaSections(source, materials), diaphragms)
    load_reader = LoadReader(source, plan, patterns)
    if not len(member_reader.rows) and not len(area_reader.rows):
        raise source.error("The model has no members, floors or walls. Export the whole model from ETABS.")

    needed = (member_reader.places.ravel(), area_reader.places, joint_reader.needed_places, load_reader.places)
    numbering = plan.number_joints(np.concatenate(needed), joint_reader.places)
    members, areas = member_reader.members(numbering), area_reader.areas(numbering)
    inner = InnerJoints(joint_reader.joints(numbering, members, areas), members)
    member_reader.lump_springs(members, inner)
    loads = load_reader.loads(numbering, members, member_reader, area_reader, inner)
    joints = inner.all_joints()

    pattern_names = {name: name for name in patterns}
    lateral = LateralReader(source, plan, joints, diaphragms.in_use).read(pattern_names)
    pass_on_gaps(source, patterns)
    mass_source = read_mass_source(source, patterns)
    p_delta = read_p_delta(source, patterns, mass_source)
    active, cases = read_active_freedoms(source), read_cases(source, patterns, plan.storey_index)

    piers = read_pier_bars(source, plan.storey_index, materials)
    frames.report_unused()
    used = {section.name for section in frames.in_use} | {area.section.name for area in areas if area.section}
    report_leftovers(source, pattern_names, used.union(plan.storey_index))
    findings = source.findings
    return Building(
        storeys=plan.storeys,
        joints=joints,
        members=members,
        sections=tuple(frames.in_use),
        areas=areas,
        diaphragms=tuple(diaphragms.in_use),
        patterns={
            name: replace(pattern, loads=loads[name], lateral=lateral.get(name), gap=findings.gap_of(name))
            for name, pattern in patterns.items()
        },
        mass_source=mass_source,
        p_delta=p_delta,
        active=active,
        mode_count=mode_count(cases),
        cases=cases,
        design=replace(read_design_settings(source, plan, member_reader.rows), piers=piers),
        grid=read_grid_lines(source),
        gaps=findings.gaps,
        notices=findings.notices,
    )
