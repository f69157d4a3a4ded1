"""Thicknesses for walls. Their bars are designed with every analysis."""

import numpy as np

from ostovar.plugin import AreaKind, Candidate, Findings, Floats, Ints, MaterialKind, Rectangle, Run, Sizing, measured
from ostovar_concrete.sizing import stock
from ostovar_concrete.sizing.figures import BAR_DENSITY, failed, outline

_USUAL_STEEL = 0.009
"""Both ways together."""


class WallSizing(Sizing):
    walls = True

    def __init__(self, run: Run) -> None:
        areas = run.building.areas
        own = [area.section if area.kind == AreaKind.WALL and area.is_shell else None for area in areas]
        concrete = [bool(one and one.material and one.material.kind == MaterialKind.CONCRETE) for one in own]
        self.parts, self._names = np.flatnonzero(concrete), [one.name if one else "" for one in own]
        self._thickness = np.array([one.thickness if one else 0.0 for one in own])

    def candidates(self, part: int) -> tuple[Candidate, ...]:
        return stock.walls()

    def present(self, part: int) -> Candidate:
        t = float(self._thickness[part])
        return Candidate(f"W{100 * t:.3g}", None, Rectangle(1.0, t), "wall", (round(100 * t, 3),))

    def amounts(self, parts: Ints, candidates: tuple[Candidate, ...]) -> dict[str, Floats]:
        t = np.ones((len(parts), 1)) * measured(candidates, outline)[1]
        return {"concrete": t, "formwork": np.full_like(t, 2), "rebar": BAR_DENSITY * _USUAL_STEEL * t}

    def foresee(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        if not findings.rule.id.startswith(("concrete.wall-", "concrete.coupling-", "concrete.partial-wall")):
            return None
        ratio = findings.ratio[:, None] if findings.rule.id == "concrete.wall-thickness" else failed(findings)
        return np.asarray(ratio * self._thickness[parts, None] / measured(candidates, outline)[1])
