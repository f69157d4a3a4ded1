"""Runs the rules of intermediate and special moment frames: from the beams' hinges to the joints."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import NONE, Column, DesignResponse, Flags, Floats, Ints, MissingData, Schedule
from ostovar_steel.demands import Known
from ostovar_steel.seismic.frame import Frame
from ostovar_steel.seismic.plates import described_ends
from ostovar_steel.seismic.system import Moment
from ostovar_steel.strengths import shear_strength
from ostovar_steel.text import say

_ENDS = np.array((1, -1))
_THINNEST, _STEP = 0.006, 0.002
"""Of a doubler plate that is designed."""
_ALONG = np.cos(np.radians(75))


@dataclass(frozen=True, eq=False)
class Hinges:
    """One row for each rigid end of a beam. Moments are (ends, gravity cases, 2): hogging, then sagging."""

    beam: Ints
    point: Ints
    grade: Ints
    inward: Floats
    """(ends, 3): from the column along the beam."""
    M_f: Floats
    M_c: Floats
    """At the column's centre."""
    lever: Floats
    clear_depth: Floats
    doubler: Floats
    settled: Flags


def _toward(frame: Frame, columns: Ints, directions: Floats) -> Floats:
    """(..., 2): the cosines of these directions to the columns' axes 2 and 3."""
    return np.asarray(np.einsum("...ij,...j->...i", frame.building.axes[columns, 1:], directions))


def check_beams(frame: Frame, least: Moment) -> Hinges:
    system, building, rule = frame.system, frame.building, frame.run.rules["steel.capacity-shear"]
    chosen = system.moment >= least
    bays, rigid = system.bays.only(chosen), system.rigid[chosen]
    columns, inward = system.columns.below[bays.point], bays.direction[:, None] * _ENDS[:, None]
    sizes = np.array([(one.shape.depth, one.shape.width) if one.shape else (0, 0) for one in building.sections])
    half = (abs(_toward(frame, columns, inward)) * sizes[building.members.section[columns]]).sum(axis=-1) / 2
    half = np.minimum(half, bays.length[:, None] / 4) * (columns != NONE)
    L_n = bays.length - half.sum(axis=1)

    beams = bays.member.ravel()
    own, plates = frame.sections(beams), described_ends(frame.run, beams, bays.point.ravel())
    S_h = np.where(plates.length > 0, plates.length, own["depth"]).reshape(-1, 2)
    S_h = np.minimum(S_h, L_n[:, None] / 4) * rigid
    drawn = frame.diagrams.within(bays.place)
    faces, hinges = (np.clip(bays.place + _ENDS * reach, drawn[:, :1], drawn[:, 1:]) for reach in (half, half + S_h))
    chord = np.diff(frame.diagrams.moment(hinges), axis=1) / np.diff(hinges)[..., None]
    V_g, V_gf = (_ENDS[:, None] * (frame.diagrams.shear(at) - chord) for at in (hinges, faces))

    # (ends, sense, gravity): where a hinge sags, gravity relieves its shear.
    known = own | {
        "n_h": np.repeat(rigid.sum(axis=1), 2), "L_n": np.repeat(L_n, 2), "S_h": S_h.ravel(),
        "F_u": np.where(np.isnan(own["F_u"]), 1.5 * own["F_y"], own["F_u"]),
        **dict.fromkeys(("phiV_n", "V_a"), shear_strength(frame.run, frame.sections_of(beams), np.repeat(L_n, 2))),
        **{name: V.reshape(len(beams), 1, -1) * _ENDS[:, None] for name, V in (("V_g", V_g), ("V_gf", V_gf))},
    }  # fmt: skip
    settled, kept = np.repeat(frame.settled[bays.member].all(axis=1), 2), rigid.ravel()
    frame.check(rule, beams, known, combinations=frame.gravity.response.names, settled=settled)
    frame.run.assume(
        say(
            "A plastic hinge lies at the end of the flange plates that `connections` gives, or else one beam depth "
            "from the column's face. No beam has a reduced section, and the slab adds nothing to it."
        )
    )
    steps = frame.evaluate(rule, known)
    M_c = steps["M_pr"] + steps["V_h"] * (S_h + half).reshape(-1, 1, 1)
    lever = np.where(plates.thickness > 0, own["depth"] + plates.thickness, own["depth"] - own["t_f"])
    rows = (
        beams, bays.point.ravel(), np.repeat(system.moment[chosen], 2), inward.reshape(-1, 3),
        steps["M_f"].swapaxes(1, 2), M_c.swapaxes(1, 2), lever, own["depth"] - 2 * own["t_f"], plates.doubler, settled,
    )  # fmt: skip
    return Hinges(*(one[kept] for one in rows))  # type: ignore[arg-type]


class Joints:
    """Those where hinges meet a steel column. Arrays are (joints, 2): in the planes of its axes 2 and 3."""

    def __init__(self, frame: Frame, hinges: Hinges) -> None:
        self.frame, self.hinges, columns = frame, hinges, frame.system.columns
        self.points, self.of_hinge = np.unique(hinges.point, return_inverse=True)
        self.below, above = columns.below[self.points], columns.above[self.points]
        self.has_above = (above != NONE) & (frame.row[above] != NONE)
        self.above = np.where(self.has_above, above, self.below)
        self._cosines = _toward(frame, self.below[self.of_hinge], hinges.inward)
        self._cosines[abs(self._cosines) < _ALONG] = 0
        self.special = self.largest(hinges.grade) == Moment.SPECIAL
        self.settled = (np.bincount(self.of_hinge, ~hinges.settled) == 0) & frame.settled[self.above]

    def largest(self, values: Floats | Ints) -> Floats:
        """Among the beams in each plane."""
        found = np.zeros((len(self.points), 2))
        np.maximum.at(found, self.of_hinge, values[:, None] * (self._cosines != 0))
        return found

    def summed(self, moments: Floats) -> Floats:
        """(joints, 2, gravity cases × senses). The beams on one side hog while those on the other sag."""
        ahead = (self._cosines > 0)[..., None, None]
        turning = np.where(ahead, moments[:, None], moments[:, None, :, ::-1]) * abs(self._cosines)[..., None, None]
        found = np.zeros((len(self.points), *turning.shape[1:]))
        np.add.at(found, self.of_hinge, turning)
        return found.reshape(len(self.points), 2, -1)

    def column_figures(self) -> Known:
        frame, known = self.frame, Known()
        for mark, columns, there in (("b", self.below, 1), ("a", self.above, self.has_above[:, None])):
            own = frame.sections(columns)
            Z = np.stack((own["Z_3"], own["Z_2"]), axis=1) * there
            known |= {f"Z_{mark}": Z[..., None], f"A_{mark}": own["A_g"], f"F_y{mark}": own["F_y"]}
        return known | {"P_s": frame.compression(frame.ordinary, self.below)[:, 0].max(axis=1)}


def check_strong_columns(joints: Joints, response: DesignResponse) -> None:
    """`response` gives the columns' axial forces."""
    frame, rows = joints.frame, joints.special.any(axis=1)
    if not rows.any():
        return
    known = joints.column_figures() | {
        "M_pb": (joints.summed(joints.hinges.M_c).max(axis=2) * joints.special)[..., None],
        "P_b": frame.compression(response, joints.below)[:, :1],
        "P_a": frame.compression(response, joints.above)[:, :1] * joints.has_above[:, None, None],
    }
    frame.check(
        frame.run.rules["steel.strong-column"], joints.below[rows], {name: one[rows] for name, one in known.items()},
        combinations=response.names, settled=joints.settled[rows], remark=say("The joint at the column's top."),
    )  # fmt: skip


def _panels(joints: Joints) -> Known:
    frame, hinges = joints.frame, joints.hinges
    forces, own = joints.summed(hinges.M_f / hinges.lever[:, None, None]), frame.sections(joints.below)
    worst = forces.argmax(axis=2)[..., None]
    d_c, t_1 = np.stack((own["d"], own["width"]), axis=1), np.stack((own["t_w"], own["t_f"]), axis=1)
    hollow = (own["walled"] * ~own["estimated"] > 0)[:, None]
    storeys = np.array([one.height for one in frame.building.storeys])
    # A column that is drawn in pieces is no shorter for it.
    below, above = (
        np.maximum(frame.building.lengths[one], storeys[frame.building.members.storey[one]])
        for one in (joints.below, joints.above)
    )
    return joints.column_figures() | {
        "F_f": np.take_along_axis(forces, worst, axis=2)[..., 0], "H": (below + above) / 2 * joints.has_above,
        "M_pb": np.take_along_axis(joints.summed(hinges.M_c), worst, axis=2)[..., 0], "d_c": d_c, "t_1": t_1,
        "t_p": np.where(hollow, 2 * t_1, np.stack((own["A_v2"], own["A_v3"]), axis=1) / d_c),
        "d_z": joints.largest(hinges.clear_depth), "w_z": (d_c - 2 * t_1[:, ::-1]).clip(0),
    }  # fmt: skip


def _given_doublers(joints: Joints) -> Floats:
    """NaN where nothing describes them."""
    frame = joints.frame
    building, given = frame.building, np.full((len(joints.points), 2), np.nan)
    zones = [building.joints.panel_zones.get(point) for point in joints.points.tolist()]
    given[:, 0] = [zone.doubler if zone and zone.doubler else np.nan for zone in zones]
    connections = joints.largest(joints.hinges.doubler)
    given = np.where(connections > 0, connections, given)
    for entry in frame.run.settings.doublers:
        given[entry.among(building, joints.below)] = entry.thickness
        for word in entry.unmatched(building):
            message = say("`{field}` names {word}, which is not in the model.", field="doublers", word=word)
            frame.run.skip(frame.run.rules["steel.panel-zone"], [word], MissingData("doublers", message))
    return given


def check_panel_zones(joints: Joints) -> None:
    frame, known, given = joints.frame, _panels(joints), _given_doublers(joints)
    rule = frame.run.rules["steel.panel-zone"]
    bare = frame.evaluate(rule, known | {"t_d": np.zeros_like(given)})
    lacking = known["t_p"] * (np.maximum(bare["R_u"] / bare["phiR_n"], bare["t_min"] / known["t_1"]) - 1)
    needed = (
        np.isnan(given) & (lacking > 0) & (known["F_f"] > 0) & (joints.settled & frame.settled[joints.below])[:, None]
    )
    known["t_d"] = np.where(needed, np.maximum(np.ceil(lacking / _STEP) * _STEP, _THINNEST), np.nan_to_num(given))
    designed, remark = needed.any(axis=1), say("The joint at the column's top.")
    for rows, basis in ((designed, "designed"), (~designed, None)):
        own = {name: values[rows] for name, values in known.items()}
        frame.check(rule, joints.below[rows], own, settled=joints.settled[rows], basis=basis, remark=remark)
    # The allowable-stress edition checks a panel zone at the end of each beam.
    beams: dict[str, list[str]] = {}
    names = frame.building.member_names
    for column, beam in zip(names(joints.below[joints.of_hinge]), names(joints.hinges.beam), strict=True):
        beams.setdefault(column, []).append(beam)
    frame.run.known_elsewhere_as(rule, beams)
    if designed.any() and frame.is_nominal:
        _schedule_doublers(joints, needed, known)


def _schedule_doublers(joints: Joints, needed: Flags, known: Known) -> None:
    run, (joint, plane) = joints.frame.run, np.nonzero(needed)
    columns = (
        Column("column", say("Top of column")), Column("axis", say("Along its axis")),
        Column("thickness", say("Thickness of the doubler plates, added"), "mm"),
        Column("depth", say("Clear depth"), "mm"), Column("width", say("Clear width"), "mm"),
    )  # fmt: skip
    cells = (known[name][needed].tolist() for name in ("t_d", "d_z", "w_z"))
    rows = list(zip(run.building.member_names(joints.below[joint]), (plane + 2).tolist(), *cells, strict=True))
    run.schedule(Schedule("steel.doubler-plates", say("Doubler plates that panel zones need"), columns, rows))
    message = say(
        "{count} panel zones need doubler plates that the project does not describe. They were designed: find them on "
        "the drawings, and give them under `doublers`.",
        count=int(needed.any(axis=1).sum()),
    )
    run.not_verified("doubler-plates", message)
