"""Records each operator's part of the sums in a release, to compare later releases with it.

The record names operators. It is stored in the release's private folder, and can be rebuilt from
the archive.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from kenndaten.disclosure.cells import select_subtype, split_off_rest
from kenndaten.disclosure.classes import CLASS, select_wholes
from kenndaten.disclosure.damage_counts import CELL, add_judged_cells, list_counts, list_rated_cells
from kenndaten.disclosure.damages import DamageHoldings, query_damages
from kenndaten.disclosure.pools import keep_links
from kenndaten.disclosure.rule import is_among
from kenndaten.disclosure.scatter import narrow_sums
from kenndaten.disclosure.stock import END_OF_LIFE, ITEM, PLACE, list_stock_sums, sum_years_lived
from kenndaten.disclosure.subtypes import ALL
from kenndaten.disclosure.view import (
    Disclosed,
    leave_out_uncounted_damages,
    open_disclosed,
    read_query,
)
from kenndaten.schemas import load_release_tables
from kenndaten.statistics.ageing.curve import INTERVAL_A
from kenndaten.statistics.scatter.pools import GROUP
from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.statistics.sums import WITHHELD
from kenndaten.warehouse.scatter import query_scatter_sums
from kenndaten.warehouse.window import Window

FORMAT_VERSION = 3
# The amounts of a cell. `holding` is its exposure, and `details` changes whenever an event does.
FIGURES = ("holding", "events", "details")
_HEAD = "sums.json"


class Topic(NamedTuple):
    """The cells of one kind of figure, and the sums of cells that a release shows.

    See `cells.py`.
    """

    cells: pd.DataFrame
    sums: list[dict[str, Any]]


@dataclass(frozen=True)
class Holdings:
    window: range
    topics: Mapping[str, Topic]

    def pack(self) -> bytes:
        content = io.BytesIO()
        head = {
            "format_version": FORMAT_VERSION,
            "window": [self.window.start, self.window.stop],
            "sums": {name: topic.sums for name, topic in self.topics.items()},
        }
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(_HEAD, json.dumps(head))
            for name, topic in self.topics.items():
                archive.writestr(f"{name}.parquet", topic.cells.to_parquet(index=False))
        return content.getvalue()

    @classmethod
    def unpack(cls, content: bytes) -> "Holdings":
        """Read packed holdings. Raise ValueError if they are damaged or of another format."""
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                head = json.loads(archive.read(_HEAD))
                if head["format_version"] != FORMAT_VERSION:
                    raise ValueError("The holdings are of another format.")
                topics = {
                    name: Topic(pd.read_parquet(io.BytesIO(archive.read(f"{name}.parquet"))), sums)
                    for name, sums in head["sums"].items()
                }
        except (zipfile.BadZipFile, zlib.error, LookupError, EOFError) as error:
            raise ValueError("The holdings are damaged.") from error
        return cls(range(*head["window"]), topics)


def measure_holdings(
    public: Disclosed,
    scatter: ScatterSums,
    damages: DamageHoldings | None,
    tables: Mapping[str, pd.DataFrame],
    window: range,
) -> Holdings:
    """Return each operator's part of the sums that the published `tables` show.

    The other arguments are the data that the tables were fitted to.
    """
    topics = _measure_faults(public, tables, window) | _measure_scatter(scatter, window)
    if damages:
        topics |= _measure_damages(damages, tables, window[-1])
    distinct = {
        name: Topic(cells, list({str(each): each for each in sums}.values()))
        for name, (cells, sums) in topics.items()
        if sums
    }
    return Holdings(window, distinct)


def measure_earlier_release(
    warehouse: Path,
    tables: Mapping[str, pd.DataFrame],
    window: range,
    min_operators: int,
    method_version: int,
) -> Holdings:
    """Compute the holdings of a release that has none stored.

    `warehouse` was rebuilt from its files.
    """
    tables = {
        name: tables.get(name, pd.DataFrame()).reindex(columns=list(table.columns))
        for name, table in load_release_tables().items()
    }
    # Method 1 left nothing out of its totals, and method 2 had fewer rules than today's.
    with open_disclosed(warehouse, window, min_operators if method_version > 1 else 1) as public:
        scatter = query_scatter_sums(public.connection, window)
        if method_version > 2:
            scatter = narrow_sums(scatter, min_operators)[0]
            leave_out_uncounted_damages(public, window[-1], min_operators)
        else:
            members = scatter.disturbances[[*GROUP, "company"]]
            scatter = keep_links(
                scatter, members[is_among(members, tables["scatter_pools"][GROUP])]
            )
        damages = query_damages(public.connection, window[-1])[0]
        return measure_holdings(public, scatter, damages, tables, window)


def _measure_faults(
    public: Disclosed, tables: Mapping[str, pd.DataFrame], window: range
) -> dict[str, Topic]:
    """Return the holdings of the disturbance statistics, with a cell for each year.

    Single years matter, because yearly rates, backtests and a series of releases reveal them.
    """
    with public.connection.cursor() as cursor:
        cursor.execute("USE stored")
        stored = Window(cursor, {"first_year": window[0], "last_year": window[-1]})
        stored.prepare("window")
        equipment, supply = (
            stored.run(read_query(f"{n}_cells")).df() for n in ("equipment", "supply")
        )
    held, years = public.exposure_holdings, {"year": [window[0], window[-1]]}
    shown = held[(held["measure"] != "stressed_units") & (held["subtype"] != WITHHELD)]
    stressed = select_wholes(held[held["measure"] == "stressed_units"])
    stress_key = [*CLASS, "component", "subtype"]
    rows = tables["parameters"]
    probabilities = select_wholes(rows[rows["failure_model"] == "MEM"])
    return {
        "equipment": Topic(equipment, list(_list_sums(shown, ["year", *CLASS, "component"]))),
        "supply": Topic(supply, _list_keys(tables["indices"], ["year", "basis"])),
        "earth_faults": Topic(
            stressed[[*stress_key, "year", "company"]].assign(events=stressed["holding"]),
            [key | years for key in _list_keys(probabilities, stress_key)],
        ),
    }


def _measure_scatter(sums: ScatterSums, window: range) -> dict[str, Topic]:
    years, key = {"year": [window[0], window[-1]]}, [*GROUP, "year", "company"]
    linked = sums.disturbances[sums.disturbances["is_linked"]]
    # An operator that links in a year is a holder in all its groups, even in those without a fault.
    present = (
        linked[[*GROUP, "company"]].drop_duplicates().merge(linked[key[-2:]].drop_duplicates())
    )
    sizes = sums.interruptions.astype(dict.fromkeys(["component", "neutral", "company"], object))
    links = [
        present,
        linked[key].assign(events=linked["n"]),
        sizes[key].assign(details=(1000 * (sizes["mva"] + sizes["mva_minutes"])).round()),
    ]
    low_voltage = [
        sums.low_voltage_customers.rename(columns={"customers": "holding"}),
        sums.low_voltage_counts.drop(columns="cause").rename(columns={"n": "events"}),
    ]
    return {
        "links": Topic(_add_up(links), [each | years for each in _list_keys(linked, GROUP)]),
        "low_voltage": Topic(
            _add_up(low_voltage).assign(level="lv"),
            [{"level": "lv"} | years] * bool(len(sums.low_voltage_counts)),
        ),
    }


def _measure_damages(
    holdings: DamageHoldings, tables: Mapping[str, pd.DataFrame], year: int
) -> dict[str, Topic]:
    """Return the holdings of the damage statistics, whose tables sum all years up to `year`."""
    years, damages = {"year": [0, year]}, holdings.damages
    stock = split_off_rest(holdings.stock, ["holding"])
    # Damages without a build year or without a stock are judged only by their senders.
    has_rates = damages.groupby(PLACE)["counts_in_all"].transform("any")
    usual = damages[damages["is_dated_in_all"] | damages["is_addition"] | ~has_rates]
    quiet = [usual[[*PLACE, *CELL, "company"]], list_rated_cells(stock)]
    counts = [
        add_judged_cells(damages, holdings.stock).rename(columns={"damages": "events"}),
        _list_observed_years(pd.concat(quiet), damages, stock),
    ]
    count_sums = [dict(zip(PLACE, c[:2], strict=True)) | c.cells for c in list_counts(tables)]
    topics = {
        "stock": Topic(stock, [years | each for each in list_stock_sums(tables)]),
        "damages": Topic(_add_up(counts), [each | years for each in count_sums]),
    }
    # An XLPE cable without a build year has its costs under `all` alone.
    damages = damages.assign(subtype=damages["subtype"].where(damages["names_subtype"], ALL))
    costs, key = tables["costs"], [*ITEM, "stream", "company"]
    for name in ("measure", "follow_up"):
        given = damages[damages[f"{name}_costs"] > 0]
        cells = given[[*key, "year"]].assign(details=given[f"{name}_eur"])
        cells = _add_up([cells, _list_observed_years(given[key], given, stock)])
        shown = _list_sums(costs[costs[f"{name}_mean_eur"].notna()], [*PLACE, "stream"])
        topics[f"{name}_costs"] = Topic(cells, [each | years for each in shown])
    return topics | {"lifetimes": _measure_lifetimes(holdings.lifetimes, tables)}


def _list_observed_years(
    cells: pd.DataFrame, sent: pd.DataFrame, stock: pd.DataFrame
) -> pd.DataFrame:
    """Repeat each company's cells for the years in which it sent any damages.

    In these years the company contributes to the sum, even if it had no damage of the item. If it
    lists a stock, only the years of that stock count.
    """
    rows = cells.drop_duplicates().merge(sent[["company", "year"]].drop_duplicates())
    listed = stock[[*PLACE, "company", "year"]].drop_duplicates()
    return rows[is_among(rows, listed) | ~is_among(rows, listed.drop(columns="year"))]


def _measure_lifetimes(assets: pd.DataFrame, tables: Mapping[str, pd.DataFrame]) -> Topic:
    failed = assets[assets["failed"]]
    ages = failed["exit_age"] // INTERVAL_A * INTERVAL_A
    failures = failed[[*ITEM, "company"]].assign(age_from=ages, events=1)
    lived = _add_up([sum_years_lived(assets), failures])
    lived = lived[lived[["holding", "events"]].any(axis=1)].astype({"age_from": int})
    curves, rates = (tables[name] for name in ("ageing", "damage_rates"))
    sums = [
        *_list_sums(curves[curves["stream"] == END_OF_LIFE], PLACE),
        *_list_sums(rates[rates["stream"] == END_OF_LIFE], [*PLACE, "age_from"]),
    ]
    return Topic(split_off_rest(lived, ["holding", "events"]), sums)


def _list_keys(rows: pd.DataFrame, key: list[str]) -> list[dict[str, Any]]:
    return rows[key].drop_duplicates().to_dict("records")


def _list_sums(rows: pd.DataFrame, key: list[str]) -> Iterator[dict[str, Any]]:
    for each in _list_keys(rows, [*key, "subtype"]):
        subtype = each.pop("subtype")
        yield each | select_subtype(subtype)


def _add_up(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Join frames that have the same cells but different figures."""
    rows = pd.concat(frames, ignore_index=True)
    figures = [name for name in FIGURES if name in rows]
    rows = rows.astype(dict.fromkeys(figures, float))
    return rows.groupby([name for name in rows if name not in figures], as_index=False).sum()
