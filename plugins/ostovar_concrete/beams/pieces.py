"""Each piece of beam with its section, its flange, its ductility and the bars that are given."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from ostovar.plugin import BeamBars, Building, Flags, Floats, Ints, Rule, Run
from ostovar_concrete.bars import notes
from ostovar_concrete.beams.given import Given, given_bars
from ostovar_concrete.beams.rows import HAIR, Rows, over
from ostovar_concrete.beams.spans import Spans, is_turned, level
from ostovar_concrete.beams.surroundings import Floors, across, webs_beside
from ostovar_concrete.code import Part
from ostovar_concrete.codes import code_of
from ostovar_concrete.ductility import Ductility, along, frame_ductility, wall_ductility
from ostovar_concrete.mechanics.section import Materials
from ostovar_concrete.members import Members

STEP = 0.05
"""Lengths on drawings are rounded up to this."""
_WIDEST_RIB = 0.15
_USUAL_BAR, _PAST_WEB, _FARTHEST_WEB, _SHORTEST_MIDDLE = 0.025, 0.05, 8.0, 0.3


@dataclass(frozen=True, eq=False)
class Pieces(Rows):
    spans: Spans
    given: Given
    upright: Floats
    """The sign of the moment that sags."""
    turned: Flags
    b: Floats
    h: Floats
    b_f: Floats
    h_f: Floats
    wings: Floats
    """(pieces, 2 sides, 2): the slab's thickness, and the clear distance to the next web."""
    f_c: Floats
    block: Floats
    """(pieces, 2): the stress block's stress, and its share of the neutral axis's depth."""
    f_y: Floats
    f_yt: float
    aggregate: float
    cover: Floats
    """Clear, to the stirrups."""
    modelled_cover: Floats
    """(pieces, 2 faces), to the bars' centroid."""
    rib: Flags
    """A narrow beam outside the frames: a joist, with a joist's cover, and one bar in a layer if two do not fit."""
    floors: Ints
    """On how many of its sides there is a floor."""
    ductility: Ints
    """Ordinary for a beam that is not in a frame."""
    confined: Flags
    """The joints of its columns have the hoops of a ductile frame."""
    end_zone: Floats

    def __len__(self) -> int:
        return len(self.b)

    @cached_property
    def ductile(self) -> Flags:
        return self.ductility > int(Ductility.ORDINARY)

    @cached_property
    def special(self) -> Flags:
        return np.asarray(self.ductility == int(Ductility.SPECIAL))

    @property
    def unbraced(self) -> Floats:
        """The length that no floor or wall holds sideways."""
        return np.where((self.floors > 0) | self.spans.embedded, 0, self.spans.l_n)

    @cached_property
    def zones(self) -> tuple[Floats, Floats]:
        """Where the three zones of stirrups start and end. A span that is all end zones has an empty middle."""
        l_n, zone = self.spans.l_n, self.end_zone
        gone = np.where(2 * zone >= l_n - HAIR, np.inf, 0)
        return np.array((0 * l_n, zone + gone, l_n - zone)).T, np.array((zone, l_n - zone, l_n)).T


def rounded_up(length: Floats) -> Floats:
    return np.asarray((np.ceil(length / STEP - HAIR) * STEP).round(6))


def describe(run: Run, members: Members, spans: Spans) -> Pieces:
    building, code, general = run.building, code_of(run), notes(run)
    own = members[np.searchsorted(members.index, spans.member)]
    turned = is_turned(building, spans.member)
    upright = np.where(building.axes[spans.member, 1 + turned, 2] < 0, -1.0, 1.0)
    sides = own.each(lambda detail: (detail.shape.width, detail.shape.depth))
    b, h = np.where(turned[:, None], sides[:, ::-1], sides).T
    covers = own.each(lambda detail: (detail.faces.cover_top, detail.faces.cover_bottom))
    areas = own.each(lambda detail: _areas(detail.faces)).reshape(-1, 3, 2)
    areas = np.where(spans.sense[:, None, None] < 0, areas[:, ::-1], areas) * ~turned[:, None, None]
    given = given_bars(run, spans, np.where(upright[:, None, None] < 0, areas[..., ::-1], areas))

    f_c = np.minimum(own.each(lambda detail: detail.f_c), code.largest_fc)
    heading = level(building.axes[spans.member, 0])
    ductility = along(frame_ductility(run.settings), heading)
    coupling = spans.on_wall.all(axis=1) & (along(wall_ductility(run.settings), heading) == Ductility.SPECIAL)
    ductility = over(spans.opens, np.maximum, np.where(coupling, Ductility.SPECIAL, ductility) * spans.in_frame)
    rib = over(spans.opens, np.logical_and, b <= _WIDEST_RIB + HAIR) & ~spans.in_frame
    pieces = Pieces(
        spans, given, upright, turned, b, h, b, 0 * h, np.zeros((len(b), 2, 2)), f_c,
        block=own.each(lambda detail: _block(code.materials(detail.f_c, detail.faces.Fy))),
        f_y=np.minimum(own.each(lambda detail: detail.faces.Fy), code.largest_fy),
        f_yt=general.f_yt,
        aggregate=general.aggregate,
        cover=np.where(np.isnan(given.cover), least_cover(run, f_c, np.full(len(b), _USUAL_BAR), rib), given.cover),
        rib=rib,
        modelled_cover=np.minimum(np.where(upright[:, None] < 0, covers[:, ::-1], covers), 0.45 * h[:, None]),
        floors=np.zeros(len(b), np.intp),
        ductility=ductility,
        confined=np.full(len(b), max(frame_ductility(run.settings)) > Ductility.ORDINARY),
        end_zone=_end_zone(spans, over(spans.opens, np.maximum, h), ductility > Ductility.ORDINARY, given),
    )  # fmt: skip
    return _with_floors(run, building, pieces, run.rules["concrete.beam-flange"])


def least_cover(run: Run, f_c: Floats, d_b: Floats, rib: Flags) -> Floats:
    code, general = code_of(run), notes(run)

    @cache
    def cover(f_c: float, d_b: float, rib: bool) -> float:
        return code.least_cover(Part.SLAB if rib else Part.FRAME, general.exposure, d_b, f_c, general.aggregate)

    return np.array(list(map(cover, f_c.tolist(), d_b.tolist(), rib.tolist())))


def _areas(bars: BeamBars) -> tuple[float, ...]:
    return bars.top[0], bars.bottom[0], *bars.middle, bars.top[1], bars.bottom[1]


def _block(materials: Materials) -> tuple[float, float]:
    return materials.block_stress, materials.block_share


def _end_zone(spans: Spans, h: Floats, ductile: Flags, given: Given) -> Floats:
    """A cantilever, like a span with next to no middle, has its ends' stirrups throughout.

    Stirrups that are given for the middle get no such help: they start at twice the depth.
    """
    chosen = ~given.stirrups.given[:, 1]
    zone = rounded_up(np.maximum(2 * h, (chosen & ~ductile) * spans.l_n / 4))
    zone = np.where(chosen & (spans.cantilever | (spans.l_n - 2 * zone < _SHORTEST_MIDDLE)), np.inf, zone)
    return np.minimum(np.where(np.isnan(given.end_zone), zone, given.end_zone), spans.l_n / 2)


def _with_floors(run: Run, building: Building, pieces: Pieces, flange: Rule) -> Pieces:
    """A side has a flange where a solid slab lies at the web, and still does at the flange's edge."""
    spans, floors = pieces.spans, Floors(building)
    axis = building.axes[spans.member, 0]
    middle = building.joints.xyz[building.members.ends[spans.member, 0]] + spans.extent.mean(axis=1)[:, None] * axis
    outward = (across(level(axis))[:, None] * np.array([[1], [-1]])).reshape(-1, 3)
    faces = middle.repeat(2, axis=0) + outward * pieces.b.repeat(2)[:, None] / 2
    floored, slab = floors.at(faces + _PAST_WEB * outward)
    floored, slab = floored.reshape(-1, 2), slab.reshape(-1, 2)
    pieces = replace(pieces, floors=over(spans.opens, np.minimum, floored.sum(axis=1)))
    slab = over(spans.opens, np.minimum, np.where(slab < pieces.h[:, None], slab, 0))
    if not slab.any():
        return pieces

    webs = webs_beside(building, np.unique(spans.member), faces, outward, _FARTHEST_WEB).reshape(-1, 2)
    s_w = np.minimum(over(spans.opens, np.minimum, webs), _FARTHEST_WEB)

    def with_slab(slab: Floats) -> tuple[Pieces, Floats]:
        own = replace(pieces, wings=np.stack((slab, s_w), axis=2))
        return own, run.evaluate(flange, **flange_inputs(own))["b_o"]

    _, at_edge = floors.at(faces + outward * np.maximum(with_slab(slab)[1].reshape(-1, 1) - HAIR, _PAST_WEB))
    slab = over(spans.opens, np.minimum, np.minimum(slab, at_edge.reshape(-1, 2)))
    h_f = np.where((slab > 0).all(axis=1), slab.min(axis=1), slab.max(axis=1))
    pieces, overhangs = with_slab(np.minimum(slab, h_f[:, None]))
    return replace(pieces, b_f=pieces.b + overhangs.sum(axis=1), h_f=h_f)


def flange_inputs(pieces: Pieces) -> dict[str, Floats | Flags]:
    slab, s_w = pieces.wings[..., 0], pieces.wings[..., 1]
    return {"h_f": slab, "s_w": s_w, "l_n": pieces.spans.l_n, "both_sides": np.asarray((slab > 0).all(axis=1))}
