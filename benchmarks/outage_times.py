"""How often the bounds of a mean outage time hold, and how wide they are, on synthetic times.

python -m benchmarks.outage_times [--samples 4000]
"""

import argparse
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from kenndaten.statistics.outage_times import build_duration_columns

SIZES = (5, 15, 100, 1000)
Shape = tuple[int, int]  # samples, and times in each


class Law(NamedTuple):
    draw: Callable[[np.random.Generator, Shape], np.ndarray]
    mean_h: float


def lognormal(sigma: float) -> Law:
    return Law(lambda random, shape: random.lognormal(0, sigma, shape), np.exp(sigma**2 / 2))


def mixture(shares: list[float], means_h: list[float]) -> Law:
    return Law(
        lambda random, shape: random.exponential(random.choice(means_h, shape, p=shares)),
        float(np.dot(shares, means_h)),
    )


LAWS = {
    "exponential": mixture([1], [10]),
    "half 3 h, half 50 h": mixture([0.5, 0.5], [3, 50]),
    "2 h, but 5 % of 200 h": mixture([0.95, 0.05], [2, 200]),
    "lognormal, σ = 1.5": lognormal(1.5),
    "lognormal, σ = 2": lognormal(2),
    "Pareto, without a variance": Law(lambda random, shape: random.pareto(1.8, shape), 1 / 0.8),
}


def measure(law: Law, n: int, samples: int) -> dict[str, float]:
    """The shares of intervals that hold the true mean, and the median of our high over low."""
    hours = law.draw(np.random.default_rng(n), (samples, n))
    ours = build_duration_columns(np.full(samples, n), hours.sum(axis=1), (hours**2).sum(axis=1))
    low, high = ours["duration_low_h"], ours["duration_high_h"]
    margin_h = stats.t.ppf(0.975, n - 1) * stats.sem(hours, axis=1)
    return {
        "ours": np.mean((low <= law.mean_h) & (law.mean_h <= high)),
        "high / low": np.median(high / low),
        "Student's": np.mean(np.abs(ours["duration_h"] - law.mean_h) <= margin_h),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--samples", type=int, default=4000, help="for each law and size")
    samples = parser.parse_args().samples
    lines = {(name, n): measure(law, n, samples) for name, law in LAWS.items() for n in SIZES}
    print(f"{samples} synthetic samples for each law and number of times")
    print(pd.DataFrame.from_dict(lines, orient="index").round(3).to_string())


if __name__ == "__main__":
    main()
