"""From faults and their restoration to load-point and system indices (IEEE Std 1366)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from kenndaten.schemas import tables_in
from kenndaten.studies.network.model.network import WEIGHTS, Network
from kenndaten.studies.network.model.tree import Tree
from kenndaten.studies.network.outages.radial_zones import Stage, manual_stage, remote_stage

INDICES = list(tables_in("studies/network")["indices"].columns)
SUMMED_INDICES = [name for name in INDICES if name != "caidi_min"]
WEIGHT_OF = {
    "saidi_min_per_a": "customers",
    "asidi_min_per_a": "installed_kva",
    "ens_mwh_per_a": "mean_load_kw",
}
_KW_MIN_PER_MWH = 60_000


@dataclass(frozen=True)
class _Restored:
    """What one stage restores, as whole subtrees that are added or taken away."""

    zone: np.ndarray  # each branch's zone, by its top
    subtrees: csr_array  # zones by vertices, of 1 and −1


class Reliability:
    """The effects of each branch's faults. Branches need `faults_per_a` and `duration_h`.

    Whatever the remote stage restores, the manual one does too, so an outage has three steps:
    `repair_min` for loads that no stage restores, `manual_min`, and `remote_min`.
    """

    def __init__(self, network: Network) -> None:
        self.network, tree, settings = network, network.tree, network.settings
        self.faults_per_a = network.branches["faults_per_a"].to_numpy(float)
        self.repair_min = 60 * network.branches["duration_h"].to_numpy(float)
        self.manual_min = np.minimum(self.repair_min, settings.manual_switching_min)
        self.remote_min = np.minimum(self.manual_min, settings.remote_switching_min)
        self.remote_today = {*settings.sources, *settings.remote_nodes}

        self._load_vertices = [tree.nodes[node] for node in network.loads["node"].tolist()]
        weights = network.loads[list(WEIGHTS)].to_numpy(float)
        self._totals = weights.sum(axis=0)
        self.weights_below = np.column_stack(
            [tree.sum_below(self._at(self._load_vertices, w)) for w in np.nan_to_num(weights).T]
        )
        self._trips = np.array(tree.trip)[tree.branches]
        self._by_hand = _restored(tree, manual_stage(tree))
        self._remotely = _restored(tree, remote_stage(tree, self.remote_today))

    def per_fault(self, more_remote: Iterable[str] = ()) -> np.ndarray:
        """What one fault adds to the year's SUMMED_INDICES: a row for each branch."""
        tree, remotely = self.network.tree, self._remotely
        if added := set(more_remote):
            remotely = _restored(tree, remote_stage(tree, self.remote_today | added))
        interrupted = self.weights_below[self._trips]
        manual, remote = (
            (stage.subtrees @ self.weights_below)[stage.zone] for stage in (self._by_hand, remotely)
        )
        minutes = (
            self.repair_min[:, None] * _difference(interrupted, manual)
            + self.manual_min[:, None] * _difference(manual, remote)
            + self.remote_min[:, None] * remote
        )
        count, time = ratio(interrupted, self._totals), ratio(minutes, self._totals)
        energy = np.where(np.isnan(self._totals[2]), np.nan, minutes[:, 2] / _KW_MIN_PER_MWH)
        return np.column_stack([count[:, 0], time[:, 0], count[:, 1], time[:, 1], energy])

    def contributions(self) -> pd.DataFrame:
        shares = self.faults_per_a[:, None] * self.per_fault()
        columns = {"branch": self.network.branches["branch"], "faults_per_a": self.faults_per_a}
        return pd.DataFrame(columns | dict(zip(SUMMED_INDICES, shares.T, strict=True)))

    def load_points(self) -> pd.DataFrame:
        tree, loads, faults = self.network.tree, self.network.loads, self.faults_per_a
        by_hand, remotely = self._by_hand, self._remotely
        saved = by_hand.subtrees.T @ self._at(
            by_hand.zone, faults * (self.repair_min - self.manual_min)
        ) + remotely.subtrees.T @ self._at(
            remotely.zone, faults * (self.manual_min - self.remote_min)
        )
        unswitched = self._at(self._trips, faults * self.repair_min)
        frequency = tree.sum_above(self._at(self._trips, faults))[self._load_vertices]
        minutes = _difference(tree.sum_above(unswitched), tree.sum_above(saved))
        minutes = minutes[self._load_vertices]
        return pd.DataFrame(
            {
                "node": loads["node"],
                "frequency_per_a": frequency,
                "unavailability_min_per_a": minutes,
                "mean_duration_min": ratio(minutes, frequency),
                "ens_mwh_per_a": minutes * loads["mean_load_kw"] / _KW_MIN_PER_MWH,
            }
        )

    def _at(self, vertices: list[int] | np.ndarray, values: np.ndarray) -> np.ndarray:
        return np.bincount(vertices, values, minlength=len(self.network.tree.parent))


def system_indices(faults_per_a: np.ndarray, per_fault: np.ndarray) -> dict[str, float]:
    """Schacher (TU Graz, 2016), eq. 2.8 to 2.12, and the energy not supplied."""
    sums = dict(zip(SUMMED_INDICES, (faults_per_a[:, None] * per_fault).sum(axis=0), strict=True))
    sums["caidi_min"] = ratio(sums["saidi_min_per_a"], sums["saifi_per_a"])
    return {name: float(sums[name]) for name in INDICES}


def ratio(above: np.ndarray | float, below: np.ndarray | float) -> np.ndarray:
    """Blank over 0."""
    return np.divide(above, np.where(np.greater(below, 0), below, np.nan))


def _difference(whole: np.ndarray, part: np.ndarray) -> np.ndarray:
    """Without the rounding error that two equal sums leave when added up in different orders."""
    rest = whole - part
    return np.where(rest > 1e-12 * whole, rest, 0.0)


def _restored(tree: Tree, stage: Stage) -> _Restored:
    tops = list(range(len(tree.parent)))
    for vertex, trip in enumerate(tree.trip):
        if 0 <= trip != vertex and vertex not in stage.devices:
            tops[vertex] = tops[tree.parent[vertex]]
    entries: list[int] = []
    for zone in stage.zones():
        for border in zone.restored:
            entries += zone.top, border, 1
        if zone.restores_above:
            entries += zone.top, tree.trip[zone.top], 1, zone.top, zone.top, -1
    zones, vertices, signs = np.array(entries, dtype=int).reshape(-1, 3).T
    subtrees = csr_array((signs, (zones, vertices)), shape=(len(tops), len(tops)), dtype=float)
    return _Restored(np.array(tops)[tree.branches], subtrees)
