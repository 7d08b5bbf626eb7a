"""Builds workspaces from two sets of real records, with layouts and the command line alone.

The data may not be committed. They are read from `../shared/data`, or from the folder that the
environment variable KENNDATEN_REAL_DATA names.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd

import kenndaten
from kenndaten.workspace.scaffold import create_workspace

LAYOUTS = Path(__file__).parent / "layouts"
DATA = Path(os.environ.get("KENNDATEN_REAL_DATA", Path(__file__).parents[3] / "shared" / "data"))
KITCHENER, PHMSA = DATA / "kitchener-water", DATA / "phmsa-pipelines"
KITCHENER_LAST_YEAR, PHMSA_LAST_YEAR = 2018, 2019
_DATE_COLUMNS = ("Incident date", "IDATE", "LOCAL_DATETIME", "year")


def create_kitchener(folder: Path, last_year: int = KITCHENER_LAST_YEAR) -> Path:
    """Create a workspace with Kitchener's mains, and their breaks up to `last_year`."""
    _create(folder, KITCHENER, "kitchener", last_year, {})
    layout = folder / "layouts" / "mains.yaml"
    text = layout.read_text(encoding="utf-8").replace(str(KITCHENER_LAST_YEAR), str(last_year))
    layout.write_text(text, encoding="utf-8")
    return folder


def create_phmsa(folder: Path, last_year: int = PHMSA_LAST_YEAR, **settings: object) -> Path:
    """Create a workspace with PHMSA's mileage and accidents up to `last_year`."""
    # Some accidents have no mileage for their operator, year and commodity. They are rejected.
    _create(folder, PHMSA, "phmsa", last_year, {"max_rejected_share": 0.1, **settings})
    return folder


def publish(workspace: Path, year: int | None = None) -> kenndaten.Release:
    """Publish a release. Errors of the audit are accepted, so that all rows count as they are."""
    refresh = ["refresh", *(["--year", str(year)] if year else [])]
    while (result := run_command(workspace, *refresh)).returncode:
        has_findings = (workspace / "private" / "findings.csv").exists()
        errors = read_open_findings(workspace).query("severity == 'error'") if has_findings else []
        if not len(errors):
            raise RuntimeError(result.stdout + result.stderr)
        accepted = run_command(workspace, "accept", *errors["id"], "--reason", "Taken as it is.")
        if accepted.returncode:
            raise RuntimeError(result.stdout + result.stderr + accepted.stderr)
    releases = (workspace / "releases").glob(f"{year or '*'}.*/datapackage.json")
    return kenndaten.load(max(releases, key=lambda path: path.stat().st_mtime).parent)


def run_command(workspace: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    line = [sys.executable, "-m", "kenndaten", *arguments, "--workspace", str(workspace)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=False)


def read_open_findings(workspace: Path) -> pd.DataFrame:
    """Return the errors and doubts of the last run that wait for a decision."""
    findings = pd.read_csv(workspace / "private" / "findings.csv", dtype=str, keep_default_na=False)
    return findings[(findings["state"] == "open") & (findings["severity"] != "note")]


def _create(
    folder: Path, data: Path, name: str, last_year: int, settings: dict[str, object]
) -> None:
    workspace = create_workspace(folder, settings)
    shutil.copytree(LAYOUTS / name, workspace.layouts, dirs_exist_ok=True)
    for path in sorted(data.glob("*.csv")):
        rows = pd.read_csv(path, dtype=str, keep_default_na=False)
        dates = next((rows[column] for column in _DATE_COLUMNS if column in rows), None)
        is_later = dates is not None and dates.str.extract(r"(\d{4})")[0].astype(int) > last_year
        if dates is None or not is_later.any():
            shutil.copyfile(path, workspace.inbox / path.name)
        elif not is_later.all():
            rows[~is_later].to_csv(workspace.inbox / path.name, index=False)
