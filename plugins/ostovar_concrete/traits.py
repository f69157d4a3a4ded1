"""How each rule fails, what it drives, and what other editions call it."""

from ostovar.plugin import Failure, Traits, failing

TRAITS: dict[str, Traits] = {
    **failing(
        "concrete",
        Failure.BRITTLE,
        "beam-anchorage beam-capacity-shear beam-compression beam-shear beam-torsion column-interaction "
        "column-shear column-slenderness coupling-beam-shear diaphragm-shear diaphragm-transfer dowel-anchorage "
        "floor-shear footing-bearing footing-punching footing-shear joint-anchorage joint-shear section-shear "
        "slab-punching strip-shear strip-torsion wall-interaction wall-out-of-plane wall-shear wall-sliding",
    ),
    **failing("concrete", Failure.SYSTEM, "foundation-overturning foundation-sliding storey-sway strong-column"),
    **failing(
        "concrete",
        Failure.DETAILING,
        "beam-bar-spacing beam-continuity beam-geometry beam-steel-limits beam-stirrups column-bar-layout "
        "column-confinement column-geometry column-laps column-steel-ratio column-ties coupling-beam-detailing "
        "dummy-beam floor-topping footing-details footing-dowels footing-steel footing-ties grade grade-beam-bars "
        "grade-beam-hoops tie-beam-details wall-boundary-element wall-boundary-hoops wall-hinge-steel "
        "wall-thickness wall-web-steel",
    ),
    **failing(
        "concrete",
        Failure.DUCTILE,
        "beam-flexure coupling-beam-flexure floor-flexure footing-flexure footing-pressure strip-flexure "
        "strip-pressure tie-beam",
    ),
    **failing(
        "concrete",
        Failure.SERVICE,
        "beam-long-term-deflection flat-slab-depth floor-deflection floor-shrinkage foundation-cover",
    ),
    "concrete.partial-beam-flexure": Traits(Failure.DUCTILE, ("concrete.beam-flexure",)),
    "concrete.partial-column": Traits(Failure.BRITTLE, ("concrete.column-interaction",)),
    "concrete.partial-joint-shear": Traits(Failure.BRITTLE, ("concrete.joint-shear",)),
    "concrete.partial-punching": Traits(Failure.BRITTLE, ("concrete.slab-punching", "concrete.footing-punching")),
    "concrete.partial-shear": Traits(Failure.BRITTLE, ("concrete.beam-shear", "concrete.column-shear")),
    "concrete.partial-strong-column": Traits(Failure.SYSTEM, ("concrete.strong-column",)),
    "concrete.partial-torsion": Traits(Failure.BRITTLE, ("concrete.beam-torsion",)),
    "concrete.partial-wall-shear": Traits(Failure.BRITTLE, ("concrete.wall-shear",)),
}
