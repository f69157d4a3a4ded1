"""Finds the hints of an ordinary check. Forecasts pick a section for each failing member, and the rules confirm it."""

import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from ostovar.arrays import Floats, Ints
from ostovar.model.building import Building
from ostovar.model.fields import Record
from ostovar.model.project import Project
from ostovar.model.selection import Selection
from ostovar.rules.declaration import Kind
from ostovar.rules.evaluation import ROUNDING
from ostovar.rules.findings import UNANSWERED, Findings, Status, one_per_subject
from ostovar.rules.hints import Hint
from ostovar.rules.offers import Candidate, Influences, Offer, Sizing, measured
from ostovar.rules.session import Session

log = logging.getLogger("ostovar")
_Record = TypeVar("_Record", bound=Record)
_ROUNDS = 4
_WITHOUT_RATIO = 1.1
_OF_DEFLECTION = 1.02
"""A held analysis cannot confirm what follows stiffness alone, so a little is kept in hand for shear deformation."""
_HAIR = 1e-6


def find_hints(session: Session, findings: Sequence[Findings]) -> dict[str, Hint]:
    """`findings` have one result for each rule and subject. Hints are advice, so a fault in them stops no check."""
    failed = [block for block in findings if block.rule.kind is Kind.CODE and Status.FAIL in block.status]
    if not failed or (building := session.project.building) is None:
        return {}
    index = {name: member for member, name in enumerate(building.member_names(np.arange(len(building.members))))}
    subjects = (
        name for one in failed for name, status in zip(one.subjects, one.status, strict=True) if status is Status.FAIL
    )
    if not (failing := sorted({index[name] for name in subjects if name in index})):
        return {}
    try:
        return _hints(session.supposing(session.project, ()), findings, index, np.array(failing))
    except Exception:
        log.debug("the hints could not be found", exc_info=True)
        return {}


def _hints(session: Session, findings: Sequence[Findings], index: Mapping[str, int], failing: Ints) -> dict[str, Hint]:
    offers, hints = session.offers(), dict[str, Hint]()
    own = [
        block for block in findings if block.rule.kind is Kind.CODE and block.values and Status.INFO not in block.status
    ]
    for sizing in (one for one in offers if isinstance(one, Sizing) and not one.walls):
        if len(members := np.intersect1d(failing, sizing.parts)):
            search = _Search(sizing, offers, index, own)
            session = search.settled(session, members)
            hints |= search.hints()
    return dict(sorted(hints.items(), key=lambda one: index[one[0]]))


def _size(candidate: Candidate) -> tuple[float, float, float, float]:
    shape = candidate.shape
    return round(shape.properties.A, 9), candidate.bar_area, shape.depth, shape.width


@dataclass(eq=False)
class _Menu:
    """Members with the same section and candidates. Those are in order of size, the section's own series first."""

    members: Ints
    candidates: tuple[Candidate, ...]
    ratios: Floats
    """(members, candidates): the largest forecast."""
    mended: list[set[str]]
    """The failed rules of each that a section acts on."""


@dataclass(eq=False)
class _Search:
    sizing: Sizing
    offers: Sequence[Offer]
    index: Mapping[str, int]
    findings: Sequence[Findings]
    menus: list[_Menu] = field(default_factory=list)
    chosen: dict[int, Candidate] = field(default_factory=dict)

    def settled(self, session: Session, members: Ints) -> Session:
        """Gives the supposition in which all the hints hold together."""
        building = session.project.building
        assert building is not None, "a member has failed"
        self._names = building.member_names(np.arange(len(building.members)))
        self.menus = self._menus(building, members)
        self._foresee(self.sizing, self.findings, members, first=True)
        for number in range(2 * _ROUNDS):
            self.chosen = self._smallest()
            if not self.chosen:
                break
            supposed = session.supposing(self._with_hints(session.project), self.sizing.reworks)
            supposed.run_only(self.sizing.checks)
            found = [block for block in one_per_subject(supposed.findings) if block.rule.kind is Kind.CODE]
            if not len(short := self._falling_short(found)):
                return supposed
            for menu in self.menus:
                for row in np.flatnonzero(np.isin(menu.members, short)).tolist():
                    tried = menu.candidates.index(self.chosen[int(menu.members[row])])
                    menu.ratios[row, : tried + 1 if number < _ROUNDS - 1 else None] = np.inf
            again = next(one for one in supposed.offers() if type(one) is type(self.sizing))
            assert isinstance(again, Sizing)
            self._foresee(
                again, [block for block in found if block.values], short, caution=1 + 0.01 * (number + 1) ** 2
            )
        self.chosen = {}
        return session

    def hints(self) -> dict[str, Hint]:
        found = {}
        for menu in self.menus:
            for member, rules in zip(menu.members.tolist(), menu.mended, strict=True):
                if rules:
                    name, entry = (one.name, one.entry) if (one := self.chosen.get(member)) else (None, None)
                    found[self._names[member]] = Hint(name, entry, frozenset(rules))
        return found

    def _menus(self, building: Building, members: Ints) -> list[_Menu]:
        """A hint is no shallower and no narrower than what is there, so that it asks little of its neighbours."""
        keys, menus = building.members.section[members] * 4 + building.members.kind[members], []
        for key in np.unique(keys).tolist():
            own = members[keys == key]
            now, offered = self.sizing.present(int(own[0])), self.sizing.hinted(int(own[0]))
            area, bars, depth, width = measured(offered, _size)
            places = np.flatnonzero((depth >= now.shape.depth - _HAIR) & (width >= now.shape.width - _HAIR)).tolist()
            places.sort(
                key=lambda at: (offered[at].series != now.series, area[at], bars[at], abs(depth[at] - width[at]))
            )
            candidates = tuple(offered[at] for at in places)
            menus.append(_Menu(own, candidates, np.zeros((len(own), len(places))), [set() for _ in own]))
        return menus

    def _foresee(
        self, sizing: Sizing, findings: Sequence[Findings], members: Ints, *, first: bool = False, caution: float = 1.0
    ) -> None:
        wanted, sizing.forces_held = {self._names[member] for member in members.tolist()}, True
        for block in findings:
            if wanted.isdisjoint(block.subjects) or not (first or Status.FAIL in block.status):
                continue
            rows = {
                self.index[name]: row
                for row, (name, status) in enumerate(zip(block.subjects, block.status, strict=True))
                if name in wanted and status is not Status.NOT_APPLICABLE and (first or status is Status.FAIL)
            }
            for menu in self.menus:
                if at := [place for place, member in enumerate(menu.members.tolist()) if member in rows]:
                    own = block.rows([rows[member] for member in menu.members[at].tolist()])
                    if (ratios := self._ratios(sizing, own, menu.members[at], menu.candidates)) is not None:
                        menu.ratios[at] = np.fmax(menu.ratios[at], caution * ratios)
                        for place in (
                            place
                            for place, status in zip(at, own.status, strict=True)
                            if first and status is Status.FAIL
                        ):
                            menu.mended[place].add(block.rule.id)

    def _ratios(self, sizing: Sizing, own: Findings, members: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        if not candidates:
            return np.zeros((len(own), 0))
        failed = np.array([status is Status.FAIL for status in own.status])
        own = replace(own, ratio=np.where(np.isnan(own.ratio), _WITHOUT_RATIO * failed, own.ratio))
        if (found := sizing.foresee(own, members, candidates)) is not None:
            return found
        for offer in (one for one in self.offers if isinstance(one, Influences) and own.rule.id in one.rules):
            found = np.ones((len(own), len(candidates)))
            for one in offer.find(own).shares:
                mine = one.parts == members[one.rows]
                now = np.array([one.measure(self.sizing.present(part)) for part in one.parts[mine].tolist()])
                found[one.rows[mine]] += one.shares[mine, None] * (now[:, None] / measured(candidates, one.measure) - 1)
            return np.asarray(_OF_DEFLECTION * own.ratio[:, None] * found)
        return None

    def _smallest(self) -> dict[int, Candidate]:
        chosen = {}
        for menu in (menu for menu in self.menus if menu.candidates):
            passes = menu.ratios <= 1 + ROUNDING
            for row in np.flatnonzero(passes.any(axis=1)).tolist():
                if menu.mended[row]:
                    chosen[int(menu.members[row])] = menu.candidates[passes[row].argmax()]
        return chosen

    def _falling_short(self, found: Sequence[Findings]) -> Ints:
        """A doubt that a member had before, or a failure that no section acts on, is not the hint's."""
        mended = {
            self._names[m]: rules for menu in self.menus for m, rules in zip(menu.members, menu.mended, strict=True)
        }
        before = {
            key
            for block, name, status, row in _troubles(self.findings, mended)
            for key in ([(name, block.message[row])] if status is not Status.FAIL else [(name, block.rule.id)])
            if key[1] not in mended[name]
        }
        short = {
            self.index[name]
            for block, name, status, row in _troubles(found, mended)
            if (name, block.rule.id) not in before
            and (status is Status.FAIL or block.ratio[row] > 1 + ROUNDING or (name, block.message[row]) not in before)
        }
        return np.array(sorted(short & self.chosen.keys()), np.intp)

    def _with_hints(self, project: Project) -> Project:
        """A new section keeps the old one's name, by which the project's entries select it."""
        building = project.building
        assert building is not None, "a member has failed"
        sections, of_member, made = list(building.sections), building.members.section.copy(), dict[object, int]()
        for member, candidate in self.chosen.items():
            if (key := (int(of_member[member]), candidate)) not in made:
                old, made[key] = sections[key[0]], len(sections)
                sections.append(replace(self.sizing.section(old, candidate), name=old.name))
            of_member[member] = made[key]
        settings = project.settings
        for path, void in self.sizing.voids.items():
            entries: Any = reduce(getattr, path.split("."), settings)
            if entries:
                left = tuple(own for one in entries for own in _voided(one, void, building, self.chosen.keys()))
                settings = _with(settings, path.split("."), left)
        changed = replace(building, sections=tuple(sections), members=replace(building.members, section=of_member))
        return replace(project, building=changed, settings=settings)


def _troubles(findings: Sequence[Findings], names: Collection[str]) -> list[tuple[Findings, str, Status, int]]:
    grave = UNANSWERED | {Status.FAIL}
    return [
        (block, name, status, row)
        for block in findings
        if not grave.isdisjoint(block.status)
        for row, (name, status) in enumerate(zip(block.subjects, block.status, strict=True))
        if status in grave and name in names
    ]


def _voided(entry: Selection, void: Collection[str], building: Building, changed: Collection[int]) -> list[Selection]:
    """What it says of the old section goes on holding for the members that keep that."""
    members = np.setdiff1d(building.select(), list(changed))
    staying = tuple(building.member_names(members[entry.among(building, members)]))
    rest = type(entry).model_construct(
        **{name: getattr(entry, name) for name in entry.model_fields_set.difference(void)}
    )
    return [rest, *([entry.model_copy(update={"members": staying})] if staying else [])]


def _with(own: _Record, path: Sequence[str], value: object) -> _Record:
    return own.model_copy(update={path[0]: _with(getattr(own, path[0]), path[1:], value) if path[1:] else value})
