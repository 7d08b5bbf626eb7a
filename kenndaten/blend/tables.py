"""The blended figures as the tables of a release."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.blend.classes import ALL, KEY, WHOLE_BAYS, read_parameter_rows, select_level
from kenndaten.releases.reader import Release
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import Table, load_release_tables, load_tables, load_yaml

# These describe how all operators differ, and say nothing about one utility's blend.
_OF_ALL_OPERATORS = ["network_low_per_a", "network_high_per_a", "operator_spread", "operators"]
_OUTDATED_CAVEATS = {"few_operators", "no_events", "from_parameters", "few_outage_times"}
_PART_FIGURES = ["n", "rate_per_a", "probability", "duration_h"]


def list_schemas() -> dict[str, Table]:
    """Return the tables that a blend writes, with descriptions that are true for a blend."""
    texts = load_yaml(Path(__file__).with_name("descriptions.yaml"))
    schemas = dict(load_tables("blend"))
    for name, description in texts["tables"].items():
        table = load_release_tables()[name]
        columns = {
            key: replace(column, description=texts["columns"].get(key, column.description))
            for key, column in table.columns.items()
        }
        schemas[name] = replace(table, description=description, columns=columns)
    return schemas


def format_tables(
    blended: pd.DataFrame, comparison: pd.DataFrame, reference: Release
) -> dict[str, bytes]:
    """Return each table as CSV. The plain and the planning figures of a blend are the same."""
    is_changed = blended["source"] != "reference_only"
    wholes = blended.assign(
        **{name: blended[name].mask(is_changed) for name in _OF_ALL_OPERATORS},
        unit=blended["unit"].fillna(_find_units(blended)),
        caveat=list(map(_list_caveats, blended.itertuples())),
        duration_n=blended["duration_n"].where(blended["duration_n"] > 0),
    )
    parts = _scale_parts(wholes, reference)
    rows = pd.concat(filter(len, [wholes.assign(part=ALL).reset_index(), parts]), ignore_index=True)
    is_bay = rows["subtype"].isin(WHOLE_BAYS.values())
    frames = {
        "planning": rows[~is_bay & (rows["part"] == ALL)],
        "parameters": rows[~is_bay],
        "bays": rows[is_bay],
        "comparison": comparison.reset_index(),
    }
    schemas = list_schemas()
    return {
        name: format_release_csv(frame.reindex(columns=list(schemas[name].columns)), schemas[name])
        for name, frame in frames.items()
    }


def _find_units(rows: pd.DataFrame) -> pd.Series:
    is_line = select_level(rows, "component").isin(["cable", "overhead_line"])
    is_trip = select_level(rows, "failure_model").isin(["SVS", "LVS", "SUE"])
    return pd.Series(np.select([is_trip, is_line], ["disturbance", "km"], "piece"), rows.index)


def _list_caveats(row: pd.Series) -> str | None:
    codes = row.caveat.split("+") if isinstance(row.caveat, str) else []
    if row.source == "reference_only":
        return "+".join([*codes, row.source])
    codes = [code for code in codes if code not in _OUTDATED_CAVEATS]
    applies = {
        row.source: row.source != "both",
        "no_events": row.n == 0,
        "reference_outage_time": row.source != "scaled_reference"
        and row.own_duration_n == 0
        and row.duration_h > 0,
    }
    return "+".join([*codes, *filter(applies.__getitem__, applies)]) or None


def _scale_parts(wholes: pd.DataFrame, reference: Release) -> pd.DataFrame:
    """Scale the short and long parts, so that they keep their shares of the rate and
    outage time.
    """
    rows = read_parameter_rows(reference).set_index(KEY)
    parts, old = rows[rows["part"] != ALL], rows[rows["part"] == ALL]
    old, new = (frame.reindex(parts.index) for frame in (old, wholes))
    scaled = {
        name: parts[name].to_numpy() * (new[name] / old[name].where(old[name] > 0)).to_numpy()
        for name in _PART_FIGURES
    }
    return parts[["part", "unit"]].assign(**scaled).reset_index()
