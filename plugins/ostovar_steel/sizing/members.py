"""Sections for steel members. A forecast is the rule itself, worked again on the cell that governed."""

from collections.abc import Hashable
from functools import lru_cache
from typing import cast

import numpy as np

from ostovar.plugin import (
    Candidate,
    Findings,
    Floats,
    Influence,
    Ints,
    Material,
    MaterialKind,
    MemberKind,
    Rule,
    Run,
    Section,
    Shares,
    Sizing,
    is_welded,
    measured,
    replayed,
)
from ostovar_steel.bracing.segments import Bracing
from ostovar_steel.declarations import AXIAL_BENDING, SHEAR, shear_id
from ostovar_steel.floors import checks as floors
from ostovar_steel.floors.evidence import CompositeSpans
from ostovar_steel.mabhas10_1401 import checks as by_strength
from ostovar_steel.mabhas10_asd import checks as by_stress
from ostovar_steel.sections import Family, describe, family, tabled
from ostovar_steel.seismic import checks as seismic
from ostovar_steel.seismic.system import LateralSystem
from ostovar_steel.sizing import stock
from ostovar_steel.sizing.remedies import REMEDIES

_DENSITY = 7850.0
_ANY_STEEL = Material("", MaterialKind.STEEL, 1.0, 0.3, 1.0, 1.0)
_NOT_OF_THE_SHAPE = ("F_y", "F_u", "E", "a_s")
_FAMILIES = tuple(Family)
_REPLAYED = (
    "slenderness",
    "brace-slenderness",
    "ductility",
    "beam-bracing",
    "amplified-axial",
    "collector",
    "capacity-shear",
)
_BY_FIGURE = {
    "vibration": ("I_3", 0.5), "composite-vibration": ("I_3", 0.4), "composite-deflection": ("I_3", 0.85),
    "composite-flexure": ("Z_3", 0.8), "construction-stage": ("Z_3", 1.0), "torsion": ("Z_2", 1.0),
    "net-section": ("A_g", 1.0), "flange-holes": ("Z_3", 1.0), "chevron-beam": ("Z_3", 1.0),
    "capacity-forces": ("Z_3", 0.8), "link-shear": ("A_v2", 1.0), "link-rotation": ("I_3", 0.5),
}  # fmt: skip
"""The figure that a rule's ratio falls with, and its power."""
_OF_THE_WEB = ("web-weld", "web-bolts", "seat-bearing")
_BEYOND_SIZES = ("seismic-framing", "connection-fit", "brace-balance", "floor-slab", "shear-connectors")


def built_up(candidate: Candidate) -> bool:
    return is_welded(candidate.shape)


def area(candidate: Candidate) -> float:
    return candidate.shape.properties.A


def modulus(candidate: Candidate) -> float:
    return candidate.shape.properties.Z33


def weakness(candidate: Candidate) -> float:
    return 1 / candidate.shape.properties.Z33


def _family(candidate: Candidate) -> int:
    return _FAMILIES.index(family(candidate.shape) or Family.I)


@lru_cache(4096)
def _described(candidate: Candidate) -> dict[str, float]:
    return describe(Section(candidate.name, _ANY_STEEL, candidate.shape))


@lru_cache(32)
def _figures(candidates: tuple[Candidate, ...]) -> dict[str, Floats]:
    """Each is (1, candidates)."""
    figures = tabled([_described(one) for one in candidates], np.arange(len(candidates))[None])
    return {name: values for name, values in figures.items() if name not in _NOT_OF_THE_SHAPE}


class SteelSizing(Sizing):
    voids = {"steel_members": ("battens", "stitches", "cover_plates")}  # noqa: RUF012 - never changed
    checks = (
        by_strength.check_steel_members, by_stress.check_steel_members, seismic.check_framing,
        seismic.check_by_strength, seismic.check_by_allowable_stress, floors.check_composite_beams,
    )  # fmt: skip
    reworks = (Bracing, LateralSystem, CompositeSpans, floors.Drawn, floors.DrawnLayout)

    def __init__(self, run: Run) -> None:
        building = self._building = run.building
        steel = building.select(material=MaterialKind.STEEL)
        plain = np.array([family(one.shape) is not None and bool(one.material.Fy) for one in building.sections])
        self._run, self.parts = run, steel[plain[building.members.section[steel]]]

    def candidates(self, part: int) -> tuple[Candidate, ...]:
        return stock.for_member(MemberKind(self._building.members.kind[part]), self._section(part).shape)

    def present(self, part: int) -> Candidate:
        own = self._section(part)
        assert own.shape is not None, "a part has a known shape"
        place = stock.place_of(MemberKind(self._building.members.kind[part]), cast(Hashable, own.shape))
        return Candidate(own.name, None, own.shape, *place, may_stay=not own.bounds)

    def named(self, part: int, name: str) -> tuple[Candidate, ...]:
        return (found,) if (found := stock.named(name)) else ()

    def amounts(self, parts: Ints, candidates: tuple[Candidate, ...]) -> dict[str, Floats]:
        mass, welded = np.ones((len(parts), 1)) * _DENSITY * measured(candidates, area), measured(candidates, built_up)
        return {"steel": mass * (1 - welded), "built_up": mass * welded}

    def foresee(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        id, new = findings.rule.id, _figures(candidates)
        question, ratio = id.removeprefix("steel."), findings.ratio[:, None]
        if id == question or question in _BEYOND_SIZES:
            return None

        def growth(name: str) -> Floats:
            return np.asarray(new[name] / np.array([[describe(self._section(part))[name]] for part in parts.tolist()]))

        if id.startswith(AXIAL_BENDING) or id in (SHEAR, shear_id(Family.BOX), shear_id(Family.PIPE)):
            return self._by_family(findings, candidates)
        if question in _REPLAYED:
            scaled = {"phiM_n": "Z_3"} if question == "collector" else {"phiV_n": "A_v2"}
            known = {name: figure for name, figure in scaled.items() if name in findings.values}
            strengths = {name: findings.values[name][:, None] * growth(figure) for name, figure in known.items()}
            return replayed(findings, **new, **strengths)
        if question in _BY_FIGURE:
            name, power = _BY_FIGURE[question]
            return np.asarray(ratio / growth(name) ** power)
        if question == "strong-column":
            below = _below(findings)[:, None]
            return np.asarray(ratio / (1 - below + below * growth("Z_3")))
        if question == "panel-zone":
            return np.asarray(ratio / growth("A_v2"))
        if question in _OF_THE_WEB:
            return np.asarray(np.where(ratio > 1, ratio, 0) / growth("t_w") / np.sqrt(growth("depth")))
        # A stronger member asks more of its connection.
        return None if question in REMEDIES else np.asarray(np.where(ratio > 1, ratio, 0) / growth("A_g"))

    def _section(self, part: int) -> Section:
        return self._building.sections[int(self._building.members.section[part])]

    def _by_family(self, findings: Findings, candidates: tuple[Candidate, ...]) -> Floats:
        """Each family of shapes has a rule of its own."""
        families, new = measured(candidates, _family), _figures(candidates)
        found = np.empty((len(findings), len(candidates)))
        for index in np.unique(families).astype(int).tolist():
            own, chosen = _FAMILIES[index], families == index
            rule = self._run.rules[AXIAL_BENDING + own if findings.rule.covers else shear_id(own)]
            figures = {name: value[:, chosen] for name, value in rule.takes(new).items()}
            found[:, chosen] = replayed(findings, rule, **self._lacking(rule, findings) | figures)
        return found

    def _lacking(self, rule: Rule, findings: Findings) -> dict[str, Floats | float]:
        """What this family's rule reads and the present section's did not."""
        known, usual = findings.values, self._run.parameters(rule)
        lengths = {name: known["L_2"][:, None] for name in ("L_z", "L_b") if "L_2" in known}
        return {node.name: (usual | lengths).get(node.name, 0.0) for node in rule.inputs if node.name not in known}


def of_strong_columns(run: Run, findings: Findings) -> Influence:
    """The column above helps, and the beams' strength is the demand."""
    building, members = run.building, run.building.select(material=MaterialKind.STEEL)
    index = dict(zip(building.member_names(members), members.tolist(), strict=True))
    own, ends = np.array([index[name] for name in findings.subjects], np.intp), building.members.ends
    top = np.take_along_axis(ends[own], building.joints.xyz[ends[own], 2].argmax(axis=1)[:, None], axis=1)
    meets = ((top[..., None] == ends[members]) & ~building.members.releases[members, :, 5]).any(axis=2)
    kind = building.members.kind[members]
    rows, above = np.nonzero(meets & (kind == MemberKind.COLUMN) & (members != own[:, None]))
    joints, beams = np.nonzero(meets & (kind == MemberKind.BEAM))
    shares = [
        Shares(modulus, rows, members[above], 1 - _below(findings)[rows]),
        Shares(weakness, joints, members[beams], 1 / np.bincount(joints)[joints]),
    ]
    return Influence(findings.subjects, findings.ratio, shares)


def _below(findings: Findings) -> Floats:
    """The share of the columns' strength that is the lower one's."""
    return np.asarray(findings.values["Z_b"] / (findings.values["Z_b"] + findings.values["Z_a"]))
