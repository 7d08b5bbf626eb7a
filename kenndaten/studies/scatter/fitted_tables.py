"""The scatter tables, from a release or from a plain folder."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import Message
from kenndaten.releases.reader import Release
from kenndaten.releases.versions import DESCRIPTOR
from kenndaten.schemas import load_release_tables
from kenndaten.studies.release_choice import (
    NamedRelease,
    choose_release,
    credit_copied_table,
    resolve_name,
)

NAMES = ("causes", "rates", "weather", "shapes", "pools", "sizes")
# Older releases lack these, and only some scenarios need them.
FURTHER_NAMES = ("wind_zones", "excavation", "low_voltage", "low_voltage_sizes")


@dataclass(frozen=True)
class FittedTables:
    origin: str  # what messages and the report call them
    release: Release | None  # None for a plain folder
    notices: list[str]
    causes: pd.DataFrame
    rates: pd.DataFrame
    weather: pd.DataFrame
    shapes: pd.DataFrame
    pools: pd.DataFrame
    sizes: pd.DataFrame
    wind_zones: pd.DataFrame
    excavation: pd.DataFrame
    low_voltage: pd.DataFrame
    low_voltage_sizes: pd.DataFrame


def read_fitted_tables(
    named: NamedRelease | None, scenario_path: Path, option: str | None, workspace: Path | None
) -> FittedTables | None:
    """Read the tables of `--release`, or else those that the scenario names, if any."""
    if option is None and named is None:
        return None
    name = option or (named and resolve_name(named.name, scenario_path)) or ""
    is_pinned = option is None and named is not None and named.sha256 is not None
    folder = Path(name)
    if not is_pinned and not (folder / DESCRIPTOR).exists() and any(folder.glob("scatter_*.csv")):
        return _from_folder(folder)
    chosen = choose_release(named, scenario_path, option, workspace)
    assert chosen is not None
    release = chosen.release
    if any(f"scatter_{table}" not in release.table_names for table in NAMES):
        raise KenndatenError(
            f"Release {release.version} has no scatter tables. Name a release that `kenndaten "
            "refresh` made, or name none and give streams and sizes in the scenario."
        )
    held = (table for table in NAMES + FURTHER_NAMES if f"scatter_{table}" in release.table_names)
    frames = _completed({table: release.table(f"scatter_{table}") for table in held})
    notices = [*chosen.notices, *credit_copied_table(release, "scatter_causes")]
    origin = Message("release %(version)s", version=release.version)
    return FittedTables(origin, release, notices, **frames)


def _completed(frames: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Add missing tables without rows, and missing columns as blanks."""
    return {
        table: frames.get(table, pd.DataFrame()).reindex(
            columns=list(load_release_tables()[f"scatter_{table}"].columns)
        )
        for table in NAMES + FURTHER_NAMES
    }


def _from_folder(folder: Path) -> FittedTables:
    """Read the tables from a folder. These files have no hashes, so each cell is checked."""
    from kenndaten.reading.single import read_table

    paths = {table: folder / f"scatter_{table}.csv" for table in NAMES + FURTHER_NAMES}
    if missing := [paths[table].name for table in NAMES if not paths[table].is_file()]:
        raise KenndatenError(
            f"{folder} lacks {', '.join(missing)}. Add all six tables; a header alone is enough."
        )
    frames, notices = {}, []
    for table, path in paths.items():
        if path.is_file():
            frames[table], more = read_table(path, load_release_tables()[path.stem])
            notices += more
    origin = Message("folder %(name)s", name=folder.resolve().name)
    return FittedTables(origin, None, notices, **_completed(frames))
