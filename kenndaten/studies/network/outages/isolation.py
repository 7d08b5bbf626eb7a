"""Finds what one stage of switching cuts off, and what keeps or regains its normal supply."""

import heapq
from collections.abc import Collection
from dataclasses import dataclass

from kenndaten.studies.network.outages.joints import Joints
from kenndaten.studies.network.outages.states import States, StateSet


@dataclass(frozen=True)
class Isolation:
    """The result of isolating faults, by vertex.

    `dark` has exactly the vertices of the feeders under study.
    """

    faulty: dict[int, StateSet]  # in a fault zone
    dark: dict[int, StateSet]  # healthy, but without supply unless a tie is closed


def isolate(
    joints: Joints, feeders: Collection[int], states: States, operable: Collection[int]
) -> Isolation:
    """Open the operable devices around the fault zones.

    Close tripped devices again where possible.
    """
    stays_open = {
        joint: tripped for joint, tripped in states.tripped.items() if joint not in operable
    }
    faulty = _fault_zones(joints, states, operable)
    everywhere = states.all
    dark: dict[int, StateSet] = {}
    for feeder in feeders:
        dark |= dict.fromkeys(range(feeder, joints.tree.stop[feeder]), everywhere)
    for vertex in faulty.keys() & dark.keys():
        dark[vertex] &= ~faulty[vertex]
    sources = {source for feeder in feeders for source in joints.sources_of[feeder]}
    waiting = [(source, everywhere & ~faulty.get(source, 0)) for source in sources]
    while waiting:
        vertex, fed = waiting.pop()
        for joint, other in joints.closed[vertex]:
            new = fed & dark.get(other, 0)
            if joint in stays_open:
                new &= ~stays_open[joint]
            if new:
                dark[other] ^= new
                waiting.append((other, new))
    return Isolation(faulty, dark)


def _fault_zones(joints: Joints, states: States, operable: Collection[int]) -> dict[int, StateSet]:
    """Find the fault zones by sweeping towards the sources and back, so that all faults spread
    together.
    """
    faulty, changed, direction = dict(states.failed), set(states.failed), -1
    while changed:
        ahead, changed = sorted(direction * vertex for vertex in changed), set()
        while ahead:
            vertex = direction * heapq.heappop(ahead)
            if ahead and ahead[0] == direction * vertex:  # it waits twice
                continue
            for joint, other in joints.closed[vertex]:
                if joint in operable:
                    continue
                known = faulty.get(other, 0)
                if new := faulty[vertex] & ~known & ~states.tripped.get(joint, 0):
                    faulty[other] = known | new
                    if direction * other > direction * vertex:
                        heapq.heappush(ahead, direction * other)
                    else:
                        changed.add(other)
        direction = -direction
    return faulty
