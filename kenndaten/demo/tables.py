"""The synthetic input tables, calibrated to the built-in release `fnn-2004-2011`."""

import numpy as np
import pandas as pd

from kenndaten.demo import faults
from kenndaten.demo.disturbances import disturbance_records
from kenndaten.demo.interruptions import synthetic_interruptions
from kenndaten.demo.operators import synthetic_inventory, synthetic_networks, with_supply
from kenndaten.demo.weather import daily_hazard, synthetic_weather
from kenndaten.schemas import load_input_tables


def synthetic_tables(
    seed: int, *, operators: int = 36, scale: float = 1.0
) -> dict[str, pd.DataFrame]:
    """Return valid rows of five input tables for 2004–2011, in the schemas' columns and codes.

    Blank text is "". `scale` multiplies both stock and events, and 1 is the published size.
    """
    rng = np.random.default_rng(seed)
    weather = synthetic_weather(rng)
    hazard = daily_hazard(weather)
    networks = synthetic_networks(rng, operators)
    inventory = synthetic_inventory(rng, networks, scale)
    amounts = faults.amounts_by_item(networks, inventory)
    networks = with_supply(networks, inventory)
    networks["galvanic_networks"] = faults.galvanic_networks(networks, amounts)

    intensity = faults.exposure_to_causes(rng, networks, hazard)
    events = faults.first_faults(rng, amounts, intensity, scale)
    events = pd.concat([events, faults.further_earth_faults(rng, networks, amounts, events, scale)])
    events = pd.concat([events, faults.protection_failures(rng, networks, events, scale)])
    disturbances = disturbance_records(rng, networks, events, hazard)
    networks["no_disturbances"] = _had_quiet_year(networks, disturbances)

    frames = {
        "networks": networks,
        "inventory": inventory,
        "disturbances": disturbances,
        "interruptions": synthetic_interruptions(rng, networks, disturbances),
        "weather": weather,
    }
    return {name: _in_schema(frame, name) for name, frame in frames.items()}


def _had_quiet_year(networks: pd.DataFrame, disturbances: pd.DataFrame) -> pd.Series:
    """Mark the years without any disturbance. Otherwise they would count as missing."""
    rows = pd.Series(np.bincount(disturbances["network_year"], minlength=len(networks)))
    of_operator = rows.groupby([networks["rank"], networks["year"]]).transform("sum")
    return (of_operator == 0) & ~networks["missing"]


def _in_schema(frame: pd.DataFrame, table: str) -> pd.DataFrame:
    columns = load_input_tables()[table].columns
    return pd.DataFrame(
        {
            name: _plain_text(frame[name]) if column.is_text else frame[name].array
            for name, column in columns.items()
            if name in frame
        }
    )


def _plain_text(column: pd.Series) -> pd.api.extensions.ExtensionArray:
    """Convert each distinct text once. `astype(str)` would make a string for each row."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        return column.cat.categories.array.take(column.cat.codes)
    return column.astype(str).array
