"""Each branch's rate and repair time: its own, or else the release's."""

from dataclasses import dataclass, replace

import pandas as pd

from kenndaten.errors import NotInReleaseError, counted
from kenndaten.exports.designations import LINE_COMPONENTS
from kenndaten.releases.reader import Parameter, Release
from kenndaten.report.columns import FEW_EVENTS
from kenndaten.studies.network.model.network import Network, named_branches, refuse, some_names
from kenndaten.studies.network.settings import Settings

_LONGEST_KM = 50  # between two nodes of a medium-voltage network


@dataclass(frozen=True)
class FailureData:
    network: Network  # its branches have no blank rate or duration, and `quantity`, `faults_per_a`
    taken: pd.DataFrame  # the release's rows that were used
    notices: list[str]


def with_failure_data(network: Network, release: Release, *, plain_rate: bool) -> FailureData:
    branches = network.branches.copy()
    branches["subtype"] = branches["subtype"].where(branches["subtype"] != "", "all")
    lacks_rate, has_length = branches["rate_per_a"].isna(), branches["length_km"].notna()
    notices = _warning(
        branches[~lacks_rate & ~has_length & branches["component"].isin(LINE_COMPONENTS)],
        "These lines have no length_km, so each counts as one piece",
    )
    notices += _warning(
        branches[branches["length_km"] > _LONGEST_KM],
        f"These branches are over {_LONGEST_KM} km long. If that is metres, head the column "
        "'length [m]'",
    )
    problems, taken = [], []
    incomplete = branches[lacks_rate | branches["duration_h"].isna()]
    for (component, subtype), group in incomplete.groupby(["component", "subtype"]):
        try:
            row = _row_of(release, network.settings, component, subtype)
        except NotInReleaseError as error:
            problems.append(f"{first_of(group)} lacks rate_per_a or duration_h. {error}")
            continue
        values = {
            "rate_per_a": row.planning_rate_per_a(plain=plain_rate),
            "duration_h": row.duration_h,
        }
        for column, value in values.items():
            blank = group[group[column].isna()]
            if value is not None:
                branches.loc[blank.index, column] = value
            elif len(blank):
                problems.append(
                    f"{first_of(blank)} has no {column}, nor has release {release.version} for "
                    f"{component}/{subtype}. Fill it in, or choose another subtype."
                )
        rated = group[group["rate_per_a"].isna()]
        if row.unit == "km":
            problems += without_length(rated)
        else:
            notices += _warning(
                rated[rated["length_km"].fillna(1) != 1],
                f"The rate of {component} is for a piece, so length_km counts as pieces in",
            )
        if len(rated) and row.n is not None and row.n < FEW_EVENTS:
            notices.append(
                f"The rate of {component}/{subtype} rests on {counted(round(row.n), 'event')}."
            )
        facts = {"component": component, "subtype": subtype, "unit": row.unit, "n": row.n}
        is_corrected = not plain_rate and row.rate_corrected_per_a is not None
        taken.append(facts | values | {"branches": len(group), "is_corrected": is_corrected})
    refuse(problems)
    branches["quantity"] = branches["length_km"].fillna(1.0)
    branches["faults_per_a"] = branches["rate_per_a"] * branches["quantity"]
    return FailureData(replace(network, branches=branches), pd.DataFrame(taken), notices)


def without_length(branches: pd.DataFrame) -> list[str]:
    """A problem for each of these branches, whose rate is for a km, that has no length."""
    return [
        f"{named} takes a rate per km from the release, but has no length_km. Fill it in."
        for named in named_branches(branches[branches["length_km"].isna()])
    ]


def first_of(branches: pd.DataFrame) -> str:
    others = f" (like {len(branches) - 1:,} more)" if len(branches) > 1 else ""
    return named_branches(branches.head(1))[0] + others


def _row_of(release: Release, settings: Settings, component: str, subtype: str) -> Parameter:
    if not component:
        raise NotInReleaseError("Give both, or a component to take them from the release.")
    if settings.voltage_kv is None or settings.neutral is None:
        raise NotInReleaseError(
            "To take them from the release, add voltage_kv and neutral to study.yaml."
        )
    return release.parameter(
        voltage_kv=settings.voltage_kv,
        neutral=settings.neutral,
        component=component,
        subtype=subtype,
    )


def _warning(branches: pd.DataFrame, text: str) -> list[str]:
    return [f"{text}: {some_names(branches['branch'].tolist())}."] if len(branches) else []
