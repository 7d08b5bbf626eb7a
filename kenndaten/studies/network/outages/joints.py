"""The network as a graph: the tree's vertices, joined by the ends of branches."""

import math
from collections import defaultdict
from collections.abc import Collection
from itertools import combinations
from typing import NamedTuple

import numpy as np

from kenndaten.studies.network.model.network import SIDES, Network
from kenndaten.studies.network.model.tree import NOWHERE, PROTECTIVE, SWITCHABLE


class Joint(NamedTuple):
    """A branch's end; or the two ends that a tie closes at a node where all ends are open."""

    vertices: tuple[int, int]  # the branch first
    row: int  # of that branch
    station: str
    device: str
    is_open: bool
    own_min: tuple[float, ...]  # each device's own switching time, or NaN


class Joints:
    """All joints of the network. A joint is identified by its position in `all`."""

    def __init__(self, network: Network) -> None:
        self.tree, self._settings = network.tree, network.settings
        self.all = _joints(network)
        # For each vertex: its joints, each with the vertex on the other side.
        self.closed: list[list[tuple[int, int]]] = [[] for _ in self.tree.parent]
        self.ties: list[list[tuple[int, int]]] = [[] for _ in self.tree.parent]
        self.of_feeder: dict[int, list[int]] = defaultdict(list)
        self.sources_of: dict[int, set[int]] = defaultdict(set)  # by feeder
        for number, joint in enumerate(self.all):
            one, other = joint.vertices
            neighbours = self.ties if joint.is_open else self.closed
            neighbours[one].append((number, other))
            neighbours[other].append((number, one))
            for feeder in {self.tree.feeder[one], self.tree.feeder[other]} - {NOWHERE}:
                self.of_feeder[feeder].append(number)
            if not joint.is_open and self.is_source(other):
                self.sources_of[self.tree.feeder[one]].add(other)
        remote = network.settings.remote_stations
        self.today_min = [self.ready_min(number, remote) for number in range(len(self.all))]
        self._meshed = {self.tree.feeder[vertex] for vertex, _ in self.tree.closures}
        self._zones: dict[int, set[int]] = {}  # by vertex: all that the same protection guards
        self._trips: dict[int, frozenset[int]] = {}

    def is_source(self, vertex: int) -> bool:
        return self.tree.parent[vertex] == NOWHERE

    def feeders_at(self, source: int) -> set[int]:
        return {self.tree.feeder[branch] for _, branch in self.closed[source]}

    def ready_min(self, number: int, remote_stations: Collection[str]) -> float:
        """Return when a joint can be operated, counted from the fault. A solid joint never can."""
        joint, usual_min = self.all[number], self._settings.manual_switching_min
        if not joint.device:
            return math.inf
        if joint.device in SWITCHABLE and joint.station in remote_stations:
            usual_min = min(usual_min, self._settings.remote_switching_min)
        return max(usual_min if math.isnan(own) else own for own in joint.own_min)

    def trips(self, vertex: int) -> frozenset[int]:
        """Return the breakers and fuses that clear a fault: the first on each path to a source."""
        if vertex not in self._trips:
            zone, borders = self._reach(vertex, stop_at_protection=True)
            trips = frozenset(j for j, beyond in borders if self._feeds(beyond, vertex, zone))
            self._trips |= dict.fromkeys(zone, trips)
            self._zones |= dict.fromkeys(zone, zone)
        return self._trips[vertex]

    def behind(self, trip: int, fault: int) -> int:
        """Return the vertex on the supply side of one of the fault's `trips`."""
        return next(v for v in self.all[trip].vertices if v not in self._zones[fault])

    def _feeds(self, beyond: int, fault: int, zone: set[int]) -> bool:
        """Whether a vertex next to the fault's zone has a source without passing that zone."""
        if beyond in zone:
            return False
        if self.tree.feeder[beyond] in self._meshed:
            reached, _ = self._reach(beyond, without=zone)
            return any(map(self.is_source, reached))
        return self.is_source(beyond) or beyond < fault < self.tree.stop[beyond]

    def _reach(
        self, start: int, *, stop_at_protection: bool = False, without: Collection[int] = ()
    ) -> tuple[set[int], list[tuple[int, int]]]:
        """Return what closed joints connect to `start`, up to the sources, and the protection on
        the way.
        """
        reached, borders, waiting = {start}, [], [start]
        while waiting:
            for number, other in self.closed[waiting.pop()]:
                if stop_at_protection and self.all[number].device in PROTECTIVE:
                    borders.append((number, other))
                elif other not in reached and other not in without:
                    reached.add(other)
                    if not self.is_source(other):
                        waiting.append(other)
        return reached, borders


def _joints(network: Network) -> list[Joint]:
    tree, branches = network.tree, network.branches
    joints: list[Joint] = []
    unsupplied: dict[str, list[Joint]] = defaultdict(list)
    for side in SIDES:
        ends = zip(
            tree.branches,
            branches[f"{side}_node"].tolist(),
            branches[f"{side}_device"].tolist(),
            (branches["open_end"] == side).tolist(),
            branches[f"{side}_switching_min"].to_numpy(float, na_value=np.nan).tolist(),
            strict=True,
        )
        for row, (vertex, node, device, is_open, own_min) in enumerate(ends):
            vertices, station = (
                (vertex, tree.nodes.get(node, NOWHERE)),
                network.settings.station_of(node),
            )
            joint = Joint(vertices, row, station, device, is_open, (own_min,))
            (joints if node in tree.nodes else unsupplied[node]).append(joint)
    for ends_at_node in unsupplied.values():
        joints += [
            one._replace(
                vertices=(one.vertices[0], other.vertices[0]), own_min=one.own_min + other.own_min
            )
            for one, other in combinations(ends_at_node, 2)
        ]
    return joints
