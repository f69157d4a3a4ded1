"""A building made ready for analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ostovar.analysis import limits
from ostovar.analysis.constraints import Constraints
from ostovar.analysis.diaphragms import Diaphragms
from ostovar.analysis.element_loads import ElementLoads, LoadSet
from ostovar.analysis.equations import Equations, node_scale
from ostovar.analysis.errors import CannotAnalyse
from ostovar.analysis.floors import Floors
from ostovar.analysis.frame_geometry import FrameGeometry
from ostovar.analysis.frames import Frames
from ostovar.analysis.indexing import sum_by
from ostovar.analysis.lateral import lateral_steps
from ostovar.analysis.levels import Levels
from ostovar.analysis.loading import LoadPaths
from ostovar.analysis.masses import Masses, lump
from ostovar.analysis.membranes import membranes
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.modes import Modes, ModeSearch
from ostovar.analysis.notional import notional_loads
from ostovar.analysis.parts import Part, springs
from ostovar.analysis.response import Response, response
from ostovar.analysis.shells.beam_ties import beam_ties
from ostovar.analysis.shells.elements import shell_parts
from ostovar.analysis.statics import Solution, solve
from ostovar.analysis.stiffness import Stiffness
from ostovar.analysis.variant import NO_LOADS, Variant, pattern_case
from ostovar.arrays import Floats
from ostovar.model.building import Area, Building, Modifier
from ostovar.model.loads import LoadCase
from ostovar.model.notes import Gap, Notice
from ostovar.units import GRAVITY


@dataclass(eq=False)
class _Factorised:
    stiffness: Stiffness
    motions: dict[LoadCase, Floats] = field(default_factory=dict)
    second_order: dict[bytes, "_Factorised"] = field(default_factory=dict)
    """By the axial forces of the P-delta load."""
    under: dict[LoadCase, "_Factorised"] = field(default_factory=dict)
    """The same, by that load."""
    searches: dict[Masses, ModeSearch] = field(default_factory=dict)


@dataclass(eq=False)
class _Known:
    """Of the variants that have one first-order stiffness."""

    linear: _Factorised | None = None
    responses: dict[tuple[LoadCase | None, ...], Response] = field(default_factory=dict)
    """By the P-delta load and the cases."""


class Structure:
    """Meshes a building and finds its load paths once, when first needed, and remembers what it has solved."""

    def __init__(self, building: Building, *, shell_size: float | None = None) -> None:
        """`shell_size`, in metres, replaces the usual size of the elements of walls and slabs."""
        if shell_size is not None and not shell_size >= 0.02:
            raise ValueError("shell_size must be 0.02 m or more")
        self.building, self._shell_size = building, shell_size
        self._known: dict[bytes, _Known] = {}
        self._given: list[tuple[object, _Known]] = []
        self._masses: dict[LoadCase | None, Masses] = {}
        self._equations: Equations | None = None
        self._shells: dict[bytes, list[Part]] = {}
        self._element_loads: dict[tuple[LoadCase, ...], ElementLoads] = {}

    @cached_property
    def gaps(self) -> tuple[Gap, ...]:
        """The building's gaps and those of the analysis. Nothing is solved to find them."""
        gaps = self._model_gaps
        return gaps if self._blocked else (*gaps, *limits.path_gaps(self._mesh, self._floors, self._paths))

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The approximations that the analysis makes of this building."""
        return () if self._blocked else tuple(limits.notices(self._mesh, self._floors, self._diaphragms, self._paths))

    @cached_property
    def flat_slabs(self) -> tuple[Area, ...]:
        """The shell slabs that rest on a column with no beam, and so must resist punching and the column's moment."""
        return tuple(self.building.areas[area] for area in sorted(set().union(*self.slab_heads.values())))

    @cached_property
    def slab_heads(self) -> dict[int, list[int]]:
        """Those slabs, by joint. A number beyond the joints is a place where a column passes through with none."""
        return {} if self._blocked else limits.slab_heads(self._mesh)

    def analyse(self, variant: Variant, cases: Sequence[LoadCase]) -> Response:
        """Raises `Unstable` or `CannotAnalyse`."""
        if self._blocked:
            raise CannotAnalyse(self._blocked)
        known, asked = self._of(variant).responses, (variant.p_delta, *cases)
        if asked not in known:
            known[asked] = response([case.name for case in cases], self._solve(self._factorised(variant), cases))
        return known[asked]

    def forget(self, variant: Variant) -> None:
        """Frees the factors of a stiffness that was only tried. Its responses are kept."""
        self._of(variant).linear = None

    def masses(self, weight: LoadCase | None = None) -> Masses:
        """From the model's mass source, or from the downward load of `weight`. It needs no stiffness."""
        if weight not in self._masses:
            mesh, source, paths = self._mesh, self.building.mass_source, self._paths
            case = weight or pattern_case(self.building, source.patterns, "mass source")
            inertia = mesh.at_nodes(self.building.joints.added_mass[:, [0, 5]]) * (weight is None and source.added)
            mass = paths.weights(case, with_element_mass=weight is None and source.elements) / GRAVITY
            inertia[:, 0] += mass
            self._masses[weight] = lump(mesh, self._constraints, paths.anchor, inertia)
            if weight is None and source.vertical:
                mass += mesh.at_nodes(self.building.joints.added_mass[:, 2]) * source.added
                carrier = np.where(mesh.bearing, np.arange(len(mass)), paths.handover.nearest_node)
                vertical = np.maximum(sum_by(carrier, mass, len(mass)), 0)
                self._masses[weight] = replace(self._masses[weight], vertical=vertical)
        return self._masses[weight]

    def modes(self, variant: Variant, masses: Masses, count: int | None = None) -> Modes:
        """The first `count` modes, or as many as there are; by default as many as the model asks for."""
        count = self.building.mode_count if count is None else count
        factorised = self._factorised(variant)
        if masses not in factorised.searches:
            factorised.searches[masses] = ModeSearch(factorised.stiffness, self._constraints, masses)
        return factorised.searches[masses].modes(count)

    def pattern_cases(self, name: str, masses: Masses | None = None) -> list[LoadCase]:
        """A pattern as ETABS applies it, lateral forces included: `EX`, or `EX#1`, `EX#2`... for several steps."""
        pattern, case = self.building.patterns[name], pattern_case(self.building, {name: 1.0}, name)
        if pattern.gap and pattern.gap.blocks_analysis:
            raise CannotAnalyse([pattern.gap])
        if pattern.notional:
            return [replace(case, loads=notional_loads(self.building, self._paths, pattern.notional))]
        if pattern.lateral is None or not pattern.lateral.steps:
            return [case]
        steps = lateral_steps(self._mesh, self._diaphragms.named, masses or self.masses(), pattern.lateral)
        names = [name] if len(steps) == 1 else [f"{name}#{number + 1}" for number in range(len(steps))]
        loads = [replace(NO_LOADS, joints=step) for step in steps]
        return [replace(case, name=own, loads=step) for own, step in zip(names, loads, strict=True)]

    def total_load(self, case: LoadCase) -> Floats:
        """The sum of the applied forces in x, y and z. Nothing is solved."""
        return self._paths.resolve([case]).totals()[:, 0]

    @cached_property
    def levels(self) -> Levels:
        """The nodes and the loads by storey. For the analysis alone."""
        return Levels(self._mesh, self._diaphragms, self._paths.resolve)

    @cached_property
    def _model_gaps(self) -> tuple[Gap, ...]:
        gaps = (*self.building.gaps, *limits.model_gaps(self.building))
        return gaps if any(gap.blocks_analysis for gap in gaps) else (*gaps, *limits.shell_gaps(self._mesh))

    @cached_property
    def _blocked(self) -> list[Gap]:
        return [gap for gap in self._model_gaps if gap.blocks_analysis]

    @cached_property
    def _mesh(self) -> Mesh:
        return Mesh(self.building, self._shell_size)

    @cached_property
    def _floors(self) -> Floors | None:
        return Floors(self._mesh) if self.building.areas else None

    @cached_property
    def _diaphragms(self) -> Diaphragms:
        return Diaphragms(self._mesh, self._floors)

    @cached_property
    def _constraints(self) -> Constraints:
        return Constraints(self._mesh, self._diaphragms)

    @cached_property
    def _paths(self) -> LoadPaths:
        return LoadPaths(self._mesh, self._floors, self._diaphragms)

    @cached_property
    def _frame_geometry(self) -> FrameGeometry:
        return FrameGeometry(self._mesh)

    @cached_property
    def _fixed_parts(self) -> list[Part]:
        """Those that no variant changes."""
        floors, flexible = self._floors, self._diaphragms.flexible
        return springs(self._mesh) + (membranes(floors, flexible) if floors and len(flexible) else [])

    def _area_modifiers(self, variant: Variant) -> Floats:
        if variant.area_modifiers is None:
            return self.building.area_modifiers if self._mesh.shells else np.empty((0, 8))
        given, shape = np.asarray(variant.area_modifiers, float), (len(self.building.areas), 8)
        if given.shape != shape or not (np.isfinite(given) & (given >= 0)).all():
            raise ValueError(f"the area modifiers of variant '{variant.name}' must be {shape} numbers, none negative")
        return given

    def _shell_parts(self, modifiers: Floats) -> list[Part]:
        """The elements first."""
        shells, supports = self._mesh.shells, self._constraints.shells
        if shells is None or supports is None:
            return []
        if (key := modifiers.tobytes()) not in self._shells:
            pinned = self._constraints.held[:, :3].sum(axis=1) == 3
            elements = shell_parts(self.building, shells, pinned, modifiers)
            self._shells[key] = elements + beam_ties(self._mesh, shells, modifiers) + supports.springs
        return self._shells[key]

    def _modifiers(self, variant: Variant) -> Floats:
        own = self.building.members.modifiers
        modifiers = own if variant.modifiers is None else np.asarray(variant.modifiers, float)
        if modifiers.shape != own.shape or not 0 <= modifiers.min(initial=0) <= modifiers.max(initial=0) < np.inf:
            raise ValueError(f"the modifiers of variant '{variant.name}' must be {own.shape} numbers, none negative")
        return modifiers

    def _of(self, variant: Variant) -> _Known:
        """Variants are many and stiffnesses few, so each set of modifiers is looked into once."""
        arrays = (np.asarray(each, float) for each in (variant.modifiers, variant.area_modifiers))
        given = [(each.shape, each.tobytes()) for each in arrays]
        for other, known in self._given:
            if other == given:
                return known
        key: bytes = self._modifiers(variant).take(self._mesh.member, axis=0)[:, : Modifier.MASS].tobytes()
        shells, of_areas = self._mesh.shells, self._area_modifiers(variant)
        key += of_areas[shells.sheets.is_shell].tobytes() if shells else b""
        self._given.append((given, self._known.setdefault(key, _Known())))
        return self._known[key]

    def _factorised(self, variant: Variant) -> _Factorised:
        if self._blocked:
            raise CannotAnalyse(self._blocked)
        if (known := self._of(variant)).linear is None:
            frames = Frames(self._frame_geometry, self._modifiers(variant))
            parts = [frames.part, *self._shell_parts(self._area_modifiers(variant)), *self._fixed_parts]
            scale = node_scale(parts, len(self._mesh.xyz))
            self._equations = self._equations or Equations(self._mesh, self._constraints, parts, scale)
            known.linear = _Factorised(Stiffness.first_order(frames, parts, self._equations, scale))
        linear = known.linear
        if variant.p_delta is None:
            return linear
        if variant.p_delta not in linear.under:
            gravity = self._solve(linear, [variant.p_delta])
            axial, thrusts = gravity.mean_axial(), gravity.wall_thrusts()
            key = axial.round(3).tobytes() + thrusts.round(3).tobytes()
            if key not in linear.second_order:
                linear.second_order[key] = _Factorised(linear.stiffness.second_order(axial, thrusts))
            linear.under[variant.p_delta] = linear.second_order[key]
        return linear.under[variant.p_delta]

    def _solve(self, factorised: _Factorised, cases: Sequence[LoadCase]) -> Solution:
        stiffness, solved = factorised.stiffness, factorised.motions
        new = [case for case in dict.fromkeys(cases) if case not in solved]
        if new or not cases:
            solution = solve(stiffness, self._constraints, self._load_set(new))
            solved.update(zip(new, solution.motion.transpose(2, 0, 1), strict=True))
            if len(new) == len(cases):
                return solution
        motion = np.stack([solved[case] for case in cases], axis=-1)
        return Solution(stiffness.frames, stiffness.parts, self._constraints, self._load_set(cases), motion)

    def _load_set(self, cases: Sequence[LoadCase]) -> LoadSet:
        return LoadSet(cases, self._paths, self._frame_geometry, self._element_loads)
