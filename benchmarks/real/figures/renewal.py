"""The renewal study: Kitchener's later breaks, and the best ages of RTE's breakers."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.real.workspaces import DATA, KITCHENER, create_kitchener, publish, run_command
from kenndaten.workspace.scaffold import create_workspace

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
_BREAKERS = DATA / "rte-breakers" / "circuit_breaker.csv"
_BREAKER_LAYOUT = """\
tables:
  assets: {operator: {constant: RTE}, asset_id: {row_number: true}, entry_age: entry,
    subsystem: {constant: switchgear}, location: {constant: circuit_breaker},
    exit_age: time, failed: event}
"""
_BREAKER_SETTINGS = """\
first_year: 2025
years: 20
interest: 0.040811  # 4 % continuous
assets: {{circuit_breaker: {{replacement_eur: 10000, failure_eur: {failure_eur}}}}}
"""
_RELIFE_AGES_A = {900_000: 20.92, 500_000: 25.55, 100_000: 41.61}  # by the cost of a failure


def print_figures(scratch: Path) -> None:
    print("The share is that of the later breaks on the tenth of the km that is ranked first.\n")
    lines = {cut: _measure_cut(scratch / str(cut), cut) for cut in CUTS}
    print(pd.DataFrame(lines).to_string())
    if _BREAKERS.is_file():
        _print_best_ages(scratch / "breakers")


def _print_best_ages(folder: Path) -> None:
    workspace = create_workspace(folder / "workspace", {})
    shutil.copy(_BREAKERS, workspace.inbox)
    (workspace.layouts / "rte.yaml").write_text(_BREAKER_LAYOUT, encoding="utf-8")
    release = publish(workspace.root)
    one_breaker = "asset_id,subsystem,location,built\nB1,switchgear,circuit_breaker,2000\n"
    (folder / "equipment.csv").write_text(one_breaker, encoding="utf-8")
    for failure_eur, theirs_a in _RELIFE_AGES_A.items():
        settings = _BREAKER_SETTINGS.format(failure_eur=failure_eur)
        out = _run_study(folder, workspace.root, settings, "--release", str(release.folder))
        ours_a = pd.read_csv(out / "best_ages.csv")["best_age_a"].iat[0]
        print(f"Best age for a failure at {failure_eur:,} euros: {ours_a:.2f}, ReLife {theirs_a}")


def _run_study(folder: Path, workspace: Path, settings: str, *options: str) -> Path:
    folder.mkdir(exist_ok=True)
    (folder / "study.yaml").write_text(settings, encoding="utf-8")
    out = folder / "results"
    result = run_command(workspace, "study", "renewal", str(folder), "--out", str(out), *options)
    if result.returncode:
        raise RuntimeError(result.stdout + result.stderr)
    return out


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
    settings = _SETTINGS.format(first_year=cut + 1, curve=curve)
    out = _run_study(folder, workspace, settings, *options)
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
