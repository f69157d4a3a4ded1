"""Chooses the ties, end zones and laps that the project does not give."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ostovar.plugin import Flags, Floats, Run, hook, numeric
from ostovar_concrete.bars import TIE_SIZES
from ostovar_concrete.boundary_columns import BoundaryColumns
from ostovar_concrete.codes import BOTH, code_of
from ostovar_concrete.columns import detailing
from ostovar_concrete.columns.applying import met, steps
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.detailing import END, JOINT, SHARE_LAPPED, ZONES, Hoops
from ostovar_concrete.columns.given import USUAL_TIE
from ostovar_concrete.columns.loads import ColumnLoads
from ostovar_concrete.columns.reinforced import Reinforced, reinforced
from ostovar_concrete.columns.shear import SHEAR, of_legs
from ostovar_concrete.columns.wording import MET
from ostovar_concrete.joints.inputs import ANCHORAGE, of_anchorage
from ostovar_concrete.recording import Inputs, rows_of

_SIZES = tuple(size for size in TIE_SIZES if size >= USUAL_TIE)
_SPACINGS = np.array([300, 250, 200, 175, 150, 125, 100, 90, 80, 75, 70, 60, 50]) / 1e3
_HANDY = 0.1
"""More legs or thicker ties are tried before a closer spacing than this."""
_CLOSE = 0.075
_MORE_LEGS = (0, 1, 2, 99)
_LENGTH_STEP = 0.05


@dataclass(frozen=True, eq=False)
class TieDesign:
    """What is given, and what Ostovar chose beside it, for every column but the dummies."""

    bars: Reinforced
    """As they stood under the code set that the ties were chosen under."""
    hoops: Hoops
    end_zone: Floats
    share_lapped: Floats
    """At one level. Nil with couplers."""
    lap: Floats


@hook.loads(*BOTH, gives=TieDesign)
def design_ties(run: Run) -> TieDesign:
    own = reinforced(run, run.need(ColumnDesign), ~run.need(ColumnLoads).columns.members.dummy)
    columns, given = own.columns, detailing.given_hoops(own.columns)
    hoops, wanted, core = given, ~given.known, detailing.of_core(run, columns, own.cages, own.zoning)
    # Even where all ties are given, this fact must carry the doubts of what their shear rests on.
    shear = own.shear
    if wanted.any():
        hoops = given.over(_confining_walls(run, own, _lightest(run, own, core, _governing_loads(run, shear), wanted)))
    if wanted[own.joints.below, JOINT].any():
        hoops = given.over(_holding_hooks(run, own, hoops, wanted[:, JOINT]))
    ties = {**core, **detailing.of_hoops(own.cages, hoops)}
    least = _rounded_up(steps(run, detailing.TIES, ties)["l_0min"].reshape(len(columns), -1)[:, 0])
    end_zone = columns.stated(lambda _, entry: entry.end_zone)
    return TieDesign(own, hoops, np.where(np.isnan(end_zone), least, end_zone), *_laps(run, own, hoops))


def _lightest(run: Run, own: Reinforced, core: Inputs, shear: Inputs, wanted: Flags) -> Hoops:
    """One size and set of legs for each column, at the widest spacing that each zone allows."""
    count, faces = len(own.columns), own.cages.each(lambda cage: cage.across)
    chosen = Hoops(np.zeros((count, len(ZONES))), np.zeros((count, len(ZONES))), np.zeros((count, len(ZONES), 2)))
    best, rows, tried = np.full(count, -np.inf), np.flatnonzero(wanted.any(axis=1)), np.zeros((count, 2))
    for size, more in product(_SIZES, _MORE_LEGS):
        legs = np.minimum(faces // 2 + 1 + more, faces)
        fresh, tried = rows[(legs != tried).any(axis=1)[rows] | (more == 0)], legs
        if not len(fresh):
            continue
        shape = len(fresh), len(ZONES)
        hoops = Hoops(np.full(shape, size), np.zeros(shape), np.broadcast_to(legs[fresh, None], (*shape, 2)))
        placed, strong = _spacings(run, own.cages[fresh], hoops, rows_of(core, fresh), rows_of(shear, fresh))
        spacing, widest = ((_SPACINGS * allowed).max(axis=2) for allowed in (placed & strong, placed))
        # A joint continues the hoops of the end zone.
        spacing[:, JOINT] = np.minimum(spacing[:, JOINT], spacing[:, END])
        ease = np.where(wanted[fresh], spacing / np.clip(widest, _SPACINGS[-1], _HANDY), 1).min(axis=1).clip(0, 1)
        # Where nothing works, the ties that are laid out rightly are kept, so that the report names the true cause.
        merit = ease + ((widest > 0).all(axis=1) - 1.0) * (ease == 0)
        better = merit > best[fresh] + 1e-9
        row = fresh[better]
        best[row], chosen.size[row], chosen.legs[row] = merit[better], size, hoops.legs[better]
        chosen.spacing[row] = np.where(spacing > 0, spacing, _SPACINGS[-1])[better]
        if not len(rows := rows[best[rows] < 1 - 1e-9]):
            break
    return chosen


def _confining_walls(run: Run, own: Reinforced, hoops: Hoops) -> Hoops:
    """A column that is a wall's boundary element gets what both ask."""
    if not own.columns.spans.beside_wall.any():
        return hoops
    size, spacing, legs = hoops.size.copy(), hoops.spacing.copy(), hoops.legs.copy()
    asked = run.need(BoundaryColumns).hoops
    for row, (member, cage) in enumerate(zip(own.columns.members.index.tolist(), own.cages, strict=True)):
        if one := asked.get(member):
            size[row], spacing[row], legs[row] = (
                size[row].clip(one.diameter),
                spacing[row].clip(max=one.spacing),
                cage.across,
            )
    return Hoops(size, spacing, legs)


def _spacings(run: Run, cages: Cages, hoops: Hoops, core: Inputs, shear: Inputs) -> tuple[Flags, Flags]:
    """(members, zones, spacings): where the ties are laid out rightly, and where they are strong enough."""
    ties = _at_each_spacing({**core, **detailing.of_hoops(cages, hoops)}, axes=3)
    placed = met(run, detailing.TIES, ties)[:, :, 0]
    strong = np.ones_like(placed)
    if np.any(core["special"]) or np.any(core["spiral"]):
        found = steps(run, detailing.CONFINEMENT, ties)
        confined = (found["special"] * found["critical"] + found["spiral"]) > 0
        strong &= (~confined | (found["A_shreq"] <= found["A_sh"])).all(axis=2)
    found = steps(run, SHEAR, _at_each_spacing({**shear, **of_legs(cages, hoops)}, axes=4))
    carried = (found["R_V"] <= 1) | (found["V_s"] >= found["V_smax"])
    strong[:, :JOINT] &= (carried & (found["A_v"] >= found["A_vmin"])).all(axis=(2, 3))
    placed[:, :JOINT] &= (found["R_s"] <= MET).all(axis=(2, 3))
    return placed, strong


def _at_each_spacing(inputs: Inputs, axes: int) -> Inputs:
    spread = {name: np.asarray(value)[..., None] if np.ndim(value) > 1 else value for name, value in inputs.items()}
    return {**spread, "s": _SPACINGS.reshape(*(1,) * axes, -1)}


def _governing_loads(run: Run, shear: Inputs) -> Inputs:
    """The shear rule's inputs for three combinations that ask the most of the ties, whatever these are."""
    found = steps(run, SHEAR, {**shear, "n_legs": 2.0, "d_tie": 0.1, "s": 0.1})
    V_d, V_c, seismic = np.broadcast_arrays(found["V_d"], found["V_c"], found["seismic"] > 0)
    left = V_d / code_of(run).phi_shear - V_c
    asks = (np.where(seismic, left, -np.inf), np.where(seismic, -np.inf, left), V_d / np.maximum(V_c, 1))
    at = np.stack([one.argmax(axis=-1) for one in asks], axis=-1)
    picked = {
        name: np.take_along_axis(np.broadcast_to(shear[name], V_d.shape), at, -1) for name in ("V_u", "N_u", "seismic")
    }
    return {**shear, **picked}


def _holding_hooks(run: Run, own: Reinforced, hoops: Hoops, wanted: Flags) -> Hoops:
    """A joint's hoops are closed up, and then made thicker, where that lets the beams' hooks fit."""
    joints, count = own.joints, len(own.columns)
    inputs = dict(_at_each_spacing(of_anchorage(run, own.columns, own.cages, joints, hoops), axes=3))
    spacings = {"s": inputs.pop("s")}
    size, spacing, best = hoops.size.copy(), hoops.spacing.copy(), np.where(wanted, -1.0, 1.0)
    for tried in (np.maximum(hoops.size[:, JOINT], one) for one in _SIZES):
        # Nothing betters hoops that hold every hook.
        rows = np.flatnonzero(best[joints.below] < 1)
        found = steps(run, ANCHORAGE, rows_of({**inputs, "d_tie": tried[joints.below]}, rows) | spacings)
        fits = np.broadcast_to(
            (found["l_req"] <= found["l_a"]) | (found["d_b"] == 0), (len(rows), 2, 2, len(_SPACINGS))
        )
        unfit = np.zeros((count, len(_SPACINGS)))
        np.add.at(unfit, joints.below[rows], (~fits).sum(axis=(1, 2), dtype=float))
        unfit[_SPACINGS > hoops.spacing[:, JOINT, None] + 1e-9] = np.inf
        # The fewest hooks that do not fit; then thin hoops, unless they would be hard to place.
        merit = 1 / (1 + unfit + 0.5 * (_SPACINGS < _CLOSE))
        better = merit.max(axis=1) > best
        best[better], size[better, JOINT] = merit.max(axis=1)[better], tried[better]
        spacing[better, JOINT] = _SPACINGS[merit.argmax(axis=1)][better]
        if (best == 1).all():
            break
    return replace(hoops, size=size, spacing=spacing)


def _laps(run: Run, own: Reinforced, hoops: Hoops) -> tuple[Floats, Floats]:
    """The usual tables' lap where it fits, else the shortest that the ties allow, else couplers."""
    columns, code = own.columns, code_of(run)
    inputs = detailing.of_laps(run, columns, own.cages, hoops, own.bars_below)
    found = steps(run, detailing.LAPS, {**inputs, "k_lap": 1.0, "l_lap": 1.0})
    tabled = numeric(code.tabled_lap, d_b=(inputs["d_b"], "mm"), f_y=(inputs["f_y"], "MPa"), f_c=(inputs["f_c"], "MPa"))
    limits = steps(run, detailing.STEEL, detailing.of_bars(run, columns, own.cages))
    share, shortest = limits["k_lap"], _rounded_up(found["l_st"])
    room, usual = share * found["l_room"], np.maximum(_rounded_up(tabled), shortest)
    stated = columns.stated(lambda _, entry: entry.lap)
    coupled = ((shortest > room) | (found["R_size"] > MET)) & (limits["stated"] == 0) & np.isnan(stated)
    share = np.where(coupled, SHARE_LAPPED["couplers"], share)
    length = np.where(np.isnan(stated), np.where(usual <= room, usual, shortest), stated)
    return share, np.where(share > 0, length, 0.0)


def _rounded_up(length: Floats) -> Floats:
    return np.round(np.ceil(length / _LENGTH_STEP - 1e-6) * _LENGTH_STEP, 3)
