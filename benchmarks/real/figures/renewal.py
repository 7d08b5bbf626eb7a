"""How well the renewal study foresees Kitchener's breaks in the five years after each cut."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.real.workspaces import KITCHENER, create_kitchener, publish, run_command

CUTS = (2006, 2008, 2010, 2013)
_SETTINGS = """\
first_year: {first_year}
years: 20
interest: 0.04
assets:
  cable: {{successor: cable/pvc, replacement_eur: 220000, repair_eur: 6000{curve}}}
strategies:
  keep: {{}}
"""
_FLAT_CURVE = ", a_per_a: 0.1"


def print_figures(scratch: Path) -> None:
    print("The share is that of the later breaks on the tenth of the km that is ranked first.\n")
    lines = {cut: _measure_cut(scratch / str(cut), cut) for cut in CUTS}
    print(pd.DataFrame(lines).to_string())


def _measure_cut(folder: Path, cut: int) -> dict[str, str]:
    """The workspace, and so the release and the study, hold no break after the cut."""
    workspace = create_kitchener(folder / "workspace", cut)
    publish(workspace, cut)
    ranking, years = _study(
        folder / "from-workspace", workspace, cut, "", "--release", str(workspace)
    )
    # The second study has no release. It reads the city's files itself, with their layouts.
    shutil.copytree(workspace / "inbox", folder / "from-files", dirs_exist_ok=True)
    shutil.copytree(workspace / "layouts", folder / "from-files" / "layouts")
    flat_ranking, _ = _study(folder / "from-files", workspace, cut, _FLAT_CURVE)

    later = _read_breaks().query("@cut < year <= @cut + 5")
    later = later[later["asset_id"].isin(ranking["asset_id"])]
    years = years.head(5).set_index("year")
    found = later["year"].value_counts()[years.index]
    is_within = found.between(years["faults_low"], years["faults_high"])
    return {
        "later breaks": f"{len(later)}",
        "share, with the own release": _find_share(ranking, later),
        "share, with one flat rate": _find_share(flat_ranking, later),
        "share, oldest first": _find_share(ranking.sort_values(["built", "asset_id"]), later),
        "forecast breaks": f"{years['faults'].sum():.0f}",
        "years within the 90 % band": f"{is_within.sum()} of 5",
    }


def _study(
    folder: Path, workspace: Path, cut: int, curve: str, *options: str
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the ranking of the mains that were laid by the cut, and the years."""
    folder.mkdir(exist_ok=True)
    settings = _SETTINGS.format(first_year=cut + 1, curve=curve)
    (folder / "study.yaml").write_text(settings, encoding="utf-8")
    out = folder / "results"
    result = run_command(workspace, "study", "renewal", str(folder), "--out", str(out), *options)
    if result.returncode:
        raise RuntimeError(result.stdout + result.stderr)
    ranking = pd.read_csv(out / "ranking.csv")
    return ranking[ranking["built"] <= cut], pd.read_csv(out / "years.csv")


def _read_breaks() -> pd.DataFrame:
    rows = pd.read_csv(KITCHENER / "breaks.csv")
    is_main = rows["Type of Asset Broken"] == "MAIN"
    rows = rows[is_main & (rows["Current status of the break"] == "REPAIR COMPLETED")]
    year = rows["Incident date"].str.extract(r"(\d{4})")[0].astype(int)
    return pd.DataFrame({"asset_id": rows["Related Asset ID"], "year": year})


def _find_share(ranking: pd.DataFrame, breaks: pd.DataFrame) -> str:
    first = ranking[np.cumsum(ranking["amount"]) <= ranking["amount"].sum() / 10]
    return f"{100 * breaks['asset_id'].isin(first['asset_id']).mean():.1f} %"
