"""Lists all equipment that can fail, with the rate and repair time of its single outages (UNE)."""

import pandas as pd

from kenndaten.errors import NotInReleaseError
from kenndaten.exports.designations import LINE_COMPONENTS
from kenndaten.messages import Message
from kenndaten.report.kit.columns import FEW_EVENTS
from kenndaten.studies.network.model.messages import about, first_of, named_branches, refuse
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.release_rows import ReleaseRows

_LONGEST_KM = 50  # between two nodes of a medium-voltage network
_LOOKED_AT = [
    "place",
    "branch",
    "is_station",
    "component",
    "subtype",
    "length_km",
    "rate_per_a",
    "duration_h",
]


def rated_equipment(network: Network, rows: ReleaseRows) -> tuple[pd.DataFrame, list[str]]:
    """Return the branches and then the stations, in the columns of `branches`, and notices.

    No rate or repair time is blank. The further columns are `vertex`, `is_station`, `quantity` and
    `faults_per_a`.
    """
    equipment = _listed(network)
    lacks_rate, length_km = equipment["rate_per_a"].isna(), equipment["length_km"]
    is_line = equipment["component"].isin(LINE_COMPONENTS) & ~equipment["is_station"]
    notices = about(
        equipment["branch"][is_line & ~lacks_rate & length_km.isna()],
        Message("These lines have no length_km, so each counts as one piece"),
    )
    notices += about(
        equipment["branch"][length_km > _LONGEST_KM],
        Message(
            "These branches are over %(km)s km long. If the lengths are in metres, name the "
            "column 'length [m]'",
            km=_LONGEST_KM,
        ),
    )
    problems = []
    incomplete = equipment.loc[lacks_rate | equipment["duration_h"].isna(), _LOOKED_AT]
    for (component, subtype), group in incomplete.groupby(["component", "subtype"]):
        try:
            row = rows.row("UNE", component, subtype)
        except NotInReleaseError as error:
            problems.append(f"{first_of(group)} lacks rate_per_a or duration_h. {error}")
            continue
        values = rows.take(row, len(group))
        for column in ("rate_per_a", "duration_h"):
            is_blank = group[column].isna()
            if values[column] is not None:
                equipment.loc[group.index[is_blank], column] = values[column]
            elif is_blank.any():
                problems.append(
                    f"{first_of(group[is_blank])} has no {column}, and release "
                    f"{rows.release.version} has none for {component}/{subtype}. Fill it in, or "
                    "choose another subtype."
                )
        rated = group[group["rate_per_a"].isna()]
        if row.unit == "km":
            problems += without_length(rated)
        else:
            notices += about(
                rated["branch"][rated["length_km"].fillna(1) != 1],
                Message(
                    "The rate of %(component)s is per piece, so length_km is read as a number of "
                    "pieces for these branches",
                    component=component,
                ),
            )
        if len(rated):
            notices += _few_event_notices(f"{component}/{subtype}", row.n, values["rate_per_a"])
    refuse(problems)
    equipment["faults_per_a"] = equipment["rate_per_a"] * equipment["quantity"]
    return equipment, notices


def _few_event_notices(kind: str, n: float | None, rate_per_a: float | None) -> list[str]:
    if n is None or n >= FEW_EVENTS:
        return []
    events = Message("1 event") if round(n) == 1 else Message("%(n)s events", n=round(n))
    notices: list[str] = [
        Message("The rate of %(kind)s is based on %(events)s.", kind=kind, events=events)
    ]
    if rate_per_a == 0:
        notices.append(
            Message("So %(kind)s never fails in this study, and adds nothing to UNE.", kind=kind)
        )
    return notices


def without_length(equipment: pd.DataFrame) -> list[str]:
    """Report each of these rows that has no length, although its rate is per km."""
    return [
        f"{named} takes a rate per km from the release, but has no length_km. Fill it in."
        for named in named_branches(equipment[equipment["length_km"].isna()])
    ]


def _listed(network: Network) -> pd.DataFrame:
    branches, stations, tree = network.branches, network.stations, network.tree
    equipment = branches.assign(
        subtype=branches["subtype"].replace("", "all"),
        vertex=tree.branches,
        is_station=False,
        quantity=branches["length_km"].fillna(1.0),
    )
    if stations is None or stations.empty:
        return equipment
    subtypes = stations["subtype"].replace("", "all")
    kinds = (stations["component"] + "/" + subtypes).str.removesuffix("/all")
    names = ("station " + stations["node"] + ": " + kinds).str.removesuffix(": ")
    repeats = names.groupby(names).cumcount()
    at_nodes = stations.drop(columns=["node", "count"]).assign(
        branch=names.where(repeats == 0, names + " (" + (repeats + 1).astype(str) + ")"),
        subtype=subtypes,
        route="",
        vertex=stations["node"].map(tree.nodes),
        is_station=True,
        quantity=stations["count"].fillna(1.0),
    )
    return pd.concat([equipment, at_nodes], ignore_index=True)
