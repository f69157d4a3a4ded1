"""Load cases, brought down to loads on elements and nodes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ostovar.analysis.constraints import IN_PLAN
from ostovar.analysis.diaphragms import Diaphragms
from ostovar.analysis.errors import CannotAnalyse
from ostovar.analysis.floors import Floors
from ostovar.analysis.handover import Handover
from ostovar.analysis.indexing import pick, sum_along, sum_by
from ostovar.analysis.mesh import Mesh, Spans
from ostovar.analysis.proximity import TOLERANCE
from ostovar.analysis.shells.weights import mass_covers, to_nodes
from ostovar.analysis.span_loads import HAIR, SpanLoads
from ostovar.analysis.tributaries import Tributaries
from ostovar.arrays import Floats, Ints
from ostovar.model.building import NONE, Modifier
from ostovar.model.loads import LoadCase, Loads
from ostovar.model.notes import Gap
from ostovar.text import say
from ostovar.units import GRAVITY


@dataclass(frozen=True, eq=False)
class Loading:
    spans: SpanLoads
    """On elements."""
    nodal: Floats
    """(nodes, 6, cases)."""
    pressure: Floats
    """(areas, cases): downward. It is already counted in the two above."""

    @property
    def cases(self) -> int:
        return int(self.nodal.shape[2])

    def totals(self) -> Floats:
        """(3, cases)."""
        totals: Floats = self.nodal.sum(axis=0)[:3] + sum_along(self.spans.case, self.spans.totals.T, self.cases)
        return totals


class LoadPaths:
    def __init__(self, mesh: Mesh, floors: Floors | None, diaphragms: Diaphragms) -> None:
        self._mesh, self._floors, self._diaphragms = mesh, floors, diaphragms
        self._of_patterns: dict[str, list[SpanLoads]] = {}
        self._resolved: dict[tuple[LoadCase, ...], Loading] = {}
        self._of_members: dict[Modifier, SpanLoads] = {}

    @cached_property
    def tributaries(self) -> Tributaries:
        """Beams carry, and so does a free edge between bearing nodes. An overhang rests on those."""
        return Tributaries(
            self._floors or Floors(self._mesh), np.logical_and(*self._mesh.bearing[self._mesh.spans.nodes.T])
        )

    @cached_property
    def _mass_tributaries(self) -> Tributaries:
        """Every edge takes its share, so that the mass of an overhang stays out there."""
        if self._mesh.bearing.all():
            return self.tributaries
        return Tributaries(self._floors or Floors(self._mesh), np.ones(len(self._mesh.line), bool))

    @cached_property
    def handover(self) -> Handover:
        return Handover(self._floors or Floors(self._mesh))

    @cached_property
    def anchor(self) -> Ints:
        """Of each node, the node that takes its forces and its mass in plan: itself, unless nothing holds it."""
        held = self._mesh.bearing | (self._diaphragms.body != NONE) | self._diaphragms.in_membrane
        itself = np.arange(len(held))
        return itself if held.all() else np.where(held, itself, self.handover.nearest_node)

    def resolve(self, cases: Sequence[LoadCase]) -> Loading:
        if (asked := tuple(cases)) not in self._resolved:
            self._resolved[asked] = self._resolve(asked)
        return self._resolved[asked]

    def _resolve(self, cases: Sequence[LoadCase]) -> Loading:
        spans, nodal, pressure = self._applied(cases, with_element_mass=False)
        if pressure.any():
            spans = SpanLoads.join((spans, self.tributaries.loads(pressure)))
            if self._mesh.shells:
                nodal[:, 2] -= to_nodes(self._mesh.shells.covers, pressure, len(nodal))
        spans = self._settle(spans, nodal) if len(spans) else spans
        if not self._mesh.bearing.all() and nodal[~self._mesh.bearing].any():
            spans = SpanLoads.join((spans, self._settle(self._hand_over(nodal), nodal)))
        return Loading(spans, nodal, pressure)

    def weights(self, case: LoadCase, *, with_element_mass: bool) -> Floats:
        """(nodes,): the downward load, lumped; the weight of the members' and areas' own mass may be added.

        As in ETABS, a beam's load goes to its two ends and a floor's to its corners, past any joints between. Only a
        column, a brace or a wall along a beam takes its share of the beam's.
        """
        mesh = self._mesh
        spans, nodal, pressure = self._applied([case], with_element_mass=with_element_mass)
        if pressure.any():
            _add_at_ends(self._mass_tributaries.loads(pressure), mesh.spans_between(np.zeros(len(nodal), bool)), nodal)
        if mesh.shells:
            nodal[:, 2] -= to_nodes(mass_covers(mesh, mesh.shells), pressure, len(nodal))
        _add_at_ends(spans, self._mass_spans, nodal)
        return -nodal[:, 2, 0]

    @cached_property
    def _mass_spans(self) -> Spans:
        mesh = self._mesh
        if not mesh.is_cut:
            return mesh.spans
        z = mesh.xyz[mesh.element_ends, 2]
        upright = mesh.element_ends[np.abs(z[:, 1] - z[:, 0]) > TOLERANCE]
        stops = np.bincount(upright.ravel(), minlength=len(mesh.xyz)) > 0
        stops[mesh.ends[mesh.wall_edges]] = True
        return mesh.spans_between(stops)

    def _applied(self, cases: Sequence[LoadCase], *, with_element_mass: bool) -> tuple[SpanLoads, Floats, Floats]:
        """Loads on stretches, forces on nodes, and pressures on areas."""
        mesh = self._mesh
        nodal = np.zeros((len(mesh.xyz), 6, len(cases)))
        pressure = np.zeros((len(mesh.building.areas), len(cases)))
        on_stretches = []
        for index, case in enumerate(cases):
            for factor, loads, spans in self._terms(case):
                if len(loads.joints.joint):
                    nodal[:, :, index] += sum_by(loads.joints.joint, factor * loads.joints.force, len(nodal))
                if len(loads.areas.area):
                    pressure[:, index] += factor * sum_by(loads.areas.area, loads.areas.pressure, len(pressure))
                on_stretches += [own.scaled(factor, index) for own in spans]
            for kind, factor in ((Modifier.WEIGHT, case.self_weight), (Modifier.MASS, GRAVITY * with_element_mass)):
                if factor:
                    on_stretches.append(self._own_weight(kind).scaled(factor, index))
                    if len(pressure):
                        pressure[:, index] += factor * self._area_weights[kind]
        return SpanLoads.join(on_stretches), nodal, pressure

    def _terms(self, case: LoadCase) -> list[tuple[float, Loads, list[SpanLoads]]]:
        """Each set of loads with its factor, and with those of them that are on stretches."""
        patterns = {name: self._mesh.building.patterns[name] for name, factor in case.patterns.items() if factor}
        if gaps := [pattern.gap for pattern in patterns.values() if pattern.gap and pattern.gap.blocks_analysis]:
            raise CannotAnalyse(gaps)
        terms = [(1.0, case.loads, self._on_members(case.loads))]
        for name, pattern in patterns.items():
            if name not in self._of_patterns:
                self._of_patterns[name] = self._on_members(pattern.loads)
            terms.append((case.patterns[name], pattern.loads, self._of_patterns[name]))
        return terms

    def _on_members(self, loads: Loads) -> list[SpanLoads]:
        lines, points, found = loads.lines, loads.points, []
        if len(lines.member):
            reach = np.asfortranarray(lines.reach)
            length = self._mesh.building.lengths[lines.member] * np.abs(reach[:, 1] - reach[:, 0])
            force = np.multiply(lines.intensity, length[:, None, None], order="F")
            found.append(SpanLoads(lines.member, np.zeros(len(length), np.intp), reach, force))
        if len(points.member):
            found.append(
                SpanLoads.points(points.member, np.zeros(len(points.member), np.intp), points.at, points.force)
            )
        return [self._on_stretches(self._within_members(own)) for own in found]

    def _on_stretches(self, loads: SpanLoads) -> SpanLoads:
        return loads.cut(self._mesh.first_stretch, self._mesh.reach) if self._mesh.is_cut else loads

    def _within_members(self, loads: SpanLoads) -> SpanLoads:
        """Rounding may put a load a hair past its member's end. Any more is refused."""
        building = self._mesh.building
        if loads.reach.min() < 0 or loads.reach.max() > 1:
            reach = loads.reach.clip(0, 1)
            outside = np.nonzero(np.abs(loads.reach - reach) * building.lengths[loads.on, None] > TOLERANCE)[0]
            if len(outside):
                member = building.member_names(loads.on[outside[:1]])[0]
                message = say("A load lies beyond the end of member {member}. Move it onto the member.", member=member)
                raise CannotAnalyse([Gap("load-position", message)])
            loads = replace(loads, reach=reach)
        backward = loads.reach[:, 0] > loads.reach[:, 1]
        return loads.turned(backward) if backward.any() else loads

    def _own_weight(self, kind: Modifier) -> SpanLoads:
        """On stretches: the members' WEIGHT or their MASS, downward."""
        if kind not in self._of_members:
            building, weight = self._mesh.building, self._per_length(kind)
            (member,) = weight.nonzero()
            reach = pick(self._mesh.faces * building.members.weighs_clear_length[:, None], member)
            reach[:, 1] = 1 - reach[:, 1]
            force = np.zeros((len(member), 2, 3), order="F")
            force[:, :, 2] = ((weight * building.lengths)[member] * (reach[:, 0] - reach[:, 1]))[:, None]
            self._of_members[kind] = self._on_stretches(SpanLoads(member, np.zeros(len(member), np.intp), reach, force))
        return self._of_members[kind]

    def _per_length(self, kind: Modifier) -> Floats:
        building = self._mesh.building
        members, table = building.members, np.zeros(len(building.sections) + 1)
        for index in self._mesh.used_sections:
            section = building.sections[index]
            if section.shape is None:
                unknown = say("Section {section} has no known shape, so its weight is not known.", section=section.name)
                raise CannotAnalyse([Gap("sections", unknown)])
            material = section.material
            table[index] = section.properties.A * (material.density if kind == Modifier.MASS else material.unit_weight)
        weights: Floats = table[members.section] * members.modifiers[:, kind]
        return weights

    @cached_property
    def _area_weights(self) -> dict[Modifier, Floats]:
        sections = [area.section for area in self._mesh.building.areas]
        weight, mass = np.array([(s.weight, s.mass) if s else (0.0, 0.0) for s in sections]).T
        return {Modifier.WEIGHT: weight, Modifier.MASS: mass}

    def _settle(self, loads: SpanLoads, nodal: Floats) -> SpanLoads:
        """From stretches to the elements under them. What has no element, or stands on a node, is added to `nodal`."""
        mesh = self._mesh
        host = mesh.host[loads.on]
        on_nodes = (host == NONE) | (loads.reach[:, 1] < HAIR) | (loads.reach[:, 0] > 1 - HAIR)
        if on_nodes.any():
            _add_at_ends(loads[on_nodes], mesh.spans, nodal)
            loads, host = loads[~on_nodes], host[~on_nodes]
        backward = mesh.ends[:, 0][loads.on] != mesh.element_ends[:, 0][host]
        if backward.any():
            loads = replace(loads, reach=np.where(backward[:, None], 1 - loads.reach, loads.reach)).turned(backward)
        return replace(loads, on=host)

    def _hand_over(self, nodal: Floats) -> SpanLoads:
        """Clears the loose nodes of what they cannot take, and gives their vertical forces as loads on stretches."""
        loose = np.flatnonzero(~self._mesh.bearing)
        moved = nodal[loose]
        nodal[loose] = 0
        np.add.at(nodal, (self.anchor[loose, None], IN_PLAN), moved[:, IN_PLAN])
        np.add.at(nodal, (self.handover.nearest_node[loose, None], np.array((3, 4))), moved[:, 3:5])
        row, case = np.nonzero(moved[:, 2])
        return self.handover.loads(loose[row], case, moved[row, 2, case, None] * (0.0, 0.0, 1.0))


def _add_at_ends(loads: SpanLoads, spans: Spans, nodal: Floats) -> None:
    """Adds to `nodal` what the simple spans hand to their ends."""
    count, _, cases = nodal.shape
    if (spans.reach[:, 1] - spans.reach[:, 0] < 1).any():
        reach = pick(spans.reach, loads.on)
        loads = replace(loads, reach=reach[:, :1] + loads.reach * (reach[:, 1:] - reach[:, :1]))
    cells = (spans.nodes.T.take(loads.on, axis=1) * cases + loads.case).ravel()
    for axis in loads.loaded_axes:
        nodal[:, axis] += sum_by(cells, np.concatenate(loads.at_ends(axis)), count * cases).reshape(count, cases)
