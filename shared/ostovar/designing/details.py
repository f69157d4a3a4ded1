"""Sizes connections, base plates and footings once the sections are chosen. Each plugin mends its own."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from pydantic import ValidationError

from ostovar.analysis import CannotAnalyse, Unstable
from ostovar.designing.writing import Revision, project_fields, revise
from ostovar.model.settings import Settings
from ostovar.readers import Bundle
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import Reason, one_per_subject
from ostovar.rules.offers import Detailing, Offer, Tried
from ostovar.rules.session import Session


def with_details(files: Bundle, session: Session, offers: Iterable[Offer]) -> Bundle:
    fields, mended = project_fields(files), dict[str, Any]()
    detailings = sorted((one for one in offers if isinstance(one, Detailing)), key=lambda one: one.rests_on_others)
    for one in detailings:
        if typed := fields.get(one.field):
            try:
                start = session
                for other in (other for other in detailings if one.rests_on_others and other.field in mended):
                    start = _supposing(start, other, mended[other.field])
                found = one.mend(typed, partial(_attempt, start, one))
            except (Reason, CannotAnalyse, Unstable, ValidationError):
                continue
            mended |= {one.field: found} if found != typed else {}
    return revise(files, session.project, Revision(settings=mended)) if mended else files


def _supposing(session: Session, detailing: Detailing, typed: Any) -> Session:
    value = getattr(Settings.model_validate({detailing.field: typed}), detailing.field)
    settings = session.project.settings.model_copy(update={detailing.field: value})
    return session.supposing(replace(session.project, settings=settings), detailing.reworks)


def _attempt(session: Session, detailing: Detailing, typed: Any) -> Tried:
    other = _supposing(session, detailing, typed)
    other.run_only([*detailing.checks, *detailing.also])
    session.keep_facts_of(other, detailing.reworks)
    return Tried(one_per_subject([one for one in other.findings if one.rule.kind is Kind.CODE]), other.schedules)
