"""How each rule fails, what it drives, and what other editions call it."""

from ostovar.plugin import Failure, Traits, failing

TRAITS: dict[str, Traits] = {
    **failing(
        "steel",
        Failure.BRITTLE,
        "amplified-axial axial-bending axial-bending-bar axial-bending-box axial-bending-built-up "
        "axial-bending-channel axial-bending-other axial-bending-pipe axial-bending-unequal batten-welds battens "
        "bolted-flange bottom-flange-plate brace-net-section brace-weld butt-weld capacity-forces collector "
        "column-flange column-web continuity-plates cover-plate-welds flange-holes flange-plate-rupture "
        "flange-plate-weld gusset-block-shear gusset-buckling gusset-stress gusset-tension gusset-weld lap-bolts "
        "member-block-shear net-section seat-angle seat-bearing seat-tie splice-plate stiffened-seat support-bolts "
        "top-flange-plate web-angles web-bolts web-plate web-rupture web-weld",
    ),
    **failing("steel", Failure.SYSTEM, "brace-balance seismic-framing strong-column"),
    **failing(
        "steel",
        Failure.DETAILING,
        "beam-bracing bolt-layout brace-slenderness connection-fit connection-prequalified connector-spacing "
        "continuity-plate-size cover-plate-length ductility flange-plate-size gusset-fold gusset-free-edge "
        "link-rotation seat-size slenderness splice-place splice-plate-size web-part-size weld-size",
    ),
    **failing(
        "steel",
        Failure.DUCTILE,
        "capacity-shear composite-flexure construction-stage floor-slab link-shear panel-zone shear shear-box "
        "shear-connectors shear-pipe torsion",
    ),
    **failing(
        "steel", Failure.SERVICE, "bolt-slip composite-deflection composite-vibration joist-deflection vibration"
    ),
    "steel.chevron-beam": Traits(Failure.BRITTLE, ("steel.capacity-forces",)),
    "steel.chevron-brace": Traits(Failure.BRITTLE),
}
