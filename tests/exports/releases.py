"""Made-up releases with round figures, for sums that a pencil can follow."""

import pandas as pd

from kenndaten.releases.datapackage import write_package
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables

COLUMNS = ["component", "subtype", "n", "rate_per_a", "rate_corrected_per_a", "duration_h"]
ROUND_FIGURES = [
    ("cable", "all", 60, 0.03, 0.025, 20.0),
    ("cable", "xlpe", 40, 0.02, 0.01, 10.0),
    ("cable", "paper", 0, 0.0, 0.0, None),
    ("cable", "pe", 20, 0.05, 0.05, None),
    ("cable", "pvc", 1, 0.0, None, 5.0),
    ("transformer", "all", 9, 0.004, 0.003, 6.0),
]


def made_up_release(folder):
    """One class of networks, 20 kV compensated, and no overhead lines."""
    table = load_release_tables()["parameters"]
    frame = pd.DataFrame(ROUND_FIGURES, columns=COLUMNS).assign(
        voltage_kv=20, neutral="compensated", failure_model="UNE", part="all", unit="km"
    )
    content = format_release_csv(frame.reindex(columns=list(table.columns)), table)
    folder.mkdir()
    write_package(
        folder, {"parameters": content}, version="2020.1", title="", details={"synthetic": True}
    )
    return folder
