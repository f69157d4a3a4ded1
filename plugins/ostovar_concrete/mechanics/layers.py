"""Bending of a rectangle or a tee, with the bars of each face taken at their centroid."""

import numpy as np

from ostovar.plugin import Floats


def neutral_axis(
    *, b: Floats, b_f: Floats, h_f: Floats, d: Floats, d_c: Floats, A_s: Floats, A_sc: Floats,
    block_stress: Floats, block_share: Floats, f_y: Floats, crushing_stress: float, P: Floats | float = 0.0,
) -> Floats:  # fmt: skip
    """The depth at which the forces balance `P`. `crushing_stress` is E_s times the concrete's crushing strain.

    The net compression grows with the depth. Its sign where a bar yields or the block leaves the flange tells which
    state each part is in, and in one state the balance is a quadratic.
    """

    wings, least = b_f - b, -f_y

    def beyond(c: Floats, hollow: Floats | float) -> Floats:
        near = np.minimum(np.maximum(crushing_stress * (1 - d_c / c), least), f_y)
        far = np.minimum(np.maximum(crushing_stress * (1 - d / c), least), f_y)
        a = block_share * c
        area = b * a + wings * np.minimum(a, h_f) if flanged else b * a
        return np.asarray(block_stress * (area - hollow) + A_sc * near + A_s * far < P, float)

    # Bars stronger than the crushing stress never yield in compression.
    stretched, squashed = (crushing_stress / np.maximum(crushing_stress + f, 1.0) for f in (f_y, least))
    flanged = np.count_nonzero(wings)
    hollow = A_sc * beyond(d_c / block_share, 0.0)
    near_yields, near_unstretched, far_elastic = (
        beyond(c, hollow) for c in (squashed * d_c, stretched * d_c, stretched * d)
    )
    near_elastic = near_unstretched - near_yields
    lost = beyond(np.maximum(h_f, 1e-9) / block_share, hollow) * wings if flanged else 0.0

    square = block_stress * block_share * (b_f - lost)
    near = f_y * (near_yields + near_unstretched - 1) + crushing_stress * near_elastic
    linear = (
        block_stress * (lost * h_f - hollow) + A_sc * near + A_s * (far_elastic * (crushing_stress + f_y) - f_y) - P
    )
    constant = crushing_stress * (A_sc * near_elastic * d_c + A_s * far_elastic * d)
    return np.asarray((np.sqrt(linear**2 + 4 * square * constant) - linear) / (2 * square))


def gross_section(b: Floats, h: Floats, b_f: Floats, h_f: Floats) -> tuple[Floats, Floats]:
    """The inertia, and the depth of the centroid below the flange's face."""
    wings = (b_f - b) * h_f
    centroid = (b * h**2 + wings * h_f) / (2 * (b * h + wings))
    return b * h**3 / 3 + wings * h_f**2 / 3 - (b * h + wings) * centroid**2, centroid


def cracked_inertia(
    *, b: Floats, b_f: Floats, h_f: Floats, d: Floats, d_c: Floats, A_s: Floats, A_sc: Floats, n: Floats
) -> Floats:
    """Of the elastic section with no concrete in tension. `n` is E_s over E_c."""
    tension, compression = n * A_s, (n - 1) * A_sc

    def depth(width: Floats, wings: Floats) -> Floats:
        area, moment = tension + compression + wings, tension * d + compression * d_c + wings * h_f / 2
        return np.asarray((np.sqrt(area**2 + 2 * width * moment) - area) / width)

    in_flange = depth(b_f, 0 * b_f)
    c = np.where(in_flange <= h_f, in_flange, depth(b, (b_f - b) * h_f))
    concrete = (b_f * c**3 - (b_f - b) * np.maximum(c - h_f, 0) ** 3) / 3
    return np.asarray(concrete + tension * (d - c) ** 2 + compression * (c - d_c) ** 2)
