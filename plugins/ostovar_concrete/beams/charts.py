"""The envelopes of moment and shear along the beams that govern."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Chart, Checked, Floats, Ints, Run, Scale, Series, hook
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.hooks import ReinforcedBeams
from ostovar_concrete.beams.rows import BOTTOM, TOP
from ostovar_concrete.charts import ENVELOPE, MOMENT, SHEAR, governing, section_checked, under
from ostovar_concrete.codes import BOTH
from ostovar_concrete.text import say

_ALONG = Scale(say("Distance from end I"), "m")


@hook.charts(*BOTH)
def beam_envelopes(run: Run) -> Iterator[Chart]:
    if worst := governing(run, "concrete.beam-flexure"):
        beams, pieces, x = _pieces(run, worst)
        moment, values = beams.demands.moment.value[pieces], worst.values
        sign = -1 if values["top"] else 1
        series = [
            Series(ENVELOPE, _parted(x), _parted(moment[..., BOTTOM].clip(0)), "area", 0),
            Series(None, _parted(x), _parted(-moment[..., TOP].clip(0)), "area", 0),
            *section_checked(worst, sign * values["M_e"], sign * values["phiM_n"], x.min(), x.max()),
        ]
        title = say("Moment in the governing concrete beam")
        yield Chart("concrete.beam-moment", title, _ALONG, MOMENT, series, subject=worst.subject, note=under(worst))
    upright = (
        one
        for one in run.results("concrete.beam-shear")
        if one.ratio >= 0 and not one.findings.values["sideways"][one.row]
    )
    if worst := max(upright, key=lambda one: one.ratio, default=None):
        beams, pieces, x = _pieces(run, worst)
        series = [
            Series(ENVELOPE, _parted(x), _parted(beams.demands.shear.value[pieces]), "area"),
            *section_checked(worst, worst.values["V_u"], worst.values["phiV_n"], x.min(), x.max()),
        ]
        title = say("Shear in the governing concrete beam")
        yield Chart("concrete.beam-shear", title, _ALONG, SHEAR, series, subject=worst.subject, note=under(worst))


def _pieces(run: Run, worst: Checked) -> tuple[Beams, Ints, Floats]:
    """The member's pieces, and their stations from its end I."""
    beams = run.need(ReinforcedBeams).beams
    spans = beams.pieces.spans
    pieces = np.flatnonzero([name == worst.subject for name in run.building.member_names(spans.member)])
    return beams, pieces, spans.station_of(beams.demands.x.T).T[pieces]


def _parted(values: Floats) -> Floats:
    """The pieces in one row, with a break after each."""
    return np.column_stack((values, np.full(len(values), np.nan))).ravel()[:-1]
