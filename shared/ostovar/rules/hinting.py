"""Finds the hints of an ordinary check. Forecasts pick a section for each failing member, and the rules confirm it."""

import logging
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ostovar.arrays import Flags, Floats
from ostovar.model.building import Building
from ostovar.rules.declaration import Kind
from ostovar.rules.evaluation import ROUNDING
from ostovar.rules.findings import UNANSWERED, Findings, Status, one_per_subject
from ostovar.rules.hinted_project import with_sections
from ostovar.rules.hints import Hint
from ostovar.rules.offers import Candidate, Influences, Offer, Sizing, measured
from ostovar.rules.session import Session
from ostovar.rules.step_results import WHOLE_BUILDING

log = logging.getLogger("ostovar")
_TRIES = 4
"""For each member."""
_MOST_ROUNDS = 3 * _TRIES
_CAUTION = 0.01
"""Added to a member's forecasts, times the square of the tries in which it fell short."""
_WITHOUT_RATIO = 1.1
_OF_DEFLECTION = 1.02
"""A held analysis cannot confirm what follows stiffness alone, so a little is kept in hand for shear deformation."""
_HAIR = 1e-6
_GRAVE = UNANSWERED | {Status.FAIL}


def find_hints(session: Session, findings: Sequence[Findings]) -> dict[str, Hint]:
    """`findings` have one result for each rule and subject. Hints are advice, so a fault in them stops no check."""
    findings = [block for block in findings if block.rule.kind is Kind.CODE]
    failed = [block for block in findings if Status.FAIL in block.status]
    if not failed or (building := session.project.building) is None:
        return {}
    names = building.member_names(np.arange(len(building.members)))
    subjects = {
        name for one in failed for name, status in zip(one.subjects, one.status, strict=True) if status is Status.FAIL
    }
    if not (failing := {member for member, name in enumerate(names) if name in subjects}):
        return {}
    try:
        return _hints(session.supposing(session.project, ()), findings, names, failing)
    except Exception:
        log.debug("the hints could not be found", exc_info=True)
        return {}


def _hints(session: Session, findings: Sequence[Findings], names: Sequence[str], failing: set[int]) -> dict[str, Hint]:
    """Each sizing is asked with the hints of those before it taken."""
    offers, hints = session.offers(), dict[str, Hint]()
    for sizing in [one for one in offers if isinstance(one, Sizing) and not one.walls]:
        if members := sorted(failing.intersection(sizing.parts.tolist())):
            offers = session.offers() if hints else offers
            search = _Search(session, _like(sizing, offers), offers, findings, {names[one]: one for one in members})
            session = search.settled()
            hints.update(search.hints())
    return {name: hints[name] for name in names if name in hints}


def _like(sizing: Sizing, offers: Sequence[Offer]) -> Sizing:
    found = next(one for one in offers if isinstance(one, Sizing) and type(one) is type(sizing))
    found.forces_held = True
    return found


def _menu(now: Candidate, offered: Sequence[Candidate]) -> tuple[Candidate, ...]:
    """In order of size, its own series first. None is shallower or narrower, so a hint asks little of neighbours."""

    def order(one: Candidate) -> tuple[bool, float, float, float]:
        shape = one.shape
        return one.series != now.series, round(shape.properties.A, 9), one.bar_area, abs(shape.depth - shape.width)

    depth, width = now.shape.depth - _HAIR, now.shape.width - _HAIR
    return tuple(sorted((one for one in offered if one.shape.depth >= depth and one.shape.width >= width), key=order))


@dataclass(eq=False)
class _Member:
    index: int
    present: Candidate
    candidates: tuple[Candidate, ...]
    """The same object for all that have the same."""
    ruled_out: Flags
    """By a forecast or a trial."""
    mended: set[str] = field(default_factory=set)
    """Its failed rules that a section acts on."""
    known: set[object] = field(default_factory=set)
    """The causes that are not a hint's: of the doubts that it had before, and of failures that no section acts on."""
    tries: int = 0
    lacked_data: bool = False
    chosen: Candidate | None = None

    def choose(self) -> None:
        passes = (~self.ruled_out).nonzero()[0]
        self.chosen = self.candidates[passes[0]] if len(passes) and self.mended else None

    def is_short_in(self, troubles: Findings, row: int) -> bool:
        if troubles.rule.id in self.known:
            return False
        return troubles.ratio[row] > 1 + ROUNDING or _cause(troubles, row) not in self.known

    def fall_short(self, *, lacks_data: bool) -> None:
        """Data that two sections lack is not the section's to give."""
        self.tries += 1
        hopeless = self.tries == _TRIES or (lacks_data and self.lacked_data)
        self.ruled_out[: None if hopeless else self.candidates.index(self.chosen) + 1] = True
        self.lacked_data = lacks_data


class _Search:
    def __init__(
        self, session: Session, sizing: Sizing, offers: Sequence[Offer], findings: Sequence[Findings],
        failing: Mapping[str, int],
    ) -> None:  # fmt: skip
        assert session.project.building is not None, "a member has failed"
        self._session, self._sizing, self._offers = session, sizing, offers
        self._members = dict(self._with_menus(session.project.building, failing))
        for block in findings:
            if block.values and not self._members.keys().isdisjoint(block.subjects) and Status.INFO not in block.status:
                self._foresee(sizing, block, self._members)
        for block in _troubles(findings, self._members):
            for row, name in enumerate(block.subjects):
                self._members[name].known.add(_cause(block, row))
        for member in self._members.values():
            member.known -= member.mended
            member.choose()

    def settled(self) -> Session:
        """Gives the supposition in which all the hints hold together."""
        sizing, unscreened = self._sizing, set(self._members)
        others = [hook for hook in sizing.checks if hook not in sizing.screens]
        for _ in range(_MOST_ROUNDS):
            hinted = {name: own for name, own in self._members.items() if own.chosen}
            if not (chosen := {own.index: own.chosen for own in hinted.values() if own.chosen}):
                return self._session
            supposed = self._session.supposing(with_sections(self._session.project, sizing, chosen), sizing.reworks)
            supposed.run_only(sizing.screens, about=[hinted[name].index for name in unscreened & hinted.keys()])
            if not (unscreened := self._choose_again(supposed, hinted)):
                supposed.run_only(others, about=chosen.keys())
                unscreened = self._choose_again(supposed, hinted)
            if any(block.subjects[0] == WHOLE_BUILDING and Status.ERROR in block.status for block in supposed.findings):
                # A hook broke off, so it has confirmed nothing.
                break
            if not unscreened:
                return supposed
        for member in self._members.values():
            member.chosen = None
        return self._session

    def hints(self) -> Iterator[tuple[str, Hint]]:
        for name, own in self._members.items():
            if own.mended:
                section, entry = (own.chosen.name, own.chosen.entry) if own.chosen else (None, None)
                yield name, Hint(section, entry, frozenset(own.mended))

    def _with_menus(self, building: Building, failing: Mapping[str, int]) -> Iterator[tuple[str, _Member]]:
        by_section: dict[tuple[int, int], tuple[Candidate, tuple[Candidate, ...]]] = {}
        menus: dict[tuple[Candidate, ...], tuple[Candidate, ...]] = {}
        sections, kinds = building.members.section.tolist(), building.members.kind.tolist()
        for name, index in failing.items():
            if (key := (sections[index], kinds[index])) not in by_section:
                menu = _menu(present := self._sizing.present(index), self._sizing.hinted(index))
                by_section[key] = present, menus.setdefault(menu, menu)
            present, menu = by_section[key]
            yield name, _Member(index, present, menu, np.zeros(len(menu), bool))

    def _choose_again(self, supposed: Session, hinted: Mapping[str, _Member]) -> set[str]:
        """For those that fall short in the supposition, which it returns."""
        troubles, causes = one_per_subject(_troubles(supposed.findings, hinted)), dict[str, set[Status]]()
        for block in troubles:
            for row, name in enumerate(block.subjects):
                if hinted[name].is_short_in(block, row):
                    causes.setdefault(name, set()).add(block.status[row])
        if short := {name: hinted[name] for name in causes}:
            for name, member in short.items():
                member.fall_short(lacks_data=causes[name] == {Status.MISSING_DATA})
            again = _like(self._sizing, supposed.offers())
            for block in (block for block in troubles if block.values):
                self._foresee(again, block, short)
            for member in short.values():
                member.choose()
        return set(short)

    def _foresee(self, sizing: Sizing, block: Findings, members: Mapping[str, _Member]) -> None:
        """From a member's own section, every result counts. From one that fell short, its failures, with caution."""
        by_menu: dict[int, list[int]] = {}
        for row, (name, status) in enumerate(zip(block.subjects, block.status, strict=True)):
            one = members.get(name)
            if one and status is not Status.NOT_APPLICABLE and (status is Status.FAIL or not one.tries):
                by_menu.setdefault(id(one.candidates), []).append(row)
        for rows in by_menu.values():
            own = block.rows(rows)
            alike = [members[name] for name in own.subjects]
            if (ratios := self._ratios(sizing, own, alike)) is None:
                continue
            too_weak = ratios * (1 + _CAUTION * np.array([one.tries for one in alike])[:, None] ** 2) > 1 + ROUNDING
            for row in too_weak.any(axis=1).nonzero()[0].tolist():
                alike[row].ruled_out |= too_weak[row]
            for one, status in zip(alike, own.status, strict=True):
                if status is Status.FAIL and not one.tries:
                    one.mended.add(block.rule.id)

    def _ratios(self, sizing: Sizing, own: Findings, alike: Sequence[_Member]) -> Floats | None:
        members, candidates = np.array([one.index for one in alike]), alike[0].candidates
        if not candidates:
            return np.zeros((len(own), 0))
        if (unmeasured := np.isnan(own.ratio)).any():
            failed = np.array([status is Status.FAIL for status in own.status])
            own = replace(own, ratio=np.where(unmeasured, _WITHOUT_RATIO * failed, own.ratio))
        if (found := sizing.foresee(own, members, candidates)) is not None:
            return found
        for offer in (one for one in self._offers if isinstance(one, Influences) and own.rule.id in one.rules):
            found = np.ones((len(own), len(candidates)))
            for one in offer.find(own).shares:
                mine = one.parts == members[one.rows]
                now = np.array([one.measure(alike[row].present) for row in one.rows[mine].tolist()])
                found[one.rows[mine]] += one.shares[mine, None] * (now[:, None] / measured(candidates, one.measure) - 1)
            return np.asarray(_OF_DEFLECTION * own.ratio[:, None] * found)
        return None


def _cause(troubles: Findings, row: int) -> object:
    """A doubt on a result may be met again in any rule. One that left nothing worked out excuses its own alone."""
    if troubles.status[row] is Status.FAIL:
        return troubles.rule.id
    return troubles.message[row] if troubles.values else (troubles.rule.id, troubles.message[row])


def _troubles(findings: Sequence[Findings], names: Collection[str]) -> list[Findings]:
    """What these members fail of the code, or have no answer for."""
    found = []
    for block in findings:
        if block.rule.kind is Kind.CODE and not _GRAVE.isdisjoint(block.status):
            results = enumerate(zip(block.subjects, block.status, strict=True))
            if rows := [row for row, (name, status) in results if status in _GRAVE and name in names]:
                found.append(block.rows(rows))
    return found
