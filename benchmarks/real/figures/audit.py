"""How many questions does the audit ask about PHMSA's round, and does it find the odd years?

Nobody has asked the operators, so the odd years are picked from the series by a plain rule.
"""

from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from benchmarks.real.workspaces import PHMSA, create_phmsa, publish, read_open_findings, run_command

_KM_PER_MILE = 1.609344
_NETWORKS = ["crude", "rpp", "hvl", "co2"]
_RATES = """
    WITH counted AS (FROM events WHERE year >= 2012 AND left_out_reason IS NULL)
    SELECT commodity, n, n / km_years AS rate_per_km_a
    FROM (SELECT lower(network) AS commodity, count(*) AS n FROM counted GROUP BY ALL)
    JOIN (
        SELECT lower(network) AS commodity, sum(unit_years) AS km_years
        FROM exposure WHERE year >= 2012 GROUP BY ALL
    ) USING (commodity)
    ORDER BY n DESC
"""


def print_figures(scratch: Path) -> None:
    workspace = create_phmsa(scratch)
    run_command(workspace, "draft")
    findings = read_open_findings(workspace)
    print(f"PHMSA: {len(findings)} open errors and doubts")
    print(findings.value_counts(["severity", "code"]).to_string())
    asked = set(zip(findings["operator"], findings["year"], strict=True))
    odd = _find_odd_years()
    print(f"Years that differ from two agreeing neighbours: {len(odd & asked)} of {len(odd)} asked")
    years = sorted(year for operator, year in asked if operator == "99001")
    print(f"Years of operator 99001 that are asked about: {', '.join(years)}")
    publish(workspace)
    with duckdb.connect(workspace / "warehouse.duckdb", read_only=True) as connection:
        print("Accidents in 2012–2019:")
        print(connection.sql(_RATES).df().round(6).to_string(index=False))


def _find_odd_years() -> set[tuple[str, str]]:
    """Return the years that are 25 % and 20 km from two neighbours that agree within 15 %."""
    rows = pd.concat(map(pd.read_csv, sorted(PHMSA.glob("annual_*.csv"))))
    rows = rows[rows["commodity"].str.lower().isin(_NETWORKS)]
    km = rows.groupby(["ID", "year"])["miles_total"].sum() * _KM_PER_MILE
    km = km[km > 0]
    before, after = km.groupby("ID").shift(1), km.groupby("ID").shift(-1)
    is_odd = np.log(before / after).abs() < np.log(1.15)
    for neighbour in (before, after):
        is_odd &= (np.log(km / neighbour).abs() >= np.log(1.25)) & ((km - neighbour).abs() >= 20)
    return {(str(operator), str(year)) for operator, year in km.index[is_odd]}
