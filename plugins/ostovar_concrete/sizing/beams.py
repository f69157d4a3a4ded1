"""Sections for beams. Their bars are designed with every analysis."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ostovar.plugin import (
    BeamBars,
    Candidate,
    Findings,
    Floats,
    Ints,
    Purpose,
    Reason,
    Run,
    Section,
    Sizing,
    Unstable,
    measured,
    replayed,
)
from ostovar_concrete.beam_ends import BeamEnds
from ostovar_concrete.beams import hooks
from ostovar_concrete.members import Members
from ostovar_concrete.sizing import stock
from ostovar_concrete.sizing.figures import BAR_DENSITY, failed, outline, outlines

_TO_BARS = 0.065
_MOST_MOMENT, _MOST_SHEAR = 0.27, 0.6
"""Of fc·b·d², and of √fc·b·d in MPa: about what the heaviest bars and stirrups carry."""
_LEAST_STEEL = 0.0035
_BARS = (
    "top", "bottom", "top_ends", "top_left", "top_middle", "top_right", "bottom_ends", "bottom_left", "bottom_middle",
    "bottom_right", "other_extras", "side_bars", "stirrups", "stirrups_ends", "stirrups_middle", "end_zone",
)  # fmt: skip


class BeamSizing(Sizing):
    voids = {"reinforcement.beams": _BARS}  # noqa: RUF012 - never changed
    checks = (hooks.beams,)
    reworks = (hooks.BeamDesign, hooks.ReinforcedBeams, BeamEnds)

    def __init__(self, run: Run, members: Members) -> None:
        self._run, self._members, self.parts = run, members, members.index

    def candidates(self, part: int) -> tuple[Candidate, ...]:
        return stock.beams()

    def present(self, part: int) -> Candidate:
        detail = self._members.details[self._members.detail[np.searchsorted(self.parts, part)]]
        shape = detail.shape
        return Candidate(
            detail.name, None, shape, "rectangle", (round(100 * shape.depth, 3), round(100 * shape.width, 3))
        )

    def named(self, part: int, name: str) -> tuple[Candidate, ...]:
        sides = stock.sides_in(name)
        return (stock.beam(*sides),) if sides and name[0] in "Bb" else ()

    def section(self, old: Section, candidate: Candidate) -> Section:
        own = old.bars
        bars = BeamBars(own.Fy, own.cover_top, own.cover_bottom) if isinstance(own, BeamBars) else own
        return replace(super().section(old, candidate), bars=bars)

    def amounts(self, parts: Ints, candidates: tuple[Candidate, ...]) -> dict[str, Floats]:
        h, b, area = measured(candidates, outline)
        M, _, _, f_y = self._demands[:, np.searchsorted(self.parts, parts), None]
        least, needed = _LEAST_STEEL * b * (h - _TO_BARS), M / (0.8 * f_y * (h - _TO_BARS))
        lengthwise = 1.15 * (np.maximum(least, 0.8 * needed) + np.maximum(least, 0.55 * needed))
        stirrups = 65e-6 * (2 * b + 2.5 * h) / (0.35 * (h - _TO_BARS))
        everywhere = np.ones((len(parts), 1))
        return {
            "concrete": everywhere * area,
            "formwork": everywhere * (b + 2 * h),
            "rebar": BAR_DENSITY * (lengthwise + stirrups),
        }

    def foresee(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        question, (h, b, area) = findings.rule.id.removeprefix("concrete."), measured(candidates, outline)
        if not question.startswith(("beam-", "partial-")):
            return None
        h_0, b_0, area_0 = outlines(self._run.building, parts)
        d, d_0 = h - _TO_BARS, h_0 - _TO_BARS
        if question == "beam-geometry":
            # A hint must fit the column that is there. A design leaves that fit to the two together.
            column = {} if self.forces_held else {"c_w": 0.0}
            # The whole depth keeps it from being a deep beam.
            return replayed(findings, b=b[None], h=h[None], d=1.02 * h[None], **column)
        if question == "beam-long-term-deflection":
            return np.asarray(findings.ratio[:, None] * (b_0 * h_0**3 / (b * h**3)) ** 0.75)
        # Given bars go with the old section, so their failure tells nothing of a new one.
        over = failed(findings) * (findings.basis == "designed")
        M, V, f_c, _ = self._demands[:, np.searchsorted(self.parts, parts), None]
        if question == "beam-flexure":
            return np.asarray(_bounded(M / (_MOST_MOMENT * f_c * b_0 * d_0**2), over) * b_0 * d_0**2 / (b * d**2))
        if question.endswith("shear"):
            return np.asarray(_bounded(V / (_MOST_SHEAR * 1e3 * np.sqrt(f_c) * b_0 * d_0), over) * b_0 * d_0 / (b * d))
        if question in ("beam-torsion", "beam-bar-spacing", "beam-stirrups"):
            return np.asarray(over * b_0 / b * np.sqrt(d_0 / d))
        return np.asarray(over * area_0 / area * d_0 / d)

    @cached_property
    def _demands(self) -> Floats:
        """The largest moment and shear of each, with its materials' strengths."""
        strengths = self._members.each(lambda detail: (detail.f_c, detail.faces.Fy)).T
        try:
            forces = self._run.response(Purpose.STRENGTH).forces(self.parts)
        except (Reason, Unstable):
            return np.vstack([np.zeros_like(strengths), strengths])
        return np.vstack([np.abs(forces.M3).max(axis=(1, 2)), np.abs(forces.V2).max(axis=(1, 2)), strengths])


def _bounded(estimate: Floats, over: Floats) -> Floats:
    return np.where(over > 0, over, np.minimum(estimate, 1))
