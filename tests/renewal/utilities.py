"""Short ways to describe a utility and to study it."""

import numpy as np
import pandas as pd
import yaml

from kenndaten.cli.study_renewal import renewal
from kenndaten.studies.renewal.inputs.records import UtilityRecords
from kenndaten.studies.renewal.inputs.settings import RenewalSettings
from kenndaten.studies.renewal.study import study_renewal

PAPER = {"a_per_a": 0.01, "b_per_a": 0.03, "repair_eur": 6000, "replacement_eur": 1000}
XLPE = {"a_per_a": 0.002, "b_per_a": 0.01, "repair_eur": 5000}
ASSETS = {"cable/paper": PAPER | {"successor": "cable/xlpe_new"}, "cable/xlpe_new": XLPE}
SETTINGS = {"first_year": 2025, "years": 3, "interest": 0.04, "assets": ASSETS}
CABLE = {"subsystem": "cable", "location": "cable", "subtype": "paper"}
_ASSET = CABLE | {
    "list_year": 2024,
    "is_current": True,
    "amount": 1.0,
    "built": 1965.0,
    "removed": np.nan,
    "customers": np.nan,
    "observed_from": 2015.0,
    "covered_from": 0,
    "covered_to": 2024,
}
_FAULT = CABLE | {
    "year": 2020,
    "asset_id": None,
    "list_year": 2024,
    "is_gone": False,
    "cost_eur": np.nan,
}


def study(rows, faults=(), release=None, **settings):
    """Study rows as the queries give them. Assets are named A0, A1, … unless they have a name."""
    listed = pd.DataFrame([_ASSET | {"asset_id": f"A{n}"} | row for n, row in enumerate(rows)])
    faults = pd.DataFrame([_FAULT | row for row in faults] or [_FAULT]).head(len(faults))
    settings = SETTINGS | {"strategies": {"keep": {}}} | settings
    return study_renewal(
        UtilityRecords(listed, faults), RenewalSettings.model_validate(settings), release
    )


def run(folder, files, out=None, settings=None, **options):
    """Write the files, run the command, and return its tables."""
    texts = {"study.yaml": yaml.safe_dump(SETTINGS | (settings or {}), sort_keys=False)} | files
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    out = out or folder / "results"
    renewal(folder, out=out, **options)
    return {path.stem: pd.read_csv(path, dtype={"asset_id": str}) for path in out.glob("*.csv")}


def close(ours, expected, tolerance=1e-9):
    np.testing.assert_allclose(np.array(ours, float), np.array(expected, float), tolerance, 1e-12)
