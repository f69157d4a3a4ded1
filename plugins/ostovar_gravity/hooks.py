"""What the editions give and check. Each hook finds its rules and tables through the run."""

from ostovar.plugin import Combination, GravityLoads, Kind, Purpose, Run, SpanLoads, hook
from ostovar_gravity import (
    advice,
    bearing,
    combining,
    credibility,
    deflection,
    floor_spans,
    loads,
    minima,
    take_down,
    totals,
    wind,
)
from ostovar_gravity.drawn import record_build_ups
from ostovar_gravity.edition1385 import EDITION as EDITION_1385
from ostovar_gravity.edition1398 import EDITION as EDITION_1398

_BOTH = EDITION_1385, EDITION_1398


@hook.loads(*_BOTH, gives=loads.Survey)
def survey(run: Run) -> loads.Survey:
    return loads.survey(run)


@hook.loads(*_BOTH, gives=GravityLoads)
def load_cases(run: Run) -> GravityLoads:
    return run.need(loads.Survey).loads


@hook.loads(*_BOTH, gives=wind.Wind)
def wind_cases(run: Run) -> wind.Wind:
    return wind.find_wind(run)


@hook.loads(*_BOTH, gives=deflection.ServiceBeams)
def beam_spans(run: Run) -> deflection.ServiceBeams:
    return deflection.service_beams(run)


@hook.loads(*_BOTH, gives=SpanLoads)
def loads_on_spans(run: Run) -> SpanLoads:
    return deflection.span_loads(run)


@hook.combinations(*_BOTH, gives=Purpose.STRENGTH)
def strength(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.STRENGTH)


@hook.combinations(*_BOTH, gives=Purpose.AMPLIFIED)
def amplified(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.AMPLIFIED)


@hook.combinations(*_BOTH, gives=Purpose.ALLOWABLE)
def allowable(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.ALLOWABLE)


@hook.combinations(EDITION_1398, gives=Purpose.ALLOWABLE_AMPLIFIED)
def allowable_amplified(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.ALLOWABLE_AMPLIFIED)


@hook.combinations(*_BOTH, gives=Purpose.SERVICE)
def service(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.SERVICE)


@hook.combinations(EDITION_1385, gives=Purpose.LIMIT_STATE)
def limit_state(run: Run) -> list[Combination]:
    return combining.for_purpose(run, Purpose.LIMIT_STATE)


@hook.combinations(EDITION_1385, gives=Purpose.STRENGTH_VERTICAL)
def strength_vertical(run: Run) -> list[Combination]:
    return combining.for_cantilevers(run, Purpose.STRENGTH)


@hook.combinations(EDITION_1385, gives=Purpose.ALLOWABLE_VERTICAL)
def allowable_vertical(run: Run) -> list[Combination]:
    return combining.for_cantilevers(run, Purpose.ALLOWABLE)


@hook.checks(*_BOTH)
def check_project(run: Run) -> None:
    loads.check_project(run)
    record_build_ups(run)


@hook.checks(*_BOTH)
def check_minima(run: Run) -> None:
    minima.check_minima(run)


@hook.checks(*_BOTH)
def check_applied(run: Run) -> None:
    totals.check_applied(run)


@hook.checks(*_BOTH)
def check_credibility(run: Run) -> None:
    credibility.check_credibility(run)


@hook.checks(*_BOTH)
def check_bearing(run: Run) -> None:
    bearing.check_bearing(run)
    bearing.check_null_lines(run)


@hook.checks(*_BOTH, kind=Kind.ADVICE)
def advise(run: Run) -> None:
    advice.advise(run)


@hook.checks(*_BOTH)
def print_weights(run: Run) -> None:
    totals.print_weights(run)


@hook.checks(*_BOTH)
def take_columns_down(run: Run) -> None:
    take_down.take_down(run)


@hook.checks(*_BOTH)
def reduce_on_beams(run: Run) -> None:
    take_down.reduce_on_beams(run)


@hook.checks(*_BOTH)
def check_wind(run: Run) -> None:
    wind.check_wind(run)


@hook.checks(*_BOTH)
def list_combinations(run: Run) -> None:
    totals.list_combinations(run)


@hook.checks(*_BOTH)
def check_beams(run: Run) -> None:
    deflection.check_deflection(run)


@hook.checks(*_BOTH)
def check_floor_spans(run: Run) -> None:
    floor_spans.check_floor_spans(run)
