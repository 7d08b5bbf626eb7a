"""Gives a network one name where an operator writes it in several letter cases."""

from collections import defaultdict

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.derived import RowFindings
from kenndaten.reading.spelling import summarise_rows

# This has the stored spelling, by the network's name in lower case and then by operator.
Spellings = dict[str, dict[str, str]]


def find_network_spellings(networks: pd.DataFrame) -> Spellings:
    """Choose one spelling for each network: that of its first year in the table `networks`.

    If one file lists both 'a' and 'A' for a year, they are two networks and keep their names.
    """
    rows = networks[["operator", "year", "network", "block"]].drop_duplicates()
    rows = rows.astype({"network": str}).sort_values(["year", "network"])
    rows["lower"] = [name.casefold() for name in rows["network"]]
    twins = rows[rows.duplicated(["operator", "year", "lower", "block"])]
    kept_apart = set(zip(twins["operator"], twins["lower"], strict=True))
    spellings: Spellings = defaultdict(dict)
    for operator, name, lower in rows[["operator", "network", "lower"]].itertuples(index=False):
        if (operator, lower) not in kept_apart:
            spellings[lower].setdefault(operator, name)
    return dict(spellings)


def respell_networks(rows: pd.DataFrame, spellings: Spellings) -> RowFindings:
    """Give each network its chosen spelling, in place.

    Return a note for each changed name and block, with the index of its first row.
    """
    if "network" not in rows:
        return []
    names = rows["network"].cat.categories
    suspects = [name for name in names if {*spellings.get(name.casefold(), {}).values()} - {name}]
    found = rows.loc[rows["network"].isin(suspects), ["operator", "network", "block", "row"]]
    notes: RowFindings = []
    for (operator, name), own in found.groupby(["operator", "network"], observed=True):
        usual = spellings[name.casefold()].get(operator, name)
        if usual == name:
            continue
        if usual not in rows["network"].cat.categories:
            rows["network"] = rows["network"].cat.add_categories([usual])
        rows.loc[own.index, "network"] = usual
        for _, numbers in own.groupby("block")["row"]:
            values = summarise_rows(numbers) | {"written": name, "network": usual}
            notes.append((numbers.index[0], Finding("network_respelt", values, operator)))
    return notes
