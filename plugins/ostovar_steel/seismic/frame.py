"""What the seismic checks share: the lateral system, its members' figures, and its responses."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ostovar.plugin import (
    NONE,
    DesignModel,
    DesignResponse,
    Earthquake,
    Flags,
    Floats,
    Ints,
    MaterialKind,
    MemberKind,
    MissingData,
    Purpose,
    Rule,
    Run,
    Section,
    Subjects,
    Text,
    Variant,
)
from ostovar_steel.collectors import with_collector_forces
from ostovar_steel.demands import Demands, Known, Recorder, record
from ostovar_steel.details.connectors import connector_spacing
from ostovar_steel.details.given import Given
from ostovar_steel.plates import PlateKind
from ostovar_steel.sections import family, section_inputs
from ostovar_steel.seismic.gravity import NO_EARTHQUAKE, Diagrams, gravity_part, gravity_parts
from ostovar_steel.seismic.system import LateralSystem
from ostovar_steel.text import say

_OPEN = MissingData(
    "sections",
    say(
        "It depends on a section that is not settled, has no yield stress, or is not of plain steel. Give that section."
    ),
)


class Frame:
    def __init__(
        self, run: Run, system: LateralSystem, purposes: tuple[Purpose, Purpose],
        stiffness: Variant | None = None, recorder: Recorder = record,
    ) -> None:  # fmt: skip
        """`purposes` are those of the ordinary combinations and of the amplified ones."""
        self.run, self.building, self.system = run, run.building, system
        self._purposes, self._stiffness, self._recorder = purposes, stiffness, recorder
        self._axial: dict[DesignResponse, Floats] = {}
        self.steel = self.building.select(material=MaterialKind.STEEL)
        self.row = np.full(len(self.building.members), NONE)
        """By member: its place among the steel ones."""
        self.row[self.steel] = np.arange(len(self.steel))
        sound = [
            family(one.shape) is not None and bool(one.material.Fy) and not one.bounds for one in self.building.sections
        ]
        self.settled: Flags = np.array([*sound, False])[self.building.members.section] & (self.row != NONE)
        """By member: its strength can be worked out."""

    @property
    def is_nominal(self) -> bool:
        """False in a further run, with open sections at a bound."""
        return self._stiffness is None

    @cached_property
    def ordinary(self) -> DesignResponse:
        return self.run.response(self._purposes[0], self._stiffness)

    @cached_property
    def amplified(self) -> DesignResponse:
        if not self.run.need(Earthquake).amplified:
            raise MissingData("site", NO_EARTHQUAKE.message)
        return self.run.response(self._purposes[1], self._stiffness)

    @cached_property
    def gravity(self) -> Demands:
        """Of every steel member, under the gravity load that acts with the earthquake."""
        purpose = self._purposes[0]
        response = self.run.response(purpose, self._stiffness, gravity_parts(self.run, purpose))
        return Demands(self.run, self.steel, response, sway=purpose is Purpose.ALLOWABLE, stiffness=self._stiffness)

    @cached_property
    def diagrams(self) -> Diagrams:
        beams = self.building.select(MemberKind.BEAM, material=MaterialKind.STEEL)
        return Diagrams.of(self.building, self.system.bracing.lines, beams, self.gravity.response)

    @cached_property
    def _sections(self) -> Known:
        figures: Known = section_inputs(self.building, self.steel)
        figures["estimated"] = figures["kind_f"] == PlateKind.ESTIMATED_WALL
        expected = self.run.rules.get("steel.expected-yield")
        R_y = self.evaluate(expected, figures)["R_y"] if expected else 1.0
        return figures | {"R_y": R_y * np.ones(len(self.steel))}

    @cached_property
    def _lengths(self) -> Known:
        every, given = np.arange(len(self.steel)), Given(self.run, self.steel)
        return self.gravity.longest(every) | connector_spacing(self.run, given, self.gravity, every, self._sections)

    def sections(self, members: Ints) -> Known:
        rows = self.row[members]
        return {name: values[rows] for name, values in self._sections.items()}

    def sections_of(self, members: Ints) -> list[Section]:
        return [self.building.sections[index] for index in self.building.members.section[members].tolist()]

    def struts(self, members: Ints) -> Known:
        """With their buckling lengths."""
        return self.sections(members) | {name: values[self.row[members]] for name, values in self._lengths.items()}

    def flange_lengths(self, members: Ints) -> Floats:
        """(2, members): the longest unbraced lengths of the top flange and of the bottom one."""
        return np.asarray(self.gravity.unbraced.L_b[:, self.row[members]].max(axis=2))

    def compression(self, response: DesignResponse, members: Ints) -> Floats:
        """(members, 2, combinations): at the end where it is greater, and at the other."""
        if response not in self._axial:
            signed, size = response.split(lambda own: own.forces(self.steel).P[:, [0, -1]])
            P = -(signed + response.signs[0] * size)
            self._axial[response] = np.stack((P.max(axis=1), P.min(axis=1)), axis=1)
        return np.asarray(self._axial[response][self.row[members]])

    def without_earthquake(self, members: Ints) -> Floats:
        """As `compression` of the ordinary response, less the horizontal earthquake."""
        combinations = self.ordinary.combinations
        parts = [gravity_part(self.run, one) for one in combinations]
        cases = list(dict.fromkeys(case for part in parts for case, _ in part))
        factors = np.array([[dict(part).get(case, 0.0) for part in parts] for case in cases])
        variant = self._stiffness or self.run.need(DesignModel).variant
        P = -self.run.analyse(variant, cases).forces(members).P[:, [0, -1]] @ factors
        meant = np.array([np.isin(members, members if one.members is None else one.members) for one in combinations])
        return np.asarray(np.stack((P.max(axis=1), P.min(axis=1)), axis=1) * meant.T[:, None])

    def collected(self, response: DesignResponse) -> tuple[Ints, Floats]:
        """The beams in line with braces, and (beams, 2): their greatest compression and their least."""
        line = self.system.bracing.lines.line
        beams = self.system.of_kind(MemberKind.BEAM, np.isin(line, line[self.system.landings.beam]))
        if not len(beams):
            return beams, np.empty((0, 2))
        P = -with_collector_forces(self.building, self.system.bracing, beams, response)[0].P
        return beams, np.stack((P.max(axis=(1, 2)), P.min(axis=(1, 2))), axis=1)

    def evaluate(self, rule: Rule, known: Known) -> dict[str, Floats]:
        return self.run.evaluate(rule, **rule.needs(known))

    def check(
        self, rule: Rule, members: Ints, known: Known, *, combinations: Sequence[str] | None = None,
        settled: Flags | None = None, basis: str | None = None, remark: Text | None = None,
    ) -> None:  # fmt: skip
        """`settled` is false where the result depends on another member whose section is open."""
        if not len(members):
            return
        sure = self.settled[members] if settled is None else self.settled[members] & settled
        self.run.skip(rule, self.building.member_names(members[~sure]), _OPEN)
        if count := int(sure.sum()):
            names = self.building.member_names(members[sure])
            own = {name: values[sure] for name, values in rule.needs(known).items()}
            self._recorder(self.run, rule, Subjects(names, combinations, basis=basis, remarks=[remark] * count), own)
