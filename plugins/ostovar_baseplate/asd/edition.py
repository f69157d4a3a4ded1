"""The edition, its figures, and what the names in its formulas mean."""

from ostovar.plugin import Edition, Text
from ostovar_baseplate.demand.envelopes import row
from ostovar_baseplate.symbols import SYMBOLS
from ostovar_baseplate.text import say
from ostovar_baseplate.traits import TRAITS

ASD = Edition(
    "baseplate",
    "2992-asd",
    Text("Circular 2992, with allowable stresses", "بخشنامه ۲۹۹۲، به روش تنش مجاز"),
    tables={
        "ultimate_over_service": 1.67,
        # E_s, and E_c over the root of f_c, in kgf/cm².
        "moduli": {"steel": 2.1e6, "concrete": 15000.0},
        # The rest serve a reactions table. The increase of a third in allowable stresses is taken off the loads.
        "overstrength": {"moment": 2.8, "braced": 2.4, "walls": 2.4, "dual": 2.4},
        "from_designed_to": {"ir-1388": 1.0, "ir-1401": 1 / 1.4},
        "minor_share": 0.0,
        "combinations": {
            "1": row(1, live=1, roof=1, soil=1),
            "2": row(0.75, live=0.75, roof=0.75, soil=0.75, earthquake=0.75),
            "3": row(0.75, soil=0.75, earthquake=0.75),
            "4": row(0.75, live=0.75, roof=0.75, soil=0.75, wind=0.75),
            "5": row(0.75, soil=0.75, wind=0.75),
            "6": row(1, soil=1),
        },
    },
    symbols={
        **SYMBOLS,
        "F_p": say("Allowable bearing stress"),
        "k_p": say("Allowable bearing stress, as a share of the concrete's strength"),
        "k_max": say("Its greatest share, on a wide support"),
        "in_rows": say("The rods stand in two rows, and the only moment is between them"),
        "kern": say("The eccentricities over those that keep the whole plate in contact"),
        "y": say("Length in contact"),
        "y_0": say("Length in contact with the rods stretched: the root of the cubic of equilibrium"),
        "T": say("Tension in one row of rods"),
        "f_0": say("Pressure at the corner of a rigid plate, from equilibrium with every rod"),
        "T_0": say("Tension in the worst rod while the plate bears, from the same equilibrium as the pressure"),
        "z_N": say("Between the outer rods, along the length"),
        "z_B": say("Between the outer rods, along the width"),
        "J_N": say("Sum of the squares of the rods' distances from the centre, along the length"),
        "J_B": say("Sum of the squares of the rods' distances from the centre, along the width"),
        "k_t": say("Allowable tension in a rod, as a share of its tensile strength"),
        "k_tv": say("The same share, before shear is taken off"),
        "k_s": say("Factor on the shear stress that is taken off"),
        "k_nv": say("Allowable shear in a rod, as a share of its tensile strength"),
        "F_t": say("Allowable tensile stress of a rod, reduced for its shear"),
        "F_v": say("Allowable shear stress of a rod"),
        "k_bh": say("Bond stress of a hooked bar over the root of the concrete's strength, in kgf/cm²"),
        "f_bh": say("Bond stress of a hooked bar"),
        "L_dh": say("Development length of a hooked bar"),
        "L_cut": say("Length to which a rod is cut"),
    },
    traits=TRAITS,
)
