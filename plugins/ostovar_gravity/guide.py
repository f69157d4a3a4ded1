"""Where the loading rules stand in the calculation book, and what to do when one fails."""

from ostovar.plugin import Chapter, Guide, Topic
from ostovar_gravity.text import say

_DEAD = Topic(
    Chapter.LOADS,
    say("Build-ups and dead load"),
    {
        "layer ribs floor-blocks build-up applied-dead-load wall-load stair-load beam-weight-factor": None,
        "dead-minimum": say("Raise the floor's dead load to the weight of its build-up, or lighten the build-up."),
        "applied-loads": say("Apply the dead and live loads of every floor, and analyse again."),
        "pattern-roles": say("Correct `patterns`, so that no real load is left out or given a lighter role."),
    },
    worked=("wall-load", "stair-load"),
    tabulated=("layer", "ribs", "floor-blocks", "build-up", "applied-dead-load", "wall-load"),
    schedules={"layers": None, "flights": None},
)
_LIVE = Topic(
    Chapter.LOADS,
    say("Live load and partitions"),
    {
        "live-load balcony-load partition-load *live-reduction live-patterning column-take-down": None,
        "live-minimum roof-live-minimum": say(
            "Raise the live load to the code's least for that use, and design the members again."
        ),
        "partition-minimum": say(
            "Add the equivalent partition load to the floors, and count it in the seismic weight."
        ),
    },
    worked=("partition-load",),
    tabulated=("live-load", "live-minimum"),
)
_CLIMATE = Topic(
    Chapter.LOADS,
    say("Snow and wind"),
    {
        "snow-minimum": say("Apply the roof snow load of the site's zone, and check the roof's members again."),
        "wind": say("Wind governs over the earthquake: add wind patterns and their combinations to the model."),
        "wind-overturning": say("Widen the base, or add weight or anchorage to the foundation."),
        "wind-uplift": say("Tie the roof down for the net uplift, and check its members for reversed bending."),
        "wind-method": say("Work out the wind load by the dynamic method."),
        "snow-* wind-*": None,
    },
    worked=("snow-load",),
    tabulated=("wind-force",),
)
_WEIGHT = Topic(
    Chapter.SEISMIC,
    say("Seismic weight"),
    {"seismic-weight": None},
    worked=("seismic-weight",),
    tabulated=("seismic-weight",),
)
_COMBINATIONS = Topic(
    Chapter.LOADS,
    say("Combined gravity loads"),
    {"load-combination allowable-combination overstrength-combination limit-state-combination": None},
)
_MODEL = Topic(
    Chapter.ANALYSIS,
    say("Soundness of the model"),
    {
        "stability": say(
            "Add the missing support, brace or moment connection. If it buckles under P-delta, stiffen the storey."
        ),
        "credible-model": say("Give the entries that are named their real values, and check again."),
        "analysis floor-bearing floor-span": None,
    },
)
_DEFLECTION = Topic(
    Chapter.MEMBERS,
    say("Deflection of beams"),
    {"beam-deflection*": say("Use a deeper beam, shorten its span, or make its ends continuous.")},
)
_AUDIT = Topic(
    Chapter.AUDIT,
    say("Loads and geometry as entered"),
    {
        "submitted-*": say(
            "Analyse the submitted model again and export its tables afresh. If they still differ, find the cause."
        ),
        "combinations-selected patterns-combined required-combination": say(
            "Define the code's combinations with every load pattern, and select them for design."
        ),
        "base-supports upper-restraints active-freedoms base-fixity unstable-releases": say(
            "Correct the supports, releases and active freedoms to match what will be built."
        ),
        "duplicate-objects unmerged-joints loose-members pier-labels": say(
            "Mend the drawing of the objects that are named: merge, connect, label or delete them."
        ),
        "unit-weight elastic-modulus weight-modifier self-weight": say(
            "Enter the material's real weight and modulus, and count the self-weight once."
        ),
        "dead-plausible corridor-load wall-loads empty-patterns reducible-live-load": say(
            "Compare the loads with the architectural drawings, and enter those that are missing or too light."
        ),
    },
)

GUIDE = Guide("gravity", (_DEAD, _LIVE, _CLIMATE, _COMBINATIONS, _WEIGHT, _MODEL, _DEFLECTION, _AUDIT))
