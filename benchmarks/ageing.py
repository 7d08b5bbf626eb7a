"""How often the bounds of an ageing slope hold, and how biased the rates are, on synthetic fleets.

    python -m benchmarks.ageing [--histories 500] [--seed 0]

Each history goes through the warehouse's SQL and `fit_damages`. The last line names the cases
that miss a target.
"""

import argparse
from collections.abc import Sequence

import numpy as np
import pandas as pd

from benchmarks.ageing_histories import FLAT, YEARS, Case, History, draw_history, exponential
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.warehouse.damages import query_damage_sums
from kenndaten.warehouse.database import open_in_memory
from kenndaten.warehouse.structure import create_tables, create_views

HOLDS, MOST_BIAS = (0.92, 0.98), 0.03
AGES_A = np.array([30, 55])
AT_ONCE = 50  # histories in one warehouse, each as a subsystem of its own

CASES = (
    Case("no ageing", FLAT),
    Case("no ageing; older stock reports more", FLAT, older_report_more=True),
    Case("ageing"),
    Case("ageing; older stock reports more", older_report_more=True),
    Case("5 operators give no years", operators_without_years=5),
    Case("40 % of years lost", lost_years=lambda ages: 0.4),
    Case("stock up to 1965 undated", undated_stock=lambda built: built <= 1965),
    Case("old XLPE; 5 operators give no years", is_xlpe=True, operators_without_years=5),
    Case("young fleet", busiest_years=(2015, 2030)),
    Case("without maintenance", exponential(0.05), undisturbing=exponential(0.01)),
    Case("40 damages", damages=40),
    Case("Weibull, shape 2", lambda ages: ages + 0.5),
    Case("bathtub", lambda ages: 4 * np.exp(-ages / 3) + np.exp(0.04 * ages)),
    Case("bad batches", batch_cv=0.3),
    Case("mainly old damages undated", lost_years=lambda ages: ages / 70),
    Case(
        "20 % of stock undated, 30 % of years lost",
        undated_stock=lambda built: 0.2,
        lost_years=lambda ages: 0.3,
    ),
)
JOINTS = Case("joints", joints_per_km_a=0.005, damages=10)


def fitted_tables(histories: Sequence[History]) -> dict[str, pd.DataFrame]:
    with open_in_memory() as connection:
        create_tables(connection)
        create_views(connection, with_comments=False)
        for table in ("populations", "damages"):
            rows = pd.concat(
                getattr(history, table).assign(subsystem=f"{number:04d}")
                for number, history in enumerate(histories)
            )
            if table == "damages":
                rows["damage_id"] = np.arange(len(rows))
            connection.register("new_rows", rows)
            connection.execute(f"INSERT INTO {table} BY NAME FROM new_rows")
        return fit_damages(query_damage_sums(connection, int(YEARS[-1])), int(YEARS[-1])).tables


def measure(case: Case, count: int, random: np.random.Generator) -> dict[str, float]:
    histories = [draw_history(case, random) for _ in range(count)]
    batches = (histories[first : first + AT_ONCE] for first in range(0, count, AT_ONCE))
    fits = pd.concat(fitted_tables(batch)["ageing"] for batch in batches)
    fits = fits[
        (fits["subtype"] == ("xlpe_old" if case.is_xlpe else "all"))
        & (fits["stream"] == "with_disturbance")
        & (fits["scenario"] == ("unmaintained" if case.undisturbing else "maintained"))
        & (fits["method"] == "likelihood")
    ]
    true_rates = np.array([history.rate_per_a(AGES_A) for history in histories])
    true_b = np.array([history.b_per_a for history in histories])
    true_mean = np.array([history.mean_rate_per_a for history in histories])
    rates = _rates(fits, "per_a")
    figures = {}
    if case.undisturbing:
        true_b = np.array(
            [_nearest_slope(history, fits["oldest_age"].max()) for history in histories]
        )
        figures["one curve: bias at 55"] = np.mean(rates[:, 1] / true_rates[:, 1]) - 1
        figures["one curve: error at 55"] = np.mean(abs(rates[:, 1] / true_rates[:, 1] - 1))
        rates = _rates(fits, "disturbing_per_a") + _rates(fits, "undisturbing_per_a")
    else:
        figures["bias of mean"] = np.mean(fits["mean_rate_per_a"] / true_mean) - 1
        figures["bias of AiF mean"] = np.mean(fits["mean_rate_aif_per_a"] / true_mean) - 1
    if not case.is_xlpe:
        errors = rates / true_rates - 1
        figures["bias at 30"], figures["bias at 55"] = np.nanmean(errors, axis=0)
        figures["error at 55"] = np.nanmean(abs(errors[:, 1]))
    return {
        "holds": np.mean((fits["b_low_per_a"] <= true_b) & (true_b <= fits["b_high_per_a"])),
        "width": (fits["b_high_per_a"] - fits["b_low_per_a"]).median(),
        "bias of b": (fits["b_per_a"] - true_b).mean(),
        "ages": fits["ages"].mean(),
    } | figures


def _rates(fits: pd.DataFrame, suffix: str) -> np.ndarray:
    a, b = (fits[[f"{name}_{suffix}"]].to_numpy(float) for name in "ab")
    return a * np.exp(b * AGES_A)


def _nearest_slope(history: History, oldest_age: float) -> float:
    """Of the exponential whose damages from age 5 on have the true mean age."""
    ages, slopes = np.arange(5, oldest_age + 1), np.linspace(-0.1, 0.1, 201)
    shapes = np.exp(np.outer(slopes, ages))
    true_mean_age = np.average(ages, weights=history.rate_per_a(ages))
    return float(np.interp(true_mean_age, shapes @ ages / shapes.sum(axis=1), slopes))


def bias_of_joints(count: int, random: np.random.Generator) -> float:
    tables = (fitted_tables([draw_history(JOINTS, random)])["additions"] for _ in range(count))
    return np.mean([table["rate_per_a"].sum() for table in tables]) / JOINTS.joints_per_km_a - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    random = np.random.default_rng(options.seed)
    results = pd.DataFrame.from_dict(
        {c.name: measure(c, options.histories, random) for c in CASES},
        orient="index",
    )
    print(results.to_string(float_format="{:.4f}".format, na_rep=""))
    joints = bias_of_joints(max(options.histories // 10, 1), random)
    print(f"Bias of the rate of joints: {joints:.4f}")
    worst_bias = results[["bias of mean", "bias at 30", "bias at 55"]].abs().max(axis=1)
    missed = results.index[~results["holds"].between(*HOLDS) | (worst_bias > MOST_BIAS)].tolist()
    print("Missed:", " | ".join(missed + [JOINTS.name] * int(abs(joints) > MOST_BIAS)) or "none")


if __name__ == "__main__":
    main()
