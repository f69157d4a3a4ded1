"""How each rule fails, what it drives, and what other editions call it."""

from ostovar.plugin import Failure, Traits, failing

TRAITS: dict[str, Traits] = {
    **failing(
        "seismic",
        Failure.SYSTEM,
        "drift extreme-irregularity flat-slab height-limit modal-mass overturning provisional "
        "separation-gap single-block "
        "stability-index standard-spectrum static-method storey-limit system-modelled system-permitted",
    ),
    **failing("seismic", Failure.SERVICE, "service-drift"),
    "seismic.base-shear": Traits(drives=True, hazard="A"),
    "seismic.design-category": Traits(drives=True),
    "seismic.redundancy": Traits(drives=True),
    "seismic.vertical-share": Traits(drives=True),
}
