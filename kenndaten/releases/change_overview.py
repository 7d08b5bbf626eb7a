"""A short comparison of two releases that differ too much for a list of every figure."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.errors import format_count
from kenndaten.releases.reader import Release

_MOST_CLASSES = 10
_KEY = ["voltage_kv", "neutral", "failure_model", "component", "subtype"]


def needs_summary(old: Release, new: Release) -> bool:
    """Return whether one release is a blend or has no bounds.

    Then nearly every figure would differ.
    """
    return any(r.descriptor["kenndaten"].get("blend") or not _has_bounds(r) for r in (old, new))


def name_unshared_tables(old: Release, new: Release) -> Iterator[str]:
    for release, other in (old, new), (new, old):
        if only := [name for name in release.table_names if name not in other.table_names]:
            yield f"Only {release.version} has these tables: {', '.join(only)}."


def summarise_differences(old: Release, new: Release, shared: pd.DataFrame) -> Iterator[str]:
    """Yield the lines of the summary.

    `shared` comes from `tabulate_changes` with whole rows, for the tables that both releases have.
    """
    for table, rows in shared.groupby("table", sort=False):
        whole, others = (rows[rows["is_whole_row"] == flag] for flag in (True, False))
        differing = others[["old", "new"]].notna().all(axis="columns").sum()
        yield (
            f"{table}: {format_count(int(differing), 'figure')} of both releases differ. "
            f"{old.version} has "
            f"{format_count(whole['key'][whole['old'].notna()].nunique(), 'row')} of "
            f"its own, and {new.version} has {whole['key'][whole['new'].notna()].nunique():,}."
        )
    if all("parameters" in release.table_names for release in (old, new)):
        yield from _compare_rates(old, new)


def _has_bounds(release: Release) -> bool:
    frames = (release.table(name).filter(like="_low") for name in release.table_names)
    return any(frame.notna().any(axis=None) for frame in frames)


def _compare_rates(old: Release, new: Release) -> Iterator[str]:
    rates = old.table("planning").merge(new.table("planning"), on=_KEY, suffixes=("_old", "_new"))
    rates = rates[(rates["rate_per_a_old"] > 0) & (rates["rate_per_a_new"] > 0)]
    ratio = rates["rate_per_a_new"] / rates["rate_per_a_old"]
    if ratio.empty:
        return
    yield (
        f"\nBoth give {format_count(len(ratio), 'rate')} to plan with. The ratio of the new rate "
        f"to the old one has the median {ratio.median():.2f}, and lies between {ratio.min():.2g} "
        f"and {ratio.max():.3g}."
    )
    # A difference that is based on many events is more significant than a large one from one event.
    events = rates[["n_old", "n_new"]].astype(float).min(axis="columns").fillna(1)
    clearness = np.abs(np.log(ratio)) * np.sqrt(events)
    if len(clearest := clearness[clearness > 1e-8].nlargest(_MOST_CLASSES)):
        yield "The clearest differences:"
    for row in rates.loc[clearest.index].itertuples():
        yield (
            f"    {row.voltage_kv:g} kV {row.neutral}, {row.component}/{row.subtype}, "
            f"{row.failure_model}: {row.rate_per_a_old:.4g} -> {row.rate_per_a_new:.4g}"
        )
