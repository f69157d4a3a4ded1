"""The hooks that offer a design sections of concrete, and its foundation."""

from collections.abc import Iterator
from functools import partial

from ostovar.plugin import Detailing, FoundationBody, FoundationSeats, Influences, Offer, Run, hook
from ostovar_concrete.codes import BOTH
from ostovar_concrete.foundations import hooks as foundations
from ostovar_concrete.foundations.facts import Demands, FoundationBars
from ostovar_concrete.foundations.parts import Layout
from ostovar_concrete.joints.inputs import JOINT_SHEAR, STRONG_COLUMN
from ostovar_concrete.members import concrete_members
from ostovar_concrete.sizing import footings
from ostovar_concrete.sizing.beams import BeamSizing
from ostovar_concrete.sizing.columns import ColumnSizing
from ostovar_concrete.sizing.joints import of_joints
from ostovar_concrete.sizing.walls import WallSizing


@hook.candidates(*BOTH)
def concrete_sections(run: Run) -> Iterator[Offer]:
    members = concrete_members(run.building)[0]
    if len(members := members[~members.dummy]):
        yield BeamSizing(run, members[members.as_beam])
        yield ColumnSizing(run, members[~members.as_beam])
        yield Influences((JOINT_SHEAR, STRONG_COLUMN), partial(of_joints, run))
    yield WallSizing(run)


@hook.candidates(*BOTH)
def foundation_sizes(run: Run) -> Iterator[Offer]:
    checks = foundations.check_soil, foundations.check_footings, foundations.check_dowels
    facts = Layout, FoundationBody, FoundationSeats, foundations.OnSoil, Demands, FoundationBars
    yield Detailing("foundation", checks, footings.mend, facts)
