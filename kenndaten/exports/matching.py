"""Finds each element's row in a release, or says why there is none."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from kenndaten.exports.designations import (
    LINE_COMPONENTS,
    Kind,
    Types,
    line_kind,
    own_kind,
    transformer_kind,
    voltage_class_kv,
)
from kenndaten.exports.elements import Element, FailureData, Gap, Outcome
from kenndaten.reading.spelling import quote
from kenndaten.releases.reader import Release

LOW_VOLTAGE_UP_TO_KV = 1.0


@dataclass(frozen=True)
class Matcher:
    release: Release
    neutral: str | None  # of the voltage classes that `neutral_by_kv` does not name
    neutral_by_kv: Mapping[float, str] = field(default_factory=dict)
    class_by_kv: Mapping[float, float] = field(default_factory=dict)  # the user's own choices
    types: Types = field(default_factory=dict)
    plain_rate: bool = False
    _known: dict[tuple[float, Kind], Outcome] = field(default_factory=dict, init=False)

    @cached_property
    def classes_kv(self) -> list[float]:
        return sorted(set(self._rows["voltage_kv"]))

    @property
    def source(self) -> str:
        """Where the values come from, for every place that shows them."""
        is_corrected = not self.plain_rate and self._rows["rate_corrected_per_a"].notna().any()
        label = " (SYNTHETIC DATA, not for planning)" if self.release.synthetic else ""
        label += " (RETRACTED)" if self.release.retraction is not None else ""
        rate = "trend-corrected" if is_corrected else "plain"
        if self.release.descriptor["kenndaten"].get("blend"):
            rate = "the utility's own blended"
        return f"release {self.release.version}{label}, UNE, {rate} rate"

    def outcome(self, element: Element) -> Outcome:
        if element.obstacle:
            return Gap(element.obstacle)
        voltage_kv = self._class_kv(element.voltage_kv)
        if isinstance(voltage_kv, Gap):
            return voltage_kv
        kind = self._kind(element)
        if isinstance(kind, Gap):
            return kind
        if (voltage_kv, kind) not in self._known:
            self._known[voltage_kv, kind] = self._looked_up(voltage_kv, kind)
        return self._known[voltage_kv, kind]

    @cached_property
    def _rows(self) -> pd.DataFrame:
        return self.release.table("parameters", failure_model="UNE", part="all")

    def _class_kv(self, nominal_kv: float | None) -> float | Gap:
        if nominal_kv is None:
            return Gap("The model does not give its voltage.")
        # The nearest of both voltages decides, so that --voltage 15=20 also covers a 15.75 kV
        # winding.
        nearest_kv = voltage_class_kv(nominal_kv, [*self.class_by_kv, *self.classes_kv])
        if nearest_kv is not None:
            return self.class_by_kv.get(nearest_kv, nearest_kv)
        if nominal_kv <= LOW_VOLTAGE_UP_TO_KV:
            return Gap("Low voltage is not covered by the release.")
        there = ", ".join(f"{kv:g}" for kv in self.classes_kv)
        return Gap(
            f"The release has no class near {nominal_kv:.4g} kV, only {there} kV. "
            f"Choose one with --voltage {nominal_kv:.4g}=KV."
        )

    def _kind(self, element: Element) -> Kind | Gap:
        is_line = element.role == "line"
        kind = own_kind([element.name, element.label], self.types)
        if kind is None and is_line:
            kind = line_kind(element.type_names, self.types) or element.construction
        elif kind is None:
            kind = transformer_kind(element.type_names, self.types)
        if kind is None and element.type_names:
            return Gap(f"Unknown type {quote(element.type_names[0])}. Add it to --types.")
        if kind is None:
            return Gap("It has no type. Give it one, or add its own name to --types.")
        if (kind.component in LINE_COMPONENTS) != is_line:
            return Gap(f"It is a {element.role}, but --types says {kind.component}. Correct that.")
        return kind

    def _looked_up(self, voltage_kv: float, kind: Kind) -> Outcome:
        neutral = self.neutral_by_kv.get(voltage_kv, self.neutral)
        rows = self._rows[self._rows["voltage_kv"] == voltage_kv]
        neutrals = sorted(set(rows["neutral"]))
        if neutral is None or neutral not in neutrals:
            return Gap(
                f"At {voltage_kv:g} kV the release has only {', '.join(neutrals)} networks. "
                f"Choose with --neutral {voltage_kv:g}=NEUTRAL."
            )
        of_component = (rows["neutral"] == neutral) & (rows["component"] == kind.component)
        subtypes = sorted(rows.loc[of_component, "subtype"])
        # If a class has no subtypes at all, `all` is the row of every subtype.
        subtype = "all" if subtypes == ["all"] else kind.subtype
        name = f"{voltage_kv:g} kV {neutral} {kind.component} {subtype}"
        others = ", ".join(other for other in subtypes if other != subtype)
        remedy = f" With --types you can choose among: {others}." if others else ""
        if subtype not in subtypes:
            return Gap(f"The release has no class {name}.{remedy}")
        row = self.release.parameter(
            voltage_kv=voltage_kv, neutral=neutral, component=kind.component, subtype=subtype
        )
        rate_per_a = row.planning_rate_per_a(plain=self.plain_rate)
        if row.n == 0:
            return Gap(
                f"The class {name} has no events. That does not mean that its rate is 0.{remedy}"
            )
        if not rate_per_a:
            return Gap(f"The release gives no rate above 0 for {name}.{remedy}")
        if not (duration_h := row.planning_duration_h(plain=self.plain_rate)):
            return Gap(f"The release gives no outage time for {name}.{remedy}")
        return FailureData(rate_per_a, duration_h, row)
