"""Warnings about data that are valid but hard to believe. They reject nothing."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.deliveries.origins import Origins
from kenndaten.errors import counted
from kenndaten.workspace.years import spans_text

# A wrong unit gives 1,000 or 60. The limits lie between that and real differences.
_INVENTORY_JUMP = 100
_DURATION_FACTOR = 20
_RATE_FACTOR = 8
_LEAST_TIMES = 3
_LEAST_EVENTS = 10
_OPERATOR_YEAR = ["operator", "year"]
_LEGAL_FORMS = re.compile(r"\b(gmbh|mbh|ag|kg|co|eg|se)\b")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def implausibilities(rows: Mapping[str, pd.DataFrame], origins: Origins) -> list[str]:
    """Only about operators with a file in the inbox, so that old doubts do not pile up."""
    delivered = {
        name: frame[["operator", "delivery"]].drop_duplicates()
        for name, frame in rows.items()
        if "operator" in frame
    }
    operators = {operator for frame in delivered.values() for operator in frame["operator"]}
    fresh = {
        operator
        for frame in delivered.values()
        for operator in frame.loc[origins.is_fresh(frame["delivery"]), "operator"]
    }
    findings = [
        *_two_spellings(operators),
        *_inventory_jumps(rows["inventory"]),
        *_unusual_durations(rows["disturbances"], "outage_h", "component", "Minutes for hours?"),
        *_unusual_durations(rows["interruptions"], "minutes", "planned", "Seconds for minutes?"),
        *_unusual_rates(rows["networks"], rows["inventory"], rows["disturbances"]),
        *_thin_years(rows["disturbances"], "disturbances"),
        *_thin_years(rows["interruptions"], "interruptions"),
        *_subtypes_without_inventory(rows["inventory"], rows["disturbances"]),
        *_more_than_supplied(rows["networks"], rows["interruptions"]),
    ]
    return list(dict.fromkeys(text for operator, text in findings if operator in fresh))


def _two_spellings(operators: set[str]) -> Iterator[tuple[str, str]]:
    spellings = defaultdict(list)
    for operator in sorted(operators):
        folded = unicodedata.normalize("NFC", operator).casefold()
        for variant in {folded.translate(_UMLAUTS), unicodedata.normalize("NFD", folded)}:
            spellings[re.sub(r"[\W_]", "", _LEGAL_FORMS.sub("", variant))].append(operator)
    for names in spellings.values():
        if len(set(names)) > 1:
            quoted = " and ".join(f"'{name}'" for name in dict.fromkeys(names))
            text = f"{quoted} count as different operators. If they are one, use operator_aliases."
            yield from ((name, text) for name in names)


def _inventory_jumps(inventory: pd.DataFrame) -> Iterator[tuple[str, str]]:
    series = ["operator", "network", "component"]
    totals = inventory.groupby([*series, "year"], observed=True)["amount"].sum().reset_index()
    totals = totals[totals["amount"] > 0]
    totals = totals.assign(before=totals.groupby(series, observed=True)["amount"].shift())
    change = totals["amount"] / totals["before"]
    for jump in totals[np.maximum(change, 1 / change) >= _INVENTORY_JUMP].itertuples():
        text = (
            f"{jump.operator}, network {jump.network}: the inventory of {jump.component} jumps "
            f"from {jump.before:,.6g} to {jump.amount:,.10g} in {jump.year:.0f}. Metres for km?"
        )
        yield jump.operator, text


def _unusual_durations(
    rows: pd.DataFrame, column: str, kind: str, guess: str
) -> Iterator[tuple[str, str]]:
    """Compares mean logarithms with those of the other operator-years, kind by kind."""
    given = rows.loc[rows[column] > 0, [*_OPERATOR_YEAR, kind, column]]
    logs = np.log(given[column]).groupby([given[c] for c in (*_OPERATOR_YEAR, kind)], observed=True)
    cells = logs.agg(["size", "mean", "var"]).reset_index()
    # Each operator-year has one vote, so that a large one in the wrong unit is not "the usual".
    of_kind = cells.groupby(kind, observed=True)["mean"]
    others = (of_kind.transform("sum") - cells["mean"]) / (of_kind.transform("size") - 1)
    cells = cells.assign(
        excess=(cells["mean"] - others) * cells["size"],
        squares=cells["var"].fillna(0) * (cells["size"] - 1),
    )[np.isfinite(others)]
    sums = cells.groupby(_OPERATOR_YEAR, observed=True)[["excess", "squares", "size"]].sum()
    excess = sums["excess"] / sums["size"]
    scatter = np.sqrt(cells["squares"].sum() / max((cells["size"] - 1).sum(), 1))
    is_clear = (sums["size"] >= _LEAST_TIMES) & (
        excess.abs() > np.maximum(np.log(_DURATION_FACTOR), 4 * scatter / np.sqrt(sums["size"]))
    )
    for (operator, year), log_factor in excess[is_clear].items():
        if log_factor > 0:
            finding = f"about {np.exp(log_factor):.0f} times the usual. {guess}"
        elif len(sums) > 2:  # of two, the long one is named already
            finding = f"about 1/{np.exp(-log_factor):.0f} of the usual. Is the unit right?"
        else:
            continue
        yield operator, f"{operator}, {year:.0f}: its values of {column} are {finding}"


def _unusual_rates(
    networks: pd.DataFrame, inventory: pd.DataFrame, disturbances: pd.DataFrame
) -> Iterator[tuple[str, str]]:
    place = [*_OPERATOR_YEAR, "network"]
    events = _sums(disturbances, [*place, "component"], "row", "size")
    events = events.rename(columns={"row": "events"})
    stock = _sums(inventory, [*place, "component"], "amount")
    stock = stock.merge(events[_OPERATOR_YEAR].drop_duplicates()).merge(events, how="left")
    facts = _sums(networks, [*place, "voltage_kv"], "months_observed")
    stock = stock.merge(facts).eval("exposure = amount * months_observed / 12")
    classes = ["voltage_kv", "component"]
    totals = (
        stock.groupby([*classes, "operator"])[["events", "exposure"]].sum().query("exposure > 0")
    )
    for (voltage_kv, component), of_class in totals.groupby(classes):
        counts, exposures = of_class["events"].to_numpy(), of_class["exposure"].to_numpy()
        expected = _median_of_others(counts / exposures, counts >= _LEAST_EVENTS / 2) * exposures
        larger, smaller = np.maximum(counts, expected), np.minimum(counts, expected)
        is_far = (larger >= _LEAST_EVENTS) & (larger > _RATE_FACTOR * (smaller + np.sqrt(smaller)))
        for n in np.flatnonzero(is_far):
            operator = of_class.index[n][-1]
            text = (
                f"{operator}: {counts[n]:,.0f} disturbances on {component} at {voltage_kv:g} kV, "
                f"where the other operators' usual rate gives {expected[n]:,.1f}. "
                "Are its inventory and its list complete, and in the right unit?"
            )
            yield operator, text


def _median_of_others(values: np.ndarray, is_witness: np.ndarray) -> np.ndarray:
    """For each value the median of the witnesses other than itself, or NaN without any."""
    witnesses = np.append(np.sort(values[is_witness]), np.nan)
    others = is_witness.sum() - is_witness
    own_rank = np.where(is_witness, np.searchsorted(witnesses, values), len(witnesses))
    middle = np.array([np.maximum(others - 1, 0) // 2, others // 2])
    return witnesses[middle + (middle >= own_rank)].mean(axis=0)


def _thin_years(rows: pd.DataFrame, table: str) -> Iterator[tuple[str, str]]:
    """One stray row makes a year count as delivered, with all of its exposure."""
    sizes = rows.groupby(_OPERATOR_YEAR, observed=True).size()
    for operator, of_years in sizes.groupby("operator", observed=True):
        counts = of_years.to_numpy()
        usual = _median_of_others(counts.astype(float), np.ones(len(counts), dtype=bool))
        for n in np.flatnonzero(counts * _RATE_FACTOR <= usual):
            text = (
                f"{operator}, {of_years.index[n][-1]:.0f}: {counted(counts[n], 'row')} of {table}, "
                f"where its other years have about {usual[n]:,.0f}. The year counts as delivered. "
                "If that is a stray row or part of a list, drop it or complete it."
            )
            yield operator, text


def _subtypes_without_inventory(
    inventory: pd.DataFrame, disturbances: pd.DataFrame
) -> Iterator[tuple[str, str]]:
    """Where a network breaks a component down, and events name a subtype that it then lacks."""
    place = [*_OPERATOR_YEAR, "network", "component"]
    stock = _sums(inventory, [*place, "subtype"], "amount").query("amount > 0")
    events = _sums(disturbances, [*place, "subtype"], "row", "size").query("subtype != ''")
    for known in (stock[[*place, "subtype"]], stock.loc[stock["subtype"] == "", place]):
        events = events.merge(known, how="left", indicator=True).query("_merge == 'left_only'")
        events = events.drop(columns="_merge")
    events = events[~events["component"].isin(["switchgear", "protection"])]
    for (operator, component, subtype), found in events.groupby(
        ["operator", *place[3:], "subtype"]
    ):
        if (count := found["row"].sum()) >= _LEAST_TIMES:
            text = (
                f"{operator}: {count:,} disturbances on {component} {subtype} in "
                f"{spans_text(found['year'].astype(int))} are in networks that list none of it. "
                "They raise the rate of `all`. Is the inventory complete?"
            )
            yield operator, text


def _more_than_supplied(
    networks: pd.DataFrame, interruptions: pd.DataFrame
) -> Iterator[tuple[str, str]]:
    for interrupted, supplied in (("customers", "customers"), ("mva", "installed_mva")):
        totals = _sums(networks, _OPERATOR_YEAR, supplied).rename(columns={supplied: "total"})
        largest = _sums(interruptions, _OPERATOR_YEAR, interrupted, "max")
        both = largest.rename(columns={interrupted: "largest"}).merge(totals)
        for row in both[(both["largest"] > both["total"]) & (both["total"] > 0)].itertuples():
            text = (
                f"{row.operator}, {row.year:.0f}: an interruption has {interrupted} "
                f"{row.largest:,.10g}, more than the {row.total:,.10g} of all its networks. "
                "Are two columns swapped, or is a unit wrong?"
            )
            yield row.operator, text


def _sums(rows: pd.DataFrame, by: list[str], column: str, how: str = "sum") -> pd.DataFrame:
    """With plain text keys, which merge whatever their categories were."""
    sums = rows.groupby(by, observed=True)[column].agg(how).reset_index()
    return sums.astype({name: str for name in by if name not in ("year", "voltage_kv")})
