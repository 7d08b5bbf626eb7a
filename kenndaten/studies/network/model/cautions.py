"""Input that is valid, but whose results need a word."""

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
        yield Message("A device with its own switching time keeps it under remote control.")
    is_on_loop = np.isin(network.tree.branches, list(network.tree.on_loops()))
    yield from about(
        branches["branch"][is_on_loop],
        Message(
            "These are on closed loops, and count as operated closed with selective protection. "
            "If one is normally open, set open_end"
        ),
    )
    has_capacity = branches["capacity_kva"].notna()
    if network.has_limits:
        yield from about(
            branches["branch"][is_on_loop & has_capacity],
            Message(
                "Without impedances the flows in a closed loop are unknown, so these set no limit"
            ),
        )
        yield from about(
            branches["branch"][~is_on_loop & (_normal_kva(network) > branches["capacity_kva"])],
            Message("In normal operation, the peak_kva behind these is above their capacity_kva"),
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
