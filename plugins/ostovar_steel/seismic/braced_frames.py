"""Runs the rules of braced frames: the braces, and what their strength or their links' asks of the other members."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, MemberKind, Rule
from ostovar_steel.demands import Known
from ostovar_steel.seismic import mechanism, terms
from ostovar_steel.seismic.frame import Frame
from ostovar_steel.seismic.system import Braced
from ostovar_steel.strengths import TOO_SLENDER, bending_strength
from ostovar_steel.text import say

_ACROSS = 0.3
"""The share of the other direction that acts on a column which two frames share."""
_STRUT = 0.05
"""A beam is a collector when its axial force is this share of its yield force."""
_TRIANGULAR = 5 / 3
"""Cb of a moment that falls to zero in a straight line."""
_PLACES = np.linspace(0, 1, 25)
_PARALLEL = 0.1
"""Frames within this share of the plan's width of each other are one line."""


@dataclass(frozen=True, eq=False)
class Yielded:
    """The braces' forces once the frame has yielded."""

    N: Floats
    """(diagonals, cases), positive in tension."""
    gravity: Floats
    """(diagonals, gravity cases): what the analysis gave them, which they no longer carry."""
    settled: Flags


def by_diagonal(frame: Frame, values: Floats) -> Floats:
    """From values by piece: the largest of each diagonal's."""
    diagonal = frame.system.diagonal_pieces[0]
    return np.asarray(np.maximum.reduceat(values, np.flatnonzero(np.diff(diagonal, prepend=-1))))


class Braces:
    def __init__(self, frame: Frame) -> None:
        self.frame, system = frame, frame.system
        self.diagonal, self.members = system.diagonal_pieces
        self.grade = system.braced[self.diagonal]
        self.known = frame.struts(self.members) | {
            "special": self.grade == Braced.SPECIAL, "chevron": system.in_chevron[self.diagonal],
        }  # fmt: skip

    def check(self) -> None:
        frame, concentric = self.frame, self.grade != Braced.ECCENTRIC
        # Only a special frame, and the beam of a V, are designed for the braces' strength.
        rows = concentric & (self.known["special"] | self.known["chevron"])
        for name in (terms.BRACE[0], "steel.brace-strength")[: 1 + frame.is_nominal]:
            frame.check(frame.run.rules[name], self.members[rows], {key: one[rows] for key, one in self.known.items()})
        self.check_balance(Braced.SPECIAL, "phiP_n")

    def check_chevrons(self) -> None:
        """The old edition raises the earthquake in the braces of a V."""
        frame, rows = self.frame, self.known["chevron"] & (self.grade == Braced.ORDINARY)
        if not len(members := self.members[rows]):
            return
        response, rule = frame.ordinary, frame.run.rules[terms.CHEVRON_BRACE[0]]
        P_G = frame.without_earthquake(members)
        known = {name: one[rows] for name, one in self.known.items()} | {
            "P_G": P_G, "P_1": frame.compression(response, members) - P_G,
            "k_s": np.broadcast_to([one.stress_increase for one in response.combinations], P_G.shape),
        }  # fmt: skip
        frame.check(rule, members, known, combinations=response.names)

    @cached_property
    def _amplified(self) -> Floats:
        """(pieces, 2): the greatest compression, and the greatest tension."""
        P = self.frame.compression(self.frame.amplified, self.members)
        return np.stack((P[:, 0].max(axis=1), -P[:, 1].min(axis=1)), axis=1).clip(0)

    def yielded(self, of_links: Floats) -> Yielded:
        """`of_links` is the force in each diagonal when its link has hardened."""
        frame, system = self.frame, self.frame.system
        steps = frame.evaluate(frame.run.rules["steel.brace-strength"], self.known)
        T, C, post = (by_diagonal(frame, steps[name]) for name in ("T_exp", "C_exp", "C_post"))
        ordinary, eccentric = system.braced == Braced.ORDINARY, system.braced == Braced.ECCENTRIC
        T, C = (
            np.where(ordinary, np.minimum(T, by_diagonal(frame, self._amplified[:, 1])), T),
            np.where(ordinary, post, C),
        )
        return self.carrying(*(np.where(eccentric, of_links, one) for one in (T, C, post)))

    def carrying(self, tension: Floats, *compressions: Floats) -> Yielded:
        """With these forces by diagonal, in both senses of sway."""
        frame, system = self.frame, self.frame.system
        N = mechanism.swayed(system, tension, *compressions)
        gravity = frame.gravity.forces.P[frame.row[system.diagonals.member[:, 0]]].mean(axis=1)
        return Yielded(np.nan_to_num(N), gravity, by_diagonal(frame, (~frame.settled[self.members]).astype(float)) == 0)

    def check_balance(self, grade: Braced, strength: str) -> None:
        """`strength` is the step of the amplified rule that holds the strength in compression."""
        frame, system = self.frame, self.frame.system
        if not len(chosen := np.flatnonzero(system.braced == grade)):
            return
        diagonals, axis = system.diagonals, mechanism.nearer_axis(system)
        first, lines = diagonals.member[:, 0], defaultdict[tuple[int, int], list[tuple[float, int]]](list)
        middles, every = diagonals.xyz.mean(axis=1), np.arange(len(diagonals))
        for one in chosen.tolist():
            lines[frame.building.members.storey[first[one]], axis[one]].append((middles[one, 1 - axis[one]], one))
        groups: list[Ints] = []
        for found in lines.values():
            offsets, members = np.array(sorted(found)).T
            width = np.ptp(frame.building.joints.xyz[:, 1 - axis[int(members[0])]])
            groups += np.split(members.astype(np.intp), np.flatnonzero(np.diff(offsets) > _PARALLEL * width) + 1)

        own = frame.sections(first)
        stiffness = own["E"] * own["A_g"] * diagonals.direction[every, axis] ** 2 / diagonals.length
        stretched = mechanism.swayed(system, np.ones(len(first)), np.zeros(len(first)))[:, 0]
        shares = np.array([np.average(stretched[group], weights=stiffness[group]) for group in groups])
        pushed = {"P_u": self._amplified[:, 0] + 1e-6, **dict.fromkeys(("P_w", "moment_frame"), 0 * self.members)}
        steps = frame.evaluate(frame.run.rules[terms.AMPLIFIED[0]], self.known | pushed)
        used = by_diagonal(frame, self._amplified[:, 0] / steps[strength])
        frame.check(
            frame.run.rules["steel.brace-balance"],
            np.array([first[group[used[group].round(6).argmax()]] for group in groups]),
            {"k_T": np.maximum(shares, 1 - shares), "u_C": np.array([used[group].max() for group in groups])},
            settled=np.array([frame.settled[first[group]].all() for group in groups]),
            remark=say("For the braces of its line and storey."),
        )


def check_columns(frame: Frame, yielded: Yielded) -> None:
    system = frame.system
    if not len(columns := system.of_kind(MemberKind.COLUMN, system.braced_grade >= Braced.SPECIAL)):
        return
    counted, axis = (system.braced >= Braced.SPECIAL)[:, None], mechanism.nearer_axis(system)[:, None]
    x, y = (-mechanism.column_tension(system, columns, yielded.N * counted * (axis == own)) for own in (0, 1))
    greatest, least = ([pick(one, axis=1) for one in (x, y)] for pick in (np.max, np.min))
    P_E = np.stack([a + _ACROSS * b for pair in (greatest, least) for a, b in (pair, pair[::-1])], axis=1)
    P_G = frame.gravity.compression[frame.row[columns]].max(axis=1)
    P_G = P_G + mechanism.column_tension(system, columns, yielded.gravity * counted)
    unsure = mechanism.column_tension(system, columns, np.diag(~yielded.settled * 1.0)[:, ~yielded.settled] * counted)
    check_forces(
        frame,
        frame.run.rules["steel.capacity-forces"],
        columns,
        P_G[:, None],
        P_E[..., None],
        settled=np.count_nonzero(unsure, axis=1) == 0,
    )


def check_beams(frame: Frame, rule: Rule, yielded: Yielded, *, plastic: bool) -> None:
    """Those of special bays, and those that an ordinary V lands on."""
    system = frame.system
    chosen = (system.braced_bay == Braced.SPECIAL) | (system.propped & (system.braced_bay == Braced.ORDINARY))
    bay, beams = (one[chosen[system.bay_pieces[0]]] for one in system.bay_pieces)
    if not len(beams):
        return
    diagrams = frame.diagrams
    ends, reach = diagrams.within(system.bays.place[bay]), _reach(frame, beams)
    low, high = np.maximum(ends[:, :1], reach[:, :1]), np.minimum(ends[:, 1:], reach[:, 1:])
    landed = np.where(system.landings.inside & (system.landings.bay == bay[:, None]), system.landings.place, np.nan)
    landed = np.nan_to_num(np.sort(landed, axis=1)[:, :4])
    places = np.clip(np.hstack((low + _PLACES * (high - low), landed - 1e-4, landed + 1e-4)), low, high)

    # As a simple span, of which a rigid end takes as much as the span itself once it has a hinge.
    far = ((places - ends[:, :1]) / np.diff(ends))[..., None]
    at_ends, rigid = diagrams.moment(ends)[:, :, None], system.rigid[bay, :, None, None]
    free = diagrams.moment(places) - (at_ends[:, 0] * (1 - far) + at_ends[:, 1] * far) * rigid.any(axis=1)
    free = free - mechanism.free_moment(system, bay, places, yielded.gravity)
    M = free[:, :, None] + mechanism.free_moment(system, bay, places, yielded.N)[..., None]
    # While it is elastic, only a beam with both ends rigid is sure of less: two thirds of that moment.
    held = rigid[:, 0] * (1 - far) + rigid[:, 1] * far if plastic else rigid.all(axis=1) / 2
    M = M / np.asarray(1 + held)[..., None]

    P_G = frame.gravity.compression[frame.row[beams]].mean(axis=1)[:, None, None]
    relieved = mechanism.beam_tension(system, beams, places, yielded.gravity)
    P_G = np.where(frame.gravity.tied[frame.row[beams], None, None, None], 0.0, P_G + relieved[:, :, None])
    P_E = -mechanism.beam_tension(system, beams, places, yielded.N)[..., None]
    line = system.bracing.lines.line
    settled = ~np.isin(line[beams], line[system.landings.beam[~yielded.settled[system.landings.diagonal]]])
    hogs = (M < -1.0) | (system.rigid[bay].any(axis=1)[:, None, None, None])
    check_forces(frame, rule, beams, P_G, P_E, abs(M), hogs, settled=settled)


def check_collectors(frame: Frame) -> None:
    """The beams in line with braces, under the amplified earthquake, unless their bay has capacity forces."""
    system, (beams, P_E) = frame.system, frame.collected(frame.amplified)
    own = frame.sections(beams)
    spared = (system.braced_grade[beams] == Braced.SPECIAL) | np.isin(beams, system.linked_beams)
    rows = ~spared & (abs(P_E).max(axis=1) > _STRUT * own["F_y"] * own["A_g"])
    if len(beams := beams[rows]):
        M = frame.gravity.forces.M3[frame.row[beams]] * np.sign(frame.building.axes[beams, 1, 2])[:, None, None]
        M = np.stack((M.max(axis=1).clip(0), (-M).max(axis=1).clip(0)), axis=1)[:, :, None]
        hogs = np.broadcast_to(np.array((False, True))[:, None, None], M.shape)
        P_E = P_E[rows, None, :, None]
        check_forces(frame, frame.run.rules["steel.collector"], beams, np.zeros_like(P_E), P_E, M, hogs)


def _reach(frame: Frame, beams: Ints) -> Floats:
    lengths = frame.building.lengths[beams, None] * np.array((0, 1))
    return np.asarray(np.sort(frame.system.bracing.lines.place(beams[:, None], lengths)) + np.array((1e-5, -1e-5)))


def check_forces(
    frame: Frame, rule: Rule, members: Ints, P_G: Floats, P_E: Floats, M_u: Floats | None = None,
    hogs: Flags | None = None, *, settled: Flags | None = None, with_link: Flags | None = None,
    beside_link: Floats | None = None,
) -> None:  # fmt: skip
    """The gravity cases are on the last axis. `hogs` says where the bottom flange may be in compression.

    `beside_link` is the length of a beam up to its link, whose ends are braced. Its moment falls away from there.
    """
    count, cells = len(members), (slice(None), *(None,) * (P_G.ndim - 1))
    known: Known = frame.struts(members) | {
        "P_G": P_G, "P_E": P_E, "M_u": np.zeros(count) if M_u is None else M_u,
        "with_link": np.zeros(count, bool) if with_link is None else with_link,
    }  # fmt: skip
    sections = frame.sections_of(members)
    lengths, C_b = np.minimum(frame.flange_lengths(members), np.inf if beside_link is None else beside_link), 1.0
    if beside_link is not None:
        C_b = _TRIANGULAR
        known |= {name: np.minimum(known[name], beside_link) for name in ("L_3", "L_2", "L_z")}
    top, bottom = bending_strength(frame.run, sections, lengths, C_b)
    known |= dict.fromkeys(("phiM_n", "M_a"), top if hogs is None else np.where(hogs, bottom[cells], top[cells]))
    kept = np.isfinite(top + bottom) | ~frame.settled[members]
    frame.run.skip(rule, frame.building.member_names(members[~kept]), TOO_SLENDER)
    frame.check(
        rule, members[kept], {name: one[kept] for name, one in known.items()},
        combinations=frame.gravity.response.names, settled=None if settled is None else settled[kept],
    )  # fmt: skip
