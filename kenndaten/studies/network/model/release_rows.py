"""The release's rows for the network's class, and a record of those that the study took."""

from typing import Any

import pandas as pd

from kenndaten.errors import NotInReleaseError
from kenndaten.messages import Message
from kenndaten.releases.reader import Parameter, Release
from kenndaten.studies.network.settings import NetworkSettings
from kenndaten.studies.renewal.forecast.curves import XLPE_GENERATIONS

_NUMBERS = dict.fromkeys(["n", "rate_per_a", "probability", "duration_h"], float)
_FACTS = ("failure_model", "component", "subtype", "unit", "n")


class ReleaseRows:
    def __init__(self, release: Release, settings: NetworkSettings, *, plain_rate: bool) -> None:
        self.release, self._settings, self._plain_rate = release, settings, plain_rate
        self._taken: list[dict[str, Any]] = []
        self._without_interrupting_time: list[str] = []
        self._with_open_outages: list[str] = []

    @property
    def has_class(self) -> bool:
        return self._settings.voltage_kv is not None and self._settings.neutral is not None

    def row(self, failure_model: str, component: str, subtype: str) -> Parameter:
        """Return the release's row, or raise NotInReleaseError with the remedy."""
        voltage_kv, neutral = self._settings.voltage_kv, self._settings.neutral
        if not component:
            raise NotInReleaseError(
                "Fill in both, or name a component so that they come from the release."
            )
        if voltage_kv is None or neutral is None:
            raise NotInReleaseError(
                "To take them from the release, add voltage_kv and neutral to study.yaml."
            )
        if subtype in XLPE_GENERATIONS:  # Only the forecast distinguishes them.
            subtype = "xlpe"
        try:
            return self.release.parameter(
                voltage_kv=voltage_kv,
                neutral=neutral,
                component=component,
                subtype=subtype,
                failure_model=failure_model,
            )
        except NotInReleaseError as error:
            raise NotInReleaseError(
                f"{error} Use one of these values in the row or in study.yaml, or fill in both "
                "columns."
            ) from None

    def take(self, row: Parameter, users: int) -> dict[str, float | None]:
        """Return the row's `rate_per_a`, `probability` and `duration_h`, as the settings choose
        them.
        """
        values = {
            "rate_per_a": row.planning_rate_per_a(plain=self._plain_rate),
            "probability": row.probability,
            "duration_h": self._duration_h(row),
        }
        if "outages_open" in row.planning_caveats():
            self._with_open_outages.append(f"{row.failure_model} {row.component}/{row.subtype}")
        facts = {name: getattr(row, name) for name in _FACTS}
        is_corrected = not self._plain_rate and row.rate_corrected_per_a is not None
        self._taken.append(facts | values | {"users": users, "is_corrected": is_corrected})
        return values

    def taken(self) -> pd.DataFrame:
        return pd.DataFrame(self._taken).astype(_NUMBERS if self._taken else {})

    def notices(self) -> list[str]:
        notices: list[str] = []
        if self._without_interrupting_time:
            notices.append(
                Message(
                    "Release %(version)s has no outage time of disturbances with an interruption "
                    "for %(kinds)s. The outage time of all disturbances is used instead.",
                    version=self.release.version,
                    kinds=", ".join(self._without_interrupting_time),
                )
            )
        if self._with_open_outages:
            notices.append(
                Message(
                    "The release's outage time is too low for %(kinds)s. The longest outages were "
                    "probably still open when the operators delivered.",
                    kinds=", ".join(dict.fromkeys(self._with_open_outages)),
                )
            )
        return notices

    def _duration_h(self, row: Parameter) -> float | None:
        of_all = row.planning_duration_h(plain=self._plain_rate)
        if self._settings.outage_time == "all" or of_all is None:
            return of_all
        if row.duration_interrupting_h is not None:
            return row.duration_interrupting_h
        if row.failure_model == "UNE":
            self._without_interrupting_time.append(f"{row.component}/{row.subtype}")
        return of_all
