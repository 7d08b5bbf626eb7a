"""The events of each failure model, in batches that concern the same feeders."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.outages.joints import Joints
from kenndaten.studies.network.outages.states import Fault, States, states_of

_MOST_CELLS = 4_000_000  # of a batch's loads by its states, which bounds the memory


class Spell(NamedTuple):
    """A period of an outage.

    It gives each event's state, and the time until which that state lasts.
    """

    state: np.ndarray
    until_min: np.ndarray


@dataclass(frozen=True)
class Events:
    model: str
    rate_per_a: np.ndarray
    owners: np.ndarray  # for each event, the rows of the equipment that share its effect
    spells: Sequence[Spell]  # a second one begins with the first repair
    is_deferred: bool = False  # all switching is done before the outage begins


@dataclass(frozen=True)
class Batch:
    feeders: Sequence[int]
    states: States
    events: Sequence[Events]
    sources: Sequence[int] = ()  # those that can lose supply. All their feeders are in `feeders`
    counted_elsewhere: States | None = None  # the loads that these interrupt do not count
    uses_ties: bool = True


class Equipment:
    """The table of the equipment, with the look-ups that the failure models need."""

    def __init__(self, network: Network, table: pd.DataFrame, joints: Joints) -> None:
        self.network, self.table, self.joints = network, table, joints
        self.models = network.settings.failure_models
        self.vertex: list[int] = table["vertex"].tolist()
        # In the order of the names, so that the simulated years do not depend on that of the rows.
        self.rows: list[int] = np.argsort(table["branch"].to_numpy(object), kind="stable").tolist()
        self._columns: dict[str, np.ndarray] = {}

    def column(self, name: str) -> np.ndarray:
        if name not in self._columns:
            self._columns[name] = self.table[name].to_numpy(float)
        return self._columns[name]

    def fault(self, row: int) -> Fault:
        return Fault(self.vertex[row], self.joints.trips(self.vertex[row]))

    def head(self, vertex: int) -> int:
        """Return the first vertex of its feeder, or the vertex itself if it is a source."""
        return vertex if self.joints.is_source(vertex) else self.network.tree.feeder[vertex]

    def by_head(self, rows: Iterable[int]) -> dict[int, list[int]]:
        groups = defaultdict(list)
        for row in rows:
            groups[self.head(self.vertex[row])].append(row)
        return groups

    def area(self, head: int) -> tuple[list[int], list[int]]:
        """Return the feeders and the sources that a failure at this head can leave
        without supply.
        """
        if self.joints.is_source(head):
            return sorted(self.joints.feeders_at(head)), [head]
        return [head], []

    def most_states(self, feeders: Iterable[int]) -> int:
        nodes = sum(self.network.tree.stop[feeder] - feeder for feeder in feeders) // 2
        return max(1, _MOST_CELLS // max(1, nodes))


def lasting(
    model: str,
    rows: np.ndarray,
    rate_per_a: np.ndarray,
    minutes: np.ndarray,
    *,
    deferred: bool = False,
) -> Events:
    """Make one event for each of a batch's states.

    The states belong to these rows of the equipment.
    """
    return Events(
        model, rate_per_a, rows[:, None], [Spell(np.arange(len(rows)), minutes)], deferred
    )


def in_chunks(items: Sequence[int], size: int) -> list[np.ndarray]:
    return [np.array(items[start : start + size]) for start in range(0, len(items), size)]


def single_faults(
    equipment: Equipment, further: Sequence[tuple[str, np.ndarray, np.ndarray]]
) -> Iterator[Batch]:
    """Make the events of UNE, VHA and E1P. `further` are faults that act like UNE, each with a
    model, rates and hours.
    """
    column, quantity = equipment.column, equipment.column("quantity")
    kinds = [("UNE", column("faults_per_a"), column("duration_h")), *further]
    for model in ("VHA", "E1P"):
        rate_per_a = column(f"{model.lower()}_rate_per_a") * quantity
        kinds.append((model, rate_per_a, column(f"{model.lower()}_duration_h")))
    for head, rows in equipment.by_head(equipment.rows).items():
        feeders, sources = equipment.area(head)
        for chunk in in_chunks(rows, equipment.most_states(feeders)):
            events = [
                lasting(
                    model, chunk, rates[chunk], 60 * hours[chunk], deferred=model in ("VHA", "E1P")
                )
                for model, rates, hours in kinds
                if model in equipment.models
            ]
            yield Batch(feeders, states_of([equipment.fault(r) for r in chunk]), events, sources)


def common_mode_outages(equipment: Equipment) -> Iterator[Batch]:
    """Make the COM events.

    A route fails on the length of its shortest branch, with the highest figures of its branches.
    """
    column, routes = equipment.column, defaultdict(list)
    names = equipment.table["route"].tolist()
    for row in equipment.rows:
        routes[names[row]].append(row)
    for route, rows in routes.items():
        if route and len(rows) > 1:
            rate_per_a = column("com_rate_per_a")[rows].max() * column("quantity")[rows].min()
            spell = Spell(np.array([0]), np.array([60 * column("com_duration_h")[rows].max()]))
            states = states_of([equipment.fault(r) for r in rows], np.arange(len(rows))[None, :])
            events = Events("COM", np.array([rate_per_a]), np.array([rows]), [spell])
            yield Batch(list(equipment.by_head(rows)), states, [events])
