"""The reference's side of a blend."""

import pandas as pd

from kenndaten.blend.classes import ALL, COMPONENT_KEY, KEY, read_parameter_rows, select_level
from kenndaten.errors import KenndatenError
from kenndaten.releases.reader import Release
from kenndaten.statistics.rates.credibility import DEFAULT_SPREAD

_FROM_PARAMETERS = [
    "probability_low",
    "probability_high",
    "duration_n",
    "duration_interrupting_h",
    "operators",
]


def read_reference(release: Release, stated_spread: float | None) -> pd.DataFrame:
    """Return the figures to plan with by KEY, with the `spread` that the blend uses."""
    if release.descriptor["kenndaten"].get("blend"):
        raise KenndatenError(
            f"--with names {release.version}, which is a blend itself. Name the release that it "
            f"was blended with: {release.descriptor['kenndaten']['blend']['reference']['version']}."
        )
    if "parameters" not in release.table_names or release.table("parameters").empty:
        raise KenndatenError(
            f"Release {release.version} has no failure rates to blend with. Name one that has, "
            "such as fnn-2004-2011."
        )
    parameters = read_parameter_rows(release)
    wholes = parameters[parameters["part"] == ALL].set_index(KEY)
    planning = release.table("planning").astype({"voltage_kv": float}).set_index(KEY)
    # Whole bays are not in `planning`, so they keep their plain figures.
    bays = wholes[select_level(wholes, "component") == "switchgear"]
    bays = bays.drop(planning.index, errors="ignore").reindex(columns=planning.columns)
    texts = {"unit": object, "caveat": object}
    types = dict.fromkeys(planning.columns, float) | texts
    rows = pd.concat([frame.astype(types) for frame in (planning, bays) if len(frame)])
    rows = rows.join(wholes[_FROM_PARAMETERS])
    return rows.assign(
        spread=_choose_spread(rows) if stated_spread is None else float(stated_spread)
    )


def _choose_spread(rows: pd.DataFrame) -> pd.Series:
    """Take the class's own spread, else its component's, else the default."""
    of_total = rows["operator_spread"].where(select_level(rows, "subtype") == ALL)
    of_component = of_total.groupby(level=COMPONENT_KEY).transform("max")
    return rows["operator_spread"].fillna(of_component).fillna(DEFAULT_SPREAD)
