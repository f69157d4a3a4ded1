"""The order in which a sparse matrix is factorised: by minimum degree, in dense blocks called *fronts*.

A *vertex* is a set of equations that are joined to the same others, such as a node's. A front eliminates some
vertices. What that leaves on the later equations, its *rim*, is handed to the front that holds the first of them.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import csc_array, csr_array, diags_array

from ostovar.arrays import Floats, Ints, ranges

_WORTH_A_FRONT = 3000
"""Two fronts are merged if that stores fewer zeros than this: they cost less than the calls for a front do."""


@dataclass(eq=False)
class _Cluster:
    """A front in the making."""

    vertices: list[int]
    equations: int
    rim: set[int]
    rim_equations: int
    zeros: int = 0
    children: list["_Cluster"] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Front:
    """Equations are counted in the order of elimination."""

    own: slice
    rim: Ints
    stored: slice
    """Its columns of the matrix: a row for each of its own equations, then one for each of the rim."""
    children: list[tuple["Front", Ints]]
    """Each with the rows here that its rim lands on."""

    def columns(self, matrix: Floats) -> Floats:
        return matrix[self.stored].reshape(-1, self.own.stop - self.own.start)


class Fronts:
    """The layout of a triangle of the matrix in one flat array, with room for its factor."""

    def __init__(self, graph: csr_array, vertex: Ints) -> None:
        """`vertex` is that of each equation."""
        self.size = len(vertex)
        counts = np.bincount(vertex, minlength=graph.shape[0])
        clusters = _children_first(_clusters(graph, _by_minimum_degree(graph), counts.tolist()))
        vertices = np.array([each for cluster in clusters for each in cluster.vertices], np.intp)
        first = np.zeros(len(counts), np.intp)
        first[vertices] = counts[vertices].cumsum() - counts[vertices]
        self.order: Ints = first[vertex].argsort(kind="stable")
        """The equations, as they are eliminated."""
        self.rank: Ints = self.order.argsort()

        made: dict[_Cluster, Front] = {}
        rows, start, stored = [], 0, 0
        for cluster in clusters:
            beyond = np.fromiter(cluster.rim, np.intp)
            rim, own = np.sort(ranges(first[beyond], first[beyond] + counts[beyond])[1]), cluster.equations
            rows.append(np.concatenate((np.arange(start, start + own), rim)))
            children = [(made[child], rows[-1].searchsorted(made[child].rim)) for child in cluster.children]
            made[cluster] = Front(slice(start, start + own), rim, slice(stored, stored + own * len(rows[-1])), children)
            start, stored = start + own, stored + own * len(rows[-1])
        self.fronts = list(made.values())
        self.length = stored + 1
        """The last place takes the terms of no equation."""

        widths = np.array([cluster.equations for cluster in clusters], np.intp)
        heights, number = np.array([len(own) for own in rows], np.intp), np.arange(len(rows))
        self._front = number.repeat(widths)
        """Of each equation."""
        self._keys = self.size * number.repeat(heights) + np.concatenate((number[:0], *rows))
        """Of each stored row, its front and its equation."""
        steps = widths.repeat(heights)
        self._row_places = steps.cumsum() - steps - (widths.cumsum() - widths).repeat(heights)
        """A term's place is its row's, plus its column's equation."""
        self.diagonal = self._at(self.rank, self.rank)

    def place(self, slots: Ints, row: Ints, column: Ints) -> Ints:
        """Of the terms that join the equations `slots[row]` to the equations `slots[column]`."""
        # An element's terms lie close together, so they are sought in turn.
        ranks = np.append(self.rank, self.size).take(slots.T)
        one, other = ranks.take(row, axis=1), ranks.take(column, axis=1)
        return self._at(np.maximum(one, other), np.minimum(one, other)).T

    def _at(self, row: Ints, column: Ints) -> Ints:
        places, real = np.full(row.shape, self.length - 1), row < self.size
        row, column = row[real], column[real]
        places[real] = self._row_places[self._keys.searchsorted(self._front[column] * self.size + row)] + column
        return places


def _by_minimum_degree(graph: csr_array) -> Ints:
    """SciPy gives that order only with a factor, which is cheap at one row a vertex."""
    from scipy.sparse.linalg import splu

    dominant = csc_array(graph + diags_array(graph.sum(axis=0) + 1))
    return np.argsort(splu(dominant, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}).perm_c)


def _clusters(graph: csr_array, order: Ints, counts: list[int]) -> list[_Cluster]:
    """Eliminates the vertices one by one, and gives the roots of the tree."""
    rank, neighbours, starts = order.argsort().tolist(), graph.indices.tolist(), graph.indptr.tolist()
    waiting: dict[int, list[_Cluster]] = {}
    roots: list[_Cluster] = []
    for vertex in filter(counts.__getitem__, order.tolist()):
        children = waiting.pop(vertex, [])
        rim = {other for other in neighbours[starts[vertex] : starts[vertex + 1]] if rank[other] > rank[vertex]}
        rim.update(*(child.rim for child in children))
        rim.discard(vertex)
        cluster = _Cluster([vertex], counts[vertex], rim, sum(map(counts.__getitem__, rim)))
        for child in sorted(children, key=lambda child: -child.rim_equations):
            _adopt(cluster, child)
        (waiting.setdefault(min(rim, key=rank.__getitem__), []) if rim else roots).append(cluster)
    return roots


def _adopt(parent: _Cluster, child: _Cluster) -> None:
    zeros = child.equations * (parent.equations + parent.rim_equations - child.rim_equations)
    if zeros and zeros + child.zeros + parent.zeros > _WORTH_A_FRONT:
        parent.children.append(child)
    else:
        parent.vertices += child.vertices
        parent.children += child.children
        parent.equations += child.equations
        parent.zeros += child.zeros + zeros


def _children_first(roots: list[_Cluster]) -> list[_Cluster]:
    found = []
    while roots:
        found.append(roots.pop())
        roots += found[-1].children
    return found[::-1]
