"""What more remote control saves in single outages, quickly enough for many thousand sets."""

from collections import defaultdict
from functools import cache

import numpy as np

from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.indices import WEIGHT_OF
from kenndaten.studies.network.outages.radial import Radial
from kenndaten.studies.network.outages.radial_zones import RadialStage
from kenndaten.studies.network.planning.search import Nodes


class RadialGains:
    """The weighted minutes a year that more remote control saves.

    A fault interrupts only its own feeder, and only that feeder's devices and ties restore it. So
    a set's gain is a sum over feeders, and each term is computed once for all sets that share it.
    """

    def __init__(self, radial: Radial, objective: str) -> None:
        self._tree = tree = radial.network.tree
        self._weight = radial.weights_below[:, list(WEIGHT_OF).index(objective)].tolist()
        stakes = radial.faults_per_a * (radial.manual_min - radial.remote_min)
        # For each vertex, the minutes that the faults below it with the same trip can cause.
        self._stake = np.bincount(radial.vertices, stakes, len(tree.parent)).tolist()
        for vertex in reversed(range(len(tree.parent))):
            if tree.trip[vertex] not in (vertex, NOWHERE):
                self._stake[tree.parent[vertex]] += self._stake[vertex]

        self._devices: dict[tuple[int, str], list[int]] = defaultdict(list)
        self._ties: dict[tuple[int, str], list[tuple[int, int]]] = defaultdict(list)
        for node, devices in tree.switches_at.items():
            for device in devices:
                self._devices[tree.feeder[device], node].append(device)
        for node, ties in tree.ties_at.items():
            for tie in ties:
                for feeder in {tree.feeder[vertex] for vertex in tie} - {NOWHERE}:
                    self._ties[feeder, node].append(tie)
        self._feeders_of: dict[str, list[int]] = defaultdict(list)
        self._today: dict[int, Nodes] = defaultdict(tuple)
        for feeder, node in sorted({*self._devices, *self._ties}):
            self._feeders_of[node].append(feeder)
            if node in radial.remote_today:
                self._today[feeder] += (node,)
        self._saved = cache(self._saved_in)

    def of(self, nodes: Nodes) -> float:
        added: dict[int, Nodes] = defaultdict(tuple)
        for node in nodes:
            for feeder in self._feeders_of[node]:
                added[feeder] += (node,)
        return sum(self._saved(f, some) - self._saved(f, ()) for f, some in added.items())

    def _saved_in(self, feeder: int, added: Nodes) -> float:
        keys = [(feeder, node) for node in self._today[feeder] + added]
        devices = (device for key in keys for device in self._devices.get(key, ()))
        stage = RadialStage(
            self._tree, devices, (tie for key in keys for tie in self._ties.get(key, ()))
        )
        trip, weight, stake, saved = self._tree.trip, self._weight, self._stake, 0.0
        for top, borders, restored, restores_above in stage.zones():
            load = weight[trip[top]] - weight[top] if restores_above else 0.0
            for border in restored:
                load += weight[border]
            minutes = stake[top]
            for border in borders:
                if trip[border] == trip[top]:
                    minutes -= stake[border]
            saved += minutes * load
        return saved
