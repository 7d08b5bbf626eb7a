"""The classes of equipment that the two sides are matched by."""

import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.schemas import load_release_tables

KEY = ["voltage_kv", "neutral", "failure_model", "component", "subtype"]
COMPONENT_KEY = KEY[:-1]
ALL = "all"
PARTS_OF_UNE = ("EAS", "UHA")
WHOLE_BAYS = {f"bay_{side}_side": f"whole_bay_{side}_side" for side in ("feeder", "busbar")}


def read_parameter_rows(release: Release) -> pd.DataFrame:
    """Return `parameters` and `bays` together, with blanks in columns that the release lacks."""
    frames = [release.table(name) for name in ("parameters", "bays") if name in release.table_names]
    schema = load_release_tables()["parameters"]
    numbers = {name: float for name, column in schema.columns.items() if not column.is_text}
    frames = [frame.reindex(columns=list(schema.columns)).astype(numbers) for frame in frames]
    return pd.concat([frames[0], *filter(len, frames[1:])], ignore_index=True)


def sum_within_component(values: pd.Series) -> pd.Series:
    """Give each row the sum over the rows of its component. The index is KEY."""
    return values.groupby(level=COMPONENT_KEY).transform("sum")


def select_level(rows: pd.DataFrame | pd.Series, name: str) -> pd.Series:
    return pd.Series(rows.index.get_level_values(name), rows.index)
