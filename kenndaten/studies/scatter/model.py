"""What is simulated: streams of disturbances, and the sizes of their interruptions."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from kenndaten.studies.scatter.scenario import Scenario, Weather


@dataclass(frozen=True)
class EventStream:
    name: str
    rates_per_a: Mapping[str, float]
    size: str
    shape: float | None = None
    weather: Weather | None = None
    within_cv: float | None = None  # without this or a shape, counts are Poisson

    def expected_per_a(self, amounts: Mapping[str, float]) -> float:
        """μ (FGH 2011, eq. 3.1)."""
        return sum(rate * amounts[name] for name, rate in sorted(self.rates_per_a.items()))

    @property
    def weather_cv(self) -> float:
        return self.weather.days_sd * self.weather.change_per_day if self.weather else 0.0


@dataclass(frozen=True)
class Size:
    probability: float  # that a disturbance interrupts supply
    mva: np.ndarray  # or customers, where the indices refer to them
    minutes: np.ndarray
    shares: np.ndarray  # each row's probability of being drawn

    @classmethod
    def weighted(cls, probability: float, events: np.ndarray) -> "Size":
        """Build the model from rows of MVA, minutes and weight."""
        mva, minutes, weights = events[events[:, 2] > 0].T
        return cls(probability, mva, minutes, weights / weights.sum())


NO_INTERRUPTIONS = Size.weighted(0, np.empty((0, 3)))


@dataclass(frozen=True)
class ScatterModel:
    scenario: Scenario
    streams: list[EventStream]
    sizes: dict[str, Size]  # those that the streams name
    warnings: list[str]
