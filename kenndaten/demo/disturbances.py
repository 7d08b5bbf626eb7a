"""Turns synthetic faults into an operator's records, with dates, numbers and some
irregularities.
"""

import numpy as np
import pandas as pd

from kenndaten.demo.outage_times import timed_targets
from kenndaten.demo.weather import CAUSES, DAYS, observed_days
from kenndaten.schemas import load_code_list, load_input_tables

EFFECTS = {
    "EAS": "protection_trip",
    "UHA": "manual_immediate",
    "VHA": "manual_delayed",
    "E1P": "no_switching",
    "MEM": "protection_trip",
    "COM": "protection_trip",
    "SPS": "protection_trip",
    "self_extinguishing": "no_switching",
}
FAULT_TYPES = {
    "EAS": "short_circuit",
    "UHA": "other",
    "VHA": "other",
    "E1P": "earth_fault",
    "MEM": "earth_fault",
    "COM": "short_circuit",
    "self_extinguishing": "earth_fault",
    "auto_reclosed": "short_circuit",
}
# Records that no rate counts: their type, and the share of which overhead-line faults they add.
UNCOUNTED = {
    "self_extinguishing": ("E1P", 0.1),
    "auto_reclosed": ("EAS", 0.02),
    "other": ("EAS", 0.004),
}
FEEDBACK_SHARE = 0.01
# Vennegeerts et al. (2013) found the type `other` in frequent use until 2008.
LAST_VAGUE_YEAR, VAGUE_SHARE, LATER_VAGUE_SHARE = 2008, 0.08, 0.01
WORKING_MINUTES = (7 * 60, 17 * 60)
_TYPES = pd.CategoricalDtype(
    list(load_input_tables()["disturbances"].columns["failure_type"].codes)
)


def disturbance_records(
    rng: np.random.Generator, networks: pd.DataFrame, faults: pd.DataFrame, hazard: np.ndarray
) -> pd.DataFrame:
    """Return the schema's columns, `network_year`, and `true_type`, which is the type before any
    was reported as `other`.
    """
    records = _with_uncounted(rng, _described(faults))
    firsts = records.drop_duplicates("disturbance").sort_values("disturbance")
    start = _starts(rng, networks, firsts, hazard)
    operator_year = networks.groupby(["rank", "year"]).ngroup().to_numpy()[firsts["network_year"]]
    position = np.argsort(np.lexsort((start, operator_year)))
    number = position - np.searchsorted(np.sort(operator_year), operator_year)
    order = np.argsort(position[records["disturbance"]], kind="stable")
    records = records.take(order).reset_index(drop=True)
    for name in ("operator", "year", "network"):
        records[name] = networks[name].array.take(records["network_year"])
    disturbance = records["disturbance"].to_numpy()
    ids = [f"S{each + 1:05d}" for each in range(number.max() + 1)]
    return records.assign(
        disturbance_id=pd.Categorical.from_codes(number[disturbance], ids),
        location_no=records.groupby("disturbance").cumcount() + 1,
        start=start[disturbance],
        cause=pd.Categorical.from_codes(records["cause"], CAUSES),
        failure_type=_reported_type(rng, records),
        effect=_by_type(records["true_type"], EFFECTS, "effect"),
        fault_type=_by_type(records["true_type"], FAULT_TYPES, "fault_type"),
    )


def _described(faults: pd.DataFrame) -> pd.DataFrame:
    targets = timed_targets()
    return faults.assign(
        true_type=targets["failure_model"].astype(_TYPES).array.take(faults["target"]),
        component=targets["component"].astype("category").array.take(faults["target"]),
        subtype=targets["subtype"].astype("category").array.take(faults["target"]),
    )


def _with_uncounted(rng: np.random.Generator, records: pd.DataFrame) -> pd.DataFrame:
    on_lines = records[records["component"] == "overhead_line"]

    def some(model: str, share: float) -> pd.DataFrame:
        chosen = on_lines[on_lines["true_type"] == model].sample(frac=share, random_state=rng)
        return chosen.assign(outage_h=np.nan)

    copies = [some(*like).assign(true_type=name) for name, like in UNCOUNTED.items()]
    copies.append(some("EAS", FEEDBACK_SHARE).assign(cause=CAUSES.index("feedback")))
    added = pd.concat(each.astype({"true_type": _TYPES}) for each in copies)
    added["disturbance"] = records["disturbance"].max() + 1 + np.arange(len(added))
    return pd.concat([records, added], ignore_index=True)


def _starts(
    rng: np.random.Generator, networks: pd.DataFrame, firsts: pd.DataFrame, hazard: np.ndarray
) -> np.ndarray:
    """Draw an observed day by the hazard of the cause, and a minute of that day."""
    # With one running sum over all causes, a single search is enough for all of them.
    running = np.r_[0, hazard.T.cumsum()]
    cause = firsts["cause"].to_numpy()
    first, end = (
        days[firsts["network_year"]] + cause * len(DAYS) for days in observed_days(networks)
    )
    day = np.searchsorted(running, rng.uniform(running[first], running[end]), side="right") - 1
    is_work = np.isin(cause, [CAUSES.index("excavation"), CAUSES.index("operator")])
    minute = np.where(
        is_work, rng.integers(*WORKING_MINUTES, len(cause)), rng.integers(0, 24 * 60, len(cause))
    )
    return DAYS.to_numpy()[day % len(DAYS)] + minute.astype("timedelta64[m]")


def _reported_type(rng: np.random.Generator, records: pd.DataFrame) -> pd.Series:
    """Report some faults as `other`, with an effect from which the true type follows."""
    share = np.where(records["year"] <= LAST_VAGUE_YEAR, VAGUE_SHARE, LATER_VAGUE_SHARE)
    can_be_recovered = records["true_type"].isin(["EAS", "UHA", "VHA", "E1P"])
    return records["true_type"].mask(can_be_recovered & (rng.random(len(records)) < share), "other")


def _by_type(types: pd.Series, code_by_type: dict[str, str], codes: str) -> pd.Categorical:
    choices = pd.Categorical(
        [code_by_type.get(name, "") for name in _TYPES.categories], ["", *load_code_list(codes)]
    )
    return choices.take(types.cat.codes)
