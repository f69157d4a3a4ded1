"""The words in schedules that the drawings and the quantities act on.

A stored report has no other record of these facts, so their English is part of its format. A test holds each phrase to
the plugin that writes it.
"""

from enum import Enum

from ostovar.text import Text


class Says(Enum):
    GIVEN = "given", "Given", "given by the project", "Bars and ties given"
    PARTLY_GIVEN = "partly given", "Bars given, ties designed", "Bars designed, ties given"
    SOME_TIES_GIVEN = ("{source}, but for some given ties",)
    NO_BARS_SUFFICE = ("No bars suffice",)
    TOP_BARS = "Overhanging joists; top bars", "Overhanging slab; top bars"
    SPIRAL = ("spiral",)
    PERIMETER = ("perimeter",)
    YES = ("yes",)

    def of(self, cell: Text | None) -> bool:
        """Whether the cell says this. A phrase that starts with a placeholder is known by its end."""
        return cell is not None and any(
            cell.en.endswith(phrase.partition("}")[2]) if "}" in phrase else cell.en == phrase for phrase in self.value
        )


def given_parts(basis: Text) -> set[bool]:
    """True for the parts of a row that the project gave, and False for those that were designed."""
    if Says.PARTLY_GIVEN.of(basis) or Says.SOME_TIES_GIVEN.of(basis):
        return {True, False}
    return {Says.GIVEN.of(basis)}
