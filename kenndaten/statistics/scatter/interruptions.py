"""Joins the restoration stages of each disturbance into one interruption."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import is_in
from kenndaten.statistics.exposure import locate
from kenndaten.statistics.indices import LONGER_THAN_MIN
from kenndaten.statistics.scatter.causes import CAUSES
from kenndaten.statistics.scatter.records import Records

# Equal sizes must stay equal, whichever stages they are summed from: the test counts ties.
DECIMALS = 9
_DOUBTFUL_SHARE = 0.1


@dataclass(frozen=True)
class Interruptions:
    is_known: np.ndarray  # by record: it counts, and its operator-year says what it interrupted
    record: np.ndarray  # this and the next two by interruption
    mva: np.ndarray
    minutes: np.ndarray
    unlinked_years: np.ndarray  # of the stages that should belong to a disturbance, and do not
    warnings: list[str]


def join_stages(stages: pd.DataFrame, records: Records) -> Interruptions:
    units = len(records.operator_years)
    operator_year = locate(stages, records.operator_years, ("operator",))
    mva, minutes = stages["mva"].to_numpy(float), stages["minutes"].to_numpy(float)
    is_complete = ~np.isnan(mva) & ~is_in(stages["disturbance_id"], [""]) & (operator_year >= 0)
    delivered = np.bincount(operator_year[is_complete], minlength=units + 1) > 0
    is_known = records.counted & delivered[records.operator_year]

    counts = ~stages["planned"].to_numpy(bool) & (minutes > LONGER_THAN_MIN)
    counts &= is_in(stages["level"], ["mv"]) & delivered[operator_year]
    record = np.where(is_complete, records.find(operator_year, stages["disturbance_id"]), -1)
    used = counts & np.append(is_known, False)[record]
    due = counts & is_in(stages["cause"], tuple(CAUSES))
    unlinked = due & (record < 0)
    tallies = (np.bincount(operator_year[rows], minlength=units) for rows in (unlinked, due))
    return Interruptions(
        is_known,
        *_summed(record[used], mva[used], minutes[used]),
        unlinked_years=stages["year"].to_numpy(np.int64)[unlinked],
        warnings=list(_poorly_linked(records.operator_years, *tallies)),
    )


def _summed(
    record: np.ndarray, mva: np.ndarray, minutes: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The records that interrupted any power, their ΣMVA, and their minutes weighted by MVA."""
    # A sum of three or more depends on their order in its last bit.
    order = np.arange(len(record))
    many = np.flatnonzero(np.bincount(record)[record] > 2)
    order[many] = many[np.lexsort((minutes[many], mva[many]))]
    total_mva, mva_min = (np.bincount(record[order], w[order]) for w in (mva, mva * minutes))
    at = np.flatnonzero(total_mva.round(DECIMALS))
    return at, total_mva[at].round(DECIMALS), (mva_min[at] / total_mva[at]).round(DECIMALS)


def _poorly_linked(
    operator_years: pd.DataFrame, unlinked: np.ndarray, due: np.ndarray
) -> Iterator[str]:
    doubtful = operator_years.assign(unlinked=unlinked, due=due)[unlinked > _DOUBTFUL_SHARE * due]
    for operator, rows in doubtful.groupby("operator", observed=True):
        yield (
            f"{operator}: {rows['unlinked'].sum():,} of {rows['due'].sum():,} unplanned "
            f"medium-voltage interruptions in {', '.join(map(str, sorted(rows['year'])))} lack "
            "mva or the disturbance_id of a reported disturbance, so the probabilities in "
            "scatter_pools may be too low. Complete them in `interruptions`."
        )
