"""Runs one task on many items, in processes of which any may die."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from multiprocessing import get_context
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_ALLOCATOR = {"MALLOC_MMAP_THRESHOLD_": 32 << 20, "MALLOC_TRIM_THRESHOLD_": 512 << 20}
"""Has the GNU allocator keep one building's memory for the next, which spares its page faults. Others ignore it."""


def in_parallel(
    task: Callable[[_Item], _Result], items: Sequence[_Item], workers: int, died: Callable[[_Item], _Result]
) -> Iterator[tuple[int, _Result]]:
    """Each item's place and result, as they finish. `died` gives the result of one that ends its process.

    A death takes the whole pool with it. What was in hand is then tried alone, to tell the cause from the rest.
    """
    for variable, size in _ALLOCATOR.items():
        os.environ.setdefault(variable, str(size))
    waiting = deque(range(len(items)))
    while waiting:
        suspects = deque((yield from _until_broken(task, items, waiting, workers, 2 * workers)))
        while suspects:
            for place in (yield from _until_broken(task, items, suspects, 1, 1)):
                yield place, died(items[place])


def _until_broken(
    task: Callable[[_Item], _Result], items: Sequence[_Item], waiting: deque[int], workers: int, at_once: int
) -> Generator[tuple[int, _Result], None, list[int]]:
    """Takes from `waiting`, so few at once that memory does not grow with it. Returns what a death left unfinished."""
    in_hand: dict[Future[_Result], int] = {}
    # Not forked: Windows cannot, and the progress bar has a thread running by now.
    pool = ProcessPoolExecutor(workers, get_context("spawn"))
    try:
        while waiting or in_hand:
            while waiting and len(in_hand) < at_once:
                future = pool.submit(task, items[waiting[0]])
                in_hand[future] = waiting.popleft()
            for future in wait(in_hand, return_when=FIRST_COMPLETED).done:
                result = future.result()
                yield in_hand.pop(future), result
    except BrokenProcessPool:
        return sorted(in_hand.values())
    finally:
        pool.shutdown(cancel_futures=True)
    return []
