"""What remote control is worth (Schacher, TU Graz, 2016, §8.2 to §8.4)."""

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.settings import Economics

CHANGES_PCT = range(-50, 51, 5)


def net_present_value_eur(
    investment_eur: float,
    lifetime_a: int,
    *,
    benefit: float,
    interest: float,
    inflation: float,
    growth: float,
    operating_share: float,
) -> float:
    """Sum the net present value year by year.

    The closed form, eq. 8.10, divides by 0 if growth equals the real interest.
    """
    discount = 1 + interest - inflation
    return -investment_eur + sum(
        (benefit * (1 + growth) ** (year - 1) - operating_share * investment_eur) / discount**year
        for year in range(1, lifetime_a + 1)
    )


def first_benefit_eur(
    network: Network, today: pd.Series, placement: pd.DataFrame, terms: Economics
) -> float:
    """Return what the set of rank 1 saves in its first year: the stated benefit, or the saving at
    the loads' prices or at one price.
    """
    if terms.benefit_eur_per_a is not None:
        return terms.benefit_eur_per_a
    index, eur_each = "outage_eur_per_a", 1.0
    if pd.isna(today[index]):
        if terms.outage_eur_per_kva_min is None:
            raise KenndatenError(
                "study.yaml, economics: add outage_eur_per_kva_min or benefit_eur_per_a, or give "
                "the loads prices."
            )
        if not (installed_kva := network.loads["installed_kva"].sum()) > 0:
            raise KenndatenError(
                "study.yaml, economics: the benefit comes from installed_kva, which the loads do "
                "not have. Add that column, or state benefit_eur_per_a."
            )
        index, eur_each = "asidi_min_per_a", installed_kva * terms.outage_eur_per_kva_min
    fall = today[index] - placement[index].iat[0]
    return fall * eur_each if abs(fall) > 1e-12 * today[index] else 0.0  # no rounding error


def appraise(terms: Economics, stations: int, benefit: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the tables `economics` and `sensitivity`."""
    investment = stations * terms.station_eur
    parameters = {
        "benefit": benefit,
        "interest": terms.interest,
        "inflation": terms.inflation,
        "growth": terms.growth,
        "operating_share": terms.operating_share,
    }
    economics = [
        {
            "lifetime_a": lifetime,
            "investment_eur": investment,
            "benefit_eur_per_a": benefit,
            "npv_eur": net_present_value_eur(investment, lifetime, **parameters),
            "payback_a": investment / benefit if benefit > 0 else float("nan"),  # eq. 8.20
        }
        for lifetime in terms.lifetimes_a
    ]
    sensitivity = [
        {
            "lifetime_a": lifetime,
            "parameter": name,
            "change_pct": change,
            "npv_eur": net_present_value_eur(
                investment, lifetime, **parameters | {name: value * (1 + change / 100)}
            ),
        }
        for lifetime in terms.lifetimes_a
        for name, value in parameters.items()
        for change in CHANGES_PCT
    ]
    return pd.DataFrame(economics), pd.DataFrame(sensitivity)
