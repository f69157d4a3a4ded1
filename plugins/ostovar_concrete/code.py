"""What every kind of member asks of an edition. The methods on terms are parts of rules, and print with them."""

from abc import ABC, abstractmethod
from enum import StrEnum
from functools import cache
from typing import ClassVar, NamedTuple, TypeAlias

from ostovar.plugin import (
    Condition,
    Edition,
    Operand,
    Term,
    cases,
    in_unit,
    maximum,
    minimum,
    numeric,
    quantity,
    sqrt,
    with_unit,
)
from ostovar_concrete.mechanics.section import Materials

E_S, CRUSHING_STRAIN = 200e9, 0.003
Either: TypeAlias = Condition | bool


class Part(StrEnum):
    """What a cover is for."""

    FRAME = "frame"
    SLAB = "slab"
    """Joists and walls too."""
    FOOTING = "footing"
    """On blinding, between forms."""
    ON_SOIL = "on-soil"


class Failure(NamedTuple):
    """The state of a section where the load's ray meets its nominal strength."""

    P_n: Term
    P_b: Term
    c: Term
    d_t: Term
    A_g: Term
    f_c: Term
    f_y: Term


def mm(size: float) -> Term:
    return quantity(size, "mm")


def root(f_c: Term) -> Term:
    """√fc, as the stress that the codes' formulas in MPa make of it."""
    return with_unit(sqrt(in_unit(f_c, "MPa")), "MPa")


def capped_root(f_c: Term) -> Term:
    return with_unit(minimum(sqrt(in_unit(f_c, "MPa")), 8.3), "MPa")


def when(holds: Either, value: Operand, otherwise: Operand) -> Operand:
    """As `cases`, but a plain True or False chooses at once, and prints nothing."""
    if isinstance(holds, bool):
        return value if holds else otherwise
    return cases((holds, value), otherwise=otherwise)


class Code(ABC):
    """For normal-weight concrete and uncoated bars. N_u is positive in compression."""

    edition: ClassVar[Edition]
    phi_flexure: ClassVar[float] = 0.9
    phi_shear: ClassVar[float]
    phi_tied: ClassVar[float]
    phi_spiral: ClassVar[float] = 0.75
    largest_fc: ClassVar[float] = 70e6
    largest_fy: ClassVar[float] = 550e6
    largest_fyt: ClassVar[float] = 420e6

    @abstractmethod
    def stress_block(self, f_c: Term) -> tuple[Term, Term]:
        """The steps `alpha_0` and `beta_1`."""

    def materials(self, f_c: float, f_y: float) -> Materials:
        """For the mechanics, from the very formulas that are printed."""
        return _materials(self, min(f_c, self.largest_fc), min(f_y, self.largest_fy))

    @abstractmethod
    def reduction(self, at: Failure, phi_c: Term) -> Term:
        """The step `phi`, for axial force with bending. `phi_c` is its value in compression."""

    def modulus(self, f_c: Term) -> Term:
        return 4700 * root(f_c)

    @abstractmethod
    def rupture(self, f_c: Term) -> Term: ...

    @abstractmethod
    def deepest_axis(self, f_y: Term) -> Term:
        """The largest c/d of a beam with no compression bars."""

    def least_beam_ratio(self, f_c: Term, f_y: Term) -> Term:
        return maximum(0.25 * root(f_c), quantity(1.4, "MPa")) / f_y

    @abstractmethod
    def effective_inertia(self, M_a: Term, M_cr: Term, I_g: Term, I_cr: Term) -> Term:
        """Under the service moment `M_a`."""

    @abstractmethod
    def shear_stress(self, f_c: Term, N_u: Term | None = None, A_g: Term | None = None) -> Term:
        """Vc/(bw·d), with at least the least stirrups."""

    @abstractmethod
    def plain_shear_stress(
        self, f_c: Term, rho_w: Term, d: Term | None, N_u: Term | None = None, A_g: Term | None = None
    ) -> Term:
        """Vc/(bw·d), with fewer. Without `d` there is no size effect, as in a footing."""

    @abstractmethod
    def most_stirrup_stress(self, f_c: Term) -> Term:
        """The largest Vs/(bw·d). Above half of it, the stirrups' spacing is halved."""

    @abstractmethod
    def least_stirrups(self, b_w: Term, f_c: Term, f_yt: Term) -> Term:
        """Av/s."""

    @abstractmethod
    def least_cover(self, part: Part, exposure: str, d_b: float, f_c: float, aggregate: float) -> float:
        """To the outermost steel, of a member whose main bars are of size `d_b`."""

    def clear_spacing(self, d_b: Term, d_agg: Term, *, column: bool = False) -> Term:
        """Between the bars of a layer."""
        return maximum(mm(40), 1.5 * d_b, 4 * d_agg / 3) if column else maximum(mm(25), d_b, 4 * d_agg / 3)

    @abstractmethod
    def tie_index(self, A_tr: Term, s: Term, n: Term, f_yt: Term) -> Term:
        """Ktr, of ties of area `A_tr` at spacing `s` across `n` bars."""

    @abstractmethod
    def development(self, d_b: Term, f_y: Term, f_c: Term, top: Either, confinement: Term | None = None) -> Term:
        """Of a straight bar in tension. `confinement` is cb + Ktr; without it, usual spacing and ties are taken."""

    @abstractmethod
    def hooked_development(self, d_b: Term, f_y: Term, f_c: Term, tied: Either, covered: Either) -> Term:
        """`tied`: the edition's confining ties enclose the hook. `covered`: in a core, with 65 mm of side cover."""

    def tension_lap(self, l_d: Term) -> Term:
        """Of bars that are all lapped at one place."""
        return 1.3 * l_d

    def tabled_lap(self, d_b: Term, f_y: Term, f_c: Term) -> Term:
        """As the usual tables give it: of a bar that is not a top one, with usual spacing and ties."""
        return self.tension_lap(self.development(d_b, f_y, f_c, False))

    @abstractmethod
    def compression_development(self, d_b: Term, f_y: Term, f_c: Term) -> Term: ...

    @abstractmethod
    def compression_lap(self, d_b: Term, f_y: Term) -> Term: ...

    @abstractmethod
    def bend(self, d_b: Term) -> Term:
        """The inner diameter of a main bar's hook."""

    def tail(self, d_b: Term) -> Term:
        """Of a main bar's 90° hook."""
        return 12 * d_b

    @abstractmethod
    def return_tail(self, d_b: Term) -> Term:
        """Of a main bar's 180° hook."""

    def tie_bend(self, d_b: Term) -> Term:
        return cases((d_b <= mm(16), 4 * d_b), otherwise=6 * d_b)

    @abstractmethod
    def tie_tail(self, d_b: Term) -> Term:
        """Of a tie's 135° hook."""


@cache
def _materials(code: Code, f_c: float, f_y: float) -> Materials:
    alpha_0, beta_1 = (float(numeric(step)) for step in code.stress_block(quantity(f_c / 1e6, "MPa")))
    return Materials(alpha_0 * f_c, beta_1, CRUSHING_STRAIN, f_y, E_S)
