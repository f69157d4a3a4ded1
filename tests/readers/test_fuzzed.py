"""The fuzzer's targets, on their seeds and on a fixed sample of its mutations."""

import pytest

from fuzz.mutation import mutated
from fuzz.targets import TARGETS


@pytest.mark.parametrize("name", [name for name in TARGETS if not name.startswith("checked")])
def test_a_changed_input_is_read_or_refused(name):
    target = TARGETS[name]
    for seed in target.seeds:
        target.read(seed)
    inputs = {mutated(target.seeds[number % len(target.seeds)], number) for number in range(30)}
    assert len(inputs) > 10
    for data in inputs:
        target(data)
