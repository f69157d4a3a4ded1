"""What a design changes in a project."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any


@dataclass(frozen=True)
class NewSection:
    """A member that takes it keeps its material, bar steel, cover and modifiers. Bars that it lacks are designed."""

    name: str
    """A suffix is added when the project has the name already, or members of several materials take it."""
    entry: str | Mapping[str, Any] = field(hash=False)
    """As under `sections` in a project file: a catalogue name, or a `shape` with its dimensions and perhaps bars."""

    @property
    def fields(self) -> dict[str, Any]:
        return {"shape": self.entry} if isinstance(self.entry, str) else dict(self.entry)


@dataclass(frozen=True)
class Revision:
    sections: Mapping[str, NewSection] = field(default_factory=dict)
    """By member, as `<storey>/<label>`. Members that `inseparable` lists together must take the same one."""
    walls: Mapping[str, float] = field(default_factory=dict)
    """Thicknesses in metres, by the wall's name."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    """Top-level fields of the project file, as they are typed. None removes one.

    In these and in the others, `sections:` selects by the old names; it is rewritten to select the same members.
    """


def free_name(wanted: str, taken: Collection[str]) -> str:
    folded = {name.casefold() for name in taken}
    names = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(name for name in names if name.casefold() not in folded)


def millimetres(length: float) -> str:
    return f"{length * 1e3:.10g}"
