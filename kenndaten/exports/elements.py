"""The lines and transformers of a network model, and the failure data that the exports
give them.
"""

from dataclasses import dataclass
from typing import Literal

from kenndaten.exports.designations import Kind
from kenndaten.releases.reader import Parameter


@dataclass(frozen=True, kw_only=True)
class Element:
    name: str  # such as `Line.feeder1` or `trafo.114`
    label: str = ""  # a second name, where the model has one
    role: Literal["line", "transformer", "other"]
    voltage_kv: float | None = None  # line to line; a transformer's highest
    type_names: tuple[str, ...] = ()  # The most specific name comes first.
    construction: Kind | None = None  # What the model's data say, if no name does.
    obstacle: str = ""  # Why it cannot have values from any release.


@dataclass(frozen=True)
class FailureData:
    rate_per_a: float  # for each km or piece
    duration_h: float
    parameter: Parameter  # the release's row

    @property
    def class_name(self) -> str:
        row = self.parameter
        return f"{row.voltage_kv:g} kV {row.neutral} {row.component} {row.subtype}"


@dataclass(frozen=True)
class Gap:
    reason: str  # why an element has no values, and the remedy


Outcome = FailureData | Gap


@dataclass(frozen=True)
class Export:
    content: bytes
    outcomes: list[tuple[Element, Outcome]]
    remarks: list[str]  # what the user must know about this program's file
