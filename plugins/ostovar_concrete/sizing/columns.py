"""Sections for columns, each with its bars."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from ostovar.plugin import (
    Candidate,
    Circle,
    ColumnBars,
    Findings,
    Floats,
    Ints,
    Run,
    Section,
    Sizing,
    measured,
    replayed,
)
from ostovar_concrete.columns import hooks
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.cage import diameter
from ostovar_concrete.columns.loads import ColumnLoads
from ostovar_concrete.columns.table import ColumnTable
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.members import Detail, Members
from ostovar_concrete.sizing import stock
from ostovar_concrete.sizing.figures import BAR_DENSITY, USUAL_STEEL, cage, failed, outline, plastic_moment
from ostovar_concrete.sizing.joints import JointShear

_TO_BARS = 0.05
_STEEL_LEVER, _BIAXIAL, _SCALE = 0.22, 1.75, 0.87
"""Fitted to the rule's own ratios, which the estimate then meets within about 3%."""
_DRAWING = 0.15
"""A column's moment grows with this power of its stiffness. Without it, a lone column would grow and grow."""
_LAPS = 1.3
_BARS = (
    "bars", "bars_along_depth", "ties", "end_ties", "joint_ties", "legs_along_width", "end_zone", "lap",
)  # fmt: skip


def interaction(
    P: Floats, M2: Floats, M3: Floats, h: Floats, b: Floats, N_c: Floats, T: Floats, size: Floats
) -> Floats:
    """The ratio on a parabola from pure tension to pure compression, where N_c and T crush and yield the section."""
    peaks = (N_c * side / 8 + _STEEL_LEVER * T * (side - 2 * _TO_BARS - size) for side in (b, h))
    m2, m3 = (M / peak for M, peak in zip((M2, M3), peaks, strict=True))
    m = (m2**_BIAXIAL + m3**_BIAXIAL) ** (1 / _BIAXIAL)
    square, linear = 4 * T * (N_c + T), 4 * P * N_c - m * (N_c + 2 * T) ** 2
    nominal = (np.sqrt(linear**2 + 16 * square * P**2) - linear) / (2 * square) + 1e-9
    phi = np.clip(0.95 - P / nominal / N_c, 0.65, 0.9)
    return np.asarray(np.maximum(_SCALE * nominal / phi, P / (0.52 * (N_c + T))))


class ColumnSizing(Sizing):
    voids = {"reinforcement.columns": _BARS}  # noqa: RUF012 - never changed
    checks = (
        hooks.columns_that_cannot_be_checked, hooks.column_sections, hooks.columns_with_given_bars,
        hooks.columns_with_designed_bars, hooks.ties_and_joints,
    )  # fmt: skip
    screens = (hooks.columns_with_given_bars,)
    reworks = (ColumnTable, ColumnLoads, ColumnDesign, TieDesign)

    def __init__(self, run: Run, members: Members) -> None:
        self._run, self._members, self.parts = run, members, members.index

    def candidates(self, part: int) -> tuple[Candidate, ...]:
        building = self._run.building
        is_round = isinstance(building.sections[building.members.section[part]].shape, Circle)
        return stock.round_columns() if is_round else stock.columns()

    def hinted(self, part: int) -> tuple[Candidate, ...]:
        shape = self.present(part).shape
        sides = (5 * math.ceil(20 * side - 1e-6) for side in (shape.depth, shape.width))
        return stock.round_columns() if isinstance(shape, Circle) else stock.grown(*sides)

    def present(self, part: int) -> Candidate:
        detail = self._members.details[self._members.detail[np.searchsorted(self.parts, part)]]
        own = Candidate(detail.name, None, detail.shape, bars=detail.cage if detail.cage.given else None)
        sides = (round(100 * side, 3) for side in (own.shape.depth, own.shape.width)[detail.is_round :])
        steel = round(4e6 / math.pi * own.bar_area) if own.bars else math.inf
        return replace(own, series="circle" if detail.is_round else "rectangle", sizes=(*sides, steel))

    def named(self, part: int, name: str) -> tuple[Candidate, ...]:
        sides = stock.sides_in(name)
        return stock.column(*sides) if sides and name[0] in "Cc" else ()

    def section(self, old: Section, candidate: Candidate) -> Section:
        if not (new := candidate.bars):
            return replace(super().section(old, candidate), bars=None)
        # A section that was given no column's bars has the steel and the cover that are assumed for it.
        assumed = next(detail.cage for detail in self._members.details if detail.name == old.name)
        own = old.bars if isinstance(old.bars, ColumnBars) and old.bars.Fy > 0 else assumed
        inset = own.cover_to_centre + (diameter(new.bar_area) - diameter(own.bar_area or new.bar_area)) / 2
        bars = replace(new, Fy=own.Fy, cover_to_centre=inset, spiral=own.spiral)
        return replace(super().section(old, candidate), bars=bars)

    def amounts(self, parts: Ints, candidates: tuple[Candidate, ...]) -> dict[str, Floats]:
        (h, b, area), (steel, size, ties) = measured(candidates, outline), measured(candidates, cage)
        everywhere = np.ones((len(parts), 1))
        return {
            "concrete": everywhere * area,
            "formwork": everywhere * 2 * (b + h) * area / (b * h),
            "rebar": everywhere * BAR_DENSITY * (_LAPS * steel + 78.5e-6 * ties / np.minimum(10 * size, 0.22)),
        }

    def foresee(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        question, values = findings.rule.id.removeprefix("concrete."), findings.values
        (h, b, area), (steel, size, _) = measured(candidates, outline), measured(candidates, cage)
        h_0, b_0, area_0, steel_0, _ = self._figures[:, np.searchsorted(self.parts, parts)]
        ratio = findings.ratio[:, None]
        match question:
            case "column-interaction":
                return self._interaction(findings, parts, candidates)
            case "joint-shear":
                return self._joint_shear.with_sides(findings, h, b)
            case "partial-joint-shear":
                return np.asarray(ratio * area_0 / area)
            case "strong-column":
                below = (values["M_below"] / np.maximum(values["M_nc"], 1.0))[:, None]
                now = (steel_0 + 0.008 * area_0) * np.sqrt(area_0)
                return np.asarray(ratio / (1 - below + below * measured(candidates, plastic_moment) / now))
            case "joint-anchorage":
                # Thinner bars are chosen for a smaller column, up to a point.
                side = np.where(values["along_2"][:, None] > 0, h, b)
                return np.asarray(failed(findings) * (values["c_d"][:, None] - 0.05) / (side - 0.05))
            case "column-slenderness":
                return np.asarray(ratio * (area_0 * np.minimum(h_0, b_0) ** 2) / (area * np.minimum(h, b) ** 2))
            case "column-geometry":
                return replayed(findings, b_min=np.minimum(h, b)[None], b_max=np.maximum(h, b)[None])
            case "column-steel-ratio":
                return replayed(findings, A_st=steel[None], A_g=area[None])
            case "column-laps":
                thick = np.maximum(values["R_room"], values.get("R_bond", 0.0)) / values["d_b"]
                return np.asarray(thick[:, None] * size)
            case "column-shear":
                return np.asarray(failed(findings) * area_0 / area * np.sqrt(steel / steel_0))
        known = question.startswith(("column-", "partial-", "slab-punching"))
        return np.asarray(failed(findings) * area_0 / area) if known else None

    @cached_property
    def _joint_shear(self) -> JointShear:
        return JointShear(self._run)

    @cached_property
    def _figures(self) -> Floats:
        """(5, parts, 1), as they are now: the depth, width and area, then the area and the size of the bars."""

        def read(detail: Detail) -> tuple[float, ...]:
            shape, bars, area = detail.shape, detail.cage, detail.gross[0]
            steel = bars.count * bars.bar_area if bars.given else USUAL_STEEL * area
            return shape.depth, shape.width, area, steel, diameter(bars.corner_bar_area)

        return self._members.each(read).T[..., None]

    def _interaction(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats:
        """The estimate is scaled to meet the rule's own ratio at the section that each has now."""
        own = {name: findings.values[name][:, None] for name in ("P_u", "M_c2", "M_c3", "f_c", "f_y", "A_st")}
        h_0, b_0, area_0, _, size_0 = self._figures[:, np.searchsorted(self.parts, parts)]
        (h, b, area), (steel, size, _) = measured(candidates, outline), measured(candidates, cage)
        index, largest = self._largest
        governing = np.array([own["P_u"], np.abs(own["M_c2"]), np.abs(own["M_c3"])])
        others = largest[:, :, np.searchsorted(index, parts).clip(max=len(index) - 1), None]
        P, M2, M3 = np.concatenate((governing[:, None], others), axis=1)
        f_c, f_y = 0.85 * own["f_c"], own["f_y"]
        now = interaction(P, M2, M3, h_0, b_0, f_c * area_0, f_y * own["A_st"], size_0)
        if not self.forces_held:
            M2, M3 = M2 * (h * b**3 / (h_0 * b_0**3)) ** _DRAWING, M3 * (b * h**3 / (b_0 * h_0**3)) ** _DRAWING
        # No other cell can be worse, at the present section, than the one that governed.
        scale = findings.ratio[:, None] / np.maximum(now, now[0])
        return np.asarray((scale * interaction(P, M2, M3, h, b, f_c * area, f_y * steel, size)).max(axis=0))

    @cached_property
    def _largest(self) -> tuple[Ints, Floats]:
        """(3, 3, columns): P, M2 and M3 where each moment is the largest, and where their sum is."""
        loads = self._run.need(ColumnLoads)
        index, forces = loads.columns.members.index, loads.forces
        P, M2, M3 = (force[:, [0, -1]].reshape(len(index), -1) for force in (-forces.P, forces.M2, forces.M3))
        rows, cells = np.arange(len(index)), np.stack([P, np.abs(M2), np.abs(M3)])
        return index, cells[:, rows, np.argmax((cells[1], cells[2], cells[1] + cells[2]), axis=2)]
