"""The edition, and what the names mean that are its own."""

from ostovar.plugin import Edition, Text
from ostovar_steel.symbols import SHARED, by_name
from ostovar_steel.text import say
from ostovar_steel.traits import TRAITS

_MEANINGS = {
    "s_y": say("Root of the yield stress in kgf/cm², which this edition's constants need"),
    "f_a": say("Axial stress"),
    "f_b f_b3 f_b2": say("Bending stress"),
    "f_v f_v2 f_v3": say("Shear stress, with that of torsion"),
    "C_c": say("Slenderness ratio at which elastic buckling begins"),
    "beta": say("Slenderness ratio over that of elastic buckling"),
    "FS": say("Factor of safety in compression"),
    "F_a": say("Allowable compressive stress"),
    "B": say("Reduction for a brace's repeated buckling"),
    "F_as": say("Allowable compressive stress of a brace"),
    "F_t": say("Allowable tensile stress on the gross area"),
    "F_b F_b3 F_b2": say("Allowable bending stress"),
    "F_v F_v2 F_v3": say("Allowable shear stress"),
    "F_e3 F_e2": say("Euler stress about this axis, over its factor of safety"),
    "L_u": say("Longest unbraced length of a compact section"),
    "s": say("Slenderness ratio of the flange in compression"),
    "F_1": say("Allowable stress by the flange's lateral buckling"),
    "F_2": say("Allowable stress by the section's stiffness in torsion"),
    "lambda_pp": say("Limit of a compact plate that is held along both edges"),
    "psi_b": say("Smaller end moment of the unbraced length over the larger, positive in reverse curvature"),
    "peaked": say("1 if a moment within the unbraced length is above both end moments"),
    "sway_3 sway_2": say("1 if the frame sways in the plane of this bending"),
    "second_order": say("1 if the forces hold the sway of P-delta already"),
    "seismic_brace": say("1 for a brace of a concentric frame"),
    "stitched": say("1 for a brace whose profiles are joined by stitches"),
    "m_3 m_2": say("Share of the allowable bending stress used about this axis"),
    "M_peak2": say("Largest moment about axis 2 in the unbraced length"),
    "u_s": say("Interaction for stability, with magnified moments"),
    "u_y": say("Interaction for yield at the ends"),
    "M_a3": say("Allowable moment about axis 3"),
    "c_brace": say("A brace's greatest slenderness ratio, times the root of the yield stress"),
    "c_u": say("Share of the tensile strength allowed on the effective net area"),
    "lambda_batten": say("Greatest slenderness ratio of one profile between battens"),
}

EDITION = Edition(
    "steel",
    "10-asd",
    Text("Mabhas 10, allowable stress", "مبحث دهم مقررات ملی ساختمان، روش تنش مجاز"),
    symbols=SHARED | by_name(_MEANINGS),
    traits=TRAITS,
)
