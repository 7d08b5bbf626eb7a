"""The scatter tables, from a release or from a plain folder."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.exports.retraction import retraction_notices
from kenndaten.releases.reader import load
from kenndaten.releases.versions import DESCRIPTOR
from kenndaten.schemas import release_tables

NAMES = ("causes", "rates", "weather", "shapes", "pools", "sizes")
# Older releases lack these, and only some scenarios need them.
FURTHER_NAMES = ("wind_zones", "excavation", "low_voltage", "low_voltage_sizes")


@dataclass(frozen=True)
class FittedTables:
    origin: str  # what messages and the report call them
    synthetic: bool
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


def read_fitted_tables(name: str, workspace: Path | None = None) -> FittedTables:
    folder = Path(name)
    if not (folder / DESCRIPTOR).exists() and any(folder.glob("scatter_*.csv")):
        return _from_folder(folder)
    release = load(name, workspace=workspace)
    if any(f"scatter_{table}" not in release.table_names for table in NAMES):
        raise KenndatenError(
            f"Release {release.version} has no scatter tables. Name a release that `kenndaten "
            "refresh` made, or leave --release out and give streams and sizes in the scenario."
        )
    held = (table for table in NAMES + FURTHER_NAMES if f"scatter_{table}" in release.table_names)
    frames = _completed({table: release.table(f"scatter_{table}") for table in held})
    notices = retraction_notices(release)
    return FittedTables(f"release {release.version}", release.synthetic, notices, **frames)


def _completed(frames: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """A table that is lacking has no rows, and a column that is lacking is blank."""
    return {
        table: frames.get(table, pd.DataFrame()).reindex(
            columns=list(release_tables()[f"scatter_{table}"].columns)
        )
        for table in NAMES + FURTHER_NAMES
    }


def _from_folder(folder: Path) -> FittedTables:
    """No hash vouches for these, so each cell is checked."""
    from kenndaten.reading.single import read_table

    paths = {table: folder / f"scatter_{table}.csv" for table in NAMES + FURTHER_NAMES}
    if missing := [paths[table].name for table in NAMES if not paths[table].is_file()]:
        raise KenndatenError(
            f"{folder} lacks {', '.join(missing)}. Add all six tables; a header alone will do."
        )
    frames, notices = {}, []
    for table, path in paths.items():
        if path.is_file():
            frames[table], more = read_table(path, release_tables()[path.stem])
            notices += more
    return FittedTables(f"folder {folder.resolve().name}", False, notices, **_completed(frames))
