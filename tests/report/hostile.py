"""A small building whose project, storey and section all bear one awkward name."""

from dataclasses import replace
from functools import cache

import ostovar

HOSTILE = '=1+1<script>#read("x")'
PROJECT = f"""
name: '{HOSTILE}'
site: {{A: 0.3, soil: II}}
system: rc-moment-intermediate
grid: {{x: {{A: 0 m, B: 5 m}}, y: {{1: 0 m, 2: 4 m}}}}
storeys: [{{name: همکف, height: 3 m}}, {{name: '{HOSTILE}', height: 3 m}}]
materials: {{C25: {{type: concrete, fc: 25 MPa}}, S400: {{type: rebar, Fy: 400 MPa}}}}
sections: {{'{HOSTILE}': {{shape: rectangle, depth: 40 cm, width: 40 cm}}}}
members: [{{columns: all, section: '{HOSTILE}'}}, {{beams: all, section: '{HOSTILE}'}}]
floors: [{{bays: all, span: x, weight: 5 kN/m2}}]
loads: [{{bays: all, live: 2.5 kN/m2}}]
"""


@cache
def hostile_report():
    project = ostovar.load(ostovar.bundle({"school.yaml": PROJECT.encode()}))
    members = project.building.members
    members = replace(members, labels=tuple(f"{label}{HOSTILE}" for label in members.labels))
    return ostovar.check(replace(project, building=replace(project.building, members=members)))
