"""Buildings of one bay, small enough to be counted by hand."""

from functools import cache

import ostovar

HOSTILE = '=1+1<script>#read("x")'
_SITE = """
site: {A: 0.25, soil: II, snow_zone: 3}
infill: false
grid: {x: [5 m], y: [4 m]}
supports: fixed
"""
CONCRETE = f"""
name: '{HOSTILE}'
system: rc-moment-intermediate
storeys: [{{name: همکف, height: 3 m}}]
{_SITE}
materials: {{C25: {{type: concrete, fc: 25 MPa}}, S400: {{type: rebar, Fy: 400 MPa}}}}
sections:
  C40: {{shape: rectangle, depth: 40 cm, width: 40 cm}}
  B50: {{shape: rectangle, depth: 50 cm, width: 30 cm}}
members: [{{columns: all, section: C40}}, {{beams: all, section: B50}}]
floors: [{{bays: all, span: y, thickness: 15 cm}}]
loads:
  - {{bays: all, build_up: slab-roof, roof_live: 1.5 kN/m2}}
  - {{beams: A1-B1, stair: {{flight: concrete-flight, run: 3 m, landing: concrete-landing, width: 1.2 m}}}}
reinforcement:
  columns: [{{bars: 8Φ20, cover: 4 cm, ties: 2Φ10@200, end_ties: 2Φ10@100, end_zone: 50 cm, lap: 1 m}}]
  beams:
    - {{top: 3Φ16, bottom: 3Φ16, side_bars: none, stirrups_ends: Φ8@100, stirrups_middle: Φ8@200, end_zone: 1 m,
       cover: 4 cm}}
  floors: [{{slab: Φ12@200, mesh: Φ8@250}}]
foundation:
  soil: {{bearing: 2 kgf/cm2}}
  strips: {{width: 1 m, depth: 60 cm, top: 5Φ18, bottom: 5Φ18, cross: Φ14@200, stirrups: 2Φ10@250}}
"""
STEEL = f"""
name: دبستان گل‌های پژوهش
system: {{x: steel-moment-intermediate, y: steel-braced-ordinary}}
storeys: [{{name: همکف, height: 3 m}}]
{_SITE}
materials: {{S235: {{type: steel, Fy: 235 MPa, Fu: 360 MPa}}}}
sections:
  Box: {{shape: box, depth: 200 mm, width: 200 mm, tf: 10 mm, tw: 10 mm}}
  PG: {{shape: I, depth: 300 mm, width: 150 mm, tf: 10 mm, tw: 6 mm}}
members:
  - {{columns: all, section: Box}}
  - {{beams: all, section: PG}}
  - {{beams: all, direction: y, ends: pinned}}
  - {{braces: A1-A2, section: 2UNP100 F2F gap10}}
floors: [{{bays: all, span: x, weight: 2 kN/m2}}]
loads: [{{bays: all, dead: 2 kN/m2, roof_live: 1.5 kN/m2}}]
base_plates:
  - plate: {{length: 50 cm, width: 40 cm, thickness: 2 cm, Fy: 235 MPa}}
    rods: {{count: 6, diameter: 20 mm, lever: 38 cm, spread: 28 cm, Fu: 600 MPa, embedment: 50 cm, hook: 24 cm}}
    stiffeners: {{count: 2, height: 15 cm, thickness: 1 cm}}
    concrete: {{fc: 25 MPa, length: 1 m, width: 1 m, depth: 70 cm}}
connections:
  - name: M1
    type: flange-plates
    direction: x
    top_plate: {{width: 12 cm, thickness: 2 cm, length: 30 cm, weld: {{leg: 8 mm, length: 25 cm}}}}
    bottom_plate: {{width: 18 cm, thickness: 2 cm, length: 30 cm, weld: {{leg: 8 mm, length: 25 cm}}}}
  - name: W1
    type: web-angles
    direction: y
    angles:
      {{height: 20 cm, width: 8 cm, thickness: 8 mm, support_weld: 6 mm,
       bolts: {{diameter: M16, grade: 8.8, rows: 3, pitch: 6 cm, edge: 3 cm}}}}
"""


@cache
def report_of(project):
    """As it is stored."""
    report = ostovar.check(ostovar.load(ostovar.Bundle("hut", "hut.yaml", {"hut.yaml": project.encode()})))
    return ostovar.Report.from_json(report.render())
