"""Where the seismic rules stand in the calculation book, and what to do when one fails."""

from ostovar.plugin import Chapter, Guide, Topic
from ostovar_seismic.text import say

_SYSTEM = Topic(
    Chapter.SEISMIC,
    say("Site and lateral system"),
    {
        "soil-type design-category behaviour-factor stacked-period redundancy removal-*": None,
        "provisional": say("Check the building by hand against the rest of the printed edition."),
        "system-permitted height-limit storey-limit flat-slab": say(
            "Use a lateral system that is permitted here: a special frame, shear walls or a dual system."
        ),
        "system-modelled": say("Make `system` name what the model has, or add the missing frames, braces or walls."),
        "standard-spectrum": say("Obtain a site-specific spectrum, and analyse the building with it."),
    },
)
_FORCES = Topic(
    Chapter.SEISMIC,
    say("Base shear and its distribution"),
    {
        "base-shear storey-force accidental-torsion torsion-exemption vertical-share vertical-force": None,
        "overstrength-force dual-*": None,
        "overturning": say("Widen or deepen the foundation, or spread the lateral system over more bays."),
    },
    worked=("base-shear", "storey-force", "overturning"),
    tabulated=("base-shear", "storey-force", "accidental-torsion"),
)
_REGULARITY = Topic(
    Chapter.SEISMIC,
    say("Regularity"),
    {
        "extreme-irregularity": say(
            "Stiffen or strengthen the irregular storey, and set walls or braces evenly near the edges of the plan."
        ),
        "single-block": say("Model each block between separation joints alone, and check each."),
        "*-irregularity *-offset re-entrant-corner eccentricity soft-storey weak-storey non-parallel-system": None,
    },
    tabulated=("torsional-irregularity",),
)
_PARTS = Topic(
    Chapter.SEISMIC,
    say("Diaphragms, separation and non-structural parts"),
    {
        "diaphragm-force diaphragm-rigidity part-force separation wall-gap": None,
        "separation-gap": say("Widen the separation joint, or stiffen the building so that it sways less."),
    },
)
_METHOD = Topic(
    Chapter.ANALYSIS,
    say("Method of analysis"),
    {
        "spectrum spectrum-scale spectrum-drift-scale scaling-share": None,
        "static-method": say("Use a response spectrum analysis, scaled to the static base shear."),
        "modal-mass": say("Take more modes, and remove local modes of loose members."),
    },
    worked=("static-method", "spectrum-scale"),
    tabulated=("spectrum",),
)
_DRIFT = Topic(
    Chapter.ANALYSIS,
    say("Drift and stability"),
    {
        "drift-shear service-shear sway-index": None,
        "drift service-drift": say(
            "Stiffen the storey in that direction: deepen its beams and columns, or add shear walls or braces."
        ),
        "stability-index": say("Stiffen the storey, or lighten the floors above it."),
    },
    worked=("drift", "stability-index"),
    tabulated=("drift", "service-drift", "stability-index"),
)
_AUDIT = Topic(
    Chapter.AUDIT,
    say("The earthquake as entered"),
    {
        "submitted-*": say(
            "Analyse the submitted model again and export its tables afresh. If they still differ, find the cause."
        ),
        "spectrum-cases spectrum-settings spectrum-function mode-count entered-scaling": say(
            "Use the standard spectrum and enough modes, and scale the cases to the static base shear."
        ),
        "static-patterns pattern-storeys drift-coefficient *-eccentricity": say(
            "Enter the earthquake patterns with the coefficient, storeys and eccentricity that this book works out."
        ),
        "entered-coefficient entered-exponent entered-top-force": say(
            "Enter the earthquake patterns with the coefficient, storeys and eccentricity that this book works out."
        ),
        "entered-* drift-patterns-apart repeated-factors shared-columns": say(
            "Correct the seismic combinations: each factor and component that the code asks for must act once."
        ),
        "mass-source self-mass wall-mass": say(
            "Set the mass source to the dead load, the partitions and the code's share of live load, each once."
        ),
        "p-delta*": say("Include P-delta, under the gravity load of the seismic combinations."),
        "*-stiffness other-modifiers rigid-zone": say(
            "Enter the code's stiffness modifiers and rigid-zone factor, and no others."
        ),
        "frame-releases framing-type diaphragm-assigned": say(
            "Make the model's releases, framing type and diaphragms match the declared system."
        ),
    },
)

GUIDE = Guide("seismic", (_SYSTEM, _FORCES, _REGULARITY, _PARTS, _METHOD, _DRIFT, _AUDIT))
