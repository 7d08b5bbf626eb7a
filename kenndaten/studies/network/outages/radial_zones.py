"""Which loads a stage of switching restores.

Schacher (TU Graz, 2016, §4.2.2) restores a chain of stations; this extends it to any tree. Taking
a fault zone out of what its trip switched off leaves whole parts: one between the trip and the
zone, and one behind each device on the zone's lower border. So only these parts and the ties
between them are looked at, never single loads, and the work is in proportion to the operable
devices, not to the size of the network.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kenndaten.studies.network.model.tree import NOWHERE, Tree

_SUPPLY = -2  # This represents everything that has supply while the zone is isolated.


class Zone(NamedTuple):
    """The zone of the faults below `top` that have no operable or tripping device in between."""

    top: int
    borders: list[int]  # the operable devices that end the zone on its far side
    restored: list[int]  # those of them behind which supply comes back
    restores_above: bool  # whether it comes back between the trip and the zone


class RadialStage:
    """The closed devices and the ties that can be operated."""

    def __init__(self, tree: Tree, devices: Iterable[int], ties: Iterable[tuple[int, int]]) -> None:
        self._tree = tree
        self.devices = set(devices)
        self._ordered = sorted(self.devices)
        self._tie_ends = sorted(end for tie in ties for end in (tie, tie[::-1]))
        self._lowest, self._highest = self._reach_of_ties()

    def zones(self, among: set[int] | None = None) -> Iterator[Zone]:
        """Find every zone that might restore anything, or only those with these tops."""
        parent, trip = self._tree.parent, self._tree.trip
        tops = set(self.devices)
        for device in self._ordered:
            above = trip[parent[device]]
            while above != NOWHERE and above not in tops:
                tops.add(above)
                above = trip[parent[above]]
        return map(self._zone, sorted(tops if among is None else tops & among))

    def _zone(self, top: int) -> Zone:
        stop, trip = self._tree.stop, self._tree.trip[top]
        borders = self._borders(top)
        recloses = trip in self.devices
        dark = top if recloses else trip  # all outside this vertex's range has supply
        fed, undecided = {_SUPPLY}, []
        for border in borders:
            lowest, highest = self._lowest[border], self._highest[border]
            if lowest < dark or highest >= stop[dark]:
                fed.add(border)
            elif lowest < border or highest >= stop[border]:
                undecided.append(border)
        if dark != top and self._tie_ends:
            undecided.append(trip)
        if undecided:
            self._feed_in_turn(fed, {p: self._tied(p, top, dark, borders) for p in undecided})
        restored = [border for border in borders if border in fed]
        return Zone(top, borders, restored, trip != top and (recloses or trip in fed))

    def _borders(self, top: int) -> list[int]:
        ordered, stop, borders = self._ordered, self._tree.stop, []
        at = bisect_right(ordered, top)
        while at < len(ordered) and ordered[at] < stop[top]:
            borders.append(ordered[at])
            at = bisect_left(ordered, stop[ordered[at]], at)
        return borders

    def _tied(self, part: int, top: int, dark: int, borders: list[int]) -> set[int]:
        """Find where a part might get supply from.

        The part above the zone is identified by `dark`.
        """
        stop, ends, parts = self._tree.stop, self._tie_ends, set()
        spans = [(dark, top), (stop[top], stop[dark])] if part == dark else [(part, stop[part])]
        for first, last in spans:
            for _, there in ends[bisect_left(ends, (first,)) : bisect_left(ends, (last,))]:
                if not dark <= there < stop[dark]:
                    return {_SUPPLY}
                if not top <= there < stop[top]:
                    parts.add(dark)
                elif (at := bisect_right(borders, there)) and there < stop[borders[at - 1]]:
                    parts.add(borders[at - 1])
        return parts

    @staticmethod
    def _feed_in_turn(fed: set[int], tied: dict[int, set[int]]) -> None:
        """Pass supply on from each fed part to the parts that are tied to it."""
        tied_to = defaultdict(list)
        for part, others in tied.items():
            for other in others:
                tied_to[other].append(part)
        waiting = list(fed)
        while waiting:
            newly_fed = set(tied_to[waiting.pop()]) - fed
            fed |= newly_fed
            waiting.extend(newly_fed)

    def _reach_of_ties(self) -> tuple[dict[int, int], dict[int, int]]:
        """Return, for each device, the least and greatest vertex among itself and all that its
        subtree has ties to.
        """
        stop = self._tree.stop
        lowest = dict(zip(self._ordered, self._ordered, strict=True))
        highest = lowest.copy()
        around: list[int] = []  # the devices above the vertex in hand
        marks = [(device, NOWHERE) for device in self._ordered]
        for here, there in [*sorted(marks + self._tie_ends), (len(stop), NOWHERE)]:
            while around and stop[around[-1]] <= here:
                left = around.pop()
                if around:
                    lowest[around[-1]] = min(lowest[around[-1]], lowest[left])
                    highest[around[-1]] = max(highest[around[-1]], highest[left])
            if there == NOWHERE:
                around.append(here)
            elif around:
                lowest[around[-1]] = min(lowest[around[-1]], there)
                highest[around[-1]] = max(highest[around[-1]], there)
        return lowest, highest


def manual_stage(tree: Tree) -> RadialStage:
    devices = (vertex for vertex, device in enumerate(tree.device) if device)
    return RadialStage(tree, devices, (tie for ties in tree.ties_at.values() for tie in ties))


def remote_stage(tree: Tree, stations: set[str]) -> RadialStage:
    """Return the stage of remote control. `stations` includes the sources."""
    devices = (device for station in stations for device in tree.switches_at.get(station, ()))
    return RadialStage(
        tree, devices, (tie for name in stations for tie in tree.ties_at.get(name, ()))
    )
