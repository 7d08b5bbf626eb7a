"""Writes the files of a study."""

import re
from collections.abc import Mapping
from pathlib import Path

from kenndaten.csv_output import format_csv
from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.studies.network.model.inputs import SETTINGS_FILE
from kenndaten.studies.network.report.page import report_page
from kenndaten.studies.network.study import NetworkStudy

_RELEASE_KEY = re.compile(rb"\Arelease:.*\n(?:  .*\n)*")
OPTIONAL_FILES = tuple(
    f"{name}.csv"
    for name in (
        "placement",
        "economics",
        "sensitivity",
        "scatter",
        "forecast",
        "forecast_by_kind",
        "limits",
    )
)


def result_files(study: NetworkStudy, name: str, notices: list[str]) -> dict[str, bytes]:
    files = {f"{table}.csv": format_csv(frame) for table, frame in study.tables.items()}
    return files | {"report.html": report_page(study, name, notices)}


def write_converted(folder: Path, files: Mapping[str, bytes], release_key: str = "") -> None:
    """Write a conversion, with `release_key` at the top of its settings.

    The user may have put work into the files since the last conversion, so only the release
    may differ from what is there.
    """
    if folder.is_file():
        raise KenndatenError(f"{folder} is a file. Name a folder for the converted network.")
    # Stations from an earlier conversion would count in this one, which has none.
    for name in sorted({*files, "stations.csv"}):
        if (folder / name).exists() and _content(folder / name) != files.get(name):
            raise KenndatenError(
                f"{folder / name} exists and differs from this conversion. To study that folder "
                "as it is, name it without --from-pandapower. To convert again, remove its files."
            )
    for name, content in files.items():
        top = release_key.encode() if name == SETTINGS_FILE else b""
        write_atomically(folder / name, top + content)


def _content(path: Path) -> bytes:
    content = path.read_bytes()
    return _RELEASE_KEY.sub(b"", content) if path.name == SETTINGS_FILE else content
