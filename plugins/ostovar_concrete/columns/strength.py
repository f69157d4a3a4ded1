"""Gathers the inputs of the rules on axial force and bending."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Run
from ostovar_concrete.code import Code
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.loads import ColumnLoads
from ostovar_concrete.mechanics.surface import Surfaces
from ostovar_concrete.mechanics.uniaxial import balanced_load
from ostovar_concrete.recording import Inputs, rows_of, settled

INTERACTION, SLENDERNESS = "concrete.column-interaction", "concrete.column-slenderness"
_POINT = ("P_n", "M_n2", "M_n3", "theta", "c", "d_t")


@dataclass(frozen=True, eq=False)
class Demands:
    """The sections that can govern. Arrays are (sections, 1, the axis of the minimum moment, combinations)."""

    row: Ints
    """Of the member that each is in."""
    station: Floats
    inputs: Inputs
    loads: tuple[Floats, ...]
    """P, M2 and M3, magnified."""

    @classmethod
    def of(cls, run: Run, loads: ColumnLoads, chosen: Flags) -> Self:
        forces = loads.forces
        row, at = np.nonzero(loads.extremes.telling & chosen[:, None])
        inputs = {
            **rows_of(_of_members(code_of(run), loads), row),
            "P_u": settled(-forces.P[row, at])[:, None, None],
            "M_u2": settled(forces.M2[row, at])[:, None, None],
            "M_u3": settled(forces.M3[row, at])[:, None, None],
            "minimum_3": np.broadcast_to(np.array([False, True])[:, None], (len(row), 1, 2, 1)),
        }
        # The rule's own magnified loads. They do not depend on the capacity, for which ones stand in.
        ones = dict.fromkeys((*_POINT, "A_st", "f_y", "P_b", "spiral", "heaviest"), 1.0)
        steps = run.steps(run.rules[INTERACTION], **inputs, **ones)
        return cls(
            row, forces.stations[row, at], inputs, np.broadcast_arrays(steps["P_u"], steps["M_c2"], steps["M_c3"])
        )


def capacity(code: Code, cages: Cages, P: Floats, M2: Floats, M3: Floats) -> Inputs:
    """The interaction rule's inputs that depend on the bars. The loads have one row for each cage."""
    sections = [cage.section(code) for cage in cages.kinds]
    point = Surfaces(sections).along(cages.kind.reshape(-1, *(1,) * (P.ndim - 1)), P, M2, M3)
    return {
        **dict(zip(_POINT, point, strict=True)),
        "A_st": cages.each(lambda cage: cage.area),
        "f_y": cages.strengths(code)["f_y"],
        "P_b": np.array([balanced_load(section) for section in sections])[cages.kind],
        "spiral": cages.each(lambda cage: cage.spiral),
    }


def slenderness(code: Code, loads: ColumnLoads) -> Inputs:
    """(members, axes, combinations)."""
    columns, bent = loads.columns, loads.bent
    return {
        "P_u": loads.extremes.most_P[:, None],
        "P_sus": loads.sustained[:, None],
        "about_3": np.broadcast_to(np.array([False, True])[:, None], (len(columns), 2, 1)),
        "M_A": bent.smaller,
        "M_B": bent.larger,
        "loaded": bent.loaded,
        "l_u": _unsupported(loads)[..., None],
        "h": columns.sides[:, ::-1, None],
        "I_g": columns.members.each(lambda detail: detail.gross[1:])[..., None],
        "circular": columns.members.where(lambda detail: detail.is_round),
        "f_c": columns.members.each(lambda detail: min(detail.f_c, code.largest_fc)),
    }


def _unsupported(loads: ColumnLoads) -> Floats:
    """A wall holds its column all the way in its own plane. The column's side then stands for the length."""
    columns = loads.columns
    length, side = columns.spans.length, columns.sides[:, ::-1]
    return np.where(columns.spans.walled, np.minimum(length, side), length)


def _of_members(code: Code, loads: ColumnLoads) -> Inputs:
    """What the interaction rule needs that is the same at every station."""
    columns, bent, members = loads.columns, loads.bent, loads.columns.members
    inputs = {
        "P_sus": loads.sustained[:, None, None],
        "h": columns.sides[:, 0],
        "b": columns.sides[:, 1],
        "A_g": columns.A_g,
        "circular": members.where(lambda detail: detail.is_round),
        "f_c": members.each(lambda detail: min(detail.f_c, code.largest_fc)),
    }
    l_u, I_g = _unsupported(loads), members.each(lambda detail: detail.gross[1:])
    for at, axis in enumerate("23"):
        inputs |= {
            f"M_A{axis}": bent.smaller[:, at, None, None],
            f"M_B{axis}": bent.larger[:, at, None, None],
            f"loaded_{axis}": bent.loaded[:, at, None, None],
            f"l_u{axis}": l_u[:, at],
            f"I_g{axis}": I_g[:, at],
        }
    return inputs
