"""The quick calculation: single outages in a radial network without limits.

It gives what `enumeration` gives, in time that grows only in proportion to a feeder's size.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.tree import Tree
from kenndaten.studies.network.outages.indices import (
    Outages,
    load_weights,
    summed_indices,
    system_indices,
)
from kenndaten.studies.network.outages.radial_zones import RadialStage, manual_stage, remote_stage


@dataclass(frozen=True)
class _Restored:
    """What one stage restores, as whole subtrees that are added or taken away."""

    zone: np.ndarray  # each fault's zone, by its top
    subtrees: csr_array  # zones by vertices, of 1 and −1


def is_enough(network: Network, equipment: pd.DataFrame) -> bool:
    """Return whether the study asks for nothing that this calculation leaves out."""
    settings, tree = network.settings, network.tree
    return (
        settings.failure_models == ["UNE"]
        and settings.longer_than_min is None
        and not (tree.closures or network.has_limits or network.has_own_times)
        and not equipment["vertex"].isin([tree.nodes[name] for name in settings.sources]).any()
    )


class Radial:
    """Whatever the remote stage restores, the manual one does too.

    So an outage has three steps: `repair_min` for loads that no stage restores, `manual_min`, and
    `remote_min`. Arrays are by row of the equipment.
    """

    def __init__(self, network: Network, equipment: pd.DataFrame) -> None:
        self.network, self.equipment = network, equipment
        tree, settings = network.tree, network.settings
        self.vertices = equipment["vertex"].to_numpy()
        self.faults_per_a = equipment["faults_per_a"].to_numpy(float)
        self.repair_min = 60 * equipment["duration_h"].to_numpy(float)
        self.manual_min = np.minimum(self.repair_min, settings.manual_switching_min)
        self.remote_min = np.minimum(self.manual_min, settings.remote_switching_min)
        self.remote_today = settings.remote_stations

        self._load_vertices = network.load_vertices
        weights = load_weights(network).to_numpy(float)
        self._totals = weights.sum(axis=0)
        at_vertices = (self._at(self._load_vertices, w) for w in np.nan_to_num(weights).T)
        self.weights_below = np.column_stack(
            [tree.sum_below(w) if w.any() else w for w in at_vertices]
        )
        self._trips = np.array(tree.trip)[self.vertices]
        self._by_hand = _restored(tree, manual_stage(tree), self.vertices)
        self._remotely = _restored(tree, remote_stage(tree, self.remote_today), self.vertices)

    @cached_property
    def outages(self) -> Outages:
        per_fault = self._per_fault(self._remotely)
        by_model = {"UNE": self.faults_per_a[:, None] * per_fault}
        return Outages(per_fault, by_model, *self._by_load())

    def events(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Return each row as a group of one event, with its rate and what one fault adds to the
        indices.

        They come in the order of the names, so that sorting the table of branches changes nothing.
        """
        for row in np.argsort(self.equipment["branch"].to_numpy(object)):
            yield self.faults_per_a[row : row + 1], self.outages.per_fault[row : row + 1]

    def indices_with(self, more_remote: Iterable[str]) -> dict[str, float]:
        tree = self.network.tree
        stage = remote_stage(tree, self.remote_today | set(more_remote))
        remotely = _restored(tree, stage, self.vertices)
        return system_indices(self.faults_per_a[:, None] * self._per_fault(remotely))

    def _per_fault(self, remotely: _Restored) -> np.ndarray:
        interrupted = self.weights_below[self._trips]
        manual, remote = (
            (stage.subtrees @ self.weights_below)[stage.zone] for stage in (self._by_hand, remotely)
        )
        minutes = (
            self.repair_min[:, None] * _difference(interrupted, manual)
            + self.manual_min[:, None] * _difference(manual, remote)
            + self.remote_min[:, None] * remote
        )
        return summed_indices(interrupted, minutes, self._totals)

    def _by_load(self) -> tuple[np.ndarray, np.ndarray]:
        tree, faults = self.network.tree, self.faults_per_a
        by_hand, remotely = self._by_hand, self._remotely
        saved = by_hand.subtrees.T @ self._at(
            by_hand.zone, faults * (self.repair_min - self.manual_min)
        ) + remotely.subtrees.T @ self._at(
            remotely.zone, faults * (self.manual_min - self.remote_min)
        )
        unswitched = self._at(self._trips, faults * self.repair_min)
        frequency = tree.sum_above(self._at(self._trips, faults))[self._load_vertices]
        minutes = _difference(tree.sum_above(unswitched), tree.sum_above(saved))
        return frequency, minutes[self._load_vertices]

    def _at(self, vertices: list[int] | np.ndarray, values: np.ndarray) -> np.ndarray:
        return np.bincount(vertices, values, minlength=len(self.network.tree.parent))


def _difference(whole: np.ndarray, part: np.ndarray) -> np.ndarray:
    """Subtract, and remove the rounding error of two equal sums that were added up in different
    orders.
    """
    rest = whole - part
    return np.where(rest > 1e-12 * whole, rest, 0.0)


def _restored(tree: Tree, stage: RadialStage, faults: np.ndarray) -> _Restored:
    tops = list(range(len(tree.parent)))
    for vertex, trip in enumerate(tree.trip):
        if 0 <= trip != vertex and vertex not in stage.devices:
            tops[vertex] = tops[tree.parent[vertex]]
    tops_of_faults = np.array(tops)[faults]
    entries: list[int] = []
    for zone in stage.zones(among=set(tops_of_faults.tolist())):
        for border in zone.restored:
            entries += zone.top, border, 1
        if zone.restores_above:
            entries += zone.top, tree.trip[zone.top], 1, zone.top, zone.top, -1
    zones, vertices, signs = np.array(entries, dtype=int).reshape(-1, 3).T
    subtrees = csr_array((signs, (zones, vertices)), shape=(len(tops), len(tops)), dtype=float)
    return _Restored(tops_of_faults, subtrees)
