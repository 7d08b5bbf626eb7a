"""Are the real files read as they are, and do the product's sums equal those of pandas?"""

from pathlib import Path

import duckdb
import pandas as pd

from benchmarks.real.workspaces import (
    KITCHENER,
    KITCHENER_LAST_YEAR,
    create_kitchener,
    publish,
    read_open_findings,
)

_FIRST_YEAR = 1997
_TYPES = {"CI": "paper", "DI": "pe", "PVC": "pvc", "PVCO": "pvc"}
_SUMS = """
    SELECT subtype, n, km_years
    FROM (SELECT subtype, sum(unit_years) AS km_years FROM exposure_by_age GROUP BY ALL)
    JOIN (SELECT subtype, count(counts_for) AS n FROM item_damages GROUP BY ALL) USING (subtype)
    ORDER BY subtype
"""


def print_figures(scratch: Path) -> None:
    workspace = create_kitchener(scratch)
    release = publish(workspace)
    with duckdb.connect(workspace / "warehouse.duckdb", read_only=True) as connection:
        sums = connection.sql(_SUMS).df().set_index("subtype")
    table = sums.join(_sum_with_pandas(), rsuffix="_by_pandas")
    print(f"Kitchener, release {release.version}: breaks and exposure since {_FIRST_YEAR}")
    print(table.assign(rate_per_km_a=table["n"] / table["km_years"]).round(4).to_string())
    for finding in read_open_findings(workspace).itertuples():
        print(f"{finding.severity} {finding.code}: {finding.message}")
    pd.testing.assert_frame_equal(sums, _sum_with_pandas(), check_dtype=False, rtol=1e-9)


def _sum_with_pandas() -> pd.DataFrame:
    mains = pd.read_csv(KITCHENER / "mains.csv", index_col="WATMAINID")
    built = pd.to_datetime(mains["INSTALLATION_DATE"], format="mixed").dt.year.fillna(0)
    years = (KITCHENER_LAST_YEAR + 1 - (built + 0.5).clip(lower=_FIRST_YEAR)).clip(lower=0)
    breaks = pd.read_csv(KITCHENER / "breaks.csv")
    year = pd.to_datetime(breaks["Incident date"], format="%m/%d/%Y %I:%M:%S %p").dt.year
    counts = (breaks["Type of Asset Broken"] == "MAIN") & (year >= _FIRST_YEAR)
    counts &= year >= breaks["Related Asset ID"].map(built)
    rows = pd.DataFrame(
        {
            "n": breaks.loc[counts, "Related Asset ID"].value_counts(),
            "km_years": mains["Shape__Length"] / 1000 * years,
        }
    )
    sums = rows.groupby(mains["MATERIAL"].map(_TYPES).fillna("other").rename("subtype")).sum()
    sums.loc["all"] = sums.sum()
    return sums.sort_index()
