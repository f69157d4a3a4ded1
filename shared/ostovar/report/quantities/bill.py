"""What a building is made of, in SI: m, m³ and kg."""

from collections import defaultdict
from dataclasses import dataclass, field

from ostovar.model.bars import bar_area
from ostovar.text import Text

STEEL_DENSITY = 7850.0


@dataclass
class Amount:
    count: int = 0
    length: float = 0.0
    mass: float = 0.0

    def add(self, count: int, length: float, mass: float) -> None:
        self.count, self.length, self.mass = self.count + count, self.length + length, self.mass + mass


@dataclass
class Quantities:
    """An element is `foundation`, `columns`, `beams`, `braces`, `walls` or `floors`."""

    concrete: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    """The volume of each element."""
    bars: dict[tuple[str, float], float] = field(default_factory=lambda: defaultdict(float))
    """The length of each element's bars of each diameter."""
    sections: dict[tuple[str, str], Amount] = field(default_factory=lambda: defaultdict(Amount))
    """Steel members, by element and section."""
    plates: dict[tuple[str, float], Amount] = field(default_factory=lambda: defaultdict(Amount))
    """By use (`base-plates`, `stiffeners`, `battens` or `connections`) and thickness."""
    rods: dict[float, Amount] = field(default_factory=lambda: defaultdict(Amount))
    """Anchor rods, by diameter."""
    left_out: list[Text] = field(default_factory=list)
    """What this building has, and the report does not size."""

    @property
    def concrete_volume(self) -> float:
        return sum(self.concrete.values())

    @property
    def bar_mass(self) -> float:
        return sum(length * per_metre(diameter) for (_, diameter), length in self.bars.items())

    @property
    def steel_mass(self) -> float:
        """Of members, plates and rods."""
        return sum(one.mass for one in (*self.sections.values(), *self.plates.values(), *self.rods.values()))

    def add_bars(self, element: str, diameter: float, length: float) -> None:
        if length > 0:
            self.bars[element, round(diameter, 4)] += length

    def add_plates(self, use: str, count: int, length: float, width: float, thickness: float) -> None:
        if count:
            self.plates[use, round(thickness, 4)].add(count, 0.0, count * length * width * thickness * STEEL_DENSITY)


def per_metre(diameter: float) -> float:
    return bar_area(diameter) * STEEL_DENSITY
