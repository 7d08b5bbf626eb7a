"""The simulated years, their distribution, and the resulting quality element."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from kenndaten.studies.scatter.scenario import QualityElement
from kenndaten.studies.scatter.simulation import Draws


def year_table(draws: Mapping[str, Draws]) -> pd.DataFrame:
    """Return H_u, T_u and Q_u by installed power or by customers (FGH 2011, Table 2.1)."""
    totals = {
        column: np.sum([getattr(draws[name], column) for name in sorted(draws)], axis=0)
        for column in ("disturbances", "interruptions", "frequency", "unavailability_min")
    }
    years = pd.DataFrame(totals | {f"n_{name}": one.disturbances for name, one in draws.items()})
    years.insert(0, "year", years.index + 1)
    interrupted = years["frequency"].where(years["frequency"] > 0)
    place = years.columns.get_loc("unavailability_min")
    years.insert(place, "duration_min", years["unavailability_min"] / interrupted)
    return years


def summary_table(years: pd.DataFrame) -> pd.DataFrame:
    values = years.drop(columns="year").astype(float)
    quantiles = {f"p{percent:02d}": values.quantile(percent / 100) for percent in (5, 50, 95)}
    summary = pd.DataFrame({"mean": values.mean(), "sd": values.std(ddof=1), **quantiles})
    return summary.reset_index(names="quantity")


def period_means(values: np.ndarray, period_years: int) -> np.ndarray:
    """Average over periods that do not overlap. Years after the last whole period are dropped."""
    periods = len(values) // period_years
    return values[: periods * period_years].reshape(periods, period_years).mean(axis=1)


def uncapped_eur(mean_unavailability_min: np.ndarray, element: QualityElement) -> np.ndarray:
    """Return the yearly bonus, or the malus if negative (FGH 2011, 4.3, with planned
    interruptions).
    """
    return element.eur_per_min * (element.break_even_min - mean_unavailability_min)


def quality_element_table(unavailability_min: np.ndarray, element: QualityElement) -> pd.DataFrame:
    """Tabulate the quality element.

    The cap limits both bonus and malus, but the source caps only the malus.
    """
    means = period_means(unavailability_min, element.period_years)
    uncapped = uncapped_eur(means, element)
    cap_eur = np.inf if element.cap_eur is None else element.cap_eur
    capped = uncapped.clip(-cap_eur, cap_eur)
    row = {
        "periods": len(means),
        "unavailability_p05_min": np.quantile(means, 0.05),
        "unavailability_p95_min": np.quantile(means, 0.95),
        "uncapped_band_eur": np.quantile(uncapped, 0.95) - np.quantile(uncapped, 0.05),
        "uncapped_mean_eur": uncapped.mean(),
        "mean_eur": capped.mean(),
        "p05_eur": np.quantile(capped, 0.05),
        "p95_eur": np.quantile(capped, 0.95),
        "bonus_probability": np.mean(capped > 0),
        "malus_cap_probability": np.mean((uncapped < 0) & (uncapped <= -cap_eur)),
    }
    return pd.DataFrame([row])
