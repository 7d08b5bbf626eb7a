"""How often the intervals hold, and how well own rates predict, on synthetic histories.

    python -m benchmarks.coverage [--histories 500] [--seed 0] [--stress]

Each history is drawn with a known rate, written as input tables and given to `fit_parameters`.
The exit status is 1 where one of the four main cases misses its target.
"""

import argparse
import sys
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import Method, fit_parameters

YEARS = np.arange(2004, 2012)
OPERATORS = 30
# Standard deviation of the logarithm of an operator's length, and the spread of its true rate.
SIZE_SPREAD, RATE_CV = 1.2, 0.5
RATE_PER_KM_A = 0.02
CAUSE_SHARES = {"storm": 0.4, "thunderstorm": 0.2, "no_apparent_cause": 0.25, "operator": 0.15}
WEATHER = np.array([True, True, False, False])
WIDE_TARGET = (0.92, 0.99)


@dataclass(frozen=True)
class Case:
    name: str
    slope_per_a: float = 0  # of every cause
    storm_cv: float = 0  # of a gamma factor on the weather causes, common to a year
    local_cv: float = 0  # of a further factor on them for each operator and year
    events: tuple[int, int] = (300, 10_000)  # expected in the window; drawn evenly in the log


MAIN_CASES = (
    Case("calm"),
    Case("calm, trend", slope_per_a=-0.06),
    Case("stormy", storm_cv=0.6, local_cv=0.5),
    Case("stormy, trend", slope_per_a=-0.06, storm_cv=0.6, local_cv=0.5),
)
STRESS_CASES = (
    Case("few events, calm", events=(10, 300)),
    Case("few events, stormy, trend", -0.06, 0.6, 0.5, events=(10, 300)),
    Case("calm, steep trend", slope_per_a=-0.12),
    Case("stormy, steep trend", -0.12, 0.6, 0.5),
    Case("stormy, rising trend", 0.06, 0.6, 0.5),
    Case("rare great storms", storm_cv=1.5, local_cv=0.5),
)


@dataclass(frozen=True)
class History:
    length_km: np.ndarray  # by operator
    counts: np.ndarray  # by operator, year and cause
    next_year: np.ndarray  # counts by operator
    true_rate_per_a: float  # of all operators over the last three years, in average weather


def draw_history(case: Case, random: np.random.Generator) -> History:
    def factor(cv: float, *shape: int) -> np.ndarray:
        return random.gamma(cv**-2, cv**2, shape) if cv else np.ones(shape)

    years = len(YEARS) + 1
    trend = np.exp(case.slope_per_a * np.arange(years))
    rate = RATE_PER_KM_A * factor(RATE_CV, OPERATORS)[:, None] * trend
    length_km = random.lognormal(0, SIZE_SPREAD, OPERATORS)
    length_km *= np.exp(random.uniform(*np.log(case.events))) / (length_km @ rate[:, :-1]).sum()
    storms = factor(case.storm_cv, years, 1) * factor(case.local_cv, OPERATORS, years, 1)
    by_cause = np.where(WEATHER, storms, 1) * list(CAUSE_SHARES.values())
    counts = random.poisson((length_km[:, None] * rate)[:, :, None] * by_cause)
    true_rate = np.average(rate[:, -4:-1].mean(axis=1), weights=length_km)
    return History(length_km, counts[:, :-1], counts[:, -1].sum(axis=1), float(true_rate))


def input_tables(history: History) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    def rows(operator: np.ndarray, year: np.ndarray, **columns: object) -> pd.DataFrame:
        names = pd.Categorical.from_codes(operator, [f"{no:03}" for no in range(OPERATORS)])
        return pd.DataFrame({"operator": names, "year": YEARS[year], "network": "A", **columns})

    operator, year = np.indices(history.counts.shape[:2]).reshape(2, -1)
    line = {"component": "overhead_line", "subtype": ""}
    networks = rows(operator, year, voltage_kv=20.0, neutral="compensated", galvanic_networks=1)
    networks = networks.assign(months_observed=12, no_disturbances=~history.counts.any(2).ravel())
    inventory = rows(operator, year, **line, amount=history.length_km[operator])
    cells = np.indices(history.counts.shape).reshape(3, -1)
    operator, year, cause = cells.repeat(history.counts.ravel(), axis=1)
    disturbances = rows(operator, year, **line, failure_type="EAS", outage_h=np.nan).assign(
        cause=pd.Categorical.from_codes(cause, list(CAUSE_SHARES)),
        disturbance_id=np.arange(len(cause)),
    )
    return networks, inventory, disturbances


def score(history: History) -> dict[str, float]:
    fitted = fit_parameters(basis_of(*input_tables(history), int(YEARS[-1]), Method()))
    pool, backtest, own = (
        table[table["failure_model"] == "UNE"]
        for table in (*map(fitted.tables.get, ("parameters", "backtest")), fitted.private["rates"])
    )
    pool, true = pool.iloc[0], history.true_rate_per_a
    held = backtest.groupby("method")["held"].mean()
    # All three get the pool's trend correction, so that the blend alone makes the difference.
    corrected_km = history.length_km * pool["rate_corrected_per_a"] / pool["rate_per_a"]
    predicted = {
        name: own.sort_values("operator")[f"rate_{name}_per_a"].to_numpy() * corrected_km
        for name in ("own", "pool", "blended")
    }
    return {
        "Poisson": pool["rate_low_per_a"] <= true <= pool["rate_high_per_a"],
        "wide": pool["rate_wide_low_per_a"] <= true <= pool["rate_wide_high_per_a"],
        "wide width": (pool["rate_wide_high_per_a"] - pool["rate_wide_low_per_a"]) / true,
        "error plain": abs(pool["rate_per_a"] / true - 1),
        "error corrected": abs(pool["rate_corrected_per_a"] / true - 1),
        "backtest plain": held["plain"],
        "backtest corrected": held["corrected"],
        **{name: _error(counts, history, true) for name, counts in predicted.items()},
    }


def _error(predicted: np.ndarray, history: History, true_rate_per_a: float) -> float:
    """Mean squared error of next year's counts, each over what the true pool rate expects."""
    return np.mean((history.next_year - predicted) ** 2 / (history.length_km * true_rate_per_a))


def measure(case: Case, histories: int, seed: int) -> pd.Series:
    random = np.random.default_rng([seed, *case.name.encode("utf-8")])
    return pd.DataFrame([score(draw_history(case, random)) for _ in range(histories)]).mean()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=500, help="for each case")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--stress", action="store_true", help="harder cases, without a target")
    options = parser.parse_args()
    cases = STRESS_CASES if options.stress else MAIN_CASES
    results = pd.DataFrame({c.name: measure(c, options.histories, options.seed) for c in cases}).T
    errors = results[["own", "pool"]].div(results["blended"], axis=0)
    print(f"{options.histories} synthetic histories for each case\n")
    print("Share of intervals that held, their width and the error of the rate, in %")
    print((100 * results.drop(columns=["own", "pool", "blended"])).round(1).to_string())
    print("\nSquared error of an operator's next year, as a multiple of the blended rate's")
    print(errors.round(3).to_string())
    met = results["wide"].between(*WIDE_TARGET).all() and (errors > 1).all(axis=None)
    return 0 if met or options.stress else 1


if __name__ == "__main__":
    sys.exit(main())
