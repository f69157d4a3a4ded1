"""What an edition brings: its rules, what each needs, and how a plate bears. Checking and design both go through it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ostovar.plugin import Edition, Findings, Flags, Floats, Ints, Rule, Run, Subjects, Text, cell_ratios, judge
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.columns import Footprints
from ostovar_baseplate.demand.forces import BaseForces, Demand
from ostovar_baseplate.detail import Detail
from ostovar_baseplate.rows import Rows

Inputs: TypeAlias = dict[str, ArrayLike]
_ROUNDING = 1e-9


class Part(Enum):
    """What a rule sizes. A design settles them in this order."""

    RODS = auto()
    KEY = auto()
    PLATE = auto()
    WELDS = auto()
    ANCHORAGE = auto()


@dataclass(frozen=True, eq=False)
class Contact(Rows):
    """How a rigid plate bears and pulls. Each is (bases, combinations)."""

    f_p: Floats
    """The greatest pressure."""
    f_in: Floats
    """The pressure under the column."""
    Y: Floats
    """The length in contact."""
    reach: Floats
    """(bases, 2, combinations): how far `f_p` is taken to act, inward from an end and from a side."""
    T_b: Floats
    """In the rod that is pulled most."""
    lengthwise: Flags
    """The moment in the plane of the length governs."""


@dataclass(frozen=True, eq=False)
class Step:
    """A rule, and how it is applied. Its arguments that are named like a value of `Detail` are given that value."""

    rule: Rule
    part: Part
    inputs: Callable[["Working"], Inputs]
    needs: tuple[str, ...] = ()
    """Values of `Detail`."""
    essential: bool = False
    """Without them it is `missing_data`. Any other rule is left to `not_verified`."""
    needs_column: bool = False
    eased_by_stiffeners: bool = False
    """Its failure stands only where the project says whether there are any."""
    where: Callable[[Detail], Flags] = lambda detail: np.ones(len(detail), bool)
    """The bases that have what it checks."""


@dataclass(frozen=True, eq=False)
class Method:
    edition: Edition
    steps: Sequence[Step]
    demand: Callable[[Run, Bases], Demand]
    contact: Callable[["Working"], Contact]
    customs: Callable[[Floats], Mapping[str, Floats | float]]
    """For a design: from the rods' diameter, the values of `Detail` that go with this edition."""
    key_pressure: float
    """For a design: about what the concrete bears in front of a key, as a share of its strength."""
    left_out: Mapping[str, Text] = field(default_factory=dict)
    """Topics of `not_verified`."""


@dataclass(frozen=True, eq=False)
class Working:
    """Bases under their forces: real ones, or the candidates of a design."""

    run: Run
    method: Method
    detail: Detail
    column: Footprints
    applied: BaseForces
    seismic: Flags
    known: Contact | None = None
    """Where only what does not change the contact has changed."""

    def varied(self, rows: Ints, detail: Detail) -> "Working":
        """These rows, with other thicknesses, stiffeners, welds or anchorage."""
        column, applied, known = self.column.take(rows), self.applied.take(rows), self.contact.take(rows)
        return replace(self, detail=detail, column=column, applied=applied, known=known)

    @cached_property
    def forces(self) -> BaseForces:
        """On the plate and its rods. A key takes the shear below the plate, and so adds to the moment."""
        keyed = np.isfinite(self.detail.h_k)[:, None, None]
        arm = np.nan_to_num(self.detail.g + self.detail.h_k / 2)[:, None, None]
        own = self.applied
        return replace(own, V=own.V * ~keyed, M=own.M + arm * own.V)

    @cached_property
    def contact(self) -> Contact:
        with np.errstate(all="ignore"):
            return self.method.contact(self) if self.known is None else self.known

    @cached_property
    def overhangs(self) -> Floats:
        """(bases, 2): from the column's faces to the plate's edges."""
        return np.maximum(self.detail.sides - self.column.sizes, 0) / 2

    @cached_property
    def stiffener_counts(self) -> Floats:
        return self.column.stiffener_counts(self.detail)

    def judged(self, step: Step, rows: Ints) -> Findings:
        """Nothing is recorded. A result's combination is the place of its governing column."""
        inputs = {name: values[rows] for name, values in self.inputs(step).items()}
        columns = list(map(str, range(len(self.seismic)))) if any(one.ndim > 1 for one in inputs.values()) else None
        return judge(step.rule, Subjects([""] * len(rows), columns), **self.run.parameters(step.rule), **inputs)

    def passes(self, step: Step, rows: Ints) -> Flags:
        """For a search, which needs no governing cell."""
        inputs = self.inputs(step)
        if len(rows) < len(self.detail):
            inputs = {name: values[rows] for name, values in inputs.items()}
        ratios = cell_ratios(step.rule, **self.run.parameters(step.rule), **inputs)
        return np.asarray(ratios.max(axis=tuple(range(1, ratios.ndim))) <= 1 + _ROUNDING)

    def inputs(self, step: Step) -> dict[str, Floats]:
        """Each has the bases on its first axis."""
        with np.errstate(all="ignore"):
            return self.completed(step.rule, step.inputs(self))

    def completed(self, rule: Rule, inputs: Inputs) -> dict[str, Floats]:
        names = (node.name for node in rule.inputs if node.name not in rule.parameters)
        return {
            name: np.asarray(inputs[name] if name in inputs else getattr(self.detail, name), float) for name in names
        }

    def steps_of(self, rule: Rule, inputs: Inputs) -> Mapping[str, Floats]:
        """The rule's named steps in every cell."""
        return self.run.steps(rule, **self.completed(rule, inputs))
