"""Tells the torque that equilibrium needs from that which cracking sheds, and where the shed part goes."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ostovar.plugin import Combination, DesignModel, Flags, Floats, Ints, MemberForces, Modifier, Run
from ostovar_concrete.beams.demands import Demands, Zoned, by_zone
from ostovar_concrete.beams.diagrams import sampled
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import each, over
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.beams.stations import Envelope, Stations, levers
from ostovar_concrete.codes import code_of

_CRACKED = 1e-3
"""The share of its stiffness in torsion that a cracked beam keeps: enough that the frame is no mechanism."""
_NOTICEABLE = 0.01
_THICKEST_USUAL_TIE = 0.012


def torsion_section(pieces: Pieces) -> dict[str, Floats | float]:
    """Unless they are given, the stirrups are taken as thick, so that their choice does not change the demand."""
    given = pieces.given.stirrups
    tie = np.where(given.given, given.diameter, _THICKEST_USUAL_TIE).max(axis=1)
    c_t = np.minimum(pieces.cover + tie / 2, 0.45 * np.minimum(pieces.b, pieces.h))
    return {"b": pieces.b, "h": pieces.h, "c_t": c_t, "f_c": pieces.f_c, "f_y": pieces.f_y, "f_yt": pieces.f_yt}


def with_torsion(run: Run, pieces: Pieces, members: Ints, demands: Demands) -> Demands:
    """A rib has no closed stirrups, so it sheds all the torque that it can, and from the threshold on."""
    steps = _steps(run, pieces, demands)
    limit = np.where(pieces.rib[:, None], steps["phiT_th"], steps["phiT_cr"])
    cracked = over(pieces.spans.opens, np.logical_or, (steps["T_u"] > limit).any(axis=1))
    if cracked.any():
        demands = redistributed(run, pieces, members, demands, cracked, limit[:, 0])
        steps = _steps(run, pieces, demands)
    A_t = np.where(steps["T_d"] > 0, steps["A_t"], 0).max(axis=1)
    added = code_of(run).phi_flexure * A_t * pieces.f_y * levers(pieces)[0]
    moment = replace(demands.moment, value=demands.moment.value + each(added))
    return replace(demands, moment=moment, A_t=A_t, twisted=steps["T_d"] > 0)


def _steps(run: Run, pieces: Pieces, demands: Demands) -> Mapping[str, Floats]:
    """Those of the rule that do not depend on the bars."""
    unused = dict.fromkeys(("V_u", "A_v", "legs", "s", "n_side", "A_side", "d"), 1.0)
    return run.steps(
        beam_rule(run, "torsion"), T_u=demands.torque.value.clip(0), equilibrium=demands.equilibrium, N_u=demands.N_u,
        **torsion_section(pieces), **unused,
    )  # fmt: skip


def redistributed(run: Run, pieces: Pieces, members: Ints, demands: Demands, cracked: Flags, limit: Floats) -> Demands:
    """The torque that stays after cracking is needed for equilibrium. What goes passes into other beams' bending."""
    combinations = run.response(demands.purpose).combinations
    columns = np.flatnonzero([not (one.seismic or one.wind) for one in combinations])
    if not len(columns):
        return replace(demands, equilibrium=cracked)
    forces = _after_cracking(run, pieces, members, [combinations[column] for column in columns], cracked)
    stations = Stations(pieces, members, forces.stations)
    shed = stations.envelopes(forces)

    def greater(old: Envelope, new: Envelope) -> tuple[Envelope, Flags, Ints]:
        """Of (pieces, stations, sides). The new one may have other stations."""
        found = [sampled(stations.x, new.value[..., [side]], demands.x) for side in range(new.value.shape[2])]
        value, station = (
            np.stack([one.value for one in found], axis=2),
            np.stack([one.station for one in found], axis=2),
        )
        higher = value > old.value + _NOTICEABLE * abs(old.value).max(axis=1, keepdims=True) + 1
        column = np.where(higher, columns[np.take_along_axis(new.column, station, axis=1)], old.column)
        return Envelope(np.where(higher, value, old.value), column), higher, station

    moment, higher, station = greater(demands.moment, shed.moment)
    old, new = (Envelope(one.value[..., None], one.column[..., None]) for one in (demands.shear, shed.shear))
    shear = greater(old, new)[0]

    before, after = demands.torque, by_zone(pieces, stations.x, shed.torque)
    taken = (after.value > before.value) | (pieces.rib & cracked)[:, None]
    torque = Zoned(
        np.where(taken, after.value, before.value), np.where(taken, after.x, before.x),
        np.where(taken, columns[after.column], before.column),
    )  # fmt: skip
    return replace(
        demands, moment=moment, shear=Envelope(shear.value[..., 0], shear.column[..., 0]), torque=torque,
        N_t=np.where(higher, np.take_along_axis(shed.N_t, station, axis=1), demands.N_t),
        M_u2=np.where(higher, np.take_along_axis(shed.M_u2, station, axis=1), demands.M_u2),
        # Half leaves room for the vertical earthquake, which this analysis lacks.
        equilibrium=over(pieces.spans.opens, np.logical_or, after.value.max(axis=1) > limit / 2),
    )  # fmt: skip


def _after_cracking(run: Run, pieces: Pieces, members: Ints, chosen: list[Combination], cracked: Flags) -> MemberForces:
    model = run.need(DesignModel)
    whole = model.first_order or model.variant
    modifiers = np.array(run.building.members.modifiers if whole.modifiers is None else whole.modifiers)
    modifiers[np.unique(pieces.spans.member[cracked]), Modifier.J] *= _CRACKED
    cases = list(dict.fromkeys(case for one in chosen for case in one.factors))
    factors = np.array([[one.factors.get(case, 0.0) for one in chosen] for case in cases])
    variant = replace(whole, name=f"{whole.name}, cracked in torsion", modifiers=modifiers)
    solved = run.analyse(variant, cases)
    run.structure.forget(variant)
    return solved.combine([one.name for one in chosen], factors).forces(members)
