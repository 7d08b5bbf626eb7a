"""Whether a damage disturbed the network, and how (AiF study 2005, §4.4.1 and A.3)."""

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.items import item_locations

WITH, WITHOUT = "with_disturbance", "without_disturbance"
THIRD_PARTY = "third_party"
FAILURE_MODELS = ("EAS", "UHA", "VHA")
_FOUND_WHILE_OFF = ("inspection", "revision", "diagnosis")


def with_streams(damages: pd.DataFrame, populations: pd.DataFrame) -> pd.DataFrame:
    """Adds `records_all`, the main `stream`, and a disturbance's `failure_model`."""
    records_all = _records_all(damages, populations)
    effect, occasion = damages["effect"], damages["occasion"]
    is_immediate = effect == "immediate"
    implied = (
        (is_immediate & ~occasion.isin(_FOUND_WHILE_OFF))
        | ((effect != "none") & (damages["outage_h"] > 0))
        | ((effect == "short_term") & ~records_all)
    )
    disturbs = damages["with_disturbance"].astype("boolean").fillna(implied).to_numpy(bool)
    models = {
        "": ~disturbs,
        THIRD_PARTY: (damages["location"] == "cable") & (damages["cause"] == THIRD_PARTY),
        "EAS": is_immediate & (occasion == "electrical_fault"),
        "UHA": is_immediate,
    }
    return damages.assign(
        records_all=records_all,
        stream=np.where(disturbs, WITH, WITHOUT),
        failure_model=np.select(list(models.values()), list(models), "VHA"),
    )


def _records_all(damages: pd.DataFrame, populations: pd.DataFrame) -> np.ndarray:
    """By the operator's nearest rows: of that place and year, of the subsystem, or any."""
    in_year: dict[tuple[tuple[str, ...], int], bool] = {}
    columns = ["operator", "subsystem", "location", "observed_from", "observed_to", "records"]
    for *place, first, last, records in populations[columns].drop_duplicates().to_numpy():
        for scope in (tuple(place), tuple(place[:2]), tuple(place[:1])):
            for year in range(first, last + 1):
                in_year[scope, year] = in_year.get((scope, year), False) or records == "all"

    def nearest(year: int, *place: str) -> bool:
        scopes = (place, place[:2], place[:1])
        return next((in_year[scope, year] for scope in scopes if (scope, year) in in_year), False)

    places = (damages["operator"], damages["subsystem"], item_locations(damages))
    return np.array(list(map(nearest, damages["year"], *places)), dtype=bool)
