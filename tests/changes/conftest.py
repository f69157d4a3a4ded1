import pytest

import ostovar

CONCRETE = """
site: {city: اصفهان, soil: II, snow_zone: 3, wind: 90 km/h}
system: rc-moment-intermediate
grid: {x: [5 m], y: [5 m]}
storeys: [{name: 1, height: 3.4 m}]
materials:
  C25: {type: concrete, fc: 25 MPa, E: 23.5 GPa, weight: 25 kN/m3}
  S400: {type: rebar, Fy: 400 MPa}
sections:
  C45: {shape: rectangle, depth: 45 cm, width: 45 cm, bars: 12Φ18, cover: 4.5 cm}
  C30: {shape: rectangle, depth: 30 cm, width: 30 cm, bars: 8Φ14, cover: 4.5 cm}
  B35x45: {shape: rectangle, depth: 45 cm, width: 35 cm, cover: 4.5 cm}
members:
  - {columns: all, section: C45}
  - {beams: all, section: B35x45}
supports: fixed
floors: [{bays: all, span: x, weight: 2.6 kN/m2}]
loads: [{bays: all, dead: 3.2 kN/m2, roof_live: 1.5 kN/m2, snow: 1.65 kN/m2}]
"""
STEEL = """
site: {city: Mashhad, soil: III}
system: steel-moment-intermediate
grid: {x: [4 m], y: [4 m]}
storeys: [{name: 1, height: 3.2 m}]
materials:
  ST37: {type: steel, Fy: 240 MPa, Fu: 370 MPa}
sections:
  Column: {shape: box, depth: 25 cm, width: 25 cm, tf: 12 mm, tw: 12 mm}
members:
  - {columns: all, section: Column}
  - {beams: all, section: IPE240}
supports: fixed
floors: [{bays: all, span: x, weight: 2.4 kN/m2}]
loads: [{bays: all, dead: 3 kN/m2, roof_live: 1.5 kN/m2, snow: 1.65 kN/m2}]
"""
STOREYS = """
site: {city: مشهد, soil: II}
system: rc-moment-intermediate
storeys: [{height: 3.2 m, weight: 2000 kN}, {height: 3.2 m, weight: 2000 kN}]
"""


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """One of the small buildings, with each pair of texts replaced in its file."""

    def made(name, *changes):
        text = {"concrete": CONCRETE, "steel": STEEL, "storeys": STOREYS}[name]
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        file = tmp_path_factory.mktemp("project") / "school.yaml"
        file.write_text(text, encoding="utf-8")
        return ostovar.load(file)

    return made


@pytest.fixture(scope="session")
def amended():
    return lambda text, name="ours", base="ir-1401": ostovar.parse_code_set(f"name: {name}\nextends: {base}\n{text}")


@pytest.fixture(scope="session")
def stored():
    """A check's report, as it comes back from its file."""
    return lambda project, codes="ir-1401": ostovar.Report.from_json(ostovar.check(project, codes).render())
