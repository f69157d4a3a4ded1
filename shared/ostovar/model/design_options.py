"""What a user asks of a design. It stands in the project file under `design`."""

from typing import Annotated, Literal, Self, TypeAlias, get_args

from pydantic import Field, model_validator

from ostovar.model.fields import Count, FieldError, Label, Length, Record, Several, one_of, quantity
from ostovar.model.selection import Selection
from ostovar.units import NUMBER

Mode: TypeAlias = Literal["least-cost", "fewest-changes"]
_Kind: TypeAlias = Literal["columns", "beams", "braces", "walls"]
_Price: TypeAlias = Annotated[float, Field(gt=0, lt=1e15), quantity(NUMBER)]


class Prices(Record):
    """In place, in any one currency. The defaults are in kilograms of reinforcing bar, and scale with `rebar`."""

    rebar: _Price = 1.0
    """A kilogram of reinforcing bar. Default: 1."""
    concrete: _Price | None = None
    """A cubic metre. Default: 80 times `rebar`."""
    formwork: _Price | None = None
    """A square metre. Default: 10 times `rebar`."""
    steel: _Price | None = None
    """A kilogram of rolled section. Default: 1.3 times `rebar`."""
    built_up: _Price | None = None
    """A kilogram of section that is welded from plates or profiles. Default: 1.15 times `steel`."""

    @model_validator(mode="after")
    def _in_one_currency(self) -> Self:
        if self.model_fields_set and "rebar" not in self.model_fields_set:
            raise FieldError(
                "rebar", "the prices that are left out follow from this one. Give it in the same currency."
            )
        return self

    @property
    def by_item(self) -> dict[str, float]:
        steel = self.steel or 1.3 * self.rebar
        return {
            "concrete": self.concrete or 80 * self.rebar,
            "formwork": self.formwork or 10 * self.rebar,
            "rebar": self.rebar,
            "steel": steel,
            "built_up": self.built_up or 1.15 * steel,
        }


class Kept(Selection):
    """Members and walls that keep their sections."""

    kind: Several[Annotated[_Kind, one_of(*get_args(_Kind))]] = ()
    """Only `columns`, `beams`, `braces` or `walls`."""

    @classmethod
    def _spell_out(cls, typed: object) -> object:
        return {"members": typed} if isinstance(typed, str) else typed


class Limit(Selection):
    """Every limit that selects a member holds for it."""

    kind: Several[Annotated[_Kind, one_of(*get_args(_Kind))]] = ()
    """Only `columns`, `beams`, `braces` or `walls`."""
    max_depth: Length | None = None
    """Of the section."""
    max_width: Length | None = None
    """Of the section; a wall's thickness."""
    min_depth: Length | None = None
    """Of the section."""
    min_width: Length | None = None
    """Of the section; a wall's thickness."""
    allowed: Several[Label] = ()
    """Names of sections, which may hold `*`: `[IPE*, IPB200]`, `[C50x50, C60x60]`."""


class DesignOptions(Record):
    mode: Annotated[Mode, one_of(*get_args(Mode))] = "least-cost"
    """`least-cost` (the default) sizes every member anew; `fewest-changes` changes as few as it can."""
    prices: Prices = Field(default_factory=Prices)
    """What the cost is reckoned by."""
    limits: Several[Limit] = ()
    """On the sections that members may take."""
    keep: Several[Kept] = ()
    """Members to leave alone: labels, or entries that select them."""
    storeys_per_group: Count | None = None
    """How many storeys share their sections. Default: 1 up to three storeys, else 2."""
    analyses: Annotated[Count, Field(le=2000)] = 400
    """The search stops improving a design after so many. Default: 400."""

    @classmethod
    def _spell_out(cls, typed: object) -> object:
        return {"mode": typed} if isinstance(typed, str) else typed
