"""Where the base-plate rules stand in the calculation book, and what to do when one fails."""

from ostovar.plugin import Chapter, Guide, Topic
from ostovar_baseplate.text import say

_FORCES = Topic(
    Chapter.BASE_PLATES,
    say("Forces and types"),
    {"circular-forces general-forces brace-force seismic-limits": None},
    worked=("circular-forces",),
    schedules={"forces": (), "circular-forces": (), "types": (), "entries": None, "given": None},
)
_PLATES = Topic(
    Chapter.BASE_PLATES,
    say("Plates, rods and anchorage"),
    {
        "bearing": say("Enlarge the plate or its pedestal, or use a stronger concrete."),
        "rod-tension anchor-steel": say("Use more, thicker or stronger rods, or set them further from the column."),
        "rod-shear": say("Add a shear key, or use more or thicker rods."),
        "plate-bending plate-uplift": say("Thicken the plate, or add stiffeners to shorten its spans."),
        "stiffeners": say("Use taller or thicker stiffeners, or more of them."),
        "stiffener-welds column-weld": say("Enlarge or lengthen the welds, or use a complete-penetration weld."),
        "shear-key key-breakout": say(
            "Enlarge the shear key, keep it further from the edge, or add bars in front of it."
        ),
        "embedment anchor-breakout": say("Embed the rods deeper, or add anchor reinforcement beside them."),
        "anchor-pullout": say(
            "Give the rods larger end plates in place of hooks, and keep them further from the edge."
        ),
        "anchor-shear anchor-pryout anchor-interaction": say(
            "Carry the shear on a key, enlarge the pedestal, or add anchor reinforcement."
        ),
        "rod-spacing": say("Enlarge the plate or pedestal, or use fewer, thicker rods."),
        "as-designed": say("Describe the plates as built under `base_plates`. If they fail, add rods and stiffeners."),
    },
    worked=("bearing", "rod-tension"),
)

GUIDE = Guide("baseplate", (_FORCES, _PLATES))
