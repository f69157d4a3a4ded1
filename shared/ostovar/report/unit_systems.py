"""The units that a report is printed in. Values stay SI; each has a unit for print, which a system may replace."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from ostovar.report.notation import plain_number, plain_unit
from ostovar.units import STRESS, unit


@dataclass(frozen=True, eq=False)
class UnitSystem:
    """Each method takes the unit that a rule or a schedule declares, such as `kN·m`."""

    name: str
    force: str
    length: str
    stress: str
    """With `force` and `length`, what a formula's values are put in as."""
    replaces: Mapping[str, str]
    """Whole units first; otherwise each factor of one."""

    def unit(self, declared: str) -> str:
        """The unit that this system prints in its place: `tonf·m`."""
        return _replaced(self, declared)

    def label(self, declared: str) -> str:
        """The same with its powers raised, for a column's head: `kgf/cm²`."""
        return plain_unit(self.unit(declared))

    def size(self, declared: str) -> float:
        """One of the printed unit, in SI. Divide an array by it."""
        return unit(self.unit(declared)).size

    def number(self, value: float, declared: str) -> float:
        return value / self.size(declared)

    def figure(self, value: float, declared: str, digits: int = 4) -> str:
        """The number alone, as text."""
        return plain_number(self.number(value, declared), digits)

    def text(self, value: float, declared: str, digits: int = 4) -> str:
        """The number and its unit: `12.5 tonf·m`."""
        return f"{self.figure(value, declared, digits)} {self.label(declared)}".rstrip()

    def entered(self, declared: str) -> tuple[str, float]:
        """The name and SI size of the unit in which such a value is put into a formula."""
        return _entered(self, declared)


@lru_cache(maxsize=512)
def _replaced(system: UnitSystem, declared: str) -> str:
    replaces = system.replaces
    return replaces.get(declared) or re.sub("[A-Za-z]+", lambda factor: replaces.get(factor[0], factor[0]), declared)


@lru_cache(maxsize=512)
def _entered(system: UnitSystem, declared: str) -> tuple[str, float]:
    dimension = unit(declared).dimension
    size = unit(system.force).size ** dimension.force * unit(system.length).size ** dimension.length
    return system.stress if dimension == STRESS else dimension.spelled(system.force, system.length), size


KN_MM = UnitSystem("kN-mm", "N", "mm", "MPa", {})
TONF_CM = UnitSystem(
    "tonf-cm",
    "kgf",
    "cm",
    "kgf/cm2",
    {"kN": "tonf", "N": "kgf", "mm": "cm", "MPa": "kgf/cm2", "kPa": "kgf/cm2", "kN/m2": "kgf/m2", "kN/m3": "kgf/m3"},
)
_SYSTEMS = {system.name: system for system in (KN_MM, TONF_CM)}


def unit_system(name: str) -> UnitSystem:
    if name not in _SYSTEMS:
        raise ValueError(f"A report cannot be printed in '{name}'. The units are {' or '.join(_SYSTEMS)}.")
    return _SYSTEMS[name]
