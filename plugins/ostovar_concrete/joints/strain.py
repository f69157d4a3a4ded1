"""How hard the beams' bars strain their joints, for the design of beams. The columns' own bars come later."""

from dataclasses import replace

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
from ostovar_concrete.joints.inputs import ANCHORAGE, JOINT_SHEAR, of_anchorage, of_panels, of_pulls, shear_applies
from ostovar_concrete.recording import cells_of, rows_of

_THIN_BAR, _USUAL_TIE, _CLOSE_HOOPS = 0.014, 0.012, 0.075


class Strain:
    """Ratios at the ends of the `count` rows of `BeamEnds`. They are nil where there is no joint."""

    def __init__(self, run: Run, columns: Columns, cages: Cages, joints: Framing, hoops: Hoops, count: int) -> None:
        self._run, self._columns, self._cages, self._joints = run, columns, cages, joints
        self._shears: dict[BeamEnds, Floats] = {}
        self._panels = {**of_panels(run, columns, cages, joints), "M_uc": 0.0}
        self._sheared = shear_applies(run, self._panels) & np.asarray(self._panels["ductile"])

        seats = joints.seats
        seat = np.flatnonzero(seats.row < count)
        self._slots, self._pulls = np.zeros((count, 2, 2), np.intp), np.zeros((count, 2, 2), bool)
        """(rows, ends, directions)."""
        at = seats.row[seat], seats.end[seat]
        self._slots[at], self._pulls[at] = seats.slot[seat], seats.share[seat] > 0

        slot = np.zeros((count, 2), np.intp)
        slot[at] = seats.slot[seat, seats.share[seat].argmax(axis=1)]
        anchorage = run.rules[ANCHORAGE].needs(of_anchorage(run, columns, cages, joints, hoops))
        own = cells_of(anchorage, np.unravel_index(slot.ravel(), (len(joints), 2, 2)))
        applies = np.greater(own["d_b"], 0) & (np.greater(own["special"], 0) | np.equal(own["through"], 0))
        self._anchorage, self._anchored = own, applies.reshape(count, 2) & self._pulls.any(axis=2)

    def shear(self, bars: BeamEnds) -> Floats:
        """(rows, ends, faces). An ordinary joint carries the moments of the analysis, whatever the bars."""
        if bars not in self._shears:
            self._shears[bars] = self._shear(bars)
        return self._shears[bars]

    def _shear(self, bars: BeamEnds) -> Floats:
        joints = replace(self._joints, bars=with_caged(self._run, self._columns, self._cages, bars))
        found = steps(self._run, JOINT_SHEAR, {**self._panels, **of_pulls(self._columns, joints)})
        with np.errstate(all="ignore"):
            ratio = np.fmax(found["V_u"] / found["phiV_n"] * self._sheared, 0).ravel()
        # Bottom bars pull in the sway in which the top ones of the other side do.
        faces = [ratio[slots] * self._pulls for slots in (self._slots, self._slots ^ 1)]
        return np.stack([np.maximum(face[..., 0], face[..., 1]) for face in faces], axis=2)

    def hooks(self, bars: BeamEnds, rows: Ints) -> Floats:
        """(rows, ends), with these bars in these rows."""
        found = np.zeros((len(rows), 2))
        at, end = self._anchored[rows].nonzero()
        own = {
            "d_b": np.maximum(*bars.largest_bar[at, end].T),
            "A_hs": np.maximum(*bars.area[at, end].T),
            "s_b": np.minimum(*bars.spacing[at, end].T),
        }
        lengths = steps(self._run, ANCHORAGE, rows_of(self._anchorage, 2 * rows[at] + end) | own)
        found[at, end] = lengths["l_req"] / lengths["l_a"]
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
    return Strain(run, columns, cages, joints, hoops, len(bars.member))


def _likely_cages(run: Run, columns: Columns) -> Cages:
    """Where they are not given, thin bars stand in, as they leave the thickest cover."""
    area, members, found = bar_area(_THIN_BAR), columns.members, dict[tuple[int, int], Cage]()
    keys = list(zip(members.detail.tolist(), map(id, columns.entry), strict=True))
    for key, (entry, cage) in dict(zip(keys, zip(columns.entry, columns.cage, strict=True), strict=True)).items():
        detail = members.details[key[0]]
        thin = replace(detail.cage, bar_area=area, corner_bar_area=area)
        found[key] = cage or seated(run, detail, entry, thin, _USUAL_TIE)
    return Cages.of(map(found.__getitem__, keys))
