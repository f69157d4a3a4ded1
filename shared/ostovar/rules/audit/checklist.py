"""Declares an item of a reviewer's checklist once, for all of a plugin's editions."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias, TypeVar, cast

from ostovar.model.building import Building
from ostovar.rules import hooks
from ostovar.rules.declaration import Edition, Footing, Kind, Rule, rule
from ostovar.rules.findings import NotApplicable, Reason, Status
from ostovar.rules.measures import Number
from ostovar.rules.outcomes import Outcome, Require
from ostovar.rules.run import Run
from ostovar.rules.sharing import Group
from ostovar.rules.step_results import WHOLE_BUILDING
from ostovar.text import Text, say

Scope: TypeAlias = Callable[[Building], bool]
"""Whether a building has what an item is about."""
_Figure: TypeAlias = float | str
_NOT_ENTERED = NotApplicable(say("The building was described in a project file, and has none of this of its own."))
_COUNT = {"n_bad": say("number of objects at fault")}


class Entry(NamedTuple):
    """What the model has for one subject."""

    subject: str
    inputs: Mapping[str, float] | Reason
    objects: Text | str = ""
    """Where it was entered: printed with a failure."""


_Reader = TypeVar("_Reader", bound=Callable[[Run], Iterable[Entry]])


def entry(subject: str, objects: Text | str = "", /, **inputs: float) -> Entry:
    return Entry(subject, inputs, objects)


def none_at_fault(n_bad: Number) -> Require:
    return Require(n_bad <= 0)


def offenders(names: Sequence[str], subject: str = WHOLE_BUILDING) -> Entry:
    """For `none_at_fault`: one finding, however many objects share the slip."""
    return entry(subject, some(names), n_bad=len(names))


def some(names: Sequence[str], most: int = 6) -> str:
    return ", ".join(names[:most]) + (f", … ({len(names)})" if len(names) > most else "")


def from_etabs(building: Building) -> bool:
    return building.design is not None


class Checklist(Group):
    """One plugin's items. Each has its own hook, so only those that use the analysis take on its doubts."""

    def __init__(self, *editions: Edition) -> None:
        super().__init__()
        self._editions = editions

    def item(
        self,
        name: str,
        title: Text,
        formula: Callable[..., Outcome],
        *,
        remedy: Text,
        menu: str,
        footing: Footing,
        kind: Kind = Kind.AUDIT,
        scope: Scope | None = None,
        only: Edition | None = None,
        clauses: Sequence[str] = (),
        figures: Mapping[str, _Figure | tuple[_Figure, ...]] | None = None,
        **symbols: Text,
    ) -> Callable[[_Reader], _Reader]:
        """Decorates the function that reads the entries. `clauses`, and a tuple of figures, run edition by edition."""

        def declare(read: _Reader) -> _Reader:
            for index, edition in enumerate([only] if only else self._editions):
                own = {key: of[index] if isinstance(of, tuple) else of for key, of in (figures or {}).items()}
                declared = rule(
                    id=f"{edition.plugin}.{name}", edition=edition, clause=clauses[index] if clauses else "",
                    title=title, footing=footing, kind=kind, parameters=own, symbols=_COUNT | symbols,
                )(formula)  # fmt: skip
                self.members += [declared, _hook(declared, read, scope, remedy, menu)]
            return read

        return declare


def _hook(
    item: Rule, read: Callable[[Run], Iterable[Entry]], scope: Scope | None, remedy: Text, menu: str
) -> Callable[[Run], None]:
    @hooks.checks(item.edition, kind=item.kind)
    def audit(run: Run) -> None:
        building = run.building
        with run.guard(item, [WHOLE_BUILDING]):
            if scope and not scope(building):
                # A new one: each raising of the same would add to its traceback, and keep every building.
                raise NotApplicable(_NOT_ENTERED.message)
            _record(run, item, list(read(run)), remedy, menu)

    return audit


def _record(run: Run, item: Rule, entries: Sequence[Entry], remedy: Text, menu: str) -> None:
    answered, rows = [], []
    for one in entries:
        if isinstance(one.inputs, Reason):
            run.skip(item, [one.subject], one.inputs)
        else:
            answered.append(one)
            rows.append(one.inputs)
    if not rows:
        return
    names, inputs = [one.subject for one in answered], {name: [row[name] for row in rows] for name in rows[0]}
    found = run.check(item, names, **inputs)
    if Status.FAIL not in found.status:
        return
    if from_etabs(run.building):
        remedy = say("{remedy} In ETABS: {menu}.", remedy=remedy, menu=menu)
    # Only a failure is given the remedy, so it is added to what was just recorded.
    cast(list[Text | None], found.message)[:] = [
        own or (_remark(one.objects, remedy) if status is Status.FAIL else None)
        for one, status, own in zip(answered, found.status, found.message, strict=True)
    ]


def _remark(objects: Text | str, remedy: Text) -> Text:
    return say("Concerns {objects}. {remedy}", objects=objects, remedy=remedy) if objects else remedy
