"""What an ordinary check suggests for a member that fails."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ostovar.text import Text, say


@dataclass(frozen=True)
class Hint:
    """The smallest section that passes under the present forces, when the report's other hints are taken too.

    The building has not been analysed with it, and a stiffer member draws more force. Print `text`, which says so;
    where a table shows `section` alone, its heading must.
    """

    section: str | None
    """Its name, such as `IPE300` or `C55x50-16T22`. None when no candidate would pass."""
    entry: str | Mapping[str, Any] | None = field(default=None, hash=False)
    """As under `sections` in a project file."""
    rules: frozenset[str] | None = None
    """The ids of the member's failed checks that it answers, which leave out its connection's. None for all."""

    def answers(self, rule: str) -> bool:
        return self.rules is None or rule in self.rules

    @property
    def text(self) -> Text:
        if self.section is None:
            return say("No section of the usual range was found to pass under the present forces.")
        return say("{section} would pass under the present forces (not yet re-analysed).", section=self.section)
