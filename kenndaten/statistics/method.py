"""The settings that affect a release's figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Method:
    window_years: int = 8
    reference_years: int = 3
    trend_prior_per_a: float = 0.05
    exclude_force_majeure: bool = False
    # Rules as in schemas/reclassification.yaml.
    reclassification: Sequence[Mapping[str, Any]] = ()
    # The weather stations of each wind zone.
    wind_zones: Mapping[str, Sequence[str]] | None = None

    def window(self, year: int) -> range:
        return range(year - self.window_years + 1, year + 1)
