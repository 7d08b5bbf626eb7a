"""What the exports need to know of a model's lines and transformers, and what they give them."""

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
    type_names: tuple[str, ...] = ()  # the most telling first
    construction: Kind | None = None  # what the model's data say where no name does
    obstacle: str = ""  # why it can have no values, whatever the release holds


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
