"""Invented schools, small enough to check in a moment, and two invented amendments."""

from typing import NamedTuple

_PLAN = """\
# An invented school, for Ostovar's demo.
name: {name}
site: {{city: {city}, soil: {soil}, snow_zone: 3}}
infill: false
grid:
  x: [{bays} x 4.5 m]
  y: [6 m, 3 m]
storeys: [{storeys}]
supports: fixed
floors:
  - {{bays: all, span: x, weight: 2.6 kN/m2}}
loads:
  - {{bays: all, dead: 2.4 kN/m2, live: 3.5 kN/m2, partition: 1 kN/m2}}
  - {{bays: 2-3, live: 5 kN/m2}}
  - {{bays: all, storeys: Roof, dead: 3 kN/m2, live: 0 kN/m2, partition: 0 kN/m2}}
  - {{bays: all, storeys: Roof, roof_live: 1.5 kN/m2, snow: 1.1 kN/m2}}
  - {{beams: perimeter, dead: 7 kN/m}}
  - {{beams: perimeter, storeys: Roof, dead: 2.5 kN/m}}
"""
_CONCRETE = """\
system: rc-moment-{ductility}
materials:
  C25: {{type: concrete, fc: 25 MPa, E: 23.5 GPa, weight: 25 kN/m3}}
  S400: {{type: rebar, Fy: 400 MPa}}
sections:
  C{column}x{column}: {{shape: rectangle, depth: {column} cm, width: {column} cm, bars: {bars}, cover: 4.5 cm}}
  B35x{beam}: {{shape: rectangle, depth: {beam} cm, width: 35 cm, cover: 4.5 cm}}
members:
  - {{columns: all, section: C{column}x{column}}}
  - {{beams: all, section: B35x{beam}}}
"""
_STEEL = """\
system: steel-moment-intermediate
materials:
  S235: {{type: steel, Fy: 235 MPa, Fu: 360 MPa, E: 200 GPa, weight: 78.5 kN/m3}}
sections:
  Box{column}x15: {{shape: box, depth: {column} mm, width: {column} mm, tf: 15 mm, tw: 15 mm}}
  PG{beam}: {{shape: I, depth: {beam} mm, width: 180 mm, tf: 12 mm, tw: 10 mm}}
members:
  - {{columns: all, section: Box{column}x15}}
  - {{beams: all, section: PG{beam}}}
"""


def _concrete(column: int, bars: str, beam: int, ductility: str = "special") -> str:
    return _CONCRETE.format(column=column, bars=bars, beam=beam, ductility=ductility)


def _steel(column: int, beam: int) -> str:
    return _STEEL.format(column=column, beam=beam)


class School(NamedTuple):
    latin: str
    name: str
    city: str
    province: str
    soil: str
    storeys: int
    bays: int
    pupils: int
    frame: str

    def project_file(self) -> bytes:
        storeys = ", ".join(["{height: 3.5 m}"] * (self.storeys - 1) + ["{name: Roof, height: 3.4 m}"])
        return (_PLAN.format_map(self._asdict() | {"storeys": storeys}) + self.frame).encode()


_STOUT, _SOUND, _SLIGHT = _concrete(55, "16Φ22", 55), _concrete(50, "12Φ22", 50), _concrete(40, "8Φ18", 45)
_KHORASAN, _TEHRAN, _AZERBAIJAN = "خراسان رضوی", "تهران", "آذربایجان شرقی"

SCHOOLS = (
    School("Arghavan", "دبستان فرضی ارغوان", "مشهد", _KHORASAN, "III", 2, 3, 240, _SOUND),
    School("Sepidar", "دبیرستان فرضی سپیدار", "مشهد", _KHORASAN, "II", 3, 3, 410, _steel(250, 330)),
    School("Baran", "دبستان فرضی باران", "مشهد", _KHORASAN, "II", 2, 2, 150, _steel(300, 330)),
    School("Firouzeh", "هنرستان فرضی فیروزه", "قوچان", _KHORASAN, "II", 2, 3, 280, _SOUND),
    School("Kavir", "دبستان فرضی کویر", "سبزوار", _KHORASAN, "III", 2, 2, 130, _SLIGHT),
    School("Damavand", "دبیرستان فرضی دماوند", "تهران", _TEHRAN, "II", 3, 3, 520, _STOUT),
    School("Chenar", "دبستان فرضی چنار", "تهران", _TEHRAN, "III", 3, 3, 460, _steel(250, 300)),
    School("Nastaran", "دبستان فرضی نسترن", "تهران", _TEHRAN, "II", 2, 3, 300, _steel(300, 330)),
    School("Aftab", "دبستان فرضی آفتاب", "ورامین", _TEHRAN, "II", 2, 2, 180, _SOUND),
    School("Sahand", "دبیرستان فرضی سهند", "تبریز", _AZERBAIJAN, "III", 3, 3, 480, _SLIGHT),
    School("Aras", "دبستان فرضی ارس", "تبریز", _AZERBAIJAN, "II", 2, 3, 260, _STOUT),
    School("Setareh", "دبستان فرضی ستاره", "مراغه", _AZERBAIJAN, "II", 2, 2, 140, _steel(300, 330)),
    School("Narenj", "دبستان فرضی نارنج", "شیراز", "فارس", "II", 2, 3, 310, _SOUND),
    School("Sarv", "دبیرستان فرضی سرو", "شیراز", "فارس", "III", 2, 3, 350, _steel(220, 250)),
    School("Parnian", "دبستان فرضی پرنیان", "کازرون", "فارس", "II", 2, 2, 160, _SOUND),
    School("Shabnam", "دبستان فرضی شبنم", "فسا", "فارس", "II", 2, 2, 120, _steel(300, 330)),
    School("Zayandeh", "هنرستان فرضی زاینده", "اصفهان", "اصفهان", "III", 2, 3, 330, _SOUND),
    School("Golab", "دبستان فرضی گلاب", "کاشان", "اصفهان", "II", 2, 2, 170, _SOUND),
    School("Niloufar", "دبستان فرضی نیلوفر", "اصفهان", "اصفهان", "null", 2, 2, 200, _SOUND),
    School("Shalizar", "دبستان فرضی شالیزار", "رشت", "گیلان", "IV", 2, 3, 220, _steel(220, 240)),
    School("Darya", "دبیرستان فرضی دریا", "آستارا", "گیلان", "III", 2, 2, 190, _STOUT),
    School("Nakhl", "دبستان فرضی نخل", "بم", "کرمان", "III", 2, 2, 110, _SLIGHT),
    School("Mahtab", "دبستان فرضی مهتاب", "کرمان", "کرمان", "II", 2, 3, 270, _SOUND),
    School("Pesteh", "دبستان فرضی پسته", "رفسنجان", "کرمان", "II", 2, 2, 150, _steel(300, 330)),
)
REVISED = SCHOOLS[4]._replace(frame=_SOUND)
"""One that failed, sent again with larger sections."""

IN_FORCE = """\
# An invented amendment, for Ostovar's demo: two cities move to the zone of highest hazard.
name: example-hazard
extends: ir-1401
tables:
  seismic:
    cities: {Mashhad: 0.35, Shiraz: 0.35}
"""
DRAFT = """\
# An invented draft, for Ostovar's demo: three more cities follow them.
name: example-draft
extends: example-hazard
tables:
  seismic:
    cities: {Isfahan: 0.35, سبزوار: 0.35, کاشان: 0.35}
"""
