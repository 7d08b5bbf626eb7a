"""An item's ageing curves and damage costs, as a release gives them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from kenndaten.errors import NotInReleaseError
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.undated import undated_share
from kenndaten.studies.network.settings import Item

INTERRUPTING_STREAMS = ("EAS", "UHA", "third_party")
PER_KM_SUBSYSTEMS = ("cable", "overhead_line")
_KEY = ["subsystem", "location", "subtype"]


class Curve(NamedTuple):
    """a·exp(b·age): AiF project 13695 N (2005), eq. 6. A constant rate has b = 0."""

    a_per_a: float
    b_per_a: float = 0.0
    mean_rate_per_a: float = np.nan
    oldest_age_a: float = np.nan
    undated_share: float = 0.0  # by which it is too low


def rate_per_a(curves: Sequence[Curve], age_a: np.ndarray) -> np.ndarray:
    return sum((c.a_per_a * np.exp(c.b_per_a * age_a) for c in curves), np.zeros_like(age_a))


def curves_of(release: Release, item: Item, streams: Sequence[str], scenario: str) -> list[Curve]:
    """One for each of the streams that the item has: its curve where it ages, else its mean."""
    rows = _rows(release, "ageing", item)
    rows = rows[rows["stream"].isin(streams) & (rows["scenario"] == scenario)]
    rows = rows.sort_values("method", key=lambda methods: methods != "likelihood", kind="stable")
    curves = []
    for row in rows.drop_duplicates("stream").itertuples():
        undated = undated_share(row._asdict(), release.table("ageing"))
        if pd.notna(row.ages) and row.ages:
            oldest = np.nan if pd.isna(row.oldest_age) else float(row.oldest_age)
            terms = _terms(row._asdict())
            mean_per_a = row.mean_rate_per_a / len(terms)  # only the curves' sum is ever used
            curves += [Curve(a, b, mean_per_a, oldest, undated) for a, b in terms]
        elif pd.notna(row.mean_rate_per_a):
            curves.append(Curve(row.mean_rate_per_a, 0.0, row.mean_rate_per_a, np.nan, undated))
    return curves


def _terms(row: Mapping[str, Any]) -> list[tuple[float, float]]:
    """Without maintenance a rate is the sum of two curves, which a and b only come near."""
    has_two = pd.notna(row.get("a_disturbing_per_a"))
    names = ("disturbing_per_a", "undisturbing_per_a") if has_two else ("per_a",)
    return [(row[f"a_{name}"], row[f"b_{name}"]) for name in names]


def interrupting_curves(release: Release, item: Item, scenario: str) -> list[Curve]:
    if curves := curves_of(release, item, INTERRUPTING_STREAMS, scenario):
        return curves
    if "ageing" not in release.table_names or release.table("ageing").empty:
        raise NotInReleaseError(
            f"Release {release.version} has no ageing curves. Name one that has, such as "
            "aif-2005, as forecast.release, or state a_per_a and b_per_a."
        )
    table = release.table("ageing")
    there = table[table["stream"].isin(INTERRUPTING_STREAMS) & (table["scenario"] == scenario)]
    near = there[there["subsystem"] == item.subsystem]
    items = sorted({"/".join(key) for key in (near if len(near) else there)[_KEY].to_numpy()})
    raise NotInReleaseError(
        f"Release {release.version} has no rate for {item}, {scenario}. State a_per_a and b_per_a"
        + (f", or choose one of: {', '.join(items)}." if items else ".")
    )


def damage_cost_eur(release: Release, item: Item, stream: str) -> float | None:
    rows = _rows(release, "costs", item)
    costs = rows.loc[rows["stream"] == stream, "total_mean_eur"].dropna()
    return float(costs.iloc[0]) if len(costs) else None


def additions_per_a(release: Release, item: Item) -> float:
    """Disturbances that the item's curves leave out, such as those of a cable's joints."""
    rows = _rows(release, "additions", item)
    if rows.empty:
        rows = _rows(release, "additions", item.model_copy(update={"subtype": "all"}))
    return float(rows.loc[rows["stream"].isin(INTERRUPTING_STREAMS), "rate_per_a"].sum())


def _rows(release: Release, name: str, item: Item) -> pd.DataFrame:
    if name not in release.table_names:
        return pd.DataFrame(
            columns=["stream", "scenario", "method", "total_mean_eur", "rate_per_a"]
        )
    table = release.table(name)
    return table[(table[_KEY] == [item.subsystem, item.location, item.subtype]).all(axis="columns")]
