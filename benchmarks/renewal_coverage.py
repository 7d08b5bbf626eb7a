"""How often the renewal study's 90 % bounds hold the cost of a year, on synthetic utilities.

Each utility's files go through the command. Then its next 20 years are drawn from the truth, with
the renewals of `plan.csv`, and compared with the bounds in `years.csv`.

python -m benchmarks.renewal_coverage [UTILITIES [CASE ...]]
"""

import io
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from benchmarks.renewal_utilities import (
    KINDS,
    LIST_YEAR,
    draw_costs_eur,
    draw_damages,
    draw_equipment,
    draw_weather,
    expect_faults,
)
from kenndaten.cli.study_renewal import renewal
from tests.workspaces import new_workspace, refresh

_YEARS = range(LIST_YEAR + 1, LIST_YEAR + 21)
_FUTURES = 5  # for each utility


@dataclass(frozen=True)
class Case:
    description: str
    assets: int = 3000
    recorded_years: int = 10
    level_spread: float = 0.7  # of the utility's true level about the stated curves
    shape: float | None = 1.0
    cost_log_sd: float = 0.8
    weather_spread: float = 0.0
    has_own_release: bool = False


CASES = {
    "known": Case("true curves, fixed costs, no record", 3000, 0, 0, None, 0),
    "usual": Case("ten years of record, about 35 faults a year"),
    "small": Case("five years of record, about 7 faults a year", 600, 5),
    "large": Case("ten years of record, about 240 faults a year", 20_000),
    "costs": Case("repair costs with a long tail", cost_log_sd=1.3),
    "weather": Case("years differ by 25 %", weather_spread=0.25),
    "release": Case("curves from the utility's own release", has_own_release=True),
}


def main(utilities: int, names: list[str]) -> None:
    print("| case | all years | first five | last five | standard error |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name in names:
        holds = np.array([_try_utility(CASES[name], seed) for seed in range(utilities)])
        shares = [holds.mean(), holds[:, :5].mean(), holds[:, -5:].mean()]
        error = holds.mean(axis=1).std(ddof=1) / np.sqrt(utilities)
        cells = [f"{100 * share:.1f} %" for share in (*shares, error)]
        print(f"| {CASES[name].description} | {' | '.join(cells)} |", flush=True)


def _try_utility(case: Case, seed: int) -> np.ndarray:
    """Return for each year the share of futures within the bounds, over both strategies."""
    random = np.random.default_rng([7, seed])
    recorded = range(LIST_YEAR + 1 - case.recorded_years, LIST_YEAR + 1)
    equipment = draw_equipment(random, case.assets, case.shape, min(recorded.start, LIST_YEAR))
    level = {subtype: draw_weather(random, case.level_spread) for subtype in KINDS["subtype"]}
    equipment["a_per_a"] *= equipment["subtype"].map(level)
    with tempfile.TemporaryDirectory(prefix="kenndaten-coverage-") as name:
        years, plan = _study(Path(name), case, random, equipment, recorded)

    xlpe = KINDS.set_index("subtype").loc["xlpe"]
    holds = np.zeros((2, _FUTURES, len(_YEARS)))
    for number, (strategy, bounds) in enumerate(years.groupby("strategy")):
        fleet, renewals = equipment.set_index("asset_id"), plan[plan["strategy"] == strategy]
        for position, year in enumerate(_YEARS):
            due = renewals[renewals["year"] == year]
            own = random.gamma(case.shape, 1 / case.shape, len(due)) if case.shape else 1
            fleet.loc[due["asset_id"], "a_per_a"] = xlpe["a_per_a"] * level["xlpe"] * own
            fleet.loc[due["asset_id"], ["b_per_a", "built"]] = xlpe["b_per_a"], year
            expected = expect_faults(fleet, year, float(year > LIST_YEAR)).sum()
            low, high = bounds[["total_low_eur", "total_high_eur"]].iloc[position]
            for future in range(_FUTURES):
                faults = random.poisson(expected * draw_weather(random, case.weather_spread))
                total = (
                    due["cost_eur"].sum() + draw_costs_eur(random, faults, case.cost_log_sd).sum()
                )
                holds[number, future, position] = low - 0.01 <= total <= high + 0.01
    return holds.mean(axis=(0, 1))


def _study(
    folder: Path, case: Case, random: np.random.Generator, equipment: pd.DataFrame, recorded: range
) -> tuple[pd.DataFrame, pd.DataFrame]:
    workspace = (
        new_workspace(folder / "workspace", synthetic=True) if case.has_own_release else None
    )
    tables = workspace.inbox if workspace else folder
    equipment.drop(columns=["a_per_a", "b_per_a"]).to_csv(tables / "equipment.csv", index=False)
    if recorded:
        damages = draw_damages(random, equipment, recorded, case.cost_log_sd, case.weather_spread)
        damages.to_csv(tables / "damages.csv", index=False)
    assets = {
        name: {}
        if workspace
        else {"a_per_a": kind.a_per_a, "b_per_a": kind.b_per_a, "repair_eur": 5000}
        for name, kind in zip(
            ["cable/paper", "cable/xlpe", "overhead_line"], KINDS.itertuples(), strict=True
        )
    }
    assets["cable/paper"] |= {"successor": "cable/xlpe_new", "replacement_eur": 200_000}
    if workspace:
        assets["cable"] = assets["overhead_line"] = {"repair_eur": 5000}
    settings = {
        "first_year": _YEARS.start,
        "years": len(_YEARS),
        "interest": 0.04,
        "assets": assets,
        "strategies": {"keep": {}, "budget": {"budget_eur_per_a": 600 * case.assets}},
    }
    (folder / "study.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        if workspace:
            refresh(workspace)
            renewal(
                folder, out=folder / "out", release=str(workspace.root), workspace=workspace.root
            )
        else:
            renewal(folder, out=folder / "out")
    return pd.read_csv(folder / "out" / "years.csv"), pd.read_csv(folder / "out" / "plan.csv")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 60, sys.argv[2:] or list(CASES))
