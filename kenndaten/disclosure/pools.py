"""Decides whose disturbances and interruptions are used for `scatter_pools` and its sizes."""

import numpy as np
import pandas as pd

from kenndaten.disclosure.rule import is_among, is_thin, sum_by_company
from kenndaten.statistics.scatter.pools import GROUP
from kenndaten.statistics.scatter.sums import ScatterSums


def choose_members(sums: ScatterSums, min_operators: int) -> pd.DataFrame:
    """Return the groups that are published, each with the companies whose links count in it."""
    members = _protect_unlinked(sums.disturbances, min_operators)
    kept = keep_links(sums, members)
    linked = kept.disturbances[kept.disturbances["is_linked"]]
    groups = _choose_groups(linked, kept.interruptions, sums.stages, min_operators)
    return members[is_among(members, groups)]


def keep_links(sums: ScatterSums, members: pd.DataFrame) -> ScatterSums:
    """Return the sums as if only `members` had linked their interruptions to disturbances."""
    faults, sizes = sums.disturbances, sums.interruptions
    return sums._replace(
        disturbances=faults.assign(is_linked=faults["is_linked"] & is_among(faults, members)),
        interruptions=sizes[is_among(sizes, members)],
    )


def _protect_unlinked(disturbances: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """Return the members of each group, so that the faults that are not linked are not thin.

    `parameters` minus a group's count gives the faults of the operators that link no interruptions.
    While too few operators hold this rest, the smallest linking operator is moved into it. The
    moved operators must also be enough by themselves, because the indices minus the sizes give
    their stages.
    """
    members = []
    for group, rows in disturbances.groupby(GROUP):
        linked = rows[rows["is_linked"]].groupby("company")["n"].sum().sort_values(kind="stable")
        # The faults on equipment without an inventory are missing from `parameters`.
        unlisted = rows[rows["is_linked"] & ~rows["has_component"]].groupby("company")["n"].sum()
        if is_thin(unlisted, min_operators):
            linked = linked.drop(unlisted.index)
        listed = rows[rows["has_component"]]
        while len(linked):
            rest = listed[~(listed["is_linked"] & listed["company"].isin(linked.index))]
            parts = (each.groupby("company")["n"].sum() for each in (rest, rest[rest["is_linked"]]))
            if not any(is_thin(each, min_operators) for each in parts):
                break
            linked = linked.iloc[1:]
        members += [(*group, company) for company in linked.index]
    return pd.DataFrame(members, columns=[*GROUP, "company"])


def _choose_groups(
    disturbances: pd.DataFrame,
    interruptions: pd.DataFrame,
    stages: pd.DataFrame,
    min_operators: int,
) -> pd.DataFrame:
    """Return the groups whose sizes may be published.

    Sizes are single records, so enough operators must have sent them. The supply indices minus the
    published sizes give all other stages. While too few operators hold those, the smallest group is
    withheld too. Each component's largest group is withheld last.
    """
    disturbed = sum_by_company(disturbances, GROUP, "n")
    sent = sum_by_company(interruptions.astype({"company": object}), GROUP, "stages")
    quiet = disturbed[~disturbed.index.isin(sent.index)]
    sent = sent[~is_thin(sent, min_operators)]
    sizes = sent.sum(axis=1)
    is_largest = sizes == sizes.groupby("component", observed=True).transform("max")
    sent = sent.iloc[np.lexsort([sizes, is_largest])]
    everything = stages.set_index("company")["stages"]
    while len(sent) and is_thin(everything.sub(sent.sum(), fill_value=0).clip(0), min_operators):
        sent = sent.iloc[1:]
    keys = [*sent.index, *quiet.index[~is_thin(quiet, min_operators)]]
    return pd.DataFrame(keys, columns=GROUP)
