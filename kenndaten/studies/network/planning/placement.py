"""The best stations for remote control (Schacher, TU Graz, 2016, §4.2.9 and §6.3.2)."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import combinations

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, counted
from kenndaten.studies.network.model.network import WEIGHTS, Network, some_names
from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.radial import WEIGHT_OF, Reliability, system_indices
from kenndaten.studies.network.outages.radial_zones import Stage
from kenndaten.studies.network.settings import Placement

MOST_SETS_TRIED_IN_FULL = 20_000
_BEAM_SETS = 40_000  # about as many sets as the beam tries in all its steps
_SWAPPED_SETS = 5
Nodes = tuple[str, ...]  # sorted


def place_stations(reliability: Reliability, wish: Placement) -> tuple[pd.DataFrame, list[str]]:
    """The table `placement`, and notices."""
    network, weight = reliability.network, WEIGHT_OF[wish.objective]
    if not network.loads[weight].sum() > 0:
        raise KenndatenError(
            f"study.yaml, placement.objective: {wish.objective} needs {weight}, which the loads "
            f"do not have. Add that column, or choose another of {', '.join(WEIGHT_OF)}."
        )
    candidates = candidates_of(network, wish)
    if wish.k > len(candidates):
        raise KenndatenError(
            f"study.yaml, placement.k: {wish.k} is more than the "
            f"{counted(len(candidates), 'candidate')} not yet under remote control. Lower k."
        )
    notices = []
    if taken := sorted(set(wish.candidates or ()) - set(candidates)):
        notices.append(f"These candidates are under remote control already: {some_names(taken)}.")

    gain = Gains(reliability, weight).of
    is_exact = math.comb(len(candidates), wish.k) <= MOST_SETS_TRIED_IN_FULL
    sets = combinations(candidates, wish.k) if is_exact else search(gain, candidates, wish)
    rows = [
        {"nodes": ";".join(nodes), "method": "exact" if is_exact else "heuristic"}
        | system_indices(reliability.faults_per_a, reliability.per_fault(nodes))
        for nodes in _best(sets, gain, wish.top)
    ]
    return pd.DataFrame([{"rank": rank} | row for rank, row in enumerate(rows, 1)]), notices


def candidates_of(network: Network, wish: Placement) -> list[str]:
    tree, settings = network.tree, network.settings
    named = {*tree.switches_at, *tree.ties_at} if wish.candidates is None else {*wish.candidates}
    return sorted(named - {*settings.sources, *settings.remote_nodes})


def search(
    gain: Callable[[Nodes], float], candidates: Sequence[str], wish: Placement
) -> set[Nodes]:
    """Good sets where there are too many to try: a beam search, then swaps until none helps.

    Stations work together, as the two sides of a tie do, so the best one alone need not be in
    the best pair. The beam therefore carries many sets from each size to the next.
    """
    width = max(2, _BEAM_SETS // (wish.k * len(candidates)))

    def grown(sets: Iterable[Nodes]) -> set[Nodes]:
        return {tuple(sorted((*s, node))) for s in sets for node in candidates if node not in s}

    tried: set[Nodes] = {()}
    for _ in range(wish.k):
        tried = grown(_best(tried, gain, width))
    for nodes in _best(tried, gain, min(width - 1, _SWAPPED_SETS)):
        before = -math.inf
        while gain(nodes) > before:
            before = gain(nodes)
            for leaving in nodes:
                swaps = grown([tuple(node for node in nodes if node != leaving)])
                tried.update(better := _best(swaps, gain, wish.top))
                nodes = better[0]
    return tried


def _best(sets: Iterable[Nodes], gain: Callable[[Nodes], float], count: int) -> list[Nodes]:
    """Equal sets come in the order of their names, whatever the rounding errors."""
    return heapq.nsmallest(count, sets, key=lambda nodes: (-float(f"{gain(nodes):.11e}"), nodes))


class Gains:
    """The weighted minutes a year that more remote control saves.

    A fault interrupts only its own feeder, and only that feeder's devices and ties restore it. So
    a set's gain is a sum over feeders, and each term is worked out once for all sets that share it.
    """

    def __init__(self, reliability: Reliability, weight: str) -> None:
        self._tree = tree = reliability.network.tree
        self._weight = reliability.weights_below[:, WEIGHTS.index(weight)].tolist()
        stakes = reliability.faults_per_a * (reliability.manual_min - reliability.remote_min)
        # For each vertex: the minutes at stake in the faults below it that share its trip.
        self._stake = np.bincount(tree.branches, stakes, len(tree.parent)).tolist()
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
            if node in reliability.remote_today:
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
        stage = Stage(self._tree, devices, (tie for key in keys for tie in self._ties.get(key, ())))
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
