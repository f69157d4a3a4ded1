"""One thing to check: a building, or part of one, with its settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ostovar.model.building import Building
from ostovar.model.exports import ExportedTable
from ostovar.model.notes import Notice, Question
from ostovar.model.settings import Settings


@dataclass(frozen=True, eq=False)
class Project:
    id: str
    """Safe as the name of a folder."""
    name: str
    settings: Settings
    building: Building | None = None
    inputs: Mapping[str, str] = field(default_factory=dict)
    """The SHA-256 of each file that was read, by its name."""
    notices: tuple[Notice, ...] = ()
    """About the project's settings. The building carries its own."""
    exports: tuple[ExportedTable, ...] = ()
    """The results that came with the model, from ETABS."""
    reactions: ExportedTable | None = None
    """The table that `reactions` names, in a project with no building."""
    questions: tuple[Question, ...] = ()
    listing: Mapping[str, str] = field(default_factory=dict)
    """The text of the project file, by its name, for the calculation book."""
