"""Searches for good sets of stations where there are too many to try them all."""

import heapq
import math
from collections.abc import Callable, Iterable, Sequence

from kenndaten.studies.network.settings import Placement

_BEAM_SETS = 40_000  # about as many sets as the beam tries in all its steps
_SWAPPED_SETS = 5
Nodes = tuple[str, ...]  # sorted
Gain = Callable[[Nodes], float]


def search(gain: Gain, candidates: Sequence[str], wish: Placement) -> set[Nodes]:
    """Run a beam search, and then swaps.

    Stations work together, as the two sides of a tie do, so the best single station need not be in
    the best pair. The beam therefore keeps many sets from each size to the next.
    """
    width = max(2, _BEAM_SETS // (wish.k * len(candidates)))
    tried: set[Nodes] = {()}
    for _ in range(wish.k):
        tried = _grown(best(tried, gain, width), candidates)
    for nodes in best(tried, gain, min(width - 1, _SWAPPED_SETS)):
        tried |= swapped(nodes, gain, candidates, wish.top)
    return tried


def swapped(nodes: Nodes, gain: Gain, candidates: Sequence[str], top: int) -> set[Nodes]:
    """Swap single stations until no swap helps, and return the best sets that were found."""
    met, before = set(), -math.inf
    while gain(nodes) > before:
        before = gain(nodes)
        for leaving in nodes:
            swaps = _grown([tuple(node for node in nodes if node != leaving)], candidates)
            met.update(better := best(swaps, gain, top))
            nodes = better[0]
    return met


def best(sets: Iterable[Nodes], gain: Gain, count: int) -> list[Nodes]:
    """Return the best sets.

    Equal sets come in the order of their names, despite rounding errors.
    """
    return heapq.nsmallest(count, sets, key=lambda nodes: (-float(f"{gain(nodes):.11e}"), nodes))


def _grown(sets: Iterable[Nodes], candidates: Sequence[str]) -> set[Nodes]:
    return {tuple(sorted((*s, node))) for s in sets for node in candidates if node not in s}
