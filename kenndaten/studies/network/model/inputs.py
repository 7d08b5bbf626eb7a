"""Reads a study's folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.reading.single import find_table_file, read_table
from kenndaten.releases.reader import Release
from kenndaten.schemas import load_tables
from kenndaten.studies.network.model.network import Network, checked_network
from kenndaten.studies.network.settings import NetworkSettings
from kenndaten.studies.release_choice import open_named_release
from kenndaten.yaml_input import read_yaml

SETTINGS_FILE = "study.yaml"


@dataclass(frozen=True)
class Inputs:
    network: Network
    paths: list[Path]
    notices: list[str]


def read_inputs(folder: Path) -> Inputs:
    if not folder.is_dir():
        raise KenndatenError(
            f"{folder} is not a folder. Name the folder that holds branches.csv, loads.csv and "
            f"{SETTINGS_FILE}, or give a pandapower file with --from-pandapower."
        )
    settings = read_yaml(folder / SETTINGS_FILE, NetworkSettings)
    tables, paths, notices = {}, [folder / SETTINGS_FILE], []
    for name in ("branches", "loads", "stations"):
        if path := find_table_file(folder, name):
            tables[name], remarks = _read(path, name)
            paths.append(path)
            notices += remarks
        elif name != "stations":
            raise KenndatenError(f"{folder} has no {name}.csv. Add it, as CSV or as a workbook.")
    with noting(notices):
        return Inputs(checked_network(settings=settings, **tables), paths, notices)


@contextmanager
def noting(notices: list[str]) -> Iterator[None]:
    """Add the reader's notices to an error, because its cause is often a column that
    was skipped.
    """
    try:
        yield
    except KenndatenError as error:
        raise KenndatenError("\nNote: ".join([str(error), *notices])) from None


def forecast_release(
    settings: NetworkSettings, folder: Path, workspace: Path | None
) -> Release | None:
    """Open the release that `forecast.release` names.

    A path there is relative to the study's folder.
    """
    if not (settings.forecast and (named := settings.forecast.release)):
        return None
    return open_named_release(named, folder / SETTINGS_FILE, workspace, "forecast.release")


def _read(path: Path, name: str) -> tuple[pd.DataFrame, list[str]]:
    frame, notices = read_table(path, load_tables("studies/network")[name])
    if frame.empty and name != "stations":
        raise KenndatenError(f"{path.name} has no rows. Add the network's {name}.")
    places = [f"{path.name}, row {row}" for row in frame["row"].tolist()]
    return frame.drop(columns="row").assign(place=places), notices
