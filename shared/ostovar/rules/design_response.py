"""The response that members are checked with: combinations, their sign sets, and further design situations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from ostovar.analysis import Masses, MemberForces, Response, WallForces
from ostovar.analysis.shells.cuts import Cuts
from ostovar.analysis.signless import SignlessLoad
from ostovar.arrays import Flags, Floats, Ints
from ostovar.model.building import Building
from ostovar.model.loads import LoadCase
from ostovar.rules.facts import Combination, Situation
from ostovar.rules.superposition import Superposition, Values, added

_SIGN_SETS = {
    f" [P{P} M2{M2} M3{M3}]": tuple(1.0 if sign == "+" else -1.0 for sign in (P, M2, M3))
    for P, M2, M3 in product("+-", repeat=3)
}
_FORCES = {"P": 0, "V2": None, "V3": None, "T": None, "M2": 1, "M3": 2}
"""Which sign of a set each takes. The others are at their worst in every set."""
_Quantity = Callable[[Response], Floats]


def static_cases(combinations: Iterable[Combination]) -> list[LoadCase]:
    """What has to be solved for them."""
    cases = dict.fromkeys(case for combination in combinations for case in combination.factors)
    parts = (case.parts if isinstance(case, SignlessLoad) else (case,) for case in cases)
    return list(dict.fromkeys(part for own in parts for part in own))


def in_situation(situation: Situation, combinations: Iterable[Combination]) -> list[Combination]:
    """Those that one of its `leading` cases leads, with its share of the earthquake."""
    found = []
    for one in combinations:
        sizes = {case: abs(factor) for case, factor in one.factors.items() if case in situation.cases}
        if sizes and max(sizes, key=sizes.__getitem__) in situation.leading:
            factors = {case: factor * (situation.share if case in sizes else 1) for case, factor in one.factors.items()}
            name = f"{one.name} ({situation.name}, {situation.share:g}E)"
            found.append(replace(one, name=name, factors=factors, situation=situation))
    return found


class DesignResponse(Response):
    """Made by `Run.response`. A combination with a signless load has eight columns, one for each set of signs."""

    def __init__(
        self, building: Building, combinations: Sequence[Combination], solved: Mapping[Situation | None, Response]
    ) -> None:
        """Each of `solved` answers to `static_cases(combinations)`."""
        self._building, self._solved = building, solved
        self._forces: dict[bytes, MemberForces] = {}
        self._cases, distinct = static_cases(combinations), _distinct(combinations)
        sets = [_SIGN_SETS if _is_signless(one) else {"": (0.0, 0.0, 0.0)} for one in distinct]
        self._sums = Superposition(self._cases, distinct, np.arange(len(sets)).repeat([len(own) for own in sets]))
        columns = [
            (replace(one, name=one.name + mark), signs)
            for one, own in zip(distinct, sets, strict=True)
            for mark, signs in own.items()
        ]
        self.combinations = tuple(one for one, _ in columns)
        """One for each column."""
        self.names = tuple(one.name for one in self.combinations)
        self.signs: Floats = np.array([signs for _, signs in columns]).reshape(-1, 3).T
        """(3, columns): the sense in which the signless part is added to P, M2 and M3; zero where there is none."""
        self.signless: Flags = self.signs[0] != 0
        """(columns,): these are bounds, station by station, and no diagram of forces that act together."""

    def split(self, quantity: _Quantity) -> tuple[Floats, Floats]:
        """Any quantity that is linear in the loads, as its signed part and the size that may add to it or take away.

        `quantity` is given plain responses, mode by mode, and keeps their cases on its last axis.
        """
        return self._sums.split(self._values(quantity))

    @cached_property
    def displacements(self) -> Floats:
        return self._worst(lambda own: own.displacements)

    @cached_property
    def pressures(self) -> Floats:
        return self._worst(lambda own: own.pressures)

    @cached_property
    def reactions(self) -> Floats:
        """`P+` lifts a support, so it lowers fz. The signs of M2 and M3 go to mx and my."""
        signed, size = self.split(lambda own: own.reactions)
        senses = (None, None, -self.signs[0], self.signs[1], self.signs[2], None)
        reactions = np.stack([added(signed[:, n], size[:, n], sense) for n, sense in enumerate(senses)], axis=1)
        return _frozen(reactions * self.concerns_supports[:, None])

    @cached_property
    def concerns_supports(self) -> Flags:
        """(supports, columns): False where a combination is about none of the support's members."""
        building = self._building
        return self._concerns(
            len(building.supports), lambda members, _: np.isin(building.supports, building.members.ends[members])
        )

    def storey_motion(self, masses: Masses) -> Floats:
        return self._worst(lambda own: own.storey_motion(masses))

    def deflections(self, members: Ints) -> Floats:
        return self._worst(lambda own: own.deflections(members))

    def forces(self, members: Ints) -> MemberForces:
        """A member has none in a design situation or a combination that is not about it."""
        if (key := np.asarray(members, np.intp).tobytes()) not in self._forces:
            own = {situation: solved.forces(members) for situation, solved in self._solved.items()}
            concerns = self._concerns(len(members), lambda concerned, _: np.isin(members, concerned))
            # Only the latest are kept, as they are a check's largest arrays.
            self._forces = {key: MemberForces(own[None].stations, *self._in_sets(own, concerns))}
        return self._forces[key]

    def piers(self) -> WallForces:
        return self._across(Response.piers)

    def spandrels(self) -> WallForces:
        return self._across(Response.spandrels)

    def across(self, cuts: Cuts) -> Floats:
        """Each force at its worst. To add or turn them, use `split` and `concerns_walls`."""
        return _frozen(self._worst(lambda own: own.across(cuts)) * self.concerns_walls(cuts.areas)[:, None])

    def concerns_walls(self, areas: Sequence[Sequence[int]]) -> Flags:
        """(rows, columns): False where a combination is about none of a row's walls."""
        return self._concerns(len(areas), lambda _, walls: np.array([np.isin(of, walls).any() for of in areas]))

    def combine(self, names: Sequence[str], factors: Floats) -> Response:
        if self.signless.any() or len(self._solved) > 1:
            raise ValueError("these columns do not add up: pass further combinations to `run.response`")
        columns = self._sums.at_worst({None: np.eye(len(self._cases))})
        return self._solved[None].combine(self.names, columns).combine(names, factors)

    def _across(self, cuts: Callable[[Response], WallForces]) -> WallForces:
        own = {situation: cuts(solved) for situation, solved in self._solved.items()}
        return WallForces(own[None].sections, *self._in_sets(own, self.concerns_walls(own[None].sections.areas)))

    def _in_sets(self, own: Mapping[Situation | None, MemberForces | WallForces], concerns: Flags) -> list[Floats]:
        found = []
        for name, sign in _FORCES.items():
            values = {situation: getattr(forces, name) for situation, forces in own.items()}
            force = self._sums.at_worst(values) if sign is None else self._sums.in_sense(values, self.signs[sign])
            if not concerns.all():
                force *= concerns[:, None]
            found.append(_frozen(force))
        return found

    def _values(self, quantity: _Quantity) -> Values:
        return {situation: quantity(own) for situation, own in self._solved.items()}

    def _worst(self, quantity: _Quantity) -> Floats:
        return _frozen(self._sums.at_worst(self._values(quantity)))

    def _concerns(self, count: int, rows_of: Callable[[Ints, Ints], Flags]) -> Flags:
        """`rows_of` is given the members and the walls that some columns are about."""
        concerns = np.ones((count, len(self.names)), bool)
        for situation in filter(None, self._solved):
            columns = [one.situation is situation for one in self.combinations]
            concerns[:, columns] = rows_of(situation.members, situation.walls)[:, None]
        every_wall = np.arange(len(self._building.areas))
        for members in {id(one.members): one.members for one in self.combinations}.values():
            if members is not None:
                columns = [one.members is members for one in self.combinations]
                concerns[:, columns] &= rows_of(members, every_wall).astype(bool)[:, None]
        return concerns


def _is_signless(combination: Combination) -> bool:
    return any(isinstance(case, SignlessLoad) for case in combination.factors)


def _distinct(combinations: Sequence[Combination]) -> list[Combination]:
    """Of those that differ only in the sign of a signless load, the first."""
    found: dict[object, Combination] = {}
    for one in combinations:
        terms = ((case, abs(size) if isinstance(case, SignlessLoad) else size) for case, size in one.factors.items())
        found.setdefault((one.situation, frozenset(terms)) if _is_signless(one) else one, one)
    return list(found.values())


def _frozen(values: Floats) -> Floats:
    values.flags.writeable = False
    return values
