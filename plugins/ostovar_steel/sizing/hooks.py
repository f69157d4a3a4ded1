"""The hook that offers steel members their candidates."""

from collections.abc import Iterator
from functools import partial

from ostovar.plugin import Influences, Offer, Run, hook
from ostovar_steel.mabhas10_1401.edition import EDITION as LRFD
from ostovar_steel.mabhas10_asd.edition import EDITION as ASD
from ostovar_steel.sizing.members import SteelSizing, of_strong_columns


@hook.candidates(LRFD, ASD)
def steel_sections(run: Run) -> Iterator[Offer]:
    if len((sizing := SteelSizing(run)).parts):
        yield sizing
        yield Influences(("steel.strong-column",), partial(of_strong_columns, run))
