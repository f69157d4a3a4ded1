"""The service-level earthquake."""

from dataclasses import dataclass

from ostovar.plugin import (
    AXES,
    Axis,
    Check,
    Distance,
    Flag,
    Force,
    Info,
    Length,
    NonNegative,
    Number,
    Positive,
    Rule,
    Run,
    Status,
    Subjects,
    Text,
    cases,
    let,
    shared_rule,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.drifts import swaying
from ostovar_seismic.levels import Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.stiffness import for_period
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads

_V_SER = say("base shear of the service-level earthquake")


@shared_rule(
    "seismic.service-shear",
    Text("Base shear of the service-level earthquake", "برش پایه زلزله سطح بهره‌برداری"),
    V_ser=_V_SER,
    c_ser=say("ratio of the design acceleration to the service one"),
    H_max=say("height beyond which any building must meet it"),
    n_max=say("number of storeys beyond which any building must meet it"),
)
def service_shear(
    A: Positive[Number], B: Positive[Number], I: Positive[Number], W: Positive[Force], H: Positive[Distance],
    n_s: Positive[Number], c_ser: Number, H_max: Distance, n_max: Number,
) -> Info:  # fmt: skip
    return Info(let("V_ser", A * B * I * W / c_ser), applies=(I > 1) | (H > H_max) | (n_s > n_max))


@shared_rule(
    "seismic.service-drift",
    Text("Storey drift in the service-level earthquake", "تغییر مکان جانبی نسبی در زلزله سطح بهره‌برداری"),
    V_ser=_V_SER,
    Delta=say("drift under the design forces, with the stiffness for the period and no P-delta"),
    Delta_ser=say("drift in the service-level earthquake"),
    Delta_a=say("allowed drift"),
    detailed=say("walls and cladding are detailed for the larger drift"),
    c_plain=say("allowed drift ratio"),
    c_detailed=say("allowed drift ratio with such details"),
)
def service_drift(
    Delta: NonNegative[Length], V_ser: Positive[Force], V: Positive[Force], h: Positive[Length], detailed: Flag,
    c_plain: Number, c_detailed: Number,
) -> Check:  # fmt: skip
    Delta_ser = let("Delta_ser", Delta * V_ser / V)
    Delta_a = let("Delta_a", cases((detailed, c_detailed * h), otherwise=c_plain * h))
    remedy = say("It would pass with walls and cladding detailed for the drift: `seismic.parts_take_drift`.")
    return Check(Delta_ser, Delta_a, remarks={(Delta_ser > Delta_a) & (Delta_ser <= c_detailed * h): remedy})


SHEAR_FIGURES: dict[str, float | str] = {"c_ser": 6, "H_max": "50 m", "n_max": 15}


@dataclass(frozen=True)
class ServiceRules:
    shear: Rule
    drift: Rule
    at_edges: bool
    """Whether a torsionally irregular building's drift is taken at its edges."""


def check_service(run: Run, rules: ServiceRules, method: StaticMethod) -> None:
    for axis in AXES if is_sited(run) else ():
        with run.guard(rules.shear, [axis]):
            found = run.check(
                rules.shear, [axis], **method.inputs_of(run, rules.shear, axis), n_s=run.need(Levels).count
            )
            if found.status == [Status.INFO]:
                with run.guard(rules.drift, [axis]):
                    _check_drift(run, rules, axis, float(found.values["V_ser"][0]), float(method.steps(run, axis)["V"]))


def _check_drift(run: Run, rules: ServiceRules, axis: Axis, V_ser: float, V: float) -> None:
    if V_ser > run.tables["service_covered"] * V:
        message = say("That members stay elastic in the service-level earthquake, whose shear exceeds the design one.")
        run.not_verified("service-strength", message)
    if run.project.building is None or axis not in sway_axes(run.building):
        return
    lateral = run.need(LateralLoads)
    storeys = swaying(run, axis, for_period(run), lateral.cases)
    run.check(
        rules.drift, Subjects(storeys.names, storeys.cases), V_ser=V_ser, V=V, h=storeys.h,
        Delta=storeys.edge if rules.at_edges and lateral.twists else storeys.centre,
        detailed=run.settings.seismic.parts_take_drift,
    )  # fmt: skip
