"""The sums that the scatter fit takes from the warehouse."""

from typing import NamedTuple

import pandas as pd


class ScatterSums(NamedTuple):
    """Each frame is the result of the query of its name in `warehouse/sql/scatter`, for
    one window.
    """

    exposure: pd.DataFrame
    disturbances: pd.DataFrame
    interruptions: pd.DataFrame
    stages: pd.DataFrame
    unlinked_stages: pd.DataFrame
    weather_days: pd.DataFrame
    low_voltage_customers: pd.DataFrame
    low_voltage_counts: pd.DataFrame
    low_voltage_sizes: pd.DataFrame
