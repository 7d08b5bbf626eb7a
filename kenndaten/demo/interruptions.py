"""Synthetic supply interruptions: those that disturbances cause, planned ones and low voltage."""

import numpy as np
import pandas as pd

from kenndaten.demo.operators import CUSTOMERS_PER_MVA, MV_BELOW_KV
from kenndaten.demo.weather import DAYS, observed_days

# Invented. By component: the chance that an outage interrupts supply, mean MVA, median minutes.
SIZES = pd.DataFrame.from_dict(
    {
        "overhead_line": (0.55, 7.5, 48),
        "cable": (0.60, 6.5, 42),
        "transformer": (0.65, 1.5, 70),
        "station_bay": (0.55, 5.0, 45),
        "switchgear": (0.35, 11.0, 30),
        "protection": (0.50, 9.0, 15),
    },
    orient="index",
    columns=["probability", "mean_mva", "median_minutes"],
)
SUDDEN_OUTAGES = ["EAS", "UHA", "COM", "SPS"]
# High-voltage networks are meshed, so their outages seldom interrupt supply. Such interruptions are
# large and short.
HV_UP_TO_KV, HV_PROBABILITY_FACTOR, HV_MVA_FACTOR, HV_MINUTES_FACTOR = 150, 0.08, 4.0, 0.3
SHORT_SHARE = 0.06
FURTHER_STAGE_PROBABILITY = 0.15  # for each of two further stages
MOST_OF_OPERATOR = 0.4  # of its installed power
# Rows without a disturbance, for each row with one.
PLANNED_SHARE, LOW_VOLTAGE_SHARE = 0.03, 0.1
LOW_VOLTAGE_CAUSES = {"no_apparent_cause": 0.5, "excavation": 0.3, "other_third_party": 0.2}


def synthetic_interruptions(
    rng: np.random.Generator, networks: pd.DataFrame, records: pd.DataFrame
) -> pd.DataFrame:
    stages = _in_stages(rng, _caused(rng, networks, records))
    planned = _planned(rng, networks, round(PLANNED_SHARE * len(stages)))
    low_voltage = _low_voltage(rng, networks, round(LOW_VOLTAGE_SHARE * len(stages)))
    rows = pd.concat([stages, planned, low_voltage], ignore_index=True)
    for name in ("rank", "operator", "year", "network"):
        rows[name] = networks[name].array.take(rows["network_year"])
    customers = rows["mva"] * CUSTOMERS_PER_MVA * rng.uniform(0.6, 1.4, len(rows))
    rows = rows.assign(
        end=pd.Series(pd.NaT, rows.index, dtype=DAYS.dtype),
        minutes=rows["minutes"].round().clip(lower=1),
        mva=rows["mva"].round(2).clip(lower=0.05),
        customers=np.ceil(rows["customers"].fillna(customers)).astype("Int64"),
    )
    return rows.sort_values(["rank", "start"], kind="stable")


def _caused(
    rng: np.random.Generator, networks: pd.DataFrame, records: pd.DataFrame
) -> pd.DataFrame:
    rows = records[records["true_type"].isin(SUDDEN_OUTAGES)]
    component = rows["component"].cat
    sizes = SIZES.loc[component.categories].to_numpy()[component.codes]
    voltage_kv = networks["voltage_kv"].to_numpy()[rows["network_year"]]
    is_hv = voltage_kv >= MV_BELOW_KV
    sizes[is_hv] *= [HV_PROBABILITY_FACTOR, HV_MVA_FACTOR, HV_MINUTES_FACTOR]
    probability, mean_mva, median_minutes = sizes.T
    relative_size = rng.gamma(1.3, 1 / 1.3, len(rows))
    # Large interruptions are the shorter ones.
    minutes = rng.lognormal(np.log(median_minutes * relative_size**-0.15), 0.75)
    is_short = rng.random(len(rows)) < SHORT_SHARE
    installed_mva = networks.groupby(["rank", "year"])["installed_mva"].transform("sum").to_numpy()
    most_mva = MOST_OF_OPERATOR * installed_mva[rows["network_year"]]
    caused = rows[["network_year", "disturbance_id", "start", "cause"]].assign(
        planned=False,
        level=np.where(is_hv, "hv", "mv"),
        mva=np.minimum(mean_mva * relative_size, most_mva),
        minutes=np.where(is_short, rng.uniform(1, 3, len(rows)), minutes),
    )
    return caused[(rng.random(len(rows)) < probability) & (voltage_kv <= HV_UP_TO_KV)]


def _in_stages(rng: np.random.Generator, whole: pd.DataFrame) -> pd.DataFrame:
    """Split interruptions into stages.

    Each further stage restores a smaller part, at a later time.
    """
    counts = 1 + rng.binomial(2, FURTHER_STAGE_PROBABILITY, len(whole))
    of_whole = np.repeat(np.arange(len(whole)), counts)
    stage = np.arange(len(of_whole)) - np.repeat(counts.cumsum() - counts, counts)
    part = 0.4**stage
    stages = whole.take(of_whole)
    return stages.assign(
        mva=stages["mva"] * part / np.bincount(of_whole, part)[of_whole],
        minutes=stages["minutes"] * (1 + stage * rng.uniform(0.5, 1.0, len(stage))),
    )


def _planned(rng: np.random.Generator, networks: pd.DataFrame, n: int) -> pd.DataFrame:
    """Draw planned interruptions, at least one per network and year, so that no list seems to be
    missing.
    """
    shares = _shares_of_power(networks)
    network_year = np.r_[np.flatnonzero(shares), rng.choice(len(networks), n, p=shares)]
    return _without_disturbance(rng, networks, network_year).assign(
        planned=True,
        cause="operator",
        level="mv",
        mva=rng.gamma(2, 0.3, len(network_year)),
        minutes=15.0 * rng.integers(2, 20, len(network_year)),
    )


def _low_voltage(rng: np.random.Generator, networks: pd.DataFrame, n: int) -> pd.DataFrame:
    network_year = rng.choice(len(networks), n, p=_shares_of_power(networks))
    return _without_disturbance(rng, networks, network_year).assign(
        planned=False,
        cause=rng.choice(list(LOW_VOLTAGE_CAUSES), n, p=list(LOW_VOLTAGE_CAUSES.values())),
        level="lv",
        customers=rng.gamma(1.2, 30, n),
        minutes=rng.lognormal(np.log(100), 0.6, n),
    )


def _shares_of_power(networks: pd.DataFrame) -> np.ndarray:
    mva = (networks["installed_mva"].fillna(0) * ~networks["missing"]).to_numpy()
    return mva / mva.sum()


def _without_disturbance(
    rng: np.random.Generator, networks: pd.DataFrame, network_year: np.ndarray
) -> pd.DataFrame:
    first, end = (days[network_year] for days in observed_days(networks))
    minute = rng.integers(7 * 60, 20 * 60, len(first)).astype("timedelta64[m]")
    start = DAYS.to_numpy()[rng.integers(first, end)] + minute
    return pd.DataFrame({"network_year": network_year, "disturbance_id": "", "start": start})
