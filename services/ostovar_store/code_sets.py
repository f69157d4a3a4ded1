"""An organisation's own code sets, and the set that it has in force.

Everywhere in the service a set goes by its *codes*: an installed set's name, or an own set's `name@version`.
"""

import re
from dataclasses import replace
from uuid import UUID

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

import ostovar
from ostovar_store import policies, projects
from ostovar_store.database import Database
from ostovar_store.packed import Packed
from ostovar_store.tables import Job, OwnCodeSet, Revision, now

LARGEST = 256 * 2**10
_NAME = re.compile(r"\w[\w\u200c .-]{0,79}")
_VERSIONED = re.compile(r"(.+)@([0-9]{1,9})")


def installed() -> list[str]:
    from ostovar.rules import registry

    return sorted(registry.installed().code_sets)


def packed(database: Database, organisation_id: UUID, codes: str) -> Packed:
    own = find(database, organisation_id, codes) if "@" in codes else None
    return Packed(codes, own.content if own else None)


def origins(database: Database, revision: Revision) -> dict[str, Packed]:
    """What its files can mean by `designed_to`, beside an installed set. The empty name is for files that give none.

    An own set's bare name is the version that the revision was sent in under, or else the newest of that time.
    """
    owner = revision.organisation_id
    found = {"": packed(database, owner, revision.project.first_code_set)}
    if known := [one for one in reversed(listed(database, owner)) if one.created_at <= revision.created_at]:
        first_job = select(Job.code_set).filter_by(revision_id=revision.id).order_by(Job.created_at).limit(1)
        with database.reading() as session:
            sent_under = session.scalar(first_job)
        for one in sorted(known, key=lambda one: one.codes == sent_under):
            found[one.name] = found[one.codes] = Packed(one.codes, one.content)
    return found


def add(database: Database, organisation_id: UUID, file: str, data: bytes, note: str | None = None) -> OwnCodeSet:
    """Stores a draft, as its name's next version. What says the same as the newest version gives that version.

    It may extend an installed set or an own one. Raises `InputError`, with the line.
    Nothing is checked again until the set is put in force.
    """
    from ostovar.files import decode

    if len(data) > LARGEST:
        raise ostovar.InputError(f"it is over the {LARGEST // 2**10} kB that a code set may have.", file)
    earlier = [(one, ostovar.CodeSet.from_json(one.content)) for one in reversed(listed(database, organisation_id))]
    bases = [named for one, own in earlier for named in (own, replace(own, name=one.codes))]
    parsed, text = ostovar.parse_code_set(data, file, own=bases), decode(data)
    if not _NAME.fullmatch(parsed.name):
        line = next((n for n, one in enumerate(text.splitlines(), 1) if one.startswith("name")), None)
        raise ostovar.InputError("use up to 80 letters, digits, spaces, dots and hyphens.", file, line, "name")
    with database.writing() as session:
        projects.lock_organisation(session, organisation_id)
        newest = session.scalar(_versions(organisation_id, parsed.name))
        if newest and newest.digest == parsed.digest:
            return newest
        own = OwnCodeSet(organisation_id=organisation_id, name=parsed.name, digest=parsed.digest, text=text, note=note)
        own.version, own.content = newest.version + 1 if newest else 1, parsed.to_json().decode()
        session.add(own)
    return own


def listed(database: Database, organisation_id: UUID) -> list[OwnCodeSet]:
    """Every version of its own sets, newest first."""
    own = select(OwnCodeSet).filter_by(organisation_id=organisation_id).order_by(OwnCodeSet.created_at.desc())
    with database.reading() as session:
        return list(session.scalars(own))


def find(database: Database, organisation_id: UUID, codes: str) -> OwnCodeSet | None:
    """An own set by `name@version`, or the newest version by its name."""
    versioned = _VERSIONED.fullmatch(codes)
    versions = _versions(organisation_id, versioned[1] if versioned else codes)
    with database.reading() as session:
        return session.scalar(versions.filter_by(version=int(versioned[2])) if versioned else versions)


def resolve(database: Database, organisation_id: UUID, typed: str | None) -> str:
    """The codes of the set that a user names, or of the set in force. Raises `InputError`."""
    if not typed:
        return in_force(database, organisation_id)
    if typed in installed():
        return typed
    if own := find(database, organisation_id, typed):
        return own.codes
    newest = select(OwnCodeSet.name, func.max(OwnCodeSet.version)).filter_by(organisation_id=organisation_id)
    with database.reading() as session:
        names = [f"{name}@{version}" for name, version in session.execute(newest.group_by(OwnCodeSet.name).limit(20))]
    known = f"The installed ones are {', '.join(installed())}." + f" Your own are {', '.join(names)}." * bool(names)
    raise ostovar.InputError(f"there is no code set '{typed}'. {known}", field="codes")


def in_force(database: Database, organisation_id: UUID) -> str:
    """What a job, a batch or a re-check gets when it names none."""
    return policies.of(database, organisation_id).code_set or ostovar.DEFAULT_CODE_SET


def put_in_force(database: Database, organisation_id: UUID, codes: str) -> None:
    """`codes` is from `resolve`. Reports under any other set are stale from now, and wait for the schedule."""
    with database.writing() as session:
        enforce(session, organisation_id, codes)


def enforce(session: Session, organisation_id: UUID, codes: str) -> None:
    policy = policies.locked(session, organisation_id)
    if policy.code_set != codes:
        policy.code_set, policy.since = codes, now()


def _versions(organisation_id: UUID, name: str) -> "Select[OwnCodeSet]":
    own = select(OwnCodeSet).filter_by(organisation_id=organisation_id, name=name)
    return own.order_by(OwnCodeSet.version.desc()).limit(1)
