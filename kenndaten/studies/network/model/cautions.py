"""Notices about input that is valid, but whose results need care."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.messages import Message
from kenndaten.studies.network.model.messages import about
from kenndaten.studies.network.model.network import Network


def cautions(network: Network) -> Iterator[str]:
    settings, branches = network.settings, network.branches
    if settings.remote_switching_min > settings.manual_switching_min:
        yield Message("Remote switching takes longer than manual switching, so it saves nothing.")
    if settings.placement and network.has_own_times:
        yield Message(
            "Remote control does not change the time of a device that has its own switching time."
        )
    is_on_loop = np.isin(network.tree.branches, list(network.tree.on_loops()))
    yield from about(
        branches["branch"][is_on_loop],
        Message(
            "These branches are on closed loops. The study assumes that the loops are operated "
            "closed, with selective protection. If a branch is normally open, set its open_end"
        ),
    )
    has_capacity = branches["capacity_kva"].notna()
    if network.has_limits:
        yield from about(
            branches["branch"][is_on_loop & has_capacity],
            Message(
                "The load flow in a closed loop is not calculated, so the capacity of these "
                "branches is ignored"
            ),
        )
        yield from about(
            branches["branch"][~is_on_loop & (_normal_kva(network) > branches["capacity_kva"])],
            Message(
                "These branches are overloaded in normal operation: the peak_kva of their loads "
                "is above their capacity_kva"
            ),
        )
    elif has_capacity.any():
        yield Message(
            "Back-feed is not limited: branches have capacity_kva, but no load has peak_kva."
        )
    elif network.loads["peak_kva"].notna().any():
        yield Message(
            "Back-feed is not limited: loads have peak_kva, but no branch has capacity_kva."
        )


def _normal_kva(network: Network) -> pd.Series:
    tree = network.tree
    peak_kva = np.bincount(network.load_vertices, network.loads["peak_kva"], len(tree.parent))
    return pd.Series(tree.sum_below(peak_kva)[tree.branches]).round(6)
