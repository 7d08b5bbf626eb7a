"""The utility's side of a blend, from its own release or from a typed table."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.blend.classes import ALL, COMPONENT_KEY, KEY, WHOLE_BAYS, read_parameter_rows
from kenndaten.errors import KenndatenError
from kenndaten.exports.retraction import retraction_notices
from kenndaten.files import compute_sha256
from kenndaten.messages import Message
from kenndaten.releases.reader import Release
from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.rates.credibility import dispersion, yearly_variance

SUMS = ["n", "exposure", "duration_n", "hours"]


@dataclass(frozen=True)
class OwnFaults:
    """`rows` has SUMS by KEY, and `yearly_scatter`: the d²·Σp² of Var = μ + d²·Σp²·μ².

    d is how much the years scatter beyond chance, and p is each year's share of the exposure.
    """

    rows: pd.DataFrame
    name: str
    facts: dict[str, Any]  # for the blend's descriptor
    years: tuple[int, int] | None
    notices: list[str]
    release: Release | None = None


def read_own_release(release: Release) -> OwnFaults:
    details = release.descriptor["kenndaten"]
    if details.get("blend"):
        raise KenndatenError(
            f"{release.version} is a blend already, so its reference would count twice. Name the "
            "table or the release that it was made from."
        )
    rows = read_parameter_rows(release) if "parameters" in release.table_names else None
    if rows is None or not (rows["exposure"] > 0).any():
        raise KenndatenError(
            f"Release {release.version} has no faults with their exposure. Name your own "
            "workspace, release or table first, and the reference after --with."
        )
    rows = rows[(rows["part"] == ALL) & (rows["exposure"] > 0)]
    timed = rows["duration_n"].fillna(rows["n"]).where(rows["duration_h"].notna(), 0)
    rows = rows.assign(
        duration_n=timed,
        hours=timed * rows["duration_h"].fillna(0),
        yearly_scatter=_look_up_yearly_scatter(release, rows),
    )
    notices = retraction_notices(release)
    if (operators := rows["operators"].max()) > 1:
        notices.append(
            Message(
                "Your own release holds %(n)s operators. They are blended as one utility.",
                n=int(operators),
            )
        )
    return OwnFaults(
        rows.set_index(KEY)[[*SUMS, "yearly_scatter"]],
        Message("own release %(version)s", version=release.version),
        {"version": release.version, "sha256": release.fingerprint},
        (details["first_year"], details["last_year"]) if "first_year" in details else None,
        notices,
        release,
    )


def read_own_table(path: Path) -> OwnFaults:
    from kenndaten.blend.typed_table import read_typed_rows  # the file reader takes a while to load

    yearly, notices = read_typed_rows(path)
    totals = yearly[yearly["subtype"] == ALL].dropna(subset="year")
    devices = yearly[yearly["component"] == "switchgear"].dropna(subset="year")
    scatter = _measure_yearly_scatter(pd.concat([totals, devices]), COMPONENT_KEY)
    rows = yearly.groupby(KEY)[SUMS].sum()
    by_row = scatter.reindex(rows.index.droplevel("subtype")).fillna(0).to_numpy()
    years = yearly["year"].dropna()
    return OwnFaults(
        rows.assign(yearly_scatter=by_row),
        path.name,
        {"file": path.name, "sha256": compute_sha256(path)},
        (int(years.min()), int(years.max())) if len(years) else None,
        notices,
    )


def count_bays_with_their_devices(own: pd.DataFrame) -> pd.DataFrame:
    """Match a reference whose bays include their breakers and disconnectors, as FNN's do."""
    subtypes = own.index.get_level_values("subtype")
    bays, wholes = own[subtypes.isin(WHOLE_BAYS)], own[subtypes.isin(WHOLE_BAYS.values())]
    as_bays = wholes.rename({whole: bay for bay, whole in WHOLE_BAYS.items()}, level="subtype")
    rows = pd.concat([as_bays, own, bays.rename(WHOLE_BAYS, level="subtype")])
    return rows[~rows.index.duplicated()]


def _look_up_yearly_scatter(release: Release, rows: pd.DataFrame) -> np.ndarray:
    """Look up the yearly scatter, which a release has only by voltage level and component."""
    if "yearly_rates" not in release.table_names:
        return np.zeros(len(rows))
    yearly = release.table("yearly_rates")
    scatter = _measure_yearly_scatter(yearly[yearly["cause"] == ALL], ["level", "component"])
    # These are the limits of the view `network_years`.
    levels = ["mv" if kv < 60 else "hv" if kv <= 150 else "ehv" for kv in rows["voltage_kv"]]
    return np.array([scatter.get(key, 0.0) for key in zip(levels, rows["component"], strict=True)])


def _measure_yearly_scatter(yearly: pd.DataFrame, key: list[str]) -> pd.Series:
    """Return d²·Σp² by key, estimated as for the operators' own rates in a refresh."""
    if yearly.empty:
        return pd.Series([], pd.MultiIndex.from_frame(yearly[key]), dtype=float)
    sums = yearly.groupby([*key, "year"])[["n", "exposure"]].sum().unstack("year", fill_value=0)
    counts, exposure = (sums[name].to_numpy(float) for name in ("n", "exposure"))
    share = ratio(exposure, exposure.sum(axis=1, keepdims=True), 0)
    fitted = share * counts.sum(axis=1, keepdims=True)
    free = np.where(share < 1 - 1e-9, 1 - share, 0)
    variance = yearly_variance(np.arange(len(sums)), len(sums), counts, fitted, free)
    return pd.Series(dispersion(variance, share) - 1, sums.index)
