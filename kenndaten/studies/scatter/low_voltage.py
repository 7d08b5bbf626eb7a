"""The streams and sizes that a release's tables give for low voltage (FGH 2011, 3.3.1)."""

from collections.abc import Collection, Iterator

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import Message
from kenndaten.studies.scatter.fitted_model import FittedModel, say_no_within_cv
from kenndaten.studies.scatter.fitted_tables import FittedTables
from kenndaten.studies.scatter.model import EventStream, Size
from kenndaten.studies.scatter.scenario import CUSTOMERS, Scenario

# Lists of low voltage often know only these classes of cause (FGH 2011, section 2.2.2).
_CLASS_OF = {
    "thunderstorm": "other_weather",
    "storm": "other_weather",
    "excavation": "other_third_party",
}


class LowVoltageModel(FittedModel):
    """Every disturbance interrupts supply, and draws its size from those of its cause.

    With lengths in `amounts`, the counts are those of medium voltage, as in the source. Without,
    they are the low-voltage interruptions for each customer.
    """

    def __init__(self, tables: FittedTables, scenario: Scenario) -> None:
        if tables.low_voltage_sizes.empty:
            raise KenndatenError(
                f"level: {tables.origin} has no rows in scatter_low_voltage_sizes. A release "
                "needs interruptions of level lv with customers for that. Name another release, "
                "or name none and give streams and sizes in the scenario."
            )
        super().__init__(tables, scenario)
        if scenario.counts_by_customers:
            self.streams = {
                row.cause: EventStream(
                    row.cause,
                    {CUSTOMERS: row.rate_per_customer_a},
                    row.cause,
                    within_cv=None if pd.isna(row.within_cv) else row.within_cv,
                )
                for row in tables.low_voltage.sort_values("cause").itertuples()
            }

    def size(self, cause: str, *, is_drawn: bool) -> Size:
        rows = self._tables.low_voltage_sizes.sort_values(["cause", "customers", "minutes"])
        listed = [name for name in (cause, _CLASS_OF.get(cause)) if name in set(rows["cause"])]
        if listed:
            rows = rows[rows["cause"] == listed[0]]
        elif is_drawn:
            self.warnings.append(
                Message(
                    "scatter_low_voltage_sizes has no %(cause)s. The sizes of all causes are used.",
                    cause=cause,
                )
            )
        return Size.weighted(1, rows[["customers", "minutes", "n"]].to_numpy(np.float64))

    def gaps(self, streams: Collection[EventStream], own_scatter: Collection[str]) -> Iterator[str]:
        if not self._scenario.counts_by_customers:
            yield from super().gaps(streams, own_scatter)
            return
        for name, stream in self.streams.items():
            if stream.within_cv is None and name not in own_scatter:
                yield say_no_within_cv("scatter_low_voltage", name)
