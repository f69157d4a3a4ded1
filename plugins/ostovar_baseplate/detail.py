"""What bases are made of, as arrays, under the names that the formulas use. NaN stands for not given."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, get_args, get_type_hints

import numpy as np

from ostovar.plugin import BasePlate, Floats
from ostovar_baseplate.rods import Pattern
from ostovar_baseplate.rows import Rows

GROUT = 0.03
_SIZES = {"": 1.0, "mm": 1e-3, "cm3": 1e-6, "MPa": 1e6}


def measured(value: float, unit: str, digits: int = 10) -> str:
    return f"{value / _SIZES[unit]:.{digits}g} {unit}".strip()


@dataclass(frozen=True)
class Source:
    """A value's place in an entry of `base_plates`, and how it is written there."""

    path: str
    unit: str = ""
    words: tuple[str, ...] = ()
    """For a choice: the value is its place among these."""

    def read(self, plate: BasePlate) -> float:
        value: Any = plate
        for name in self.path.split("."):
            value = getattr(value, name, None)
        if value is None:
            return np.nan
        return float(self.words.index(value) if isinstance(value, str) else value)


_FLAG = "false", "true"


@dataclass(frozen=True, eq=False)
class Detail(Rows):
    N: Annotated[Floats, Source("plate.length", "mm")]
    B: Annotated[Floats, Source("plate.width", "mm")]
    t: Annotated[Floats, Source("plate.thickness", "mm")]
    F_y: Annotated[Floats, Source("plate.Fy", "MPa")]
    n: Annotated[Floats, Source("rods.count")]
    d_b: Annotated[Floats, Source("rods.diameter", "mm")]
    perimeter: Annotated[Floats, Source("rods.layout", words=("rows", "perimeter"))]
    lever: Annotated[Floats, Source("rods.lever", "mm")]
    spread: Annotated[Floats, Source("rods.spread", "mm")]
    F_u: Annotated[Floats, Source("rods.Fu", "MPa")]
    F_yb: Annotated[Floats, Source("rods.Fy", "MPa")]
    h_ef: Annotated[Floats, Source("rods.embedment", "mm")]
    e_h: Annotated[Floats, Source("rods.hook", "mm")]
    b_h: Annotated[Floats, Source("rods.head", "mm")]
    ribbed: Annotated[Floats, Source("rods.ribbed", words=_FLAG)]
    ductile: Annotated[Floats, Source("rods.ductile", words=_FLAG)]
    torqued: Annotated[Floats, Source("rods.torqued", words=_FLAG)]
    n_s: Annotated[Floats, Source("stiffeners.count")]
    h_s: Annotated[Floats, Source("stiffeners.height", "mm")]
    t_s: Annotated[Floats, Source("stiffeners.thickness", "mm")]
    inside: Annotated[Floats, Source("stiffeners.inside", words=_FLAG)]
    a_c: Annotated[Floats, Source("welds.column", "mm")]
    a_s: Annotated[Floats, Source("welds.stiffeners", "mm")]
    a_k: Annotated[Floats, Source("welds.shear_key", "mm")]
    milled: Annotated[Floats, Source("welds.milled", words=_FLAG)]
    b_k: Annotated[Floats, Source("shear_key.width", "mm")]
    t_k: Annotated[Floats, Source("shear_key.thickness", "mm")]
    h_k: Annotated[Floats, Source("shear_key.depth", "mm")]
    f_c: Annotated[Floats, Source("concrete.fc", "MPa")]
    area_ratio: Annotated[Floats, Source("concrete.area_ratio")]
    N_c: Annotated[Floats, Source("concrete.length", "mm")]
    B_c: Annotated[Floats, Source("concrete.width", "mm")]
    h_a: Annotated[Floats, Source("concrete.depth", "mm")]
    pedestal: Annotated[Floats, Source("concrete.pedestal", "mm")]
    grout: Annotated[Floats, Source("concrete.grout", "mm")]
    cracked: Annotated[Floats, Source("concrete.cracked", words=_FLAG)]
    supplementary: Annotated[Floats, Source("concrete.supplementary_bars", words=_FLAG)]
    edge_bars: Annotated[Floats, Source("concrete.edge_bars", words=("none", "bar", "ties"))]
    n_a: Annotated[Floats, Source("concrete.anchor_bars.count")]
    d_a: Annotated[Floats, Source("concrete.anchor_bars.diameter", "mm")]
    F_ya: Annotated[Floats, Source("concrete.anchor_bars.Fy", "MPa")]
    n_v: Annotated[Floats, Source("concrete.shear_bars.count")]
    d_v: Annotated[Floats, Source("concrete.shear_bars.diameter", "mm")]
    F_yv: Annotated[Floats, Source("concrete.shear_bars.Fy", "MPa")]

    @classmethod
    def of(cls, plate: BasePlate) -> "Detail":
        """One row."""
        return cls(**{name: np.array([source.read(plate)]) for name, source in SOURCES.items()})

    def changed(self, **values: Floats | float) -> "Detail":
        return replace(self, **{name: np.full(len(self), value, float) for name, value in values.items()})

    @cached_property
    def sides(self) -> Floats:
        """(bases, 2). Every pair runs along the length, then along the width."""
        return np.stack((self.N, self.B), axis=1)

    @cached_property
    def rods(self) -> Pattern:
        by_default = np.maximum(self.B - self.N + self.lever, self.B / 2)
        spread = np.where(np.isnan(self.spread), np.where(np.isnan(by_default), self.lever, by_default), self.spread)
        return Pattern(np.fmax(self.n, 4), np.stack((self.lever, spread), axis=1), self.perimeter == 1)

    @cached_property
    def edges(self) -> Floats:
        """(bases, 2): from the outer rods to the edges of the concrete."""
        return (np.stack((self.N_c, self.B_c), axis=1) - self.rods.extents) / 2

    @property
    def A_ratio(self) -> Floats:
        return np.asarray(np.fmin(self.area_ratio, np.minimum(self.N_c / self.N, self.B_c / self.B) ** 2))

    @property
    def g(self) -> Floats:
        return np.where(np.isnan(self.grout), GROUT, self.grout)

    @property
    def f_N(self) -> Floats:
        return self.rods.arms[:, 0]

    @property
    def f_B(self) -> Floats:
        return self.rods.arms[:, 1]

    @property
    def rod_end(self) -> Floats:
        """The size of the hook or the end plate, whichever there is."""
        return np.fmax(self.e_h, self.b_h)


SOURCES: Mapping[str, Source] = {
    name: get_args(hint)[1] for name, hint in get_type_hints(Detail, include_extras=True).items()
}
