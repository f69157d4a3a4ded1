"""The unknowns: the nodes' own freedoms in a band or a sparse order, then those of the diaphragms as a border."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from scipy.sparse import csc_array, csr_array, diags_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ostovar.analysis.banded import Factors, Layout
from ostovar.analysis.constraints import IN_PLAN, Constraints
from ostovar.analysis.indexing import bounds, sum_by
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.parts import Part
from ostovar.analysis.sparse import SparseFactors, thrifty_order
from ostovar.arrays import Flags, Floats, Ints

_IN_PLAN_TERMS = (6 * IN_PLAN[:, None] + IN_PLAN).ravel()
_SLIGHT_WORK = 4e6
"""A band of fewer equations times width squared is factorised in less time than it takes to seek a narrower one."""


class Equations:
    """Numbered once for a building. Every variant has the same parts, with other rigidities."""

    def __init__(self, mesh: Mesh, constraints: Constraints, parts: Sequence[Part], scale: Floats) -> None:
        """`scale` is the `node_scale` of the parts."""
        count, tied = len(constraints.held), constraints.tied[:, None]
        self.own: Flags = (scale > 0) & ~constraints.held
        """(nodes, 6): the freedoms that have an equation to themselves."""
        self._in_plan = 6 * tied + IN_PLAN
        self.own.put(self._in_plan, False)
        self.inner = int(np.count_nonzero(self.own))
        self.size = self.inner + int(np.count_nonzero(constraints.body_free))
        self.body_slots = _numbered(constraints.body_free, self.inner, self.size)
        self._tied_slots = self.body_slots.take(constraints.body, axis=0)
        self.link = np.zeros((count, 6, 6))
        """(nodes, 6, 6): each node's motion from the values in its slots."""
        self.link.reshape(count, 36)[:, ::7] = 1
        self.link.put(36 * tied + _IN_PLAN_TERMS, constraints.link)
        self._any_body_held = bool(constraints.held[tied, IN_PLAN].any())

        self._layout: Layout | None = None
        if mesh.shells:
            self.slots = self._number(thrifty_order(self._graph(parts).T))
            """(nodes, 6): the equations that move each node; `size` stands for none."""
            return
        # A sweep along the building's length suits a regular plan, and Cuthill and McKee's order any other.
        plan = np.ascontiguousarray(mesh.xyz.T)
        width, self.slots, slots = self._band(np.lexsort(plan[(plan.max(axis=1) - plan.min(axis=1)).argsort()]), parts)
        if self.inner * width**2 > _SLIGHT_WORK:
            other = self._band(reverse_cuthill_mckee(self._graph(parts), symmetric_mode=True), parts)
            if other[0] < width:
                width, self.slots, slots = other
        self._layout = layout = Layout(self.inner, self.size, width)
        self._places = _end_to_end([layout.place(each, *_triangle(len(each))).ravel() for each in slots])

    def factorise(self, parts: Sequence[Part], springs: Floats) -> Factors | SparseFactors:
        """Of the stiffness matrix with these springs on its diagonal. A band may raise `NotPositive`."""
        terms = _end_to_end([self._halves(part) for part in parts])
        if self._layout is None:
            return SparseFactors(self._sparse(parts, terms, springs))
        matrix, diagonal = sum_by(self._places, terms, self._layout.length), self._layout.diagonal
        matrix[diagonal] = 2 * matrix[diagonal] + springs
        return Factors(self._layout, matrix)

    def _number(self, order: Ints) -> Ints:
        slots = np.empty(self.own.shape, np.intp)
        slots[order] = _numbered(self.own.take(order, axis=0), 0, self.size)
        slots.put(self._in_plan, self._tied_slots)
        return slots

    def _band(self, order: Ints, parts: Sequence[Part]) -> tuple[int, Ints, list[Ints]]:
        """With the nodes in this order: the band's width, the slots of the nodes, and those of each part."""
        slots = self._number(order)
        of_parts = [_slots_of(part, slots) for part in parts]
        return max(_width(each, self.inner) for each in of_parts), slots, of_parts

    def _graph(self, parts: Sequence[Part]) -> csr_array:
        free, count = self.own.sum(axis=1) > 0, len(self.own)
        keys = np.concatenate([(part.nodes[:, :, None] * count + part.nodes[:, None, :]).ravel() for part in parts])
        keys.sort()
        row, column = np.divmod(keys[np.concatenate(([True], keys[1:] != keys[:-1]))], count)
        kept = free[row] & free[column]
        row, column = row[kept], column[kept]
        return csr_array((np.ones(len(row)), column, bounds(row, count)), (count, count))

    def _sparse(self, parts: Sequence[Part], terms: Floats, springs: Floats) -> csc_array:
        slots = [_slots_of(part, self.slots).astype(np.int32) for part in parts]
        rows, columns = (_end_to_end([each[_triangle(len(each))[side]].ravel() for each in slots]) for side in (0, 1))
        kept = (terms != 0) & (rows < self.size) & (columns < self.size)
        half = csc_array((terms[kept], (rows[kept], columns[kept])), (self.size, self.size))
        return csc_array(half + half.T + diags_array(springs))

    def _halves(self, part: Part) -> Floats:
        """A triangle of each of a part's matrices, in terms of the unknowns. With its mirror image it is the whole."""
        size = part.strain.shape[2]
        if part.whole and not self._in_plan.size:
            matrices = part.rigidity
        else:
            strain = self._linked(part)
            matrices = strain.transpose(0, 2, 1) @ (part.rigidity @ strain)
        row, column = _triangle(size)
        terms: Floats = matrices.reshape(len(matrices), size * size).T[row * size + column]
        terms[:size] /= 2
        return terms.ravel()

    def _linked(self, part: Part) -> Floats:
        """A part's deformations from the values in its slots."""
        strain = part.strain.copy()
        by_node = strain.reshape(*strain.shape[:2], part.nodes.shape[1], 6).swapaxes(1, 2)
        if self._any_body_held:
            by_node[:] = by_node @ self.link.take(part.nodes, axis=0)
        else:
            # The link of a free body only adds its turn, times a lever, to ux and uy.
            by_freedom, levers = by_node.T, self.link[:, :2, 5].T.take(part.nodes.T, axis=1)
            by_freedom[5] += np.multiply(by_freedom[:2], levers[:, None], order="C").sum(axis=0)
        return strain

    def gather(self, forces: Floats) -> Floats:
        """(equations, cases), from forces on the nodes."""
        return sum_by(self.slots, self.link.transpose(0, 2, 1) @ forces, self.size + 1)[:-1]

    def spread(self, values: Floats) -> Floats:
        """(nodes, 6, cases): the motion that these values of the unknowns mean."""
        motion: Floats = self.link @ np.concatenate((values, np.zeros((1, values.shape[1])))).take(self.slots, axis=0)
        return motion

    def diagonal(self, of_nodes: Floats) -> Floats:
        """(equations,): the diagonal that springs of these sizes, (nodes, 6), would give."""
        return sum_by(self.slots.ravel(), (of_nodes[:, None] @ self.link**2).ravel(), self.size + 1)[:-1]


def node_scale(parts: Sequence[Part], count: int) -> Floats:
    """(nodes, 6): the order of the stiffness at each freedom."""
    nodes = _end_to_end([part.nodes.ravel() for part in parts])
    return sum_by(nodes, _end_to_end([part.scale.repeat(part.nodes.shape[1], axis=0) for part in parts]), count)


def _slots_of(part: Part, slots: Ints) -> Ints:
    """(freedoms of an element, elements)."""
    return slots.take(part.nodes, axis=0).reshape(len(part.nodes), part.strain.shape[2]).T.copy()


def _end_to_end(arrays: list[np.ndarray]) -> np.ndarray:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


@cache
def _triangle(size: int) -> tuple[Ints, Ints]:
    """Rows and columns, the diagonal first."""
    row, column = np.triu_indices(size, 1)
    return np.append(np.arange(size), row), np.append(np.arange(size), column)


def _numbered(flags: Flags, first: int, none: int) -> Ints:
    return np.where(flags, first - 1 + flags.cumsum().reshape(flags.shape), none)


def _width(slots: Ints, inner: int) -> int:
    return int((np.where(slots < inner, slots, 0).max(axis=0) - slots.min(axis=0)).max(initial=0))
