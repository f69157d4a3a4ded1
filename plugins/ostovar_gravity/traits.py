"""How each rule fails, what it drives, and what other editions call it."""

from ostovar.plugin import Failure, Traits, failing

TRAITS: dict[str, Traits] = {
    **failing("gravity", Failure.SYSTEM, "credible-model pattern-roles wind wind-method wind-overturning"),
    **failing("gravity", Failure.BRITTLE, "wind-uplift"),
    **failing("gravity", Failure.DUCTILE, "dead-minimum live-minimum partition-minimum roof-live-minimum snow-minimum"),
    **failing("gravity", Failure.SERVICE, "beam-deflection beam-deflection-live"),
    "gravity.applied-loads": Traits(Failure.SYSTEM, drives=True),
    "gravity.snow-load": Traits(drives=True),
    "gravity.wind-pressure": Traits(drives=True),
    "gravity.wind-pressure-low-rise": Traits(drives=True),
}
