"""A synthetic fleet for the breaker study, of the size and mean repair rates of FGH 2001."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.files import write_atomically
from kenndaten.studies.breakers.fleet import MAIN_UNITS, UNITS, UNITS_BY_REPAIR_CLASS, Fleet

YEAR = 2025  # the records end the year before
FLEET_SIZE = 227
_SEED = 11728
_REPAIRS_PER_YEAR = np.array([24, 10, 5, 35, 90]) / 5635  # by unit: table 6.2
_MEAN_YEARS_SINCE_WORK = 3.6  # under the overhauls drawn here
_SETTINGS = f"""\
# A made-up fleet with records up to {YEAR - 1}. Run it from this folder:
#   kenndaten study breakers . --year {YEAR} --out results
synthetic: true            # the report says so; remove this line for a real fleet
capacity_per_year: 45      # default: no limit

# The rest are the defaults.
horizon_years: 10
index_limit: 80
min_interval_years: 5
max_interval_years: 10
look_ahead_years: 5
condition_weight: 1
decay: 0.8
monitor_mass: {{drive: 0.33, contacts: 0, insulation: 0.2, control: 0.5}}
wear_per_year:             # at the ages 0-5, 6-11, 12-17, 18-23, and from 24
  drive: [0.00087, 0.00118, 0.00084, 0.00127, 0.00321]
  oil_tightness: [0.00342, 0.00632, 0.00443, 0.00356, 0.00292]
"""


def write_example(folder: Path) -> None:
    for name, frame in vars(synthetic_fleet()).items():
        write_csv(frame, folder / f"{name}.csv")
    write_atomically(folder / "study.yaml", _SETTINGS.encode())


def synthetic_fleet(size: int = FLEET_SIZE, seed: int = _SEED, *, wears: bool = True) -> Fleet:
    """Generate the fleet. If it `wears`, repairs become more likely with each year since the last
    overhaul.

    Otherwise repairs have constant rates, and no index can predict them.
    """
    random = np.random.default_rng(seed)
    breakers = pd.DataFrame(
        {
            "breaker_id": [f"SYN-{number:0{len(str(size))}}" for number in range(1, size + 1)],
            "commissioned_year": YEAR - np.rint(random.triangular(3, 32, 40, size)).astype(int),
            "importance": np.rint(100 * random.beta(2, 2, size)),
        }
    )
    overhauls, repairs, findings = [], [], []
    for name, first_year, _ in breakers.itertuples(index=False):
        visits = list(_visits(first_year, random))
        work_years = [first_year, *(year for year, kind, _ in visits if kind != "inspection")]
        overhauls += [(name, *visit) for visit in visits]
        repairs += [(name, *repair) for repair in _repairs(work_years, wears, random)]
        findings += [(name, *finding) for finding in _findings(random)]
    keys = ["breaker_id", "year"]
    return Fleet(
        breakers,
        pd.DataFrame(overhauls, columns=[*keys, "kind", "units"]),
        pd.DataFrame(repairs, columns=[*keys, "repair_class", "unit"]),
        pd.DataFrame(findings, columns=[*keys, "unit", "mass_need", "mass_no_need"]),
    )


def _visits(first_year: int, random: np.random.Generator) -> Iterator[tuple[int, str, str]]:
    """Draw an overhaul about every six years, with every third one major, and some inspections."""
    next_year, done = first_year + random.integers(5, 9), 0
    for year in range(first_year + 1, YEAR):
        if year == next_year:
            next_year, done = year + random.integers(5, 9), done + 1
            if done % 3 == 0:
                yield year, "major", ""
            else:
                yield year, "minor", "drive;control" if random.random() < 0.05 else ""
        elif random.random() < 0.2:
            yield year, "inspection", ""


def _repairs(
    work_years: list[int], wears: bool, random: np.random.Generator
) -> Iterator[tuple[int, str, str]]:
    years = np.arange(work_years[0], YEAR)
    last_work = np.array(work_years)[np.maximum(0, np.searchsorted(work_years, years) - 1)]
    factor = (years - last_work) / _MEAN_YEARS_SINCE_WORK if wears else np.ones(len(years))
    is_repaired = random.random((len(years), len(UNITS))) < factor[:, None] * _REPAIRS_PER_YEAR
    for row, column in np.argwhere(is_repaired):
        classes = [name for name, units in UNITS_BY_REPAIR_CLASS.items() if UNITS[column] in units]
        yield years[row], str(random.choice(classes)), UNITS[column]
    for year in years[random.random(len(years)) < 0.008]:
        yield year, str(random.choice(["4", "5", "6"])), ""


def _findings(random: np.random.Generator) -> Iterator[tuple[int, str, float, float]]:
    """Draw a recent diagnosis for one breaker in twelve. More than half of them are favourable."""
    if random.random() < 1 / 12:
        masses = (0.0, 0.8) if random.random() < 0.6 else (random.integers(3, 12) / 100, 0.0)
        yield YEAR - int(random.integers(1, 4)), str(random.choice(MAIN_UNITS)), *masses
