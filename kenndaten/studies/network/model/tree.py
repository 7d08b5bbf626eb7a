"""The network in its normal state: a tree under each source, its ties and its closed loops."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

PROTECTIVE = ("breaker", "fuse")
SWITCHABLE = ("breaker", "switch")
NOWHERE = -1


class End(NamedTuple):
    """One end of a branch."""

    node: str
    station: str
    device: str
    is_open: bool


@dataclass
class Tree:
    """A tree whose vertices are both nodes and branches, numbered depth first.

    So vertex v supplies the vertices `range(v, stop[v])`. A closed device lies between a vertex and
    its parent, and has that vertex's number. A tie is a pair of vertices that closing the open
    devices of one node would join. The branch that closes a loop is attached to the tree by one end
    only, so a closed ring is one feeder.
    """

    parent: list[int] = field(default_factory=list)
    stop: list[int] = field(default_factory=list)
    device: list[str] = field(default_factory=list)
    trip: list[int] = field(default_factory=list)  # the first breaker or fuse towards the source
    feeder: list[int] = field(default_factory=list)  # the last one
    branches: list[int] = field(default_factory=list)  # the vertex of each row of the table
    nodes: dict[str, int] = field(default_factory=dict)  # those with supply
    # By station: its closed switches and breakers, and its ties.
    switches_at: dict[str, list[int]] = field(default_factory=dict)
    ties_at: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    closures: list[tuple[int, str]] = field(default_factory=list)  # a loop's last branch, and node

    def on_loops(self) -> set[int]:
        """The vertices on a closed loop or on a closed path between sources, except its
        top vertex.
        """
        vertices = set()
        for vertex, node in self.closures:
            while vertex != self.nodes[node] and self.parent[vertex] != NOWHERE:
                vertices.add(vertex)
                vertex = self.parent[vertex]
        return vertices

    def sum_below(self, values: np.ndarray) -> np.ndarray:
        """Return, for each vertex, the sum over itself and all vertices that it supplies."""
        sums = values.tolist()
        for vertex in reversed(range(len(sums))):
            if (parent := self.parent[vertex]) != NOWHERE:
                sums[parent] += sums[vertex]
        return np.array(sums)

    def sum_above(self, values: np.ndarray) -> np.ndarray:
        """Return, for each vertex, the sum over the path from its source to itself."""
        sums = values.tolist()
        for vertex, parent in enumerate(self.parent):
            if parent != NOWHERE:
                sums[vertex] += sums[parent]
        return np.array(sums)

    def add(self, parent: int, end: End | None = None) -> int:
        """Add a vertex that is joined to `parent` by a branch's closed `end`."""
        vertex, device = len(self.parent), end.device if end else ""
        trip = feeder = NOWHERE
        if parent != NOWHERE:
            trip = vertex if device in PROTECTIVE else self.trip[parent]
            feeder = vertex if self.parent[parent] == NOWHERE else self.feeder[parent]
        self.parent.append(parent)
        self.device.append(device)
        self.trip.append(trip)
        self.feeder.append(feeder)
        if end and device in SWITCHABLE:
            self.switches_at.setdefault(end.station, []).append(vertex)
        return vertex


def grow_tree(
    branches: pd.DataFrame, sources: Sequence[str], station_by_node: Mapping[str, str]
) -> Tree:
    """Build the tree. A branch without supply has the vertex NOWHERE."""
    ends = _ends(branches, "from", station_by_node), _ends(branches, "to", station_by_node)
    closed_at: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for row in reversed(range(len(branches))):
        for side in (0, 1):
            if not ends[side][row].is_open:
                closed_at[ends[side][row].node].append((row, side))

    tree = Tree(branches=[NOWHERE] * len(branches))
    open_at: dict[str, list[int]] = defaultdict(list)
    source_names = set(sources)
    for source in sources:
        tree.nodes[source] = tree.add(NOWHERE)
        waiting = list(closed_at[source])
        while waiting:
            row, side = waiting.pop()
            if tree.branches[row] != NOWHERE:  # a loop has reached it from its other end
                continue
            near, far = ends[side][row], ends[1 - side][row]
            vertex = tree.branches[row] = tree.add(tree.nodes[near.node], near)
            if far.is_open:
                open_at[far.node].append(vertex)
            elif far.node in tree.nodes or far.node in source_names:
                tree.closures.append((vertex, far.node))
            else:
                tree.nodes[far.node] = tree.add(vertex, far)
                waiting.extend(onward for onward in closed_at[far.node] if onward[0] != row)

    sizes = tree.sum_below(np.ones(len(tree.parent), dtype=int))
    tree.stop = (np.arange(len(sizes)) + sizes).tolist()
    for node, vertices in open_at.items():
        ties = tree.ties_at.setdefault(station_by_node.get(node, node), [])
        if node in tree.nodes:
            ties += [(vertex, tree.nodes[node]) for vertex in vertices]
        else:  # a switching point where every end is open: it can join any two of its branches
            ties += combinations(vertices, 2)
    return tree


def _ends(branches: pd.DataFrame, side: str, station_by_node: Mapping[str, str]) -> list[End]:
    nodes, devices = branches[f"{side}_node"].tolist(), branches[f"{side}_device"].tolist()
    are_open = (branches["open_end"] == side).tolist()
    return list(map(End, nodes, map(station_by_node.get, nodes, nodes), devices, are_open))
