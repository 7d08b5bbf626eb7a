"""Finds the nominal voltage of each bus of an OpenDSS circuit.

Voltage bases are not used. Many circuits set none, and OpenDSS gives each bus the nearest base in
the list, however far off it is: with `voltagebases=[20]`, a 0.4 kV bus would count as 20 kV.
"""

import math
from collections.abc import Iterable

from networkx.utils import UnionFind

# Windings on one network differ by some percent, as 20 and 21 kV do. More is an error in the model.
LARGEST_RATIO = 1.25


def bus_of(terminal: str) -> str:
    """Return the bus without its nodes, such as `a` for `A.1.2`."""
    return terminal.partition(".")[0].lower()


def line_to_line_kv(rated_kv: float, phases: int, terminal: str, is_delta: bool) -> float:
    """Return the line-to-line voltage.

    OpenDSS rates a single-phase winding or source by the voltage across it.
    """
    phase_nodes = {"1", "2", "3"}.intersection(terminal.split(".")[1:])
    is_to_neutral = phases == 1 and not is_delta and len(phase_nodes) < 2
    return rated_kv * math.sqrt(3) if is_to_neutral else rated_kv


def nominal_voltages_kv(
    joints: Iterable[list[str]], ratings_kv: Iterable[tuple[str, float]]
) -> dict[str, float]:
    """Return the lowest rating on each set of joined buses, if there are ratings and they agree.

    The lowest is used because a winding that feeds a network is rated above its nominal voltage.
    """
    zones = UnionFind()
    for buses in joints:
        zones.union(*buses)
    by_zone: dict[str, list[float]] = {}
    for bus, rated_kv in ratings_kv:
        by_zone.setdefault(zones[bus], []).append(rated_kv)
    agreed = {zone: min(kv) for zone, kv in by_zone.items() if max(kv) <= LARGEST_RATIO * min(kv)}
    return {bus: agreed[zones[bus]] for bus in list(zones) if zones[bus] in agreed}
