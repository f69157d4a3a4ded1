"""Runs a rule on arrays: gives each cell its status, and finds the cell that governs each subject."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ostovar.arrays import Flags, Floats, Ints
from ostovar.rules.computation import Array, Program, Values
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import GRAVITY_OF, STATUSES, Findings, Status
from ostovar.rules.formula import Formula
from ostovar.rules.measures import Bound
from ostovar.rules.terms import RuleError
from ostovar.text import Text, say

ROUNDING = 1e-9
"""A ratio may pass this far above 1, so that a limit met exactly is met in every system of units."""
LARGEST_RATIO = 999.0
"""Reported for anything larger, and where there is no capacity at all."""
_LONG_AXIS = 16
_PASS, _FAIL, _ERROR, _INFO, _UNSUPPORTED, _NOT_APPLICABLE = (
    np.int8(GRAVITY_OF[status])
    for status in (Status.PASS, Status.FAIL, Status.ERROR, Status.INFO, Status.UNSUPPORTED, Status.NOT_APPLICABLE)
)
_IS_MEASURED, _IS_ANSWER, _IS_UNSUPPORTED = (
    np.isin(range(len(STATUSES)), ranks) for ranks in ((_PASS, _FAIL), (_PASS, _FAIL, _INFO), _UNSUPPORTED)
)
"""By gravity."""


@dataclass(frozen=True, eq=False)
class Subjects:
    """Names the axes of a rule's inputs: subjects first, then stations if any, and combinations last."""

    names: Sequence[str]
    combinations: Sequence[str] | None = None
    stations: Floats | None = None
    """(subjects, stations), in metres; or (subjects, stations, combinations), where each combination has its own."""
    basis: str | None = None
    """`designed` when the checks rest on something that Ostovar chose, such as bars."""
    remarks: Sequence[Text | None] | None = None
    """Printed with each subject's result, unless the rule has a remark of its own."""
    under: Sequence[str] | None = None
    """Each subject's combination, in place of `combinations`, when the inputs are already those that govern."""


class Steps(Mapping[str, Floats]):
    """A rule's inputs and named steps for all cells. Each is computed when it is first read."""

    def __init__(self, rule: Rule, inputs: Mapping[str, ArrayLike]) -> None:
        formula, self._program, self._values = _prepare(rule, inputs)
        self._named = formula.named
        self._read: dict[str, Floats] = {}

    def __getitem__(self, name: str) -> Floats:
        if name not in self._read:
            values, at = self._values, self._named[name]
            if name in values.inputs:
                return np.asarray(values.inputs[name], float)
            with np.errstate(all="ignore"):
                found = values[at].T if values.transposed else values[at]
            shapes = frozenset([values.inputs[source].shape for source in self._program.sources[at]])
            self._read[name] = with_all_cells(found, shapes)
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._named)

    def __len__(self) -> int:
        return len(self._named)


def with_all_cells(value: Array, shapes: frozenset[tuple[int, ...]]) -> Floats:
    """With the shape that these broadcast to, whichever branches the cells took."""
    shape = _broadcast(shapes)
    if value.shape == shape:
        return np.asarray(value)
    whole = np.empty(shape, order="F" if shape[-1] < _LONG_AXIS else "C")
    whole[...] = value
    return whole


def evaluate(rule: Rule, /, **inputs: ArrayLike) -> dict[str, Floats]:
    """Every input and named step, for all cells, with no status. Inputs are as for `judge`."""
    return dict(Steps(rule, inputs))


def cell_ratios(rule: Rule, /, **inputs: ArrayLike) -> Floats:
    """Each cell's ratio: 0 where the rule does not apply, and 2 where it fails without one or gives no answer."""
    formula, _, values = _prepare(rule, inputs)
    with np.errstate(all="ignore"):
        rank, size = _grade(formula, values)
        found = np.where(
            rank == _PASS, size, np.where(rank > _PASS, np.where((rank == _FAIL) & (size > 1), size, 2), 0)
        )
    shapes = frozenset(value.shape for value in values.inputs.values())
    return with_all_cells(found.T if values.transposed else found, shapes)


def judge(rule: Rule, subjects: Subjects | Sequence[str], /, **inputs: ArrayLike) -> Findings:
    """The rule's result for each subject.

    An input is one number, one number per subject, or an array with every axis, such as (members, 1, combinations).
    """
    over = subjects if isinstance(subjects, Subjects) else Subjects(subjects)
    formula, program, values = _prepare(rule, inputs)
    shape = _shape(rule, over, values.inputs)
    count = shape[0]
    with np.errstate(all="ignore"):
        rank, size = _grade(formula, values)
        for name, bound in rule.bounds.items():
            rank = _overrule(rank, _outside(values[program.arguments[name]], bound), _ERROR)
        if values.transposed:
            rank, size = rank.T, size.T
        cells = _Governing(rank, size, shape)
        own = values if len(shape) == 1 else cells.values(program, values)
        table = np.empty((len(formula.named), count))
        for row, at in enumerate(program.named):
            table[row] = own[at]
        gravity = np.empty(count, np.intp)
        gravity[:] = cells.of(rank)
        messages = _messages(formula, own, gravity, over.remarks)
    kept = dict(zip(formula.named, table, strict=True))
    for row in (gravity == _ERROR).nonzero()[0].tolist():
        messages[row] = _fault(rule, {name: column[row] for name, column in kept.items()})
    measured = _IS_MEASURED[gravity] & (formula.form == "check")
    combinations = [over.combinations[at] for at in cells.index[-1].tolist()] if over.combinations else over.under
    return Findings(
        rule, list(over.names), [STATUSES[one] for one in gravity.tolist()],
        ratio=np.where(measured, cells.of(size), np.nan),
        combination=combinations or [None] * count,
        station=np.full(count, np.nan) if over.stations is None else over.stations[cells.index[: over.stations.ndim]],
        message=messages, values=kept, basis=over.basis,
    )  # fmt: skip


class _Governing:
    """For each subject, its largest cell among those of its gravest status."""

    def __init__(self, rank: Array, size: Floats, shape: tuple[int, ...]) -> None:
        count, *others = shape
        self._first, self._indices = np.zeros(count, np.intp), dict[tuple[int, ...], tuple[Ints, ...]]()
        self.index: tuple[Ints, ...] = (np.arange(count), *[self._first] * len(others))
        cells = math.prod(others)
        if cells > 1:
            if rank.ndim:
                size = np.where(rank == rank.max(axis=tuple(range(1, len(shape))), keepdims=True), size, -np.inf)
            best = (size if size.shape == shape else np.broadcast_to(size, shape)).reshape(count, cells).argmax(axis=1)
            self.index = (self.index[0], *np.unravel_index(best, others))

    def values(self, program: Program, every: Values) -> Values:
        """What the status did not need is computed for the governing cells alone."""
        own = Values(program, {name: self.of(array) for name, array in every.inputs.items()})
        for at in program.named:
            if at in every and at not in own:
                own[at] = self.of(every[at].T if every.transposed else every[at])
        return own

    def of(self, array: Array) -> Array:
        """One value for each subject, or one for all."""
        if not array.ndim:
            return array
        if array.size == len(array):
            return array.ravel()
        if array.shape not in self._indices:
            sizes = zip(self.index, array.shape, strict=True)
            self._indices[array.shape] = tuple(at if size > 1 else self._first for at, size in sizes)
        return array[self._indices[array.shape]]


def _messages(formula: Formula, own: Values, gravity: Array, given: Sequence[Text | None] | None) -> list[Text | None]:
    """The first remark that holds, or the first reason why the rule is unsupported; else the caller's remark."""
    messages = list(given or [None] * len(gravity))
    for texts, statuses in ((formula.remarks, _IS_ANSWER), (formula.unsupported, _IS_UNSUPPORTED)):
        if texts and np.count_nonzero(concerned := statuses[gravity]):
            for at, text in reversed(texts):
                for row in (concerned & _holds(own[at])).nonzero()[0].tolist():
                    messages[row] = text
    return messages


@lru_cache(1024)
def _broadcast(shapes: frozenset[tuple[int, ...]]) -> tuple[int, ...]:
    return np.broadcast_shapes(*shapes)


@lru_cache(4096)
def _compiled(rule: Rule) -> tuple[Formula, Program]:
    if rule.formula is None:
        raise RuleError(f"Rule {rule.id} has no formula.")
    return rule.formula, Program(rule.formula)


def _prepare(rule: Rule, inputs: Mapping[str, ArrayLike]) -> tuple[Formula, Program, Values]:
    formula, program = _compiled(rule)
    flags = program.flags
    given = {
        name: _as_flag(value) if name in flags else np.asarray(value, float)
        for name, value in {**rule.parameters, **inputs}.items()
    }
    if given.keys() != program.arguments.keys():
        lacking, further = program.arguments.keys() - given.keys(), given.keys() - program.arguments.keys()
        fault = "needs" if lacking else "has no argument"
        raise RuleError(f"Rule {rule.id} {fault} {', '.join(sorted(lacking or further))}.")
    shapes = {array.shape for array in given.values()} - {()}
    axes = max(map(len, shapes), default=0)
    if axes < 2:
        return formula, program, Values(program, given)
    # NumPy would line one axis up with the combinations, and silently so when the two counts are equal.
    padding = (slice(None),) + (None,) * (axes - 1)
    for name, array in given.items():
        if array.ndim == 1:
            given[name] = array[padding]
        elif 1 < array.ndim < axes:
            raise RuleError(f"Rule {rule.id}: {name} has {array.ndim} axes of {axes}. Mark the others with None.")
    transposed = 1 < max(shape[-1] for shape in shapes if len(shape) > 1) < _LONG_AXIS <= max(shapes)[0]
    return formula, program, Values(program, given, transposed)


def _as_flag(value: ArrayLike) -> Array:
    """Booleans, unless some cell is neither 0 nor 1."""
    if (given := np.asarray(value)).dtype == bool:
        return given
    given = np.asarray(given, float)
    return given if np.count_nonzero((flag := given.astype(bool)) != given) else flag


def _shape(rule: Rule, over: Subjects, arrays: Mapping[str, Floats]) -> tuple[int, ...]:
    named = 1 + (over.stations is not None) + (over.combinations is not None)
    axes = max((array.ndim for array in arrays.values()), default=0)
    expected = [len(over.names)] + [1] * (max(axes, named) - 1)
    if over.stations is not None:
        expected[1] = over.stations.shape[1]
    if over.combinations is not None:
        expected[-1] = len(over.combinations)
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    try:
        shape = _broadcast(frozenset([tuple(expected), *shapes.values()]))
    except ValueError:
        shape = ()
    fits = (
        (axes >= named or named == 1)
        and shape[:1] == (len(over.names),)
        and (over.stations is None or shape[1] == expected[1])
        and (over.combinations is None or shape[-1] == expected[-1])
    )
    if not fits or 0 in shape[1:] or isinstance(over.names, str):
        raise RuleError(f"Rule {rule.id}: the inputs' shapes {shapes} do not fit the subjects' {tuple(expected)}.")
    return shape


def _grade(formula: Formula, values: Values) -> tuple[Array, Floats]:
    """Each cell's gravity of status, and the size by which cells of one status are ranked."""
    first = values[formula.results[0]]
    if formula.form == "check":
        capacity = values[formula.results[1]]
        size = first / capacity
        if np.count_nonzero(carries := capacity > 0) < carries.size:
            size = np.where(carries, size, np.where(first > capacity, np.inf, 0.0))
        size = np.minimum(size, LARGEST_RATIO)
        rank = _overrule(np.asarray(_PASS), ~(size <= 1 + ROUNDING), _FAIL)
        broken = ~((first >= 0) & np.isfinite(capacity))
    elif formula.form == "require":
        size, broken = np.zeros(()), np.isnan(first)
        rank = np.where(first == 1, _PASS, _FAIL)
    else:
        size, broken = np.abs(first), ~np.isfinite(first)
        rank = np.asarray(_INFO)
    rank = _overrule(rank, broken, _ERROR)
    for at, _ in formula.unsupported:
        rank = _unless_known(rank, values[at])
    for at, _ in formula.unsupported:
        rank = _overrule(rank, _holds(values[at]), _UNSUPPORTED)
    if formula.applies is not None:
        applies = values[formula.applies]
        rank = _unless_known(_overrule(rank, np.logical_not(applies), _NOT_APPLICABLE), applies)
    return rank, size


def _holds(condition: Array) -> Flags:
    return condition if condition.dtype == bool else condition == 1


def _unless_known(rank: Array, condition: Array) -> Array:
    return rank if condition.dtype == bool else _overrule(rank, np.isnan(condition), _ERROR)


def _overrule(rank: Array, where: Flags, gravity: np.int8) -> Array:
    return np.where(where, gravity, rank) if (np.count_nonzero(where) if where.ndim else where) else rank


def _outside(value: Floats, bound: Bound) -> Flags:
    return value <= 0 if bound is Bound.POSITIVE else value < 0


def _fault(rule: Rule, values: Mapping[str, Floats]) -> Text:
    for name, bound in rule.bounds.items():
        if _outside(values[name], bound):
            if bound is Bound.POSITIVE:
                return say("{name} must be greater than zero.", name=name)
            return say("{name} must not be negative.", name=name)
    if broken := [name for name, value in values.items() if not np.isfinite(value)]:
        return say("{name} is not a finite number.", name=broken[0])
    return say("The formula gives a negative demand, or no finite result.")
