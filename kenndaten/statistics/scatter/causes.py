"""The causes and components of the scatter model (FGH 2011, Tables 2.2, 2.3)."""

from typing import NamedTuple


class Cause(NamedTuple):
    reference: str  # the length that its rate refers to
    classes_from_km: tuple[int, ...] = ()  # Empty for a cause whose counts are Poisson.


CAUSES = {
    "thunderstorm": Cause("overhead_line", (0, 10, 50, 1000, 5000)),
    "storm": Cause("overhead_line", (0, 50, 1000, 5000)),
    "other_weather": Cause("overhead_line"),
    "excavation": Cause("cable", (0, 100, 500, 1000, 5000)),
    "other_third_party": Cause("overhead_line"),
    "no_apparent_cause": Cause("circuit"),
    "operator": Cause("circuit"),
    "other": Cause("circuit"),
}
# Each is also a column of `weather`.
WEATHER_CAUSES = ("thunderstorm", "storm")
REFERENCES = {
    "overhead_line": ("overhead_line",),
    "cable": ("cable",),
    "circuit": ("overhead_line", "cable"),
}
# Switchgear includes protection, and its amount is the number of its circuit breakers.
COMPONENTS = ("overhead_line", "cable", "transformer", "station_bay", "switchgear")
