"""Builds the built-in release `fnn-2004-2011` from a table of the published figures.

    python -m tools.build_fnn_release kenndaten/releases/builtin/fnn-2004-2011/parameters.csv

Given the release's own table, as here, it renews the hashes, the Parquet file and the columns
after a figure was corrected or the schema has grown.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.releases.datapackage import write_package
from kenndaten.releases.locating import BUILTIN_FOLDER
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables

NAME = "fnn-2004-2011"
SOURCE = (
    "H. Vennegeerts, C. Schröders, M. Holthausen, D. Quadflieg and A. Moser: Ermittlung von "
    "Eingangsdaten zur Zuverlässigkeitsberechnung aus der FNN-Störungsstatistik. Neue Auswertung "
    "der Berichtsjahre 2004 - 2011. FGH e.V., IAEW of RWTH Aachen and FNN, April 2013"
)
DESCRIPTION = (
    "The parameters that Vennegeerts, Schröders, Holthausen, Quadflieg and Moser published in 2013 "
    "for the years 2004–2011 of the FNN disturbance statistic, read by script from a scan. "
    "Figures stand as printed: rates have five decimals, and probabilities of MEM four. So a 0 "
    "beside an n above 0 means less than half of the last digit, and not 'never'. "
    "What was not printed is blank: exposures, intervals, corrected rates, numbers of operators, "
    "and the rates of rows without events. The subtypes do not always add up to `all`. The "
    "switchgear bays include the events of their breakers and disconnectors, so model either "
    "the bays or their devices. The table `bays` repeats them under the keys that mean a whole bay "
    "in every release."
)


def parameters_from(figures: pd.DataFrame) -> pd.DataFrame:
    """The rows that have an n for 2004–2011, in the schema's columns."""
    rows = figures[figures["n"].notna()].rename(columns={"rate": "rate_per_a"})
    rows["unit"] = np.select(
        [
            rows["failure_model"].isin(["SVS", "LVS", "SUE"]),
            rows["component"].isin(["overhead_line", "cable"]),
        ],
        ["disturbance", "km"],
        "piece",
    )
    return rows.reindex(columns=list(load_release_tables()["parameters"].columns))


def bays_from(parameters: pd.DataFrame) -> pd.DataFrame:
    bays = parameters[parameters["subtype"].str.startswith("bay_")]
    return bays.assign(subtype="whole_" + bays["subtype"])


def build(figures: Path, folder: Path) -> None:
    parameters = parameters_from(pd.read_csv(figures, encoding="utf-8"))
    tables = {"parameters": parameters, "bays": bays_from(parameters)}
    folder.mkdir(parents=True, exist_ok=True)
    write_package(
        folder,
        {
            name: format_release_csv(rows, load_release_tables()[name])
            for name, rows in tables.items()
        },
        version=NAME,
        title="Published reliability parameters of the FNN disturbance statistic, 2004–2011",
        details={"synthetic": False, "first_year": 2004, "last_year": 2011},
        properties={"description": DESCRIPTION, "sources": [{"title": SOURCE}]},
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build(Path(sys.argv[1]), BUILTIN_FOLDER / NAME)
