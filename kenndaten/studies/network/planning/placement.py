"""The best stations for remote control (Schacher, TU Graz, 2016, §4.2.9 and §6.3.2)."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations

import pandas as pd

from kenndaten.errors import KenndatenError, format_count
from kenndaten.messages import Message
from kenndaten.studies.network.model.messages import some_names
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.outages.enumeration import Enumeration
from kenndaten.studies.network.outages.indices import (
    SUMMED_INDICES,
    WEIGHT_OF,
    load_weights,
    system_indices,
)
from kenndaten.studies.network.outages.radial import Radial
from kenndaten.studies.network.planning.radial_gains import RadialGains
from kenndaten.studies.network.planning.search import Gain, Nodes, best, search, swapped
from kenndaten.studies.network.settings import Placement

MOST_SETS_TRIED_IN_FULL = 20_000
# The general calculation takes about a millisecond for each batch that it computes again.
_MOST_BATCHES_FOR_ALL_SETS = 100_000
_MOST_BATCHES_FOR_A_SWAP = 4_000
_SUGGESTED_SETS = 1_000
_SHORTLISTED_STATIONS = 10  # beyond k


def place_stations(
    calculation: Radial | Enumeration, wish: Placement
) -> tuple[pd.DataFrame, list[str]]:
    """Return the table `placement`, and notices."""
    network, weight = calculation.network, WEIGHT_OF[wish.objective]
    if not load_weights(network)[weight].sum() > 0:
        needed = "a price" if wish.objective == "outage_eur_per_a" else weight
        raise KenndatenError(
            f"study.yaml, placement.objective: {wish.objective} needs {needed}, which the loads "
            f"do not have. Add that column, or choose another of {', '.join(WEIGHT_OF)}."
        )
    candidates = candidates_of(network, wish)
    if wish.k > len(candidates):
        raise KenndatenError(
            f"study.yaml, placement.k: {wish.k} is more than the "
            f"{format_count(len(candidates), 'candidate')} not yet under remote control. Lower k."
        )
    notices: list[str] = []
    station_of = network.settings.station_of
    if taken := sorted({n for n in wish.candidates or () if station_of(n) not in candidates}):
        notices.append(
            Message(
                "These candidates are under remote control already: %(names)s.",
                names=some_names(taken),
            )
        )

    sets, gain, is_exact = _sets_to_rank(calculation, candidates, wish)
    rows = [
        {"rank": rank, "nodes": ";".join(nodes), "method": "exact" if is_exact else "heuristic"}
        | calculation.indices_with(nodes)
        for rank, nodes in enumerate(best(sets, gain, wish.top), 1)
    ]
    table, today = (
        pd.DataFrame(rows),
        system_indices(calculation.outages.by_equipment)[wish.objective],
    )
    table["improves"] = today - table[wish.objective] > 1e-12 * today  # and by no rounding error
    if not table["improves"].any():
        stations = Message("1 station") if wish.k == 1 else Message("%(n)s stations", n=wish.k)
        if not is_exact:
            stations = Message("%(stations)s that was tried", stations=stations)
        notices.append(
            Message(
                "No set of %(stations)s improves %(objective)s, so none is recommended for "
                "remote control.",
                stations=stations,
                objective=wish.objective,
            )
        )
    return table, notices


def candidates_of(network: Network, wish: Placement) -> list[str]:
    tree, settings = network.tree, network.settings
    named = {*tree.switches_at, *tree.ties_at} if wish.candidates is None else {*wish.candidates}
    return sorted(set(map(settings.station_of, named)) - settings.remote_stations)


def _sets_to_rank(
    calculation: Radial | Enumeration, candidates: Sequence[str], wish: Placement
) -> tuple[Iterable[Nodes], Gain, bool]:
    """Return the sets, the gain by which they are ranked, and whether they are all
    possible sets.
    """
    are_few = math.comb(len(candidates), wish.k) <= MOST_SETS_TRIED_IN_FULL
    if isinstance(calculation, Radial):
        quick_gain = RadialGains(calculation, wish.objective).of
        sets = combinations(candidates, wish.k) if are_few else search(quick_gain, candidates, wish)
        return sets, quick_gain, are_few

    def gain(nodes: Nodes) -> float:
        return -calculation.change_with(nodes)[SUMMED_INDICES.index(wish.objective)]

    sizes = Counter(batch for name in candidates for batch in calculation.batches_at[name]).values()
    subsets = sum(math.comb(size, taken + 1) for size in sizes for taken in range(wish.k))
    if (
        are_few
        and min(subsets, len(sizes) * math.comb(len(candidates), wish.k))
        <= _MOST_BATCHES_FOR_ALL_SETS
    ):
        return combinations(candidates, wish.k), gain, True

    # Single outages alone suggest where to start, and in a large network where to look.
    quick_gain = RadialGains(Radial(calculation.network, calculation.equipment), wish.objective).of
    suggested = best(search(quick_gain, candidates, wish), quick_gain, _SUGGESTED_SETS)
    if sum(sizes) > _MOST_BATCHES_FOR_A_SWAP:
        in_order = dict.fromkeys(name for nodes in suggested for name in nodes)
        candidates = list(in_order)[: wish.k + _SHORTLISTED_STATIONS]
    starts = suggested[: wish.top]
    return {*starts, *swapped(best(starts, gain, 1)[0], gain, candidates, wish.top)}, gain, False
