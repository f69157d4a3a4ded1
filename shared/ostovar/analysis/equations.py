"""The unknowns: the nodes' own freedoms, then those of the diaphragms. Frames form a band, and shells sparse fronts."""

from collections.abc import Sequence
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ostovar.analysis.banded import Factors, Layout
from ostovar.analysis.constraints import IN_PLAN, Constraints
from ostovar.analysis.fronts import Fronts
from ostovar.analysis.indexing import bounds, sum_by
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.parts import Part
from ostovar.analysis.shells.leaning import leaning
from ostovar.analysis.sparse import SparseFactors
from ostovar.arrays import Flags, Floats, Ints

_IN_PLAN_TERMS = (6 * IN_PLAN[:, None] + IN_PLAN).ravel()
_SLIGHT_WORK = 4e6
"""A band of fewer equations times width squared is factorised in less time than it takes to seek a narrower one."""
_HEAVY_WORK = 1e9
"""Beyond this, a frame's fronts save more time than it takes to find them."""


class Equations:
    """Numbered once for a building. Every variant has the same parts, with other rigidities."""

    slots: Ints
    """(nodes, 6): the equations that move each node; `size` stands for none."""

    def __init__(self, mesh: Mesh, constraints: Constraints, parts: Sequence[Part], scale: Floats) -> None:
        """`scale` is the `node_scale` of the parts."""
        count, tied = len(constraints.held), constraints.tied[:, None]
        self._in_plan = 6 * tied + IN_PLAN
        loose = ~constraints.held
        loose.put(self._in_plan, False)
        self.own: Flags = loose & (scale > 0)
        """(nodes, 6): the freedoms that have an equation to themselves."""
        self.adrift: Flags = loose & ~self.own
        """(nodes, 6): those that nothing holds or resists."""
        self.inner = int(np.count_nonzero(self.own))
        self.size = self.inner + int(np.count_nonzero(constraints.body_free))
        self.body_slots = _numbered(constraints.body_free, self.inner, self.size)
        self._tied_slots = self.body_slots.take(constraints.body, axis=0)
        self._link = np.zeros((count, 6, 6))
        """(nodes, 6, 6): each node's motion from the values in its slots."""
        self._link.reshape(count, 36)[:, ::7] = 1
        self._link.put(36 * tied + _IN_PLAN_TERMS, constraints.link)
        self._any_body_held = bool(constraints.held[tied, IN_PLAN].any())

        # P-delta joins the corners of each wall, so the fronts leave room for that.
        walls = leaning(mesh.shells, mesh.shells.sheets.is_wall.astype(float)) if mesh.shells else []
        joined = [part.nodes for part in (*parts, *walls)]
        band = None if mesh.shells else self._band(mesh, joined)
        self._layout: Layout | Fronts = band or self._fronts(constraints, joined)
        self._places: dict[tuple[int, bytes], Ints] = {}
        self._terms = WeakKeyDictionary[Part, Floats]()
        self._spreading = self._to_nodes()
        self._gathering = self._spreading.T

    def factorise(self, parts: Sequence[Part], springs: Floats) -> Factors | SparseFactors:
        """Of the stiffness matrix with these springs on its diagonal. Raises `NotPositive`."""
        layout = self._layout
        matrix = np.zeros(layout.length)
        for part in parts:
            np.add.at(matrix, self._places_of(part), self._halves(part))
        matrix[layout.diagonal] = 2 * matrix[layout.diagonal] + springs
        return Factors(layout, matrix) if isinstance(layout, Layout) else SparseFactors(layout, matrix)

    def gather(self, forces: Floats) -> Floats:
        """(equations, cases), from forces on the nodes."""
        return np.asarray(self._gathering @ forces.reshape(self.own.size, forces.shape[2]))

    def spread(self, values: Floats) -> Floats:
        """(nodes, 6, cases): the motion that these values of the unknowns mean."""
        return np.asarray(self._spreading @ values).reshape(*self.own.shape, values.shape[1])

    def diagonal(self, of_nodes: Floats) -> Floats:
        """(equations,): the diagonal that springs of these sizes, (nodes, 6), would give."""
        link = self._spreading
        return sum_by(link.indices, link.data**2 * of_nodes.ravel().repeat(np.diff(link.indptr)), self.size)

    def _to_nodes(self) -> csr_array:
        node, freedom, slot = (self._link * (self.slots < self.size)[:, None]).nonzero()
        rows = bounds(6 * node + freedom, self.own.size)
        return csr_array((self._link[node, freedom, slot], self.slots[node, slot], rows), (self.own.size, self.size))

    def _number(self, order: Ints) -> Ints:
        slots = np.empty(self.own.shape, np.intp)
        slots[order] = _numbered(self.own.take(order, axis=0), 0, self.size)
        slots.put(self._in_plan, self._tied_slots)
        return slots

    def _band(self, mesh: Mesh, joined: Sequence[Ints]) -> Layout | None:
        """A sweep along the building's length suits a regular plan, and Cuthill and McKee's order any other."""

        def numbered(order: Ints) -> tuple[int, Ints]:
            slots = self._number(order)
            return max(_width(_slots_of(nodes, slots), self.inner) for nodes in joined), slots

        plan = np.ascontiguousarray(mesh.xyz.T)
        width, self.slots = numbered(np.lexsort(plan[(plan.max(axis=1) - plan.min(axis=1)).argsort()]))
        if self.inner * width**2 > _SLIGHT_WORK:
            other = numbered(reverse_cuthill_mckee(_graph(joined, self.own.sum(axis=1) > 0), symmetric_mode=True))
            if other[0] < width:
                width, self.slots = other
        return Layout(self.inner, self.size, width) if self.inner * width**2 < _HEAVY_WORK else None

    def _fronts(self, constraints: Constraints, joined: Sequence[Ints]) -> Fronts:
        """The vertices are the nodes, then the rigid bodies."""
        nodes = np.arange(len(self.own))
        self.slots = self._number(nodes)
        vertex = np.concatenate((self.own.nonzero()[0], len(nodes) + constraints.body_free.nonzero()[0]))
        if len(constraints.tied):
            body = nodes.copy()
            body[constraints.tied] = len(nodes) + constraints.body
            joined = [np.hstack((each, body[each])) for each in joined]
        return Fronts(_graph(joined, np.bincount(vertex, minlength=len(nodes) + len(self.body_slots)) > 0), vertex)

    def _places_of(self, part: Part) -> Ints:
        """Where its `_halves` go in the matrix."""
        if (key := (part.nodes.shape[1], part.nodes.tobytes())) not in self._places:
            slots = _slots_of(part.nodes, self.slots)
            self._places[key] = self._layout.place(slots, *_triangle(len(slots))).T.ravel()
        return self._places[key]

    def _halves(self, part: Part) -> Floats:
        """A triangle of each of a part's matrices, in terms of the unknowns. With its mirror image it is the whole."""
        if part not in self._terms:
            size = part.strain.shape[2]
            if part.whole:
                matrices = self._linked(self._linked(part.rigidity, part.nodes).swapaxes(1, 2), part.nodes)
            else:
                strain = self._linked(part.strain, part.nodes)
                matrices = strain.transpose(0, 2, 1) @ (part.rigidity @ strain)
            row, column = _triangle(size)
            terms = matrices.reshape(len(matrices), size * size).take(row * size + column, axis=1)
            terms[:, :size] /= 2
            self._terms[part] = terms.ravel()
        return self._terms[part]

    def _linked(self, rows: Floats, nodes: Ints) -> Floats:
        """From (elements, r, 6n) that act on the motion of the nodes, those that act on the values in their slots."""
        if not self._in_plan.size:
            return rows
        rows = rows.copy()
        by_node = rows.reshape(*rows.shape[:2], nodes.shape[1], 6).swapaxes(1, 2)
        if self._any_body_held:
            by_node[:] = by_node @ self._link.take(nodes, axis=0)
        else:
            # The link of a free body only adds its turn, times a lever, to ux and uy.
            by_freedom, levers = by_node.T, self._link[:, :2, 5].T.take(nodes.T, axis=1)
            by_freedom[5] += np.multiply(by_freedom[:2], levers[:, None], order="C").sum(axis=0)
        return rows


def node_scale(parts: Sequence[Part], count: int) -> Floats:
    """(nodes, 6): the order of the stiffness at each freedom."""
    nodes = np.concatenate([part.nodes.ravel() for part in parts])
    return sum_by(nodes, np.concatenate([part.scale.repeat(part.nodes.shape[1], axis=0) for part in parts]), count)


def _graph(joined: Sequence[Ints], free: Flags) -> csr_array:
    """Which of the `free` vertices share an element."""
    count = len(free)
    keys = np.concatenate([(each[:, :, None] * count + each[:, None, :]).ravel() for each in joined])
    keys.sort()
    row, column = np.divmod(keys[np.diff(keys, prepend=-1) > 0], count)
    kept = free[row] & free[column]
    row, column = row[kept], column[kept]
    return csr_array((np.ones(len(row)), column, bounds(row, count)), (count, count))


def _slots_of(nodes: Ints, slots: Ints) -> Ints:
    """(freedoms of an element, elements)."""
    return slots.take(nodes, axis=0).reshape(len(nodes), 6 * nodes.shape[1]).T.copy()


@cache
def _triangle(size: int) -> tuple[Ints, Ints]:
    """Rows and columns, the diagonal first."""
    row, column = np.triu_indices(size, 1)
    return np.append(np.arange(size), row), np.append(np.arange(size), column)


def _numbered(flags: Flags, first: int, none: int) -> Ints:
    return np.where(flags, first - 1 + flags.cumsum().reshape(flags.shape), none)


def _width(slots: Ints, inner: int) -> int:
    return int((np.where(slots < inner, slots, 0).max(axis=0) - slots.min(axis=0)).max(initial=0))
