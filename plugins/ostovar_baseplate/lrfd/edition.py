"""The edition, its figures, and what the names in its formulas mean."""

from ostovar.plugin import Edition, Text
from ostovar_baseplate.demand.envelopes import row
from ostovar_baseplate.symbols import SYMBOLS
from ostovar_baseplate.text import say
from ostovar_baseplate.traits import TRAITS

LRFD = Edition(
    "baseplate",
    "2992-lrfd",
    Text("Mabhas 10 (1401), column bases", "مبحث دهم (۱۴۰۱)، کف ستون‌ها"),
    tables={
        # The larger of the rolled and the welded figure: a model does not say which a section is.
        "R_y": {"I": 1.2, "other": 1.25},
        # The rest serve a reactions table.
        "overstrength": {"moment": 3.0, "braced": 2.0, "walls": 2.5, "dual": 2.5},
        "from_designed_to": {"ir-1388": 1.4, "ir-1401": 1.0},
        "minor_share": 0.3,
        "combinations": {
            "1": row(1.4),
            "2": row(1.2, live=1.6, roof=0.5, soil=1.6),
            "3": row(1.2, live=1, roof=1.6, soil=1.6),
            "3w": row(1.2, roof=1.6, soil=1.6, wind=0.8),
            "4": row(1.2, live=1, roof=0.5, soil=1.6, wind=1.6),
            "5": row(1.2, live=1, snow=0.2, soil=1.6, earthquake=1),
            "6": row(0.9, soil=1.6, wind=1.6),
            "7": row(0.9, soil=1.6, earthquake=1),
        },
    },
    symbols={
        **SYMBOLS,
        "d_c": say("Depth of the column"),
        "b_f": say("Width of the column"),
        "s_N": say("Share of the column's depth between the lines on which the plate bends"),
        "s_B": say("Share of the column's width between the lines on which the plate bends"),
        "hollow": say("The column is closed on all four sides"),
        "X": say("Measure of the load between the flanges"),
        "lambda": say("Factor on the cantilever between the flanges"),
        "l_N": say("Cantilever of the plate along its length"),
        "l_B": say("Cantilever of the plate along its width"),
        "l_in": say("Equivalent cantilever between the flanges"),
        "l_max": say("Governing cantilever"),
        "m_bare": say("Moment per width in the plate without stiffeners"),
        "P_u": say("Axial force on the plate, positive in compression"),
        "M_uN": say("Moment in the plane of the plate's length"),
        "M_uB": say("Moment in the plane of the plate's width"),
        "V_u": say("Resultant shear on the plate"),
        "M_uz": say("Torsion on the plate"),
        "phi_c": say("Resistance factor for bearing on concrete"),
        "f_p_max": say("Design bearing strength of the concrete"),
        "f_p_req": say("Least uniform pressure that can balance the loads"),
        "T_N": say("Rod tension at the moment strength in the plane of the length"),
        "T_B": say("Rod tension at the moment strength in the plane of the width"),
        "M_cN": say("Moment strength in the plane of the length, at this axial force"),
        "M_cB": say("Moment strength in the plane of the width, at this axial force"),
        "k": say("Ratio of the two moment strengths"),
        "M_u": say("Moment in the governing plane, with the other plane's by the elliptical interaction"),
        "L": say("Side of the plate in the governing plane"),
        "b": say("Side of the plate across the governing plane"),
        "f": say("From the plate's centre to the tension rods, in the governing plane"),
        "q_max": say("Bearing strength per length of the block"),
        "e_crit": say("Largest eccentricity that needs no rod tension"),
        "Y": say("Length of the bearing block"),
        "T_u": say("Tension in the half of the rods that is pulled most"),
        "T_max": say("Design tensile strength of half of the rods"),
        "phi": say("Resistance factor for rods"),
        "k_nt": say("Nominal tensile stress of a threaded rod, as a share of its tensile strength"),
        "k_nv": say("Nominal shear stress of a threaded rod, as a share of its tensile strength"),
        "F_nt": say("Nominal tensile stress of a rod"),
        "F_nv": say("Nominal shear stress of a rod, with threads in the shear plane"),
        "phiF_nt": say("Design tensile stress of a rod, reduced for its shear"),
        "phiF_nv": say("Design shear stress of a rod"),
    },
    traits=TRAITS,
)
