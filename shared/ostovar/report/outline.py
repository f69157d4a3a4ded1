"""Which lines the working of a check has, and in what order: only those on the branches that it took."""

from collections.abc import Sequence

from ostovar.arrays import Floats
from ostovar.rules.formula import Formula


class Outline:
    def __init__(self, formula: Formula, values: Sequence[Floats]) -> None:
        self._nodes, self._values = formula.nodes, values
        self._seen: set[int] = set()
        self.holds: dict[int, bool] = {}
        """How each condition that was looked at came out."""
        self.lines: list[int] = []
        """The steps, comparisons and flags to print."""
        self.complete = self._in_range(formula)
        if self.complete:
            for at in (*formula.results, *formula.also):
                (self._state if formula.form == "require" and at in formula.results else self._reach)(at)

    def taken(self, at: int) -> int:
        """The branch that a choice took."""
        condition, taken, otherwise = self._nodes[at].args
        return taken if self._holds(condition) else otherwise

    def _holds(self, at: int) -> bool:
        return self.holds.setdefault(at, bool(self._values[at] == 1))

    def _in_range(self, formula: Formula) -> bool:
        if formula.applies is not None:
            self._state(formula.applies)
            if not self._holds(formula.applies):
                return False
        for at, _ in formula.unsupported:
            if self._holds(at):
                self._state(at)
                return False
        return True

    def _reach(self, at: int) -> None:
        """Adds the lines that this node needs, each once, in the order a reader would work them."""
        if at in self._seen:
            return
        self._seen.add(at)
        node = self._nodes[at]
        if node.op == "cases":
            self._state(node.args[0])
            self._reach(self.taken(at))
            return
        for argument in node.args:
            self._reach(argument)
        if node.op == "let":
            self.lines.append(at)

    def _state(self, at: int) -> None:
        """Adds the parts that decide a condition."""
        if at in self._seen:
            return
        self._seen.add(at)
        node, holds = self._nodes[at], self._holds(at)
        if node.op in ("and", "or") and holds == (node.op == "or"):
            self._state(next((part for part in node.args if self._holds(part) == holds), node.args[0]))
        elif node.op in ("and", "or", "not"):
            for part in node.args:
                self._state(part)
        else:
            for side in node.args:
                self._reach(side)
            self.lines.append(at)
