"""How often the network forecast's 95 % bound holds a year's repair costs, on synthetic utilities.

Each utility publishes a release from ten years of damages, of which 40 % are earth faults. The
forecast takes its curves and costs from that release. The next eight years come from the truth.

python -m benchmarks.network_coverage [UTILITIES]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import kenndaten
from benchmarks.renewal_utilities import (
    LIST_YEAR,
    draw_costs_eur,
    draw_damages,
    draw_equipment,
    draw_weather,
    expect_faults,
)
from tests.network.cases import studied
from tests.workspaces import new_workspace, refresh

_RECORDED, _LATER = range(LIST_YEAR - 9, LIST_YEAR + 1), range(LIST_YEAR + 1, LIST_YEAR + 9)
_FUTURES = 50  # for each utility
_EARTH_FAULT_SHARE = 0.4
_FEEDER_BRANCHES = 10
# The number of assets, the log sd of single costs, and the spread of the years.
CASES = {
    "about 7 damages a year": (700, 0.8, 0.0),
    "about 30 damages a year": (3000, 0.8, 0.0),
    "repair costs with a long tail": (3000, 1.3, 0.0),
    "years differ by 25 %": (3000, 0.8, 0.25),
}


def main(utilities: int) -> None:
    print("| case | held | standard error | forecast over true mean |")
    print("| --- | ---: | ---: | ---: |")
    for name, case in CASES.items():
        held, ratio = np.array([_try_utility(seed, *case) for seed in range(utilities)]).T
        error = held.std(ddof=1) / np.sqrt(utilities)
        print(f"| {name} | {held.mean():.1%} | {error:.1%} | {ratio.mean():.2f} |", flush=True)


def _try_utility(seed: int, assets: int, cost_log_sd: float, spread: float) -> tuple[float, float]:
    """Return the share of later years within the bound, and the forecast over the true mean."""
    random = np.random.default_rng([8, seed])
    cables = draw_equipment(random, assets, observed_from=_RECORDED.start)
    cables = cables[cables["subsystem"] == "cable"].reset_index(drop=True)
    damages = draw_damages(random, cables, _RECORDED, cost_log_sd, spread)
    damages.loc[random.random(len(damages)) < _EARTH_FAULT_SHARE, "effect"] = "short_term"
    with tempfile.TemporaryDirectory(prefix="kenndaten-coverage-") as name:
        workspace = new_workspace(Path(name) / "workspace", synthetic=True)
        listed = cables.drop(columns=["a_per_a", "b_per_a"])
        listed.to_csv(workspace.inbox / "equipment.csv", index=False)
        damages.to_csv(workspace.inbox / "damages.csv", index=False)
        refresh(workspace)
        years = _forecast(cables, kenndaten.load(workspace.root))
    expected = [expect_faults(cables, year).sum() for year in _LATER]
    held = [
        draw_costs_eur(
            random, random.poisson(mean * draw_weather(random, spread)), cost_log_sd
        ).sum()
        <= bound_eur
        for mean, bound_eur in zip(expected, years["total_p95_eur"], strict=True)
        for _ in range(_FUTURES)
    ]
    return float(np.mean(held)), years["repair_eur"].sum() / (5000 * sum(expected))


def _forecast(cables: pd.DataFrame, release: kenndaten.Release) -> pd.DataFrame:
    """The cables form radial feeders."""
    is_first = cables.index % _FEEDER_BRANCHES == 0
    branches = pd.DataFrame(
        {
            "branch": cables["asset_id"],
            "from_node": cables["asset_id"].shift().mask(is_first, "S"),
            "to_node": cables["asset_id"],
            "from_device": np.where(is_first, "breaker", "switch"),
            "component": "cable",
            "subtype": cables["subtype"],
            "length_km": cables["amount"],
            "age_a": _LATER.start - cables["built"],
            "rate_per_a": 0.01,
            "duration_h": 10,
        }
    )
    loads = [{"node": node, "customers": 1} for node in cables["asset_id"]]
    assets = {
        f"cable/{kind}": {"item": {"subsystem": "cable", "location": "cable", "subtype": subtype}}
        for kind, subtype in {"paper": "paper", "xlpe": "xlpe_new"}.items()
    }
    wish = {"first_year": _LATER.start, "years": len(_LATER) - 1, "assets": assets}
    return studied(branches.to_dict("records"), loads, release, forecast=wish).tables["forecast"]


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
