"""The six scatter tables, from a release or from a plain folder."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.releases.reader import load
from kenndaten.releases.versions import DESCRIPTOR
from kenndaten.schemas import release_tables

NAMES = ("causes", "rates", "weather", "shapes", "pools", "sizes")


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
    frames = {table: release.table(f"scatter_{table}") for table in NAMES}
    return FittedTables(f"release {release.version}", release.synthetic, [], **frames)


def _from_folder(folder: Path) -> FittedTables:
    """No hash vouches for these, so each cell is checked."""
    from kenndaten.reading.single import read_table

    paths = {table: folder / f"scatter_{table}.csv" for table in NAMES}
    if missing := [path.name for path in paths.values() if not path.is_file()]:
        raise KenndatenError(
            f"{folder} lacks {', '.join(missing)}. Add all six tables; a header alone will do."
        )
    frames, notices = {}, []
    for table, path in paths.items():
        frames[table], more = read_table(path, release_tables()[path.stem])
        notices += more
    return FittedTables(f"folder {folder.resolve().name}", False, notices, **frames)
