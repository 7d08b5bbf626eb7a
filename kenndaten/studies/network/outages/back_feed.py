"""Restores zones without supply ("dark") over ties, nearest first, as far as the branches can carry
them.

A plan lets all ties advance together, one zone at a time. A weak tie can then take a zone and block
a strong tie. So if some ties reached a limit and others did not, a second plan lets the others go
first. The plan that restores more is used.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.isolation import Isolation
from kenndaten.studies.network.outages.joints import Joints
from kenndaten.studies.network.outages.states import States, StateSet, as_flags, as_matrix, as_set

_ROUNDING_KVA = 1e-6
# The branches of a supply path that can limit it. Each is weaker than all before it. Any other
# branch carries no more than a weaker one nearer to the source.
Bottlenecks = tuple[int, ...]


class Capacities:
    """The capacities, as lists by vertex. Without limits, no branch is a bottleneck."""

    def __init__(self, network: Network) -> None:
        tree, size = network.tree, len(network.tree.parent)
        capacity_kva, peak_kva = np.full(size, math.inf), np.zeros(size)
        if network.has_limits:
            capacity_kva[tree.branches] = network.branches["capacity_kva"].fillna(math.inf)
            capacity_kva[list(tree.on_loops())] = math.inf
            peak_kva[network.load_vertices] = network.loads["peak_kva"]
        self.capacity_kva: list[float] = capacity_kva.tolist()
        self.peak_kva: list[float] = peak_kva.tolist()
        self.normal_kva: list[float] = tree.sum_below(peak_kva).tolist()
        self.normal_path: list[Bottlenecks] = []
        for vertex, parent in enumerate(tree.parent):
            above = () if parent == NOWHERE else self.normal_path[parent]
            self.normal_path.append(self.extended(above, vertex))
        # Equally near zones are taken by name, so that the order of rows does not matter.
        names = [*zip(network.branches["branch"], tree.branches, strict=True), *tree.nodes.items()]
        self.rank = {vertex: rank for rank, (_, vertex) in enumerate(sorted(names))}

    def extended(self, path: Bottlenecks, vertex: int) -> Bottlenecks:
        weakest_kva = self.capacity_kva[path[-1]] if path else math.inf
        return (*path, vertex) if self.capacity_kva[vertex] < weakest_kva else path


class Refusal(NamedTuple):
    """A zone that a branch could not carry."""

    branch: int
    entry: int  # the zone's first vertex
    states: StateSet
    needed_kva: np.ndarray  # for each state


class _Offer(NamedTuple):
    """Supply that is available at the entry of a zone.

    Offers sort in the order in which they are tried.
    """

    is_deferred: bool
    distance: int  # in zones from the tie
    entry_rank: int
    giver_rank: int
    serial: int
    entry: int
    states: StateSet
    path: Bottlenecks
    tie: tuple[int, int]  # the joint, and its vertex on the side of the supply


class BackFeed:
    """One stage's back-feed, in all states of some feeders."""

    def __init__(
        self,
        joints: Joints,
        capacities: Capacities,
        states: States,
        operable: Collection[int],
        isolation: Isolation,
    ) -> None:
        self.joints, self.capacities, self.states = joints, capacities, states
        self.operable, self.isolation = operable, isolation
        self._loads = [  # those that lack supply in any state
            vertex
            for vertex, dark in isolation.dark.items()
            if capacities.peak_kva[vertex] and (dark or vertex in isolation.faulty)
        ]
        self._peak_kva = np.array([capacities.peak_kva[vertex] for vertex in self._loads])
        self._flows_kva: dict[int, np.ndarray] = {}
        self._unsupplied: np.ndarray | None = None

    def best_plan(self) -> tuple[dict[int, StateSet], list[Refusal]]:
        """Return what stays without supply, by vertex, and the refusals that are the reason."""
        first = _Plan(self, self.states.all, {})
        dark, refusals = first.dark, first.refusals
        limited = unlimited = 0
        for tie, used in first.used.items():
            limited |= first.limited[tie]
            unlimited |= used & ~first.limited[tie]
        if doubtful := limited & unlimited:
            second = _Plan(self, doubtful, first.limited)
            gain_kva = self._dark_kva(first.dark) - self._dark_kva(second.dark)
            better = as_set(gain_kva > _ROUNDING_KVA)
            dark = {v: first.dark[v] & ~better | second.dark[v] & better for v in dark}
            refusals = [r._replace(states=r.states & ~better) for r in first.refusals]
            refusals += [r._replace(states=r.states & better) for r in second.refusals]
        lasting = (r._replace(states=r.states & dark[r.entry]) for r in refusals)
        return dark, [refusal for refusal in lasting if refusal.states]

    def live_ties(self) -> Iterator[tuple[int, int, int, StateSet]]:
        """List each operable tie that has supply on one side only, with its giving and taking
        vertex.
        """
        dark, faulty, everywhere = self.isolation.dark, self.isolation.faulty, self.states.all
        for taker, is_dark in dark.items():
            for joint, giver in self.joints.ties[taker]:
                is_fed = everywhere & ~dark.get(giver, 0) & ~faulty.get(giver, 0)
                if joint in self.operable and is_dark & is_fed:
                    yield joint, giver, taker, is_dark & is_fed

    def flow_kva(self, branch: int) -> np.ndarray:
        """Return what a branch carries in each state before any tie is closed."""
        if branch not in self._flows_kva:
            flow_kva = np.full(self.states.count, self.capacities.normal_kva[branch])
            dark, faulty = self.isolation.dark, self.isolation.faulty
            is_behind = [branch <= v < self.joints.tree.stop[branch] for v in self._loads]
            if any(is_behind):
                if self._unsupplied is None:
                    sets = [dark[vertex] | faulty.get(vertex, 0) for vertex in self._loads]
                    self._unsupplied = as_matrix(sets, self.states.count)
                flow_kva -= (self._peak_kva * is_behind) @ self._unsupplied
            self._flows_kva[branch] = flow_kva
        return self._flows_kva[branch]

    def _dark_kva(self, dark: dict[int, StateSet]) -> np.ndarray:
        return self._peak_kva @ as_matrix([dark[v] for v in self._loads], self.states.count)


class _Plan:
    """A plan for the states in `scope`.

    In the states that `deferred` lists for a tie, it is closed last.
    """

    def __init__(
        self, stage: BackFeed, scope: StateSet, deferred: dict[tuple[int, int], StateSet]
    ) -> None:
        self._stage, self._offers, self._serials = stage, list[_Offer](), count()
        self._flows_kva: dict[int, np.ndarray] = {}
        self.dark = dict(stage.isolation.dark)
        self.refusals: list[Refusal] = []
        self.used: dict[tuple[int, int], StateSet] = defaultdict(int)  # by tie
        self.limited: dict[tuple[int, int], StateSet] = defaultdict(int)
        for joint, giver, taker, states in stage.live_ties():
            tie, path = (joint, giver), stage.capacities.normal_path[giver]
            self.used[tie] = states
            last = deferred.get(tie, 0)
            self._offer(False, 0, giver, taker, states & scope & ~last, path, tie)
            self._offer(True, 0, giver, taker, states & scope & last, path, tie)
        while self._offers:
            self._take(heapq.heappop(self._offers))

    def _offer(
        self,
        is_deferred: bool,
        distance: int,
        giver: int,
        entry: int,
        states: StateSet,
        path: Bottlenecks,
        tie: tuple[int, int],
    ) -> None:
        if states:
            rank, serial = self._stage.capacities.rank, next(self._serials)
            turn = is_deferred, distance, rank[entry], rank[giver], serial
            heapq.heappush(self._offers, _Offer(*turn, entry, states, path, tie))

    def _take(self, offer: _Offer) -> None:
        """Feed the zone in the states where it still has no supply and its path can carry it."""
        if not (offered := offer.states & self.dark[offer.entry]):
            return
        members, exits = self._claim_zone(offer.entry, offered, offer.path)
        if refused := self._load_paths(members, offer):
            for vertex, states, _ in members:
                self.dark[vertex] |= states & refused
        for giver, entry, states, path in exits:
            onward = states & ~refused & self.dark[entry]
            self._offer(
                offer.is_deferred, offer.distance + 1, giver, entry, onward, path, offer.tie
            )

    def _claim_zone(
        self, entry: int, states: StateSet, path: Bottlenecks
    ) -> tuple[
        list[tuple[int, StateSet, Bottlenecks]], list[tuple[int, int, StateSet, Bottlenecks]]
    ]:
        """Mark the zone as fed.

        Return its vertices and the switches that lead on, with their paths.
        """
        stage, dark = self._stage, self.dark
        joints, operable, extended = stage.joints, stage.operable, stage.capacities.extended
        dark[entry] ^= states
        members, exits = [(entry, states, extended(path, entry))], []
        for vertex, states, path in members:  # grows as the zone is searched
            for joint, other in joints.closed[vertex]:
                if not (onward := states & dark.get(other, 0)):
                    continue
                if joint not in operable:
                    onward &= ~stage.states.tripped.get(joint, 0)
                elif joints.all[joint].device != "fuse":  # Fuses are not pulled to shed load.
                    exits.append((vertex, other, onward, path))
                    continue
                if onward:
                    dark[other] ^= onward
                    members.append((other, onward, extended(path, other)))
            for joint, other in joints.ties[vertex]:
                if joint in operable and other in dark:
                    exits.append((vertex, other, states, path))
        return members, exits

    def _load_paths(
        self, members: list[tuple[int, StateSet, Bottlenecks]], offer: _Offer
    ) -> StateSet:
        """Add the zone's peak load to its bottlenecks.

        Return the states in which one is too weak.
        """
        capacities, size = self._stage.capacities, self._stage.states.count
        peaks_kva: dict[tuple[StateSet, Bottlenecks], float] = defaultdict(float)
        for vertex, states, path in members:
            if path and capacities.peak_kva[vertex]:
                peaks_kva[states, path] += capacities.peak_kva[vertex]
        needed_kva: dict[int, np.ndarray] = {}
        loaded: dict[int, StateSet] = defaultdict(int)
        for (states, path), peak_kva in peaks_kva.items():
            added_kva = as_flags(states, size) * peak_kva
            for branch in path:
                before_kva = needed_kva[branch] if branch in needed_kva else self._flow_kva(branch)
                needed_kva[branch] = before_kva + added_kva
                loaded[branch] |= states
        refused = 0
        for branch, kva in needed_kva.items():
            if (
                over := as_set(kva > capacities.capacity_kva[branch] + _ROUNDING_KVA)
                & loaded[branch]
            ):
                self.refusals.append(Refusal(branch, offer.entry, over, kva))
                refused |= over
        if refused:
            self.limited[offer.tie] |= refused
            is_refused = as_flags(refused, size)
            needed_kva = {
                b: np.where(is_refused, self._flow_kva(b), kva) for b, kva in needed_kva.items()
            }
        self._flows_kva |= needed_kva
        return refused

    def _flow_kva(self, branch: int) -> np.ndarray:
        flow_kva = self._flows_kva.get(branch)
        return self._stage.flow_kva(branch) if flow_kva is None else flow_kva
