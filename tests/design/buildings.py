"""Frames that are small enough to design in a test."""

import ostovar

CONCRETE = """
site: {A: 0.35, soil: III, snow_zone: 3}
system: rc-moment-intermediate
grid: {x: [5 m], y: [6.5 m]}
storeys: [{height: 4 m}, {height: 3.4 m}]
materials: {C25: {type: concrete, fc: 25 MPa}, S400: {type: rebar, Fy: 400 MPa}}
sections:
  C: {shape: rectangle, depth: 30 cm, width: 30 cm, bars: 8T14, cover: 4.5 cm}
  B: {shape: rectangle, depth: 35 cm, width: 30 cm, cover: 4.5 cm}
members:
  - {columns: all, section: C}
  - {beams: all, section: B}
supports: fixed
floors: [{bays: all, span: x, weight: 3 kN/m2}]
loads: [{bays: all, dead: 3 kN/m2, live: 3.5 kN/m2}, {beams: all, dead: 7 kN/m}]
"""
STEEL = """
site: {A: 0.35, soil: III, snow_zone: 3}
system: steel-moment-intermediate
grid: {x: [5 m], y: [6.5 m]}
storeys: [{height: 4 m}]
materials: {ST37: {type: steel, Fy: 235 MPa, Fu: 360 MPa}}
members:
  - {columns: all, section: BOX200x8}
  - {beams: all, section: IPE200}
supports: fixed
floors: [{bays: all, span: x, weight: 3 kN/m2}]
loads: [{bays: all, dead: 3 kN/m2, live: 3.5 kN/m2}, {beams: all, dead: 7 kN/m}]
"""
QUICK = {"analyses": 1}
"""Until it passes, and no cheaper."""


def files(text):
    return ostovar.bundle({"frame.yaml": text.encode()})


def sections(design):
    building = ostovar.load(ostovar.bundle(design.files)).building
    members = building.select()
    own = (building.sections[index] for index in building.members.section[members])
    return dict(zip(building.member_names(members), own, strict=True))


def failed(report):
    return {
        (block.rule.id, subject)
        for block in report.findings
        for subject, status in zip(block.subjects, block.status, strict=True)
        if status == "fail" and block.rule.kind == "code"
    }
