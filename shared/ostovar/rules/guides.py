"""What a plugin tells the calculation book: where each of its rules belongs, and what to do when one fails."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fnmatch import fnmatchcase
from functools import cached_property

from ostovar.text import Text


class Chapter(StrEnum):
    """Those that hold checks, in the book's order."""

    LOADS = "loads"
    SEISMIC = "seismic"
    ANALYSIS = "analysis"
    AUDIT = "audit"
    MEMBERS = "members"
    CONNECTIONS = "connections"
    BASE_PLATES = "base-plates"
    FOUNDATIONS = "foundations"


@dataclass(frozen=True, eq=False)
class Topic:
    """A section of a chapter. Rules and schedules are named by what follows the plugin's name in their id."""

    chapter: Chapter
    title: Text
    rules: Mapping[str, Text | None]
    """Names, with blanks between them, and the remedy for their failure. `*` in a name stands for anything."""
    worked: Sequence[str] = ()
    """Rules whose governing check is worked in full even when it passes."""
    tabulated: Sequence[str] = ()
    """Rules whose values are listed for every subject, as a storey's forces are."""
    schedules: Mapping[str, Sequence[str] | None] = field(default_factory=dict)
    """The keys of each one's columns for print: none for all of them, and None if it is not to be printed."""


@dataclass(frozen=True, eq=False)
class Guide:
    """It is found at the top level of any of the plugin's modules, as rules are."""

    plugin: str
    topics: Sequence[Topic]

    def place(self, name: str) -> tuple[Topic, Text | None] | None:
        """A rule's topic and remedy. Its own name comes before any pattern, and then the first pattern that fits."""
        if name not in self._places:
            fitting = (place for pattern, place in self._entries() if fnmatchcase(name, pattern))
            self._places[name] = next(fitting, None)
        return self._places[name]

    @cached_property
    def _places(self) -> dict[str, tuple[Topic, Text | None] | None]:
        return dict(self._entries())

    def _entries(self) -> Iterator[tuple[str, tuple[Topic, Text | None]]]:
        for topic in self.topics:
            for names, remedy in topic.rules.items():
                yield from ((name, (topic, remedy)) for name in names.split())
