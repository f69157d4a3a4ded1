"""What a project says beside its building. SI units; None means not given."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeAlias, get_args

from pydantic import BeforeValidator, Field

from ostovar.model.base_plates import BasePlate, Reactions
from ostovar.model.connections import Connections
from ostovar.model.design_options import DesignOptions
from ostovar.model.doublers import Doubler
from ostovar.model.fields import (
    ByDirection,
    Duration,
    Factor,
    FieldError,
    Flag,
    Force,
    Label,
    Length,
    Record,
    Schema,
    Several,
    Speed,
    Stress,
    Typed,
    as_text,
    as_word,
    one_of,
    quantity,
)
from ostovar.model.foundation import Foundation
from ostovar.model.gravity import BuildUp, PatternRole, Roof, Room, Terrain
from ostovar.model.named_files import TableFile
from ostovar.model.plugin_fields import with_site_fields
from ostovar.model.reinforcement import Reinforcement
from ostovar.model.seismic import Seismic
from ostovar.model.steel_floors import SteelFloors
from ostovar.model.steel_members import SteelMember
from ostovar.text import fold
from ostovar.units import NUMBER

Soil: TypeAlias = Literal["I", "II", "III", "IV"]
Use: TypeAlias = Literal["school", "residential", "office", "hospital", "assembly", "library", "store"]

SYSTEMS = (
    *(
        f"{family}-{ductility}"
        for family in ("rc-moment", "steel-moment", "rc-walls", "rc-bearing-walls")
        for ductility in ("ordinary", "intermediate", "special")
    ),
    *(f"steel-braced-{kind}" for kind in ("ordinary", "special", "eccentric")),
)


def _soil(typed: object) -> str:
    soils: tuple[str, ...] = get_args(Soil)
    word = fold(as_text(typed)).upper().removeprefix("TYPE").removeprefix("نوع").removeprefix("تیپ").strip()
    for number, soil in enumerate(soils, start=1):
        if word in (soil, str(number)):
            return soil
    raise ValueError(f"'{typed}' is not a soil type. Write I, II, III or IV.")


def _system(typed: object) -> str:
    parts = [as_word(part, SYSTEMS) for part in as_text(typed).split("+")]
    if len(parts) > 2 or len(set(parts)) < len(parts):
        raise ValueError(f"'{typed}' is not a system. A dual system joins two different ones with +.")
    return "+".join(parts)


def _system_form(_: Schema) -> Schema:
    one = "|".join(SYSTEMS)
    return {"anyOf": [{"enum": list(SYSTEMS)}, {"type": "string", "pattern": rf"^({one}) *\+ *({one})$"}]}


def numbered(storeys: object) -> object:
    """Storeys as typed, those without a name being called by their place from the bottom."""
    if not isinstance(storeys, list | tuple):
        return storeys
    named = [
        {**storey, "name": number} if isinstance(storey, Mapping) and storey.get("name") in (None, "") else storey
        for number, storey in enumerate(storeys, start=1)
    ]
    seen = set()
    for index, storey in enumerate(named):
        if isinstance(storey, Mapping):
            if (key := fold(str(storey["name"])).casefold()) in seen:
                raise FieldError(index, f"two storeys are named '{storey['name']}'. Give each its own name.")
            seen.add(key)
    return named


if TYPE_CHECKING:
    _PluginFields = Record
else:
    _PluginFields = with_site_fields()


class Site(_PluginFields):
    city: Label | None = None
    """Its name in Persian or English, which sets the hazard."""
    province: Label | None = None
    """Needed where two cities share a name."""
    A: Annotated[float, Field(gt=0, le=1), quantity(NUMBER)] | None = None
    """The design base acceleration, as a share of g."""
    soil: Annotated[Soil, Typed(_soil, form=lambda soil: {"enum": [*soil["enum"], 1, 2, 3, 4]})] | None = None
    """The soil type of Standard 2800."""
    Vs: Speed | None = None
    """The mean shear-wave velocity of the top 30 m. It gives the soil type."""
    N: Factor | None = None
    """The mean corrected blow count, N1(60). Without `Vs`, it gives the soil type."""
    Cu: Stress | None = None
    """The mean undrained shear strength. Without `Vs`, it gives the soil type."""
    soil_depth: Length | None = None
    """Down to bedrock. It matters only to a building over 50 m."""
    snow_zone: Annotated[int, Field(ge=1, le=6), quantity(NUMBER)] | None = None
    """From 1 to 6."""
    wind: Speed | None = None
    """The basic wind speed, such as `100 km/h`."""
    terrain: Terrain | None = None
    """`dense` in a town or forest that reaches 1 km upwind. Default: the worse for each load."""

    def own(self, name: str) -> Any:
        """A field that a plugin declares in its `site.toml`; None when it is not given."""
        return getattr(self, name, None)


class Systems(ByDirection):
    """Each is one of `SYSTEMS`, or two of them joined by `+` without blanks."""

    x: Annotated[str, Typed(_system, form=_system_form)] | None = None
    """What resists earthquake load along x."""
    y: Annotated[str, Typed(_system, form=_system_form)] | None = None
    """What resists earthquake load along y."""


class LowerSystem(Record):
    system: Systems
    """One name, or one for each direction in which it differs."""
    height: Length
    """Of its top, above the base level."""


class Periods(ByDirection):
    x: Duration | None = None
    """Of sway along x."""
    y: Duration | None = None
    """Of sway along y."""


class StoreyWeight(Record):
    name: Label
    """Default: its number, from 1."""
    height: Length
    """From the level below."""
    weight: Force
    """The seismic weight at the storey's top."""

    @classmethod
    def as_typed(cls, schema: Schema) -> Schema:
        return {**schema, "required": ["height", "weight"]}


class Settings(Record):
    name: Label | None = None
    """Shown in the report. Default: the id."""
    id: Label | None = None
    """The name of the report's folder. Default: the file's name without its extension."""
    site: Site | None = None
    """Where the building stands."""
    system: Systems = Field(default_factory=Systems)
    """What resists earthquake load: one name, or one for each direction."""
    lower: LowerSystem | None = None
    """Another lateral system, on which `system` stands."""
    seismic: Seismic = Field(default_factory=Seismic)
    """What the seismic rules cannot read from a model."""
    use: Annotated[Use, one_of(*get_args(Use))] = "school"
    """It sets live loads and importance. Default: school."""
    rooms: Several[Room] = ()
    """What a model's floors are used for and made of. Their loads are checked against it."""
    build_ups: dict[Label, BuildUp] = Field(default_factory=dict)
    """Layered floors, roofs, stairs and walls by name, beside those of the library."""
    roof: Roof = Field(default_factory=Roof)
    """What snow and wind depend on."""
    patterns: dict[Label, PatternRole] = Field(default_factory=dict)
    """The role of a load pattern, where its type and name mislead."""
    importance: Annotated[float, Field(ge=0.5, le=2), quantity(NUMBER)] | None = None
    """The importance factor. Default: that of the use."""
    infill: Flag | None = None
    """Whether infill walls restrain the frames."""
    designed_to: Label | None = None
    """The code set that the building was designed to. Default: the set being checked."""
    storeys: Annotated[tuple[StoreyWeight, ...], BeforeValidator(numbered)] = ()
    """Bottom first. Only a project without a building has them."""
    period: Periods = Field(default_factory=Periods)
    """Analytical periods."""
    reactions: Reactions | None = None
    """A table of support reactions."""
    tables: Several[TableFile] = ()
    """Results that ETABS exported, to be compared with Ostovar's analysis of the model."""
    spectra: dict[Label, Label] = Field(default_factory=dict)
    """For each spectrum function that the model reads from a file, that file."""
    reinforcement: Reinforcement = Field(default_factory=Reinforcement)
    """Bars from the drawings. Those that neither it nor the model gives are designed."""
    doublers: Several[Doubler] = ()
    """Doubler plates in panel zones whose connections do not give them."""
    steel_floors: SteelFloors = Field(default_factory=SteelFloors)
    """Composite beams, and the joists and stair stringers that the model does not draw."""
    foundation: Foundation | None = None
    """The soil, and the footings on it. Without it, foundations are not verified."""
    omega: Factor | None = None
    """The overstrength factor. Default: the system's."""
    connections: Connections = ()
    """Types of steel connection, and where each is used."""
    steel_members: Several[SteelMember] = ()
    """Bracing, battens, cover plates and holes that the model does not show."""
    base_plates: Several[BasePlate] = ()
    """The column bases to check. Those that are not described are designed."""
    design: DesignOptions | None = None
    """Prices and limits for `ostovar design`. A check does not read them."""
