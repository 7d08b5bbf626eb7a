"""Calculates what a batch's events do to its loads, stage by stage."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from kenndaten.studies.network.outages.back_feed import BackFeed, Capacities
from kenndaten.studies.network.outages.events import Batch, Events
from kenndaten.studies.network.outages.isolation import isolate
from kenndaten.studies.network.outages.joints import Joints
from kenndaten.studies.network.outages.states import States, StateSet, as_flags, as_matrix


class Stage(NamedTuple):
    """What switching achieves once certain devices can be operated."""

    unsupplied: list[StateSet]  # for each of the batch's loads
    limits: dict[int, tuple[StateSet, float]]  # by branch: where it limits, and the kVA needed


class Step(NamedTuple):
    """The time that some events spend in one stage and one spell. Arrays are by event."""

    stage: int
    state: np.ndarray
    is_counted: np.ndarray  # whether the loads that are out in this step count as interrupted
    minutes: np.ndarray


class Effects:
    """The effects of a batch.

    The stages under today's remote control are cached, because placement changes only the early
    ones.
    """

    def __init__(
        self,
        batch: Batch,
        joints: Joints,
        capacities: Capacities,
        load_at: dict[int, int],
    ) -> None:
        self.batch, self._joints, self._capacities = batch, joints, capacities
        stop = joints.tree.stop
        vertices = [*batch.sources, *(v for f in batch.feeders for v in range(f, stop[f]))]
        # Switching only restores supply, so only the loads that the trips interrupt matter.
        tripped = isolate(joints, batch.feeders, batch.states, frozenset())
        self._vertices = [
            vertex
            for vertex in vertices
            if vertex in load_at and (tripped.dark.get(vertex) or vertex in tripped.faulty)
        ]
        self.loads = np.array([load_at[vertex] for vertex in self._vertices], dtype=int)
        numbers = {number for feeder in batch.feeders for number in joints.of_feeder[feeder]}
        self._devices = [number for number in numbers if joints.all[number].device]
        self._counted = [batch.states.all] * len(self._vertices)
        if batch.counted_elsewhere:
            elsewhere = self._stage(batch.counted_elsewhere, frozenset()).unsupplied
            self._counted = [batch.states.all & ~states for states in elsewhere]
        self._kept = {frozenset[int](): Stage(self._unsupplied(tripped.dark, tripped.faulty), {})}
        self._kept = {operable: stage for _, operable, stage in self._stages(())}

    @property
    def stations(self) -> set[str]:
        """The stations whose remote control can change anything."""
        devices = (self._joints.all[number] for number in self._devices)
        return {joint.station for joint in devices if joint.device != "fuse"}

    def under(self, more_remote: Collection[str], longer_than_min: float | None) -> "Timeline":
        starts_min, _, stages = zip(*self._stages(more_remote), strict=True)
        return Timeline(list(starts_min), list(stages), self.batch.states.count, longer_than_min)

    def _stages(
        self, more_remote: Collection[str]
    ) -> Iterator[tuple[float, frozenset[int], Stage]]:
        """List the stages: the moment of the trip, and then each time at which more devices can be
        operated.
        """
        joints = self._joints
        ready_min = {number: joints.today_min[number] for number in self._devices}
        for number in self._devices if more_remote else ():
            if joints.all[number].station in more_remote:
                ready_min[number] = joints.ready_min(number, more_remote)
        for start_min in [-math.inf, *sorted(set(ready_min.values()))]:
            operable = frozenset(n for n, minutes in ready_min.items() if minutes <= start_min)
            stage = self._kept.get(operable) or self._stage(self.batch.states, operable)
            yield max(start_min, 0.0), operable, stage

    def _stage(self, states: States, operable: frozenset[int]) -> Stage:
        isolation = isolate(self._joints, self.batch.feeders, states, operable)
        dark, limits = isolation.dark, dict[int, tuple[StateSet, float]]()
        if operable and self.batch.uses_ties:
            back_feed = BackFeed(self._joints, self._capacities, states, operable, isolation)
            dark, refusals = back_feed.best_plan()
            for branch, _, refused, needed_kva in refusals:
                known, most_kva = limits.get(branch, (0, 0.0))
                kva = needed_kva[as_flags(refused, states.count)].max()
                limits[branch] = known | refused, max(most_kva, kva)
        return Stage(self._unsupplied(dark, isolation.faulty), limits)

    def _unsupplied(self, dark: dict[int, StateSet], faulty: dict[int, StateSet]) -> list[StateSet]:
        return [
            (dark.get(vertex, 0) | faulty.get(vertex, 0)) & counted
            for vertex, counted in zip(self._vertices, self._counted, strict=True)
        ]


class Timeline:
    """A batch's stages in order.

    A load has no supply as long as the current stage does not restore it.
    """

    def __init__(
        self,
        starts_min: list[float],
        stages: list[Stage],
        states: int,
        longer_than_min: float | None,
    ) -> None:
        self._starts_min, self._stages, self._states = starts_min, stages, states
        self._longer_than_min = longer_than_min
        self._is_out = [as_matrix(stage.unsupplied, states) for stage in stages]

    def steps(self, events: Events) -> list[Step]:
        """Return the steps.

        With a threshold, a load counts if it still has no supply then, and it counts from the
        start.
        """
        last, threshold_min = len(self._stages) - 1, self._longer_than_min
        starts_min = {last: 0.0} if events.is_deferred else dict(enumerate(self._starts_min))
        ends_min = [*list(starts_min.values())[1:], math.inf]
        steps: list[Step] = []
        since_min: np.ndarray | float = 0.0
        for state, until_min in events.spells:
            for (stage, start_min), end_min in zip(starts_min.items(), ends_min, strict=True):
                begin, end = np.maximum(since_min, start_min), np.minimum(until_min, end_min)
                if threshold_min is None:
                    is_counted = np.full(len(state), not steps)
                else:
                    is_counted = (begin <= threshold_min) & (threshold_min < end)
                    begin = np.where(is_counted, 0.0, np.maximum(begin, threshold_min))
                minutes = np.maximum(end - begin, 0.0)
                if is_counted.any() or minutes.any():
                    steps.append(Step(stage, state, is_counted, minutes))
            since_min = until_min
        return steps

    def by_event(
        self, events: Events, steps: list[Step], weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return, for each event, the weights of the loads that it interrupts and their weighted
        minutes.
        """
        interrupted, minutes = np.zeros((2, weights.shape[1], len(events.rate_per_a)))
        weights_out = {stage: weights.T @ self._is_out[stage] for stage in {s.stage for s in steps}}
        for step in steps:
            out = weights_out[step.stage].take(step.state, axis=1)
            interrupted += out * step.is_counted
            minutes += out * step.minutes
        return interrupted.T, minutes.T

    def by_load(self, events: Events, steps: list[Step]) -> np.ndarray:
        """Return two rows: each load's interruptions, and its minutes without supply in a year."""
        sums = np.zeros((2, len(self._is_out[0])))
        for step in steps:
            for row, values in enumerate((step.is_counted, step.minutes)):
                by_state = np.bincount(step.state, events.rate_per_a * values, self._states)
                sums[row] += self._is_out[step.stage] @ by_state
        return sums

    def limits(self, events: Events, steps: list[Step]) -> Iterator[tuple[int, float, float]]:
        """Return each limiting branch, with how often a year it limits and the most kVA that it
        would need.
        """
        is_limiting: dict[int, np.ndarray] = {}
        needed_kva: dict[int, float] = {}
        for step in steps:
            for branch, (states, kva) in self._stages[step.stage].limits.items():
                now = as_flags(states, self._states)[step.state] & (step.minutes > 0)
                is_limiting[branch] = now | is_limiting.get(branch, False)
                needed_kva[branch] = max(kva, needed_kva.get(branch, 0.0))
        for branch, flags in is_limiting.items():
            if outages_per_a := events.rate_per_a @ flags:
                yield branch, outages_per_a, needed_kva[branch]
