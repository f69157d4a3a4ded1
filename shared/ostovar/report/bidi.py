"""Mixed Persian and Latin text, for programs that predate Unicode's isolates, such as spreadsheets and CAD."""

import re

_ISOLATED = re.compile("\u2068([^\u2068\u2069]*)\u2069")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")


def has_persian(text: str) -> bool:
    return _RIGHT_TO_LEFT.search(text) is not None


def with_marks(text: str) -> str:
    """Directional marks in place of the isolates that `say` puts round each value. They would show as boxes."""
    return _ISOLATED.sub(lambda one: one[1] if has_persian(one[1]) else f"\u200f\u200e{one[1]}\u200e\u200f", text)
