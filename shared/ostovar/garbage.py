"""Keeps the management of memory out of work that makes many objects and arrays."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np

_LARGEST_KEPT = 31 << 20


@cache
def keep_freed_memory() -> None:
    """The GNU allocator hands each large array back to the system, and the next one pays for its pages again.

    It stops doing so up to the size of the largest block that it has seen freed. This one is never touched.
    """
    np.empty(_LARGEST_KEPT, np.uint8)


@contextmanager
def uncollected() -> Iterator[None]:
    """Each full pass walks every rule of every plugin, which cost a check a tenth of its time.

    What the block leaves is all in the youngest generation, so the first small pass after it frees the cycles.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
