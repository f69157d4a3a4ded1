"""Gathers the inputs of the rules on a column's size, bars, laps and ties. They need no forces."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from ostovar.plugin import ColumnEntry, Flags, Floats, Ints, Run
from ostovar_concrete.bars import notes
from ostovar_concrete.code import Part
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.given import given_ties
from ostovar_concrete.columns.table import Columns
from ostovar_concrete.keeping import Kept
from ostovar_concrete.members import Detail
from ostovar_concrete.recording import Inputs, sliced

GEOMETRY, STEEL, LAYOUT = "concrete.column-geometry", "concrete.column-steel-ratio", "concrete.column-bar-layout"
LAPS, TIES, CONFINEMENT = "concrete.column-laps", "concrete.column-ties", "concrete.column-confinement"
END, MIDDLE, JOINT = ZONES = range(3)
SHARE_LAPPED = {"one-level": 1.0, "staggered": 0.5, "couplers": 0.0}


@dataclass(frozen=True, eq=False)
class Hoops:
    """Ties by member and zone. NaN stands for what is not given."""

    size: Floats
    spacing: Floats
    legs: Floats
    """(members, zones, 2): along the depth, then along the width."""

    def __getitem__(self, rows: Flags | Ints) -> Self:
        return sliced(self, rows)

    @property
    def known(self) -> Flags:
        return ~np.isnan(self.size)

    def over(self, other: "Hoops") -> "Hoops":
        """These where they are known, and the others elsewhere."""
        pairs = ((getattr(self, field.name), getattr(other, field.name)) for field in fields(self))
        return Hoops(*(np.where(np.isnan(own), theirs, own) for own, theirs in pairs))

    def tied(self, cages: Cages) -> Floats:
        """The legs that have a bar to hook around."""
        return np.minimum(self.legs, cages.each(lambda cage: cage.across)[:, None])


@dataclass(frozen=True, eq=False)
class Zoning:
    critical: Flags
    """(members, zones): it takes the rules of an end zone."""
    enclosed: Flags
    """Wide beams meet the joint on all four sides."""
    P_u: Floats
    """The most compression in an earthquake."""
    end_zone: Floats

    def __getitem__(self, rows: Flags | Ints) -> Self:
        return sliced(self, rows)

    @classmethod
    def plain(cls, columns: Columns) -> Self:
        """Before the forces and the joints are known."""
        count = len(columns)
        critical = np.tile(np.array(ZONES) != MIDDLE, (count, 1))
        return cls(critical, np.zeros(count, bool), np.zeros(count), columns.height)


_GIVEN_HOOPS = Kept[Hoops]()


def given_hoops(columns: Columns) -> Hoops:
    return _GIVEN_HOOPS.of(columns, None, lambda: _given_hoops(columns))


def _given_hoops(columns: Columns) -> Hoops:
    def read(detail: Detail, entry: ColumnEntry) -> list[tuple[float | None, ...]]:
        model, zones = detail.cage.ties, given_ties(detail, entry)
        models = [not entry.ties and not entry.end_ties, not entry.ties]
        models.append(models[END] and not entry.joint_ties)
        return [
            (
                own.diameter,
                own.spacing,
                own.legs or 2,
                entry.legs_along_width or (model.legs3 if model and theirs else own.legs) or 2,
            )
            if own
            else (None,) * 4
            for own, theirs in zip(zones, models, strict=True)
        ]

    table = columns.stated(read).reshape(-1, len(ZONES), 4)
    return Hoops(table[..., 0], table[..., 1], np.maximum(table[..., 2:], 2))


def tie_steel(run: Run, columns: Columns) -> Floats:
    stated, usual = run.settings.reinforcement.stirrup_Fy, notes(run).f_yt
    own = columns.members.each(lambda one: (not stated and one.cage.ties and one.cage.ties.Fy) or usual)
    return np.minimum(own, code_of(run).largest_fyt)


def of_size(columns: Columns) -> dict[str, Floats | Flags]:
    sides = columns.sides
    return {
        "b_min": sides.min(axis=1), "b_max": sides.max(axis=1), "l_u": columns.height, "A_g": columns.A_g,
        "ductile": columns.ductile, "special": columns.special,
    }  # fmt: skip


def of_bars(run: Run, columns: Columns, cages: Cages) -> Inputs:
    """For the steel ratio and the layout."""
    code, general = code_of(run), notes(run)
    share = columns.stated(lambda _, entry: entry.splices and SHARE_LAPPED[entry.splices])
    return {
        **of_size(columns),
        **cages.strengths(code),
        "A_st": cages.each(lambda cage: cage.area),
        "stated": ~np.isnan(share),
        "k_stated": np.nan_to_num(share, nan=1.0),
        "n_bars": cages.each(lambda cage: cage.bars.count),
        "d_b": cages.each(lambda cage: cage.largest),
        "s_least": cages.each(lambda cage: min(cage.pitch)),
        "s_most": cages.each(lambda cage: max(cage.pitch)),
        "spiral": cages.each(lambda cage: cage.spiral),
        "d_agg": general.aggregate,
        "c_c": cages.each(lambda cage: cage.cover),
        "c_min": cages.each(
            lambda c: code.least_cover(Part.FRAME, general.exposure, c.largest, c.f_c, general.aggregate)
        ),
        "exact": columns.stated(lambda _, entry: entry.cover is not None),
    }


def of_laps(run: Run, columns: Columns, cages: Cages, hoops: Hoops, d_below: Floats) -> dict[str, Floats | Flags]:
    """All but `k_lap` and `l_lap`. The ties of the middle, which are the fewest, are the ones that count."""
    faces, legs = cages.each(lambda cage: cage.across), hoops.tied(cages)[:, MIDDLE]
    weaker = np.arange(len(faces)), (legs / faces).argmin(axis=1)
    return {
        **of_size(columns),
        **cages.strengths(code_of(run)),
        "d_b": cages.each(lambda cage: cage.largest),
        "d_below": d_below,
        "c_b": cages.each(lambda cage: min(cage.bars.cover_to_centre, min(cage.pitch) / 2)),
        "A_tr": legs[weaker] * np.pi * hoops.size[:, MIDDLE] ** 2 / 4,
        "n_face": faces[weaker],
        "s": hoops.spacing[:, MIDDLE],
        "f_yt": tie_steel(run, columns),
    }


def of_core(run: Run, columns: Columns, cages: Cages, zoning: Zoning) -> Inputs:
    """What the ties and the confinement need beside `of_hoops`: (members, zones, directions)."""
    core, ring = cages.each(lambda cage: cage.core), cages.each(lambda cage: cage.ring)
    return {
        **of_size(columns),
        **cages.strengths(code_of(run)),
        "critical": zoning.critical[..., None],
        "joint": np.broadcast_to(np.array(ZONES) == JOINT, zoning.critical.shape)[..., None],
        "enclosed": zoning.enclosed,
        "P_u": zoning.P_u,
        "l_0": zoning.end_zone,
        "ring": ring,
        "spiral": cages.each(lambda cage: cage.spiral),
        "d_b": cages.each(lambda cage: cage.largest),
        "d_small": cages.each(lambda cage: cage.smallest),
        "b_c": core[:, None],
        "A_ch": core.prod(axis=1) * np.where(ring, np.pi / 4, 1),
        "f_yt": tie_steel(run, columns),
    }


def of_hoops(cages: Cages, hoops: Hoops) -> Inputs:
    """(members, zones, directions). The legs are spread as evenly as the bars allow."""
    legs, ring = hoops.tied(cages), cages.each(lambda cage: cage.ring)[:, None, None] > 0
    pitch, smallest = (
        cages.each(lambda cage: cage.pitch)[:, None],
        cages.each(lambda cage: cage.smallest)[:, None, None],
    )
    gaps = np.ceil((cages.each(lambda cage: cage.across)[:, None] - 1) / (legs - 1))
    in_corners = 2 * legs.sum(axis=2, keepdims=True) - 4
    return {
        "d_tie": hoops.size[..., None],
        "s": hoops.spacing[..., None],
        "n_legs": legs,
        "n_l": np.where(ring, cages.each(lambda cage: cage.bars.count)[:, None, None], in_corners),
        "n_free": gaps.max(axis=2, keepdims=True) - 1,
        "s_free": ((gaps > 1) * np.maximum(pitch - smallest, 0)).max(axis=2, keepdims=True),
        "h_x": (~ring * gaps * pitch).max(axis=2, keepdims=True),
    }
