"""Many states of a few feeders at once.

A state says what has failed and what has tripped. A set of states is an integer with one bit for
each. So one search of the graph answers for thousands of states: where a search for one state
would ask whether a vertex is dark, this one asks in which states it is.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

StateSet = int


class Fault(NamedTuple):
    vertex: int | None  # None for a trip without a fault
    trips: frozenset[int]  # joints


@dataclass(frozen=True)
class States:
    count: int
    failed: dict[int, StateSet]  # by vertex
    tripped: dict[int, StateSet]  # by joint

    @property
    def all(self) -> StateSet:
        return (1 << self.count) - 1


def states_of(faults: Sequence[Fault], members: np.ndarray | None = None) -> States:
    """Build the states.

    Each row of `members` is a state and lists its faults. By default each fault is one state.
    """
    members = np.arange(len(faults))[:, None] if members is None else members
    is_member = np.zeros((len(faults), len(members)), dtype=bool)
    is_member[members.T, np.arange(len(members))] = True
    failed: dict[int, StateSet] = defaultdict(int)
    tripped: dict[int, StateSet] = defaultdict(int)
    for fault, states in zip(faults, map(as_set, is_member), strict=True):
        if fault.vertex is not None:
            failed[fault.vertex] |= states
        for joint in fault.trips:
            tripped[joint] |= states
    return States(len(members), dict(failed), dict(tripped))


def as_set(flags: np.ndarray) -> StateSet:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def as_flags(states: StateSet, count: int) -> np.ndarray:
    packed = np.frombuffer(states.to_bytes((count + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, count=count, bitorder="little").view(bool)


def as_matrix(sets: Sequence[StateSet], count: int) -> np.ndarray:
    """Return a row of 0 and 1 for each set."""
    width = (count + 7) // 8
    packed = np.frombuffer(b"".join(each.to_bytes(width, "little") for each in sets), np.uint8)
    rows = packed.reshape(len(sets), width)
    return np.unpackbits(rows, axis=1, count=count, bitorder="little").astype(float)
