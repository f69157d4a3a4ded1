"""What a rule says of itself for comparing two reports and for ranking buildings. It changes no result."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any


class Failure(StrEnum):
    """How what fails a rule would give way."""

    BRITTLE = "brittle"
    """Without warning, or with the loss of what it carries: shear, columns, joints, buckling, connections."""
    SYSTEM = "system"
    """The structure as a whole: drift, stability, a system or an irregularity that is not permitted."""
    DETAILING = "detailing"
    """It has the strength, but may not keep it through an earthquake."""
    DUCTILE = "ductile"
    """By yielding, with warning, as a beam in bending."""
    SERVICE = "service"
    """It sags, shakes or cracks, and stands."""


@dataclass(frozen=True)
class Traits:
    failure: Failure | None = None
    """A rule that does not say is scored as brittle."""
    counterparts: tuple[str, ...] = ()
    """The rules of other editions that answer the same question under another id. One side may say it for both."""
    drives: bool = False
    """Other checks follow from its figures, as from the base shear. A difference gives their change as a cause."""
    to_strength: float = 1.0
    """The factor that takes its result to strength level: 1.4 for an earthquake force at working level."""
    hazard: str = ""
    """The name of its input or step that is the site's design ground acceleration, in g."""

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Traits":
        """What a later release adds is passed over."""
        plain = {name: stored[name] for name in ("drives", "to_strength", "hazard") if name in stored}
        failure = next((one for one in Failure if one == stored.get("failure")), None)
        return cls(failure, tuple(stored.get("counterparts", ())), **plain)


def failing(plugin: str, failure: Failure, names: str) -> dict[str, Traits]:
    """For `Edition.traits`: the plugin's rules of these names, with blanks between them, fail in this way."""
    return {f"{plugin}.{name}": Traits(failure) for name in names.split()}
