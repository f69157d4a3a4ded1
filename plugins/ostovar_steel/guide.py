"""Where the steel rules stand in the calculation book, and what to do when one fails."""

from ostovar.plugin import Chapter, Guide, Topic
from ostovar_steel.text import say

_MEMBERS = Topic(
    Chapter.MEMBERS,
    say("Other steel members"),
    {
        "expected-yield brace-strength link-stiffeners": None,
        "axial-bending*": say(
            "Use a heavier section or add cover plates. Where buckling governs, shorten the unbraced length."
        ),
        "net-section flange-holes": say("Reinforce the section at its holes or slots, or lengthen the connection."),
        "connector-spacing battens batten-welds": say(
            "Set the battens or stitches closer, and enlarge them and their welds."
        ),
        "cover-plate-*": say("Extend the cover plates, and enlarge or close up their welds."),
        "shear shear-box shear-pipe capacity-shear": say("Use a thicker or deeper web, or add web plates."),
        "torsion": say("Use a closed section, or frame the floor so that the member is not twisted."),
        "slenderness brace-slenderness": say(
            "Use a section with a larger radius of gyration, or shorten the unbraced length."
        ),
        "ductility": say("Use a section with thicker flanges and web, which is seismically compact."),
        "amplified-axial collector": say(
            "Use a heavier section, or spread the braces over more bays to lessen its axial force."
        ),
        "capacity-forces chevron-beam": say(
            "Strengthen the member, or use braces no larger than needed. A two-storey X relieves a chevron's beam."
        ),
        "chevron-brace": say("Use a heavier brace, or add braced bays."),
        "seismic-framing brace-balance": say(
            "Rearrange the framing as the system requires: no K braces, and braces that lean both ways on each line."
        ),
        "beam-bracing": say("Brace both flanges of the beam at a closer spacing, and beside its plastic hinges."),
        "strong-column": say("Use heavier columns, or beams no larger than needed."),
        "link-shear link-rotation": say(
            "Change the link's length or section, or stiffen the frame so that the link turns less."
        ),
    },
    worked=("shear", "shear-box", "amplified-axial", "strong-column", "link-shear"),
    schedules={"assumed-connectors": (), "beam-braces": (), "link-stiffeners": (), "fittings": None},
)
_FLOORS = Topic(
    Chapter.MEMBERS,
    say("Composite beams and steel floors"),
    {
        "composite-flexure": say("Use a heavier beam, set the beams closer, or add shear connectors."),
        "shear-connectors floor-slab": say(
            "Add shear connectors within the spacing limits, or thicken and reinforce the slab."
        ),
        "*-deflection *vibration": say("Use a deeper beam, or shorten its span or spacing."),
        "construction-stage": say("Shore the beam while the slab is cast, or use a heavier one."),
    },
    schedules={"shear-connectors": (), "joists": None, "stringers": None},
)
_TYPES = Topic(
    Chapter.CONNECTIONS,
    say("Steel connections: types and proportions"),
    {
        "connection-stresses bolt-stresses": None,
        "weld-size": say("Choose a weld between the least and the greatest size for the plates that it joins."),
        "bolt-layout": say("Space the bolts, and keep them from the edges, within the limits."),
        "flange-plate-size splice-plate-size continuity-plate-size seat-size web-part-size": say(
            "Change the part's width, length or thickness, so that it fits the member and leaves room for its welds."
        ),
        "connection-fit connection-prequalified": say(
            "Use a type of connection that suits this place, within the limits for which it is prequalified."
        ),
        "butt-weld": say("Use an electrode that matches the steel."),
    },
    schedules={"connections": (), "connection-parts": (), "connection-sizes": None, "connection-places": None},
)
_BRACES = Topic(
    Chapter.CONNECTIONS,
    say("Connections of braces"),
    {
        "brace-connection-force": None,
        "brace-net-section": say(
            "Weld reinforcing plates to the brace at the gusset, or lengthen its welds to lessen shear lag."
        ),
        "gusset-tension gusset-block-shear gusset-stress": say(
            "Thicken or enlarge the gusset, or lengthen the brace's lap on it."
        ),
        "gusset-buckling gusset-free-edge": say("Thicken the gusset, or weld stiffeners along its free edges."),
        "gusset-fold": say("End the brace so that a clear strip of the required width lets the gusset fold."),
        "gusset-weld brace-weld": say("Enlarge or lengthen the welds, or use a complete-penetration weld."),
    },
    worked=("gusset-tension",),
)
_MOMENT = Topic(
    Chapter.CONNECTIONS,
    say("Moment connections and panel zones"),
    {
        "moment-connection-force": None,
        "panel-zone": say("Add doubler plates to the column's web, or use a column with a thicker one."),
        "column-web column-flange continuity-plates": say(
            "Fit continuity plates in line with both flanges of the beam, or thicken those that are there."
        ),
        "top-flange-plate bottom-flange-plate flange-plate-rupture": say(
            "Thicken or widen the flange plate, to carry the beam's probable moment."
        ),
        "flange-plate-weld": say("Lengthen the flange plate and its welds, or enlarge the welds."),
    },
    worked=("top-flange-plate",),
    schedules={"doubler-plates": ()},
)
_OTHERS = Topic(
    Chapter.CONNECTIONS,
    say("Seats, webs, bolts and splices"),
    {
        "splice-force": None,
        "seat-bearing": say("Lengthen the seat, or stiffen the beam's web over it."),
        "stiffened-seat seat-angle seat-tie": say("Use a deeper, thicker seat with larger welds."),
        "web-plate web-angles web-weld web-rupture": say(
            "Use a deeper or thicker web plate or angle, with longer welds."
        ),
        "*-bolts bolt-slip": say("Add bolts, or use larger ones or a higher grade."),
        "member-block-shear bolted-flange": say(
            "Space the bolts further apart and from the end, or reinforce the member at its holes."
        ),
        "splice-plate": say("Thicken or widen the splice's plates."),
        "splice-place": say("Move the splice away from the beams, towards the column's mid-height."),
    },
)
_AUDIT = Topic(
    Chapter.AUDIT,
    say("Steel as entered"),
    {
        "entered-grade": say("Enter the strengths of the steel that the drawings specify."),
        "brace-releases overwrites": say(
            "Pin the braces, and remove overwrites of length that no real bracing justifies."
        ),
        "entered-factors seismic-provisions direct-analysis-setup": say(
            "Restore the code's design preferences: its factors, seismic provisions and notional loads."
        ),
    },
)

GUIDE = Guide("steel", (_MEMBERS, _FLOORS, _TYPES, _BRACES, _MOMENT, _OTHERS, _AUDIT))
