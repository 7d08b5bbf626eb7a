"""How many planted slips does the audit find, and how often does it doubt a sound delivery?

python -m benchmarks.slips [--seeds FIRST LAST] [--years N] [--details]

Thresholds were tuned on the seeds below 100. The default seeds are the ones that docs report.
"""

import argparse
from collections.abc import Iterator

import duckdb
import numpy as np
import pandas as pd

from benchmarks.audit.planting import DATED, SLIPS, Scene, Slip
from benchmarks.audit.rounds import LAST_YEAR, Round, Tables, clean_round
from kenndaten.findings import Finding
from kenndaten.schemas import load_input_tables
from kenndaten.statistics.method import Method
from kenndaten.warehouse.audit import audit, create_staging_tables, query_figures
from kenndaten.warehouse.derived_tables import update_derived_tables
from kenndaten.warehouse.structure import create_tables, create_views, write_settings

SLIPS_A_ROUND = 55
PLANTINGS_A_ROUND = 3
LARGE_MOVE = 1 / 3
SIZES = {"under 10": 0, "10 to 49": 10, "50 to 199": 50, "200 or more": 200}  # events a year
# The figures that are published, as against the sizes behind them.
FIGURES = [
    "disturbance_rate",
    "outage_h",
    "unavailability_min",
    "damages",
    "damage_outage_h",
    "damage_cost_eur",
]
_SOURCE = ["file", "arrived", "version"]


def in_schema(round_: Round) -> Round:
    """Without the generator's working columns."""

    def trimmed(tables: Tables) -> Tables:
        kept = {"operator", "reported_as", *_SOURCE}
        return {
            name: rows[[c for c in rows if c in kept or c in load_input_tables()[name].columns]]
            for name, rows in tables.items()
        }

    return Round(
        trimmed(round_.current), trimmed(round_.replaced), round_.register, round_.rejected
    )


def staged(round_: Round) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect()
    connection.execute("SET enable_progress_bar = false")
    create_tables(connection)
    create_staging_tables(connection)
    write_settings(connection, Method(), LAST_YEAR)
    create_views(connection, with_comments=False)

    def insert(name: str, rows: pd.DataFrame) -> None:
        if len(rows):
            connection.register("given", rows)
            connection.execute(f"INSERT INTO {name} BY NAME FROM given")

    tables = {f"main.{name}": rows for name, rows in round_.current.items()}
    tables |= {f"replaced.{name}": rows for name, rows in round_.replaced.items()}
    sources = pd.concat(rows[_SOURCE].drop_duplicates() for rows in tables.values())
    sources = sources.drop_duplicates(ignore_index=True).reset_index(names="source")
    sha256 = sources["file"] + sources["version"].astype(str)
    insert(
        "sources",
        sources.assign(sha256=sha256, last_seen=sources["arrived"]).drop(columns="version"),
    )
    for name, rows in tables.items():
        rows = rows[rows["operator"].notna()].merge(sources).drop(columns=_SOURCE)
        if name.endswith("weather"):
            rows = rows.drop(columns="reported_as").rename(columns={"operator": "station"})
        insert(name, rows.assign(source_row=rows.groupby("source").cumcount() + 2))
    update_derived_tables(connection, "equipment")
    insert("operators", round_.register)
    insert("rejected_rows", round_.rejected.filter(["table", "operator", "year", "network"]))
    connection.execute("INSERT INTO round VALUES (?, ?, false)", [LAST_YEAR, LAST_YEAR + 1])
    return connection


def with_slips(clean: Round, rng: np.random.Generator) -> tuple[Round, pd.DataFrame]:
    """Each slip goes to an operator of its own, mostly in the last year. Large ones get more."""
    positions = {
        name: rows.groupby(["operator", rows.get("year", rows["arrived"] // 10)]).indices
        for name, rows in clean.current.items()
    }
    first_year = clean.current["networks"]["year"].min()

    def rows_of(operator: str, year: int) -> Tables:
        return {
            name: rows.iloc[positions[name].get((operator, year), [])]
            for name, rows in clean.current.items()
        }

    taken: set[str] = set()
    changed: dict[tuple[str, int], Tables] = {}
    scenes, planted = [], []
    for slip in (SLIPS[n] for n in rng.permutation(len(SLIPS))[:SLIPS_A_ROUND]):
        is_latest = slip.table in ("populations", "assets") or rng.random() < 0.7
        is_latest |= slip.plant.__name__ == "under_a_second_year"
        year = LAST_YEAR if is_latest else rng.integers(first_year, LAST_YEAR + 1)
        sizes = {
            operator: len(positions[_list_of(slip)].get((operator, year), []))
            for operator, its_year in positions[slip.table]
            if its_year == year and operator not in taken
        }
        neighbours = [o for o, y in positions["networks"] if y == year and o not in taken]
        weights = np.sqrt(np.minimum(list(sizes.values()), 200)) + 0.5
        if not sizes:
            continue
        operator = str(rng.choice(list(sizes), p=weights / weights.sum()))
        neighbour = str(rng.choice([name for name in neighbours if name != operator]))
        scene = Scene(rng, slip.table, rows_of(operator, year), rows_of(neighbour, year))
        slip.plant(scene)
        changed[operator, year] = scene.current
        if scene.neighbour["networks"].empty:
            changed[neighbour, year] = scene.neighbour
        taken |= {name for name, _ in changed}
        scenes.append(scene)
        planted.append(
            (slip.kind, slip.plant.__name__, slip.table, operator, year, sizes[operator])
        )

    current, replaced = {}, {}
    for name, rows in clean.current.items():
        gone = [at for key in changed for at in positions[name].get(key, [])]
        parts = [rows.drop(rows.index[gone]), *(tables[name] for tables in changed.values())]
        current[name] = pd.concat([part for part in parts if len(part)], ignore_index=True)
        earlier = clean.replaced[name]
        parts = [earlier[~earlier["operator"].isin(taken)]]
        replaced[name] = pd.concat(parts + [s.replaced[name] for s in scenes if name in s.replaced])
    rejected = pd.concat([pd.DataFrame(), *(scene.rejected for scene in scenes)])
    columns = ["kind", "slip", "table", "operator", "year", "events"]
    return Round(current, replaced, clean.register, rejected), pd.DataFrame(
        planted, columns=columns
    )


def _list_of(slip: Slip) -> str:
    """The table whose rows are the operator's events, as far as this slip is concerned."""
    if slip.table in ("networks", "inventory"):
        return "disturbances"
    return "damages" if slip.table == "populations" else slip.table


def moves(planted: pd.DataFrame, before: pd.DataFrame, after: pd.DataFrame) -> Iterator[float]:
    """The largest change of any figure. One that appears or vanishes has changed wholly."""
    both = before.merge(after, on=["figure", "operator", "year"], how="outer")
    both = both[both["figure"].isin(FIGURES)]
    change = (both["value_y"] - both["value_x"]).abs() / both["value_x"].clip(lower=1e-9)
    largest = change.fillna(1).groupby(both["operator"].str.removeprefix("Neu ")).max()
    for slip in planted.itertuples():
        # Populations, assets and weather have no yearly figure. Their slips all count as large.
        yield largest.get(slip.operator, 0) if slip.table in DATED else 1


def suspicions(findings: list[Finding]) -> pd.DataFrame:
    rows = [(f.code, f.severity, f.table, f.operator, f.year or 0) for f in findings]
    found = pd.DataFrame(rows, columns=["code", "severity", "table", "operator", "year"])
    return found[found["severity"] != "note"]


def measure(seed: int, years: int) -> tuple[pd.DataFrame, int, pd.DataFrame]:
    """A clean round's false alarms and deliveries, and the slips that were planted into it."""
    clean = in_schema(clean_round(seed, years=years))
    with staged(clean) as connection:
        alarms, before = suspicions(audit(connection)), query_figures(connection)
    deliveries = sum(
        rows.groupby(["operator", "arrived"]).ngroups for rows in clean.current.values()
    )
    results = []
    for number in range(PLANTINGS_A_ROUND):
        slipped, planted = with_slips(clean, np.random.default_rng([seed, number]))
        with staged(slipped) as connection:
            found, after = suspicions(audit(connection)), query_figures(connection)
        new = found.merge(alarms, how="left", indicator=True).query("_merge == 'left_only'")
        new = new.assign(operator=new["operator"].str.removeprefix("Neu "))
        codes = new.groupby("operator")["code"].agg(list)
        planted["codes"] = [codes.get(operator, []) for operator in planted["operator"]]
        results.append(planted.assign(move=list(moves(planted, before, after)), seed=seed))
    return alarms.assign(seed=seed), deliveries, pd.concat(results)


def report(alarms: pd.DataFrame, deliveries: int, slips: pd.DataFrame, has_details: bool) -> None:
    counts = alarms["severity"].value_counts()
    print(
        f"Clean synthetic rounds: {deliveries:,} deliveries, {counts.get('error', 0)} errors, "
        f"{counts.get('doubt', 0)} doubts ({counts.get('doubt', 0) / deliveries:.2%})."
    )
    print(alarms["code"].value_counts().to_string(header=False))
    slips = slips[slips["move"] > 0.001].assign(
        found=lambda rows: rows["codes"].str.len() > 0,
        size=lambda rows: pd.cut(
            rows["events"], [*SIZES.values(), np.inf], right=False, labels=list(SIZES)
        ),
    )
    without_events = slips["table"].isin(["assets", "weather"])
    large = slips[(slips["move"] >= LARGE_MOVE) & ~without_events]
    target = large[large["events"] >= 50]

    def share(found: pd.Series) -> str:
        return f"{found.mean():.1%} of {len(found)}"

    print("\nFound, of the slips that move a figure by a third or more, by events a year:")
    print(
        large.pivot_table("found", "kind", "size", share, observed=True, margins=True).to_string()
    )
    print(f"\nWith 50 events or more: {share(target['found'])}.")
    print(f"In assets and weather: {share(slips[without_events]['found'])}.")
    print(f"Smaller moves, at any size: {share(slips[slips['move'] < LARGE_MOVE]['found'])}.")
    print(f"Found with one finding alone: {share(slips[slips['found']]['codes'].str.len() == 1)}.")
    by_slip = target.groupby(["slip", "table"])["found"]
    print("\nSlips of which some were missed, with 50 events or more:")
    print(by_slip.agg(share)[by_slip.mean() < 1].to_string())
    if has_details:
        print(target[~target["found"]].sort_values("slip").to_string())
        several = slips[slips["codes"].str.len() > 1]
        print(several.groupby(["slip", "table", several["codes"].astype(str)]).size().to_string())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(100, 103))
    parser.add_argument("--years", type=int, default=8)
    parser.add_argument("--details", action="store_true", help="list each slip that was missed")
    options = parser.parse_args()
    first, last = options.seeds
    alarms, deliveries, slips = zip(
        *(measure(s, options.years) for s in range(first, last + 1)), strict=True
    )
    report(pd.concat(alarms), sum(deliveries), pd.concat(slips, ignore_index=True), options.details)


if __name__ == "__main__":
    main()
