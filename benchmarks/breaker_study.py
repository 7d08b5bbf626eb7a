"""The breaker study on synthetic fleets: its computing time, and its ratio by chance alone."""

import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from kenndaten.csv_output import write_csv
from kenndaten.demo.breakers_example import FLEET_SIZE, YEAR, synthetic_fleet
from kenndaten.studies.breakers.output import result_files
from kenndaten.studies.breakers.reading import read_input
from kenndaten.studies.breakers.report import report_page
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.studies.breakers.study import run_study
from kenndaten.studies.breakers.verification import summary

LARGE_FLEET = 5_000
TARGET_S = 5
RUNS = 5
FLEETS = 200


def cpu_seconds(step: Callable[[], object]) -> float:
    times_s = []
    for _ in range(RUNS):
        started_s = time.process_time()
        step()
        times_s.append(time.process_time() - started_s)
    return statistics.median(times_s)


def measure_speed(size: int) -> float:
    """Prints each step's time, and gives that of the calculation."""
    settings = BreakerSettings(horizon_years=10)  # no limit on the capacity: the most to plan
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for table, frame in vars(synthetic_fleet(size)).items():
            write_csv(frame, folder / f"{table}.csv")
        fleet = read_input(folder, YEAR).fleet
        study = run_study(fleet, YEAR, settings)
        seconds = {
            "reading": cpu_seconds(lambda: read_input(folder, YEAR)),
            "calculation": cpu_seconds(lambda: run_study(fleet, YEAR, settings)),
            "tables": cpu_seconds(lambda: result_files(study)),
            "report": cpu_seconds(lambda: report_page(study, [])),
        }
    steps = ", ".join(f"{step} {value:.2f} s" for step, value in seconds.items())
    megabytes = len(report_page(study, [])) / 1e6
    print(f"{size:,} breakers: {steps}; the report has {megabytes:.1f} MB")
    return seconds["calculation"]


def measure_ratios(wears: bool) -> None:
    fleets = (synthetic_fleet(seed=seed, wears=wears) for seed in range(FLEETS))
    studies = (run_study(fleet, YEAR, BreakerSettings(horizon_years=1)) for fleet in fleets)
    found = [summary(study.verification)["rate_ratio"] for study in studies]
    ratios = [ratio for ratio in found if ratio is not None]
    low, median, high = np.quantile(ratios, [0.025, 0.5, 0.975])
    print(
        f"rate_ratio of {len(ratios)} fleets of {FLEET_SIZE} {'with' if wears else 'without'} "
        f"wear: median {median:.2f}, 95 % from {low:.2f} to {high:.2f}, highest {max(ratios):.2f}"
    )


if __name__ == "__main__":
    measure_speed(FLEET_SIZE)
    calculation_s = measure_speed(LARGE_FLEET)
    measure_ratios(wears=False)
    measure_ratios(wears=True)
    if calculation_s >= TARGET_S:
        raise SystemExit(f"The calculation misses its target of {TARGET_S} s.")
