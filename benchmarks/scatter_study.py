"""The scatter fit's speed and recovery of planted values, and the study's speed, on synthetic data.

    python -m benchmarks.scatter_study [--histories 200] [--scales 1 10] [--scenario FILE]

Times are CPU seconds without imports, the median of three runs. The exit status is 1 where 10,000
years of the scenario take a second or more.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.demo.scatter_example import write_example
from kenndaten.demo.tables import synthetic_tables
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.studies.scatter.report import render_report
from kenndaten.studies.scatter.study import run_study
from kenndaten.warehouse.scatter import query_scatter_sums
from tests.scatter import planted
from tests.warehouses import METHOD, warehouse_of

NATIONAL_OPERATORS = 220
TARGET_S_PER_YEAR = 1 / 10_000


def cpu_s(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return float(np.median(times))


def time_study(path: Path) -> bool:
    study = run_study(path)
    computing_s, years = cpu_s(partial(run_study, path)), study.model.scenario.years
    output_s = cpu_s(lambda: (study.csv_files(), render_report(study)))
    print(f"Study of {years:,} years: {computing_s:.3f} s, and {output_s:.3f} s for its files")
    return computing_s < TARGET_S_PER_YEAR * years


def time_fit(scale: float) -> None:
    tables = synthetic_tables(0, operators=NATIONAL_OPERATORS, scale=scale)
    no_trends = pd.DataFrame(columns=["level", "component", "cause", "applied_slope_per_a"])
    with warehouse_of(year=2011, **tables) as connection:
        count = partial(query_scatter_sums, connection, METHOD.window(2011))
        counting_s, fit_s = (
            cpu_s(count),
            cpu_s(partial(fit_scatter, count(), no_trends, 2011, METHOD)),
        )
    print(
        f"{len(tables['disturbances']):,} disturbance rows and {len(tables['interruptions']):,} "
        f"stages: {counting_s:.2f} s to count, {fit_s:.2f} s to fit"
    )


def show_recovery(histories: int) -> None:
    truth = {f"shape from {km} km": shape for km, (_, shape) in planted.SHAPES.items()}
    truth |= {"slope": planted.SLOPE_PER_KM_DAY, "rate": planted.RATE_PER_KM_A}
    found, pooled = [], []
    for seed in range(histories):
        tables = {
            name: rows.query("cause == 'thunderstorm'") if "cause" in rows else rows
            for name, rows in planted.planted_fit(seed).items()
        }
        shapes = tables["scatter_shapes"].set_index("from_km")["shape"]
        slope = tables["scatter_weather"]["slope_per_km_day"].sum()  # 0 without a row
        rate = tables["scatter_causes"]["rate_per_km_a"].item()
        found.append([*shapes[list(planted.SHAPES)], slope, rate])
        pool = tables["scatter_pools"].set_index("voltage_kv")["pool"]
        pooled.append(pool[10] == pool[20] != pool[30])
    fits = pd.DataFrame(found, columns=list(truth))
    print(f"Recovery in {histories} histories:")
    figures = pd.DataFrame({"planted": truth, "mean": fits.mean(), "sd": fits.std()})
    print(figures.to_string(float_format="{:.3g}".format))
    print(f"The pools were the planted ones in {sum(pooled)}.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=200)
    parser.add_argument("--scales", type=float, nargs="*", default=[1, 10])
    parser.add_argument("--scenario", type=Path, help="default: the demo's example")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        write_example(Path(folder))
        is_quick = time_study(arguments.scenario or Path(folder, "scenario.yaml"))
    for scale in arguments.scales:
        time_fit(scale)
    if arguments.histories:
        show_recovery(arguments.histories)
    return 0 if is_quick else 1


if __name__ == "__main__":
    sys.exit(main())
