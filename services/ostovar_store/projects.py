"""A project's own particulars: its name, the portal's reference, and its tags."""

import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from sqlalchemy import Select, delete, select
from sqlalchemy.orm import Session, aliased
from sqlalchemy.orm.attributes import flag_modified

from ostovar_store.database import Database
from ostovar_store.tables import Organisation, Project, ProjectTag, Tags

_SAME = str.maketrans("يك۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩\u200c", "یک01234567890123456789 ")


class ReferenceTaken(Exception):
    """Another project of the organisation has it."""


def folded(value: object) -> str:
    """So that a filter finds a tag however its Persian was typed."""
    return " ".join(unicodedata.normalize("NFC", str(value)).translate(_SAME).casefold().split())


def province_name(typed: object) -> str | None:
    """One spelling for a tag's and a site's."""
    return folded(typed or "").removeprefix("استان ").title() or None


def tagged(tags: Tags, *names: str) -> str | float | None:
    """The first name, spelled exactly so, is the one that the pages write. It goes before a portal's spelling."""
    return tags.get(names[0]) or next((value for name, value in tags.items() if folded(name) in names), None)


def reindex(project: Project) -> None:
    """After a change of its name, reference or tags."""
    project.search = folded(f"{project.name} {project.reference or ''}")
    project.province = province_name(tagged(project.tags, "province", "استان"))


def lock_organisation(session: Session, organisation_id: UUID) -> None:
    """Its submissions then run one at a time, so none races another for a reference, a revision or a turn."""
    session.execute(select(Organisation.id).filter_by(id=organisation_id).with_for_update(key_share=True))


def tag_rows(project: Project) -> list[ProjectTag]:
    return [
        ProjectTag(organisation_id=project.organisation_id, project_id=project.id, name=folded(name), value=folded(one))
        for name, one in project.tags.items()
    ]


def retag(session: Session, project: Project, tags: Tags) -> None:
    if repr(tags) != repr(project.tags):  # to Python, true equals 1
        project.tags = tags
        flag_modified(project, "tags")
        session.execute(delete(ProjectTag).filter_by(project_id=project.id))
        session.add_all(tag_rows(project))


def set_reference(session: Session, project: Project, reference: str | None) -> None:
    holder = select(Project.id).filter_by(organisation_id=project.organisation_id, reference=reference)
    if reference is not None and session.scalar(holder) not in (None, project.id):
        raise ReferenceTaken
    project.reference = reference


def change(database: Database, project: Project, changes: Mapping[str, Any]) -> None:
    """Only what is named, so that nothing is undone that came since `project` was read."""
    with database.writing() as session:
        lock_organisation(session, project.organisation_id)
        own = session.get_one(Project, project.id)
        set_reference(session, own, changes.get("reference", own.reference))
        if changes.get("tags") is not None:
            retag(session, own, changes["tags"])
        own.name = changes.get("name") or own.name
        reindex(own)


def matching(organisation_id: UUID, reference: str | None, tags: Iterable[str]) -> "list[Select[UUID]]":
    """The ids of the projects with this reference, and of those with each tag, which is written `name:value`."""
    own = select(ProjectTag.project_id).filter_by(organisation_id=organisation_id)
    pairs = (tag.partition(":") for tag in tags)
    found = [own.filter_by(name=folded(name), value=folded(value)) for name, _, value in pairs]
    if reference:
        other = aliased(Project)
        found.append(select(other.id).where(other.organisation_id == organisation_id, other.reference == reference))
    return found
