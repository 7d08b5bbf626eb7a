"""Draws synthetic utilities for the renewal benchmarks. It uses none of the study's code."""

import numpy as np
import pandas as pd

LIST_YEAR = 2024
# Subsystem, location, subtype, share of the assets, first and last build year, a and b.
KINDS = pd.DataFrame(
    [
        ("cable", "cable", "paper", 0.35, 1950, 1980, 0.008, 0.03),
        ("cable", "cable", "xlpe", 0.55, 1984, 2024, 0.005, 0.015),
        ("overhead_line", "all", "all", 0.1, 1965, 2015, 0.015, 0.035),
    ],
    columns=["subsystem", "location", "subtype", "share", "first", "last", "a_per_a", "b_per_a"],
)


def draw_equipment(
    random: np.random.Generator, size: int, shape: float | None = 1.0, observed_from: int = 2015
) -> pd.DataFrame:
    """`a_per_a` is each section's true level. With a `shape`, it scatters by a gamma factor."""
    rows = KINDS.iloc[random.choice(len(KINDS), size, p=KINDS["share"])].reset_index(drop=True)
    return rows[["subsystem", "location", "subtype", "b_per_a"]].assign(
        operator="Synthetic",
        year=LIST_YEAR,
        asset_id=[f"S{number}" for number in range(size)],
        amount=(random.gamma(2, 0.2, size) + 0.01).round(3),
        built=random.integers(rows["first"], rows["last"] + 1),
        observed_from=observed_from,
        customers=random.integers(10, 900, size),
        a_per_a=rows["a_per_a"] * (random.gamma(shape, 1 / shape, size) if shape else 1),
    )


def expect_faults(equipment: pd.DataFrame, year: int, first_share: float = 0.5) -> pd.Series:
    """`first_share` is the part of its build year in which an asset is in service."""
    age_a = year - equipment["built"]
    rate_per_a = equipment["a_per_a"] * np.exp(equipment["b_per_a"] * age_a)
    return rate_per_a * equipment["amount"] * (age_a + first_share).clip(0, 1)


def draw_costs_eur(random: np.random.Generator, count: int, log_sd: float) -> np.ndarray:
    """Lognormal, with a mean of 5,000 euros."""
    return random.lognormal(np.log(5000) - log_sd**2 / 2, log_sd, count)


def draw_weather(random: np.random.Generator, spread: float) -> float:
    return float(random.gamma(spread**-2, spread**2)) if spread else 1.0


def draw_damages(
    random: np.random.Generator,
    equipment: pd.DataFrame,
    years: range,
    cost_log_sd: float = 0.8,
    weather_spread: float = 0.0,
) -> pd.DataFrame:
    frames = []
    for year in years:
        counts = random.poisson(
            expect_faults(equipment, year) * draw_weather(random, weather_spread)
        )
        rows = equipment.loc[equipment.index.repeat(counts), ["operator", "asset_id", "subsystem"]]
        frames.append(rows.assign(date=f"{year}-07-01"))
    damages = pd.concat(frames, ignore_index=True)
    return damages.assign(
        damage_id=damages.index + 1,
        location=np.where(damages["subsystem"] == "cable", "cable", "conductor"),
        cause="unknown",
        effect="immediate",
        occasion="electrical_fault",
        measure_cost_eur=draw_costs_eur(random, len(damages), cost_log_sd).round(),
    )
