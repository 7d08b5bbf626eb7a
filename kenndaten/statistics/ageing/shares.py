"""Each location's share of a subsystem's damages (AiF study 2005, eq. 1 to 3)."""

from collections.abc import Iterator

import pandas as pd

from kenndaten.statistics.ageing.evidence import Row
from kenndaten.statistics.ageing.items import ALL, all_subtypes, unrecorded_locations
from kenndaten.statistics.ageing.streams import WITH


def share_rows(damages: pd.DataFrame, populations: pd.DataFrame) -> Iterator[Row]:
    unrecorded = unrecorded_locations(populations)
    own = all_subtypes(populations[populations["location"] == ALL])
    own = own.assign(exposure=own["amount"] * own["years_observed"])
    counted = damages[(damages["stream"] == WITH) | damages["records_all"]]
    for (subsystem, stream), found in counted.groupby(["subsystem", "stream"]):
        stock = own[(own["subsystem"] == subsystem) & ((own["records"] == ALL) | (stream == WITH))]
        exposures = stock.groupby("operator")["exposure"].sum().to_dict()
        operators = {*exposures, *found["operator"]}
        rows = []
        for location, n in found["location"].value_counts().sort_index().items():
            recording = {
                each for each in operators if (each, subsystem, location) not in unrecorded
            }
            recorded = sum(exposure for each, exposure in exposures.items() if each in recording)
            weight = sum(exposures.values()) / recorded if recorded else 1.0
            rows.append(
                {"location": location, "n": n, "weight": weight, "operators": len(recording)}
            )
        total = sum(row["weight"] * row["n"] for row in rows)
        for row in rows:
            share = row["weight"] * row["n"] / total
            yield row | {"subsystem": subsystem, "stream": stream, "share": share}
