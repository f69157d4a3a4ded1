"""Flat shell elements in global axes: plane stress and plate bending side by side."""

import numpy as np

from ostovar.analysis.indexing import dot
from ostovar.analysis.parts import Part
from ostovar.analysis.shells.in_plane import in_plane_stiffness
from ostovar.analysis.shells.meshing import Cells, ShellMesh
from ostovar.analysis.shells.plate import plate_stiffness
from ostovar.arrays import Flags, Floats
from ostovar.model.building import Building
from ostovar.model.sections import AreaAction

_FAINT = 1e-6
"""Stands in for a modifier of zero."""
_MEMBRANE_BENDING = 1e-3
"""A membrane wall keeps this share of its bending stiffness, which holds the nodes of its mesh in its plane."""
_AT_ONCE = 512
"""So many elements are formed at a time, which keeps their steps in the processor's cache."""


def shell_parts(building: Building, mesh: ShellMesh, pinned: Flags, modifiers: Floats) -> list[Part]:
    """One for each of `mesh.groups`. Their rigidity is the whole stiffness matrix. `pinned` nodes cannot shift."""
    table = np.zeros((len(building.areas), 12))
    for index in np.flatnonzero(mesh.sheets.is_shell):
        section = building.areas[index].section
        assert section is not None
        assert section.material is not None
        table[index] = section.material.E, section.material.poisson, section.thickness, section.thick, *section.form
        if section.action != AreaAction.SHELL:
            table[index, 7:10] *= _MEMBRANE_BENDING
    table[:, 4:] *= np.maximum(modifiers, _FAINT)
    return [_part(mesh, group, pinned[group.nodes], table[group.area]) for group in mesh.groups]


def _part(mesh: ShellMesh, group: Cells, pinned: Flags, properties: Floats) -> Part:
    count, corners = group.nodes.shape
    xyz, first_axis = mesh.xyz[group.nodes], mesh.sheets.first_axis[group.area]
    matrices = np.empty((count, 6 * corners, 6 * corners))
    for start in range(0, count, _AT_ONCE):
        lot = slice(start, start + _AT_ONCE)
        matrices[lot] = _stiffness(xyz[lot], first_axis[lot], pinned[lot], properties[lot])
    scale = np.einsum("nii->ni", matrices).reshape(count, corners, 2, 3).mean(axis=(1, 3)).repeat(3, axis=1)
    return Part(group.nodes, np.broadcast_to(np.eye(6 * corners), matrices.shape), matrices, scale, whole=True)


def _stiffness(xyz: Floats, first_axis: Floats, pinned: Flags, properties: Floats) -> Floats:
    (count, corners), axes = pinned.shape, _axes(xyz, first_axis)
    local = (xyz - xyz.mean(axis=1, keepdims=True)) @ axes.transpose(0, 2, 1)
    (E, poisson, t, thick), factors = properties[:, :4].T, properties[:, 4:]
    membrane = _rigidity(E * t, poisson, factors[:, :3])
    bending = _rigidity(E * t**3 / 12, poisson, factors[:, 3:6])
    shear = (5 / 12 * E * t / (1 + poisson))[:, None] * factors[:, 6:]

    # A warped element is taken flat, with a rigid arm from each node to its plane.
    stretch, bend = np.zeros((2, count, corners, 3, corners, 6))
    for node in range(corners):
        stretch[:, node, :2, node, :3], stretch[:, node, 2, node, 3:] = axes[:, :2], axes[:, 2]
        stretch[:, node, :2, node, 3:] = local[:, node, 2, None, None] * axes[:, [1, 0]] * np.array([[-1], [1]])
        bend[:, node, 0, node, :3], bend[:, node, 1:, node, 3:] = axes[:, 2], axes[:, :2]
    stretch, bend = (each.reshape(count, 3 * corners, 6 * corners) for each in (stretch, bend))
    straight = pinned & np.roll(pinned, -1, axis=1)
    matrices: Floats = stretch.transpose(0, 2, 1) @ (
        in_plane_stiffness(local[..., :2], membrane, poisson, straight) @ stretch
    )
    matrices += bend.transpose(0, 2, 1) @ (plate_stiffness(local[..., :2], bending, shear, thick > 0) @ bend)
    return matrices


def _axes(xyz: Floats, first: Floats) -> Floats:
    normal = np.cross(xyz[:, 2] - xyz[:, 0], xyz[:, -1] - xyz[:, 1])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    first = first - normal * dot(first, normal)[:, None]
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    return np.stack((first, np.cross(normal, first), normal), axis=1)


def _rigidity(stiffness: Floats, poisson: Floats, factors: Floats) -> Floats:
    """(elements, 3, 3): isotropic, then scaled along 11, 22 and 12 in a way that keeps it symmetric and positive."""
    matrix = np.zeros((len(poisson), 3, 3))
    matrix[:, 0, 0] = matrix[:, 1, 1] = 1
    matrix[:, 0, 1] = matrix[:, 1, 0] = poisson
    matrix[:, 2, 2] = (1 - poisson) / 2
    root = np.sqrt(factors)
    rigidity: Floats = matrix * (stiffness / (1 - poisson**2))[:, None, None] * root[:, :, None] * root[:, None, :]
    return rigidity
