"""How hard the beams' bars strain their joints, for the design of beams. The columns' own bars come later."""

from dataclasses import dataclass, field, replace

import numpy as np

from ostovar.plugin import Floats, Ints, NotApplicable, Run, bar_area
from ostovar_concrete.bars import TIE_SIZES
from ostovar_concrete.beam_ends import BeamEnds
from ostovar_concrete.columns.applying import steps
from ostovar_concrete.columns.cage import Cage, Cages
from ostovar_concrete.columns.detailing import ZONES, Hoops, given_hoops
from ostovar_concrete.columns.given import seated
from ostovar_concrete.columns.table import Columns, ColumnTable
from ostovar_concrete.joints.framing import Framing, framing, with_caged
from ostovar_concrete.joints.inputs import ANCHORAGE, JOINT_SHEAR, of_anchorage, of_panels, shear_applies
from ostovar_concrete.recording import Inputs, cells_of

_THIN_BAR, _USUAL_TIE, _CLOSE_HOOPS = 0.014, 0.012, 0.075


@dataclass(frozen=True, eq=False)
class Strain:
    """Ratios at the ends of the rows of `BeamEnds`. They are nil where there is no joint."""

    run: Run
    columns: Columns
    cages: Cages
    joints: Framing
    anchorage: Inputs
    count: int
    _shears: dict[BeamEnds, Floats] = field(default_factory=dict)
    _hooks: dict[BeamEnds, Floats] = field(default_factory=dict)

    def shear(self, bars: BeamEnds) -> Floats:
        """(rows, ends, faces). An ordinary joint carries the moments of the analysis, whatever the bars."""
        if bars not in self._shears:
            self._shears[bars] = self._shear(bars)
        return self._shears[bars]

    def _shear(self, bars: BeamEnds) -> Floats:
        run, seats = self.run, self.joints.seats
        joints = self.joints.holding(with_caged(run, self.columns, self.cages, bars))
        panels = of_panels(run, self.columns, self.cages, joints)
        found = steps(run, JOINT_SHEAR, {**panels, "M_uc": 0.0})
        ratio = np.nan_to_num(found["V_u"] / found["phiV_n"]) * panels["ductile"] * shear_applies(run, panels)
        joint, axis, side = seats.slot
        by_face = np.stack((ratio[joint, axis, side], ratio[joint, axis, 1 - side]), axis=2)
        return self._by_end((by_face * (seats.share > 0)[..., None]).max(axis=1))

    def hooks(self, bars: BeamEnds) -> Floats:
        """(rows, ends)."""
        if bars not in self._hooks:
            self._hooks[bars] = self.hooks_of(np.arange(self.count), bars.largest_bar, bars.area, bars.spacing)
        return self._hooks[bars]

    def hooks_of(self, rows: Ints, d_b: Floats, area: Floats, spacing: Floats) -> Floats:
        """Of other bars in these rows, each (rows, ends, faces)."""
        seats = self.joints.seats
        seat = self._by_end(np.arange(1, len(seats.row) + 1, dtype=np.float64)).astype(np.intp)[rows] - 1
        at, found = seat >= 0, np.zeros(seat.shape)
        joint, _, side = seats.slot
        axis = seats.share.argmax(axis=1)[seat[at]]
        own = cells_of(self.anchorage, (joint[seat[at], 0], axis, side[seat[at], axis]))
        bars = {"d_b": d_b[at].max(axis=1), "A_hs": area[at].max(axis=1), "s_b": spacing[at].min(axis=1)}
        lengths = steps(self.run, ANCHORAGE, own | bars)
        applies = np.greater(own["d_b"], 0) & (np.greater(own["special"], 0) | np.equal(own["through"], 0))
        found[at] = lengths["l_req"] / lengths["l_a"] * applies
        return found

    def _by_end(self, by_seat: Floats) -> Floats:
        seats, found = self.joints.seats, np.zeros((self.count, 2, *by_seat.shape[1:]))
        own = seats.row < self.count
        np.maximum.at(found, (seats.row[own], seats.end[own]), by_seat[own])
        return found


def strain_of(run: Run, bars: BeamEnds) -> Strain | None:
    """Hoops that are not given count as the heaviest that are easy to place."""
    try:
        columns = run.need(ColumnTable).columns
    except NotApplicable:
        return None
    if not len(columns := columns[~columns.members.dummy]):
        return None
    cages = _likely_cages(run, columns)
    joints = framing(run, columns, cages, bars)
    if not len(joints.seats.row):
        return None
    zones = np.ones((len(columns), len(ZONES)))
    hoops = given_hoops(columns).over(Hoops(TIE_SIZES[-1] * zones, _CLOSE_HOOPS * zones, 2 * np.dstack((zones, zones))))
    return Strain(run, columns, cages, joints, of_anchorage(run, columns, cages, joints, hoops), len(bars.member))


def _likely_cages(run: Run, columns: Columns) -> Cages:
    """Where they are not given, thin bars stand in, as they leave the thickest cover."""
    area, members, found = bar_area(_THIN_BAR), columns.members, dict[tuple[int, int], Cage]()
    keys = list(zip(members.detail.tolist(), map(id, columns.entry), strict=True))
    for key, (entry, cage) in dict(zip(keys, zip(columns.entry, columns.cage, strict=True), strict=True)).items():
        detail = members.details[key[0]]
        thin = replace(detail.cage, bar_area=area, corner_bar_area=area)
        found[key] = cage or seated(run, detail, entry, thin, _USUAL_TIE)
    return Cages.of(map(found.__getitem__, keys))
