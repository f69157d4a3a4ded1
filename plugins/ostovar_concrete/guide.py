"""Where the concrete rules stand in the calculation book, and what to do when one fails."""

from ostovar.plugin import Chapter, Guide, Topic
from ostovar_concrete.text import say

_BEAM_BARS = (
    "members", "top", "top_left", "top_right", "bottom", "bottom_left", "bottom_middle", "bottom_right",
    "stirrups_ends", "stirrups_middle", "result",
)  # fmt: skip
_BEAMS = Topic(
    Chapter.MEMBERS,
    say("Concrete beams"),
    {
        "beam-flange beam-required-steel": None,
        "beam-flexure partial-beam-flexure": say(
            "Add bars on the tension face at that section, or deepen the beam. Then check its capacity shear again."
        ),
        "beam-steel-limits": say("Add bars up to the least ratio. Where there is too much steel, enlarge the section."),
        "beam-compression": say("Enlarge the beam, and reinforce and tie it as a column."),
        "beam-continuity": say("Run more top and bottom bars through the span, and add bottom bars at the supports."),
        "beam-shear beam-capacity-shear section-shear partial-shear": say(
            "Close up the stirrups or add legs. If the section's own limit governs, widen or deepen it."
        ),
        "beam-torsion partial-torsion": say(
            "Add closed stirrups and side bars, widen the beam, or frame the floor so that it twists less."
        ),
        "beam-stirrups": say(
            "Use hoops of the required size, closer together or with more legs, over the whole critical zone."
        ),
        "beam-geometry": say(
            "Change the beam's width or depth to the proportions of a ductile frame, and centre it on its column."
        ),
        "beam-bar-spacing": say(
            "Rearrange the bars in number, size or layers, or widen the beam, and keep the least cover."
        ),
        "beam-anchorage": say("Use thinner bars, lengthen or hook them, or deepen the support."),
        "dummy-beam": say("Give the beam its real section, or support its load in another way."),
        "beam-long-term-deflection": say("Deepen the beam or add compression bars, and build the partitions later."),
    },
    worked=("beam-shear",),
    schedules={
        "beam-bars": _BEAM_BARS,
        "beam-bar-list": None,
    },
)
_COLUMNS = Topic(
    Chapter.MEMBERS,
    say("Concrete columns"),
    {
        "column-interaction partial-column": say(
            "Add longitudinal bars or enlarge the column. In a built school, jacket it or relieve it with shear walls."
        ),
        "column-slenderness": say("Enlarge the column in its weak direction, or brace it at mid-height."),
        "column-geometry": say("Enlarge the column's smaller side."),
        "column-steel-ratio": say(
            "Add bars up to the least ratio. Where there is too much steel, enlarge the section."
        ),
        "column-bar-layout": say(
            "Rearrange the bars in number and size, or enlarge the column, and keep the least cover."
        ),
        "column-laps": say("Lengthen the laps and set them at mid-height, or use thinner bars or couplers."),
        "column-ties column-confinement": say(
            "Close up the hoops and add cross-ties over the critical zones. In a built school, wrap or jacket the ends."
        ),
        "column-shear": say(
            "Close up the ties, add legs or enlarge the column. Free a short column from the walls that hold it."
        ),
    },
    worked=("column-shear",),
    schedules={"column-bars": ("members", "section", "source", "bars", "ties", "end_ties", "end_zone", "lap")},
)
_WALLS = Topic(
    Chapter.MEMBERS,
    say("Walls and coupling beams"),
    {
        "wall-interaction": say("Add vertical bars at the wall's ends, lengthen it, or add walls in that direction."),
        "wall-out-of-plane wall-thickness": say("Thicken the wall, or shorten its unsupported height."),
        "wall-shear partial-wall-shear": say(
            "Add horizontal bars. If the section's own limit governs, thicken or lengthen the wall."
        ),
        "wall-sliding": say("Add dowels across the construction joint, and roughen its face."),
        "wall-web-steel wall-hinge-steel": say("Add bars to the wall at a closer spacing, in two curtains."),
        "wall-boundary-*": say("Lengthen or thicken the boundary element, and confine it with closer hoops."),
        "coupling-beam-*": say("Add bars or confined diagonal bars to the coupling beam, or thicken it."),
    },
    worked=("wall-shear",),
    schedules={"wall-bars": (), "coupling-beam-bars": ()},
)
_FLOORS = Topic(
    Chapter.MEMBERS,
    say("Concrete floors"),
    {
        "floor-cross-ribs": None,
        "floor-flexure": say("Add bars, double the joists, or deepen the floor."),
        "floor-shear": say("Add stirrups to the joists, widen them, or fill the blocks near the supports."),
        "floor-deflection flat-slab-depth": say("Deepen the floor, or shorten its span with a beam."),
        "floor-topping floor-shrinkage": say("Thicken the topping, or use a heavier mesh."),
        "slab-punching partial-punching": say(
            "Add a drop panel or shear reinforcement round the column, or enlarge the column."
        ),
        "diaphragm-*": say("Thicken the slab or add mesh, and add collectors and dowels to the walls."),
    },
    worked=("floor-flexure",),
    schedules={"floor-bars": (), "floor-mesh": (), "slab-stirrups": ()},
)
_GENERAL = Topic(
    Chapter.MEMBERS,
    say("Concrete and bars in general"),
    {
        "grade": say("Specify a stronger concrete. In a built school, test cores."),
        "bar-lengths": None,
    },
    schedules={"bar-lengths": ("d_b", "f_c", "f_y", "l_d", "l_dt", "l_s", "l_st", "l_dh", "l_dc", "l_sc")},
)
_SWAY = Topic(
    Chapter.ANALYSIS,
    say("Sway of concrete storeys"),
    {"storey-sway": say("Stiffen the storey, or lighten the floors above it.")},
)
_JOINTS = Topic(
    Chapter.CONNECTIONS,
    say("Beam-column joints"),
    {
        "strong-column partial-strong-column": say(
            "Enlarge the columns or add bars to them, or take surplus bars out of the beams."
        ),
        "joint-shear partial-joint-shear": say(
            "Enlarge the column, or deepen the beams so that fewer bars enter the joint. More hoops do not help."
        ),
        "joint-anchorage": say("Use thinner beam bars, or a deeper column in the beam's direction."),
    },
    worked=("joint-shear", "strong-column"),
)
_SOIL = Topic(
    Chapter.FOUNDATIONS,
    say("Soil pressure and stability"),
    {
        "strip-pressure footing-pressure": say(
            "Widen the footing or extend it past the end columns. If that is not enough, use a mat."
        ),
        "foundation-uplift foundation-overturning": say(
            "Widen or deepen the foundation, or tie it to footings that carry more weight."
        ),
        "foundation-sliding": say("Set the foundation deeper, or add shear keys under it."),
    },
    worked=("strip-pressure", "footing-pressure"),
    schedules={"strip-footings": (), "spread-footings": (), "strip-envelopes": None},
)
_FOOTINGS = Topic(
    Chapter.FOUNDATIONS,
    say("Footings and tie beams"),
    {
        "footing-flexure strip-flexure footing-steel": say("Add bars on the tension face, or deepen the footing."),
        "footing-shear footing-punching": say("Deepen the footing, or set the column on a wider pedestal."),
        "strip-shear strip-torsion grade-beam-hoops": say("Add closed stirrups to the strip, or deepen it."),
        "footing-details foundation-cover grade-beam-bars": say(
            "Correct the size, spacing, hooks or cover of the footing's bars."
        ),
        "footing-bearing footing-dowels": say("Add dowels, or use a pedestal or a stronger concrete under the column."),
        "dowel-anchorage": say("Deepen the footing, or use more dowels of a smaller size."),
        "footing-ties tie-beam*": say(
            "Tie each footing in two directions, with beams of the required size, bars and stirrups."
        ),
    },
    worked=("strip-flexure", "footing-punching"),
    schedules={"foundation-bars": ("part", "place", "bars", "basis"), "tie-beams": ()},
)
_AUDIT = Topic(
    Chapter.AUDIT,
    say("Concrete as entered"),
    {
        "design-code entered-factors": say(
            "Set the design preferences to the code that the combinations belong to, with its own factors."
        ),
        "entered-strength bar-grade entered-cover": say("Enter the strengths and the cover that the drawings specify."),
        "lap-room columns-checked section-type column-continuity": say(
            "Define each section as it will be built, with its own type and real bars, and set columns to be checked."
        ),
    },
)

GUIDE = Guide("concrete", (_COLUMNS, _BEAMS, _WALLS, _FLOORS, _GENERAL, _SWAY, _JOINTS, _SOIL, _FOOTINGS, _AUDIT))
