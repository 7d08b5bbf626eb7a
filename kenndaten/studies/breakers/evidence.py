"""Evidence on the frame {need of repair, no need}, and the figures that are made of it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np

BELIEF_WEIGHT = 20
_COMPARED_DECIMALS = 6


@dataclass(frozen=True)
class Evidence:
    """Three masses that add up to 1.

    Ignorance is stored too, because 1 − need − no_need would round a small value to 0.
    """

    need: np.ndarray
    no_need: np.ndarray
    ignorance: np.ndarray

    @property
    def belief(self) -> np.ndarray:
        return self.need

    @property
    def plausibility(self) -> np.ndarray:
        return np.minimum(1, self.need + self.ignorance)

    @property
    def index(self) -> np.ndarray:
        return condition_index(self.belief, self.plausibility)


def piece(need: np.ndarray | float = 0, no_need: np.ndarray | float = 0) -> Evidence:
    need, no_need = np.broadcast_arrays(need, no_need)
    return Evidence(need, no_need, np.maximum(0, 1 - need - no_need))


def dempster(first: Evidence, second: Evidence) -> Evidence:
    """Dempster's rule of combination (FGH 2001, eq. 5.18). The conflict must not be total."""
    need = first.need * (second.need + second.ignorance) + first.ignorance * second.need
    no_need = first.no_need * (second.no_need + second.ignorance) + first.ignorance * second.no_need
    ignorance = first.ignorance * second.ignorance
    agreement = need + no_need + ignorance
    return Evidence(need / agreement, no_need / agreement, ignorance / agreement)


def combined(pieces: Iterable[Evidence]) -> Evidence:
    return reduce(dempster, pieces)


def condition_index(belief: np.ndarray, plausibility: np.ndarray) -> np.ndarray:
    """Return Z (FGH 2001, eq. 6.4).

    The equation names no scale, but the limit of 80 implies per cent.
    """
    return 100 * np.hypot(BELIEF_WEIGHT * belief, plausibility)


def priority(importance: np.ndarray, index: np.ndarray, condition_weight: float) -> np.ndarray:
    """The distance from a line through the origin of both axes (FGH 2001, eq. 6.13)."""
    return (importance + condition_weight * index) / math.hypot(1, condition_weight)


def comparable(figure: np.ndarray) -> np.ndarray:
    """Round an index or a priority for comparisons, so that rounding errors decide nothing."""
    return np.round(figure, _COMPARED_DECIMALS)
