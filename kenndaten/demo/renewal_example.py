"""A synthetic utility for `kenndaten study renewal`: its equipment and twelve years of faults."""

from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.files import write_atomically

_FIRST_RECORDED_YEAR, _LIST_YEAR = 2013, 2024
# The prefix of the numbers, subsystem, location, subtype, sections, first and last build year,
# and the true curve's a and b.
_KINDS = [
    ("P", "cable", "cable", "paper", 700, 1950, 1978, 0.008, 0.03),
    ("X", "cable", "cable", "xlpe", 1300, 1984, 2024, 0.005, 0.015),
    ("F", "overhead_line", "", "", 150, 1965, 2005, 0.015, 0.035),
]

_SETTINGS = """\
# A synthetic utility. In the demo's folder, run:
#   kenndaten study renewal studies/renewal --release . --out results/renewal
synthetic: true                  # the report says so; remove this for real data
language: en                     # or de
first_year: 2025
years: 20
interest: 0.04
customers: 60000                 # all that the utility supplies, for SAIDI
outage_eur_per_customer_min: 0.25

assets:                          # prices are for a km; repairs cost what they did in damages.csv
  cable/paper:
    {a_per_a: 0.008, b_per_a: 0.03, successor: cable/xlpe_new, replacement_eur: 180000}
  cable/xlpe: {a_per_a: 0.005, b_per_a: 0.015}
  cable: {interruption_min: 55}  # holds for all types of cable
  overhead_line:                 # no curve is stated, so it comes from the release
    {successor: cable/xlpe_new, replacement_eur: 140000, interruption_min: 45}

strategies:
  keep: {}
  budget: {budget_eur_per_a: 1500000}
  level: {hold: faults}
  at_70: {replace_at_age_a: 70}
"""


def write_example(folder: Path) -> None:
    random = np.random.default_rng(2025)
    equipment = pd.concat([_make_sections(random, *kind) for kind in _KINDS], ignore_index=True)
    write_csv(_make_damages(random, equipment), folder / "damages.csv")
    write_csv(equipment.drop(columns=["a_per_a", "b_per_a"]), folder / "equipment.csv")
    write_atomically(folder / "study.yaml", _SETTINGS.encode("utf-8"))


def _make_sections(
    random: np.random.Generator,
    prefix: str,
    subsystem: str,
    location: str,
    subtype: str,
    count: int,
    first_built: int,
    last_built: int,
    a_per_a: float,
    b_per_a: float,
) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "operator": "Synthetisch Stadtwerk",
            "year": _LIST_YEAR,
            "asset_id": [f"{prefix}-{number:04}" for number in range(1, count + 1)],
            "subsystem": subsystem,
            "location": location,
            "subtype": subtype,
            "amount": random.gamma(3, 0.13 if location else 0.25, count).round(3) + 0.02,
            "built": random.integers(first_built, last_built + 1, count),
            "observed_from": _FIRST_RECORDED_YEAR,
            "customers": random.integers(50, 900, count),
            "a_per_a": a_per_a * random.gamma(1, 1, count),  # Sections differ widely.
            "b_per_a": b_per_a,
        }
    )


def _make_damages(random: np.random.Generator, equipment: pd.DataFrame) -> pd.DataFrame:
    years = []
    for year in range(_FIRST_RECORDED_YEAR, _LIST_YEAR + 1):
        age_a = year - equipment["built"]
        rate_per_a = equipment["a_per_a"] * np.exp(equipment["b_per_a"] * age_a)
        faults = random.poisson(rate_per_a * equipment["amount"] * (age_a + 0.5).clip(0, 1))
        rows = equipment.loc[equipment.index.repeat(faults)]
        dates = np.datetime64(f"{year}-01-01") + random.integers(0, 365, len(rows)).astype("m8[D]")
        years.append(rows.assign(date=dates.astype(str)))
    rows = pd.concat(years, ignore_index=True).sort_values("date", kind="stable")
    is_cable = rows["subsystem"] == "cable"
    return rows[["operator", "date", "asset_id", "subsystem"]].assign(
        location=np.where(is_cable, "cable", "conductor"),
        damage_id=np.arange(1, len(rows) + 1),
        cause="electrical_degradation",
        effect="immediate",
        occasion="electrical_fault",
        measure_cost_eur=random.lognormal(np.log(np.where(is_cable, 5000, 1500)), 0.7).round(-1),
    )
