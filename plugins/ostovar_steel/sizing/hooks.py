"""The hooks that offer a design sections and details of steel."""

from collections.abc import Iterator
from functools import partial

from ostovar.plugin import Detailing, Influences, Offer, Run, hook
from ostovar_steel.connections.hooks import check_connections_by_allowable_stress, check_connections_by_strength
from ostovar_steel.connections.placing import Placed
from ostovar_steel.floors.checks import JoistLayout, check_undrawn_beams
from ostovar_steel.mabhas10_1401.edition import EDITION as LRFD
from ostovar_steel.mabhas10_asd.edition import EDITION as ASD
from ostovar_steel.seismic.checks import check_by_strength
from ostovar_steel.sizing import connections, undrawn
from ostovar_steel.sizing.members import SteelSizing, of_strong_columns
from ostovar_steel.sizing.remedies import REMEDIES


@hook.candidates(LRFD, ASD)
def steel_sections(run: Run) -> Iterator[Offer]:
    if len((sizing := SteelSizing(run)).parts):
        yield sizing
        yield Influences(("steel.strong-column",), partial(of_strong_columns, run))


@hook.candidates(LRFD, ASD)
def steel_details(run: Run) -> Iterator[Offer]:
    checks = check_connections_by_allowable_stress, check_connections_by_strength
    plated = any(one.type == "flange-plates" for one in run.settings.connections)
    rules = [f"steel.{question}" for question in REMEDIES if plated or question != "panel-zone"]
    panels = (check_by_strength,) if plated else ()
    yield Detailing("connections", checks, partial(connections.mend, run), (Placed,), rules, panels)
    yield Detailing("steel_floors", (check_undrawn_beams,), undrawn.mend, (JoistLayout,))
