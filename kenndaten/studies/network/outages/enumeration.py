"""The general calculation, for every event of every failure model in any accepted network."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

import numpy as np
import pandas as pd

from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.outages.back_feed import Capacities
from kenndaten.studies.network.outages.earth_faults import EarthFaults
from kenndaten.studies.network.outages.effects import Effects, Timeline
from kenndaten.studies.network.outages.events import (
    Batch,
    Equipment,
    common_mode_outages,
    single_faults,
)
from kenndaten.studies.network.outages.indices import (
    SUMMED_INDICES,
    Outages,
    load_weights,
    summed_indices,
    system_indices,
)
from kenndaten.studies.network.outages.joints import Joints
from kenndaten.studies.network.outages.protection import failures_to_trip, needless_trips


class Enumeration:
    def __init__(self, network: Network, equipment: pd.DataFrame) -> None:
        self.network, self.equipment = network, equipment
        weights = load_weights(network).to_numpy(float)
        self._weights, self._totals = np.nan_to_num(weights), weights.sum(axis=0)
        joints, capacities = Joints(network), Capacities(network)
        load_at = {vertex: load for load, vertex in enumerate(network.load_vertices)}
        self._effects = [
            Effects(batch, joints, capacities, load_at)
            for batch in _batches(Equipment(network, equipment, joints))
            if batch.events
        ]
        self._shares_of: Callable[[int, frozenset[str]], np.ndarray] = cache(self._shares)

    @cached_property
    def outages(self) -> Outages:
        nothing = np.zeros((len(self.equipment), len(self._totals)))
        blank = summed_indices(nothing, nothing, self._totals)  # 0, or NaN without its weight
        per_fault = blank.copy()
        by_model = {model: blank.copy() for model in self.network.settings.failure_models}
        by_load = np.zeros((2, len(self._weights)))
        limits: list[tuple[int, float, float]] = []
        for effects in self._effects:
            timeline = self._timeline(effects)
            for events in effects.batch.events:
                steps = timeline.steps(events)
                weighted = timeline.by_event(events, steps, self._weights[effects.loads])
                each = summed_indices(*weighted, self._totals)
                if events.model == "UNE":
                    per_fault[events.owners[:, 0]] = each
                shares = each * events.rate_per_a[:, None] / events.owners.shape[1]
                for owners in events.owners.T:
                    for column, values in enumerate(shares.T):
                        np.add.at(by_model[events.model][:, column], owners, values)
                by_load[:, effects.loads] += timeline.by_load(events, steps)
                limits += timeline.limits(events, steps)
        table = self._limits_table(limits) if self.network.has_limits else None
        return Outages(per_fault, by_model, by_load[0], by_load[1], table)

    def events(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Return groups of events, with their rates and what one event of each adds to
        SUMMED_INDICES.
        """
        for effects in self._effects:
            yield from self._events(effects, self._timeline(effects))

    @cached_property
    def batches_at(self) -> dict[str, list[int]]:
        """The batches that each station's remote control affects."""
        batches = defaultdict(list)
        for number, effects in enumerate(self._effects):
            for station in effects.stations:
                batches[station].append(number)
        return batches

    def change_with(self, more_remote: Iterable[str]) -> np.ndarray:
        """Return what these stations add to SUMMED_INDICES. Sets share the work on
        their batches.
        """
        added = defaultdict(list)
        for station in more_remote:
            for number in self.batches_at[station]:
                added[number].append(station)
        change = np.zeros(len(SUMMED_INDICES))
        for number, stations in added.items():
            change += self._shares_of(number, frozenset(stations)) - self._shares_of(
                number, frozenset()
            )
        return change

    def indices_with(self, more_remote: Iterable[str]) -> dict[str, float]:
        today = self.outages.by_equipment.sum(axis=0)
        return system_indices(np.maximum([today + self.change_with(more_remote)], 0))

    def _shares(self, number: int, more_remote: frozenset[str]) -> np.ndarray:
        effects = self._effects[number]
        groups = self._events(effects, self._timeline(effects, more_remote))
        return np.sum([rate_per_a @ each for rate_per_a, each in groups], axis=0)

    def _events(
        self, effects: Effects, timeline: Timeline
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        for events in effects.batch.events:
            weighted = timeline.by_event(
                events, timeline.steps(events), self._weights[effects.loads]
            )
            yield events.rate_per_a, summed_indices(*weighted, self._totals)

    def _timeline(self, effects: Effects, more_remote: frozenset[str] = frozenset()) -> Timeline:
        return effects.under(more_remote, self.network.settings.longer_than_min)

    def _limits_table(self, limits: list[tuple[int, float, float]]) -> pd.DataFrame:
        found = pd.DataFrame(limits, columns=["vertex", "outages_per_a", "needed_kva"], dtype=float)
        summed = found.groupby("vertex").agg({"needed_kva": "max", "outages_per_a": "sum"})
        branches = self.network.branches[["branch", "capacity_kva"]].set_axis(
            self.network.tree.branches
        )
        table = branches.join(summed.set_axis(summed.index.astype(int)), how="inner")
        return table.sort_values(
            ["outages_per_a", "branch"], ascending=[False, True], ignore_index=True
        )


def _batches(equipment: Equipment) -> Iterator[Batch]:
    earth_faults = EarthFaults(equipment) if "MEM" in equipment.models else None
    yield from single_faults(equipment, earth_faults.lone_faults() if earth_faults else [])
    if earth_faults:
        yield from earth_faults.pairs()
    if "COM" in equipment.models:
        yield from common_mode_outages(equipment)
    yield from failures_to_trip(equipment)
    yield from needless_trips(equipment)
