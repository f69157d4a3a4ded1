"""What a reader has to say about its input."""

from dataclasses import dataclass

from ostovar.text import Text


@dataclass(frozen=True)
class Notice:
    """A warning. Notices of one `kind` are shown as one, with a count."""

    kind: str
    message: Text
    file: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class Gap:
    """Something in the input that affects forces and that Ostovar does not handle. Nothing passes on such forces."""

    feature: str
    """A short name, such as `walls`."""
    message: Text
    blocks_analysis: bool = True
    """False when an analysis without the feature still gives figures worth showing."""
    file: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class Question:
    """A value that only a slip of the unit explains. The building cannot pass while it stands."""

    field: str
    """Its place in the project file, or what a model calls it."""
    message: Text
    file: str | None = None
    line: int | None = None
