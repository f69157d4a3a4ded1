"""Keeps what several hooks would each work out, for as long as the thing that it is about lives."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

_Value = TypeVar("_Value")


class Kept(Generic[_Value]):
    """The latest value for each owner. A value that refers to its owner would keep both for ever."""

    def __init__(self) -> None:
        self._latest: WeakKeyDictionary[object, tuple[Hashable, _Value]] = WeakKeyDictionary()

    def of(self, owner: object, key: Hashable, find: Callable[[], _Value]) -> _Value:
        """`key` is whatever else the value depends on."""
        known = self._latest.get(owner)
        if known is None or known[0] != key:
            known = self._latest[owner] = key, find()
        return known[1]
