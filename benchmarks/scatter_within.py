"""The bias of the scatter within operators, on synthetic histories of known truth.

    python -m benchmarks.scatter_within [--histories 1000]

Each figure is the fitted standard deviation of an operator's yearly count over the true one, as
the mean over operators and histories. The size classes are those of storms, without weather.
"""

import argparse

import numpy as np
import pandas as pd

from kenndaten.statistics.scatter.causes import CAUSES
from kenndaten.statistics.scatter.rates import CauseHistory
from kenndaten.statistics.scatter.shapes import build_shape_rows
from kenndaten.statistics.scatter.within import within_cv
from tests.scatter import within_histories as histories

CASES = {
    "gamma years, d = 0.15": (histories.own_years, 0.15, {}),
    "gamma years, d = 0.4": (histories.own_years, 0.4, {}),
    "the same, 6 operators": (histories.own_years, 0.4, {"operators": 6}),
    "the same, operators join": (histories.own_years, 0.4, {"joining": True}),
    "lognormal years, d = 0.8": (histories.lognormal_years, 0.8, {}),
    "half of d = 0.4 shared": (histories.shared_weather, 0.4, {}),
    "clusters": (histories.clusters, 0.4, {}),
}


def ratios(seed: int, case: str) -> dict[str, float]:
    law, cv, options = CASES[case]
    n, km, expected = histories.drawn(seed, law, cv, **options)
    mean, length_km = expected[:, -1], km[:, -1]
    true_sd = np.sqrt(mean + cv**2 * mean * (20 if law is histories.clusters else mean))
    within = np.sqrt(mean + (within_cv(n, km) * mean) ** 2) / true_sd
    borders = CAUSES["storm"].classes_from_km
    rows = build_shape_rows(CauseHistory(n, n, km, km > 0), borders, np.zeros(histories.YEARS))
    cvs = np.array([row.get("cv", np.nan) for row in rows])
    by_class = cvs[np.searchsorted(borders, length_km, side="right") - 1] * mean / true_sd
    return {
        "size classes": pd.Series(by_class).mean(),
        "within": within.mean(),
        "smallest operator": within[mean.argmin()],
        "largest operator": within[mean.argmax()],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=1000)
    seeds = range(parser.parse_args().histories)
    results = {}
    for case in CASES:
        found = pd.DataFrame([ratios(seed, case) for seed in seeds])
        results[case] = {**found.mean(), "sd of within": found["within"].std()}
    print(pd.DataFrame(results).T.to_string(float_format="{:.3f}".format))


if __name__ == "__main__":
    main()
