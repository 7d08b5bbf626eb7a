"""Opens a release: `kenndaten.load`."""

from __future__ import annotations

import hashlib
import json
import os
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import InitVar, dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kenndaten.errors import KenndatenError, NotInReleaseError, raise_if_temporary
from kenndaten.releases.fingerprints import require_fingerprint, split_pin
from kenndaten.releases.index import find_retraction
from kenndaten.releases.locating import find_release
from kenndaten.releases.versions import (
    DESCRIPTOR,
    FORMAT_VERSION,
    is_version,
    list_published_versions,
)

if TYPE_CHECKING:
    import pandas as pd

    from kenndaten.releases.damage_rates import DamageRate


class _DamagedError(KenndatenError):
    pass


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """One row of `parameters`. A figure that the release does not give is None, never 0.

    Rates are events per year and `unit`, which is a km or a piece.
    """

    voltage_kv: float
    neutral: str
    failure_model: str
    part: str
    component: str
    subtype: str
    unit: str
    n: float | None
    exposure: float | None
    rate_per_a: float | None
    rate_low_per_a: float | None
    rate_high_per_a: float | None
    rate_corrected_per_a: float | None
    rate_wide_low_per_a: float | None
    rate_wide_high_per_a: float | None
    probability: float | None
    probability_low: float | None
    probability_high: float | None
    duration_h: float | None
    operators: int | None
    # Releases of earlier versions, and the built-in ones, lack these.
    duration_n: int | None = None
    duration_low_h: float | None = None
    duration_high_h: float | None = None
    duration_interrupting_n: int | None = None
    duration_interrupting_h: float | None = None
    rate_ahead_low_per_a: float | None = None
    rate_ahead_high_per_a: float | None = None
    history_years: int | None = None
    rate_caveat: str | None = None
    # The row's figures from the table `planning`. They are not a column, so they are not a field.
    _planning: InitVar[Mapping[str, Any] | None] = None

    def __post_init__(self, _planning: Mapping[str, Any] | None) -> None:
        object.__setattr__(self, "_planning", _planning)

    def planning_rate_per_a(self, *, plain: bool = False) -> float | None:
        """Return the rate for a simulation, from the table `planning`.

        With `plain`, return the mean of the release's years: events divided by km-years or
        piece-years.
        """
        if plain:
            return self.rate_per_a
        own = self.rate_per_a if self.rate_corrected_per_a is None else self.rate_corrected_per_a
        return self._look_up("rate_per_a", own)

    def planning_duration_h(self, *, plain: bool = False) -> float | None:
        """Return the outage time for a simulation, from the table `planning`.

        With `plain`, return the mean of all outage times in the window.
        """
        return self.duration_h if plain else self._look_up("duration_h", self.duration_h)

    def planning_caveats(self) -> list[str]:
        """Return the codes that say why a planning figure is blank or needs care."""
        return [code for code in self._look_up("caveat", "").split("+") if code]

    def _look_up(self, column: str, otherwise: Any) -> Any:
        return (vars(self)["_planning"] or {}).get(column, otherwise)


class Release:
    """A published set of tables. Get one from `load`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.descriptor: dict[str, Any] = _read_descriptor(folder)
        self.fingerprint = hashlib.sha256((folder / DESCRIPTOR).read_bytes()).hexdigest()
        self._resources = {
            resource["name"]: resource
            for resource in self.descriptor["resources"]
            if "schema" in resource
        }
        self._csv_by_table = {
            name: _read_checked_bytes(folder, resource)
            for name, resource in self._resources.items()
        }
        self._frames: dict[str, pd.DataFrame] = {}

    def __repr__(self) -> str:
        return f"<Release {self.version}{' (synthetic data)' if self.synthetic else ''}>"

    @property
    def version(self) -> str:
        """Such as `2011.1`, or a built-in name."""
        return str(self.descriptor["version"])

    @property
    def synthetic(self) -> bool:
        """Whether the input was synthetic. Such a release must not be used for planning."""
        return bool(self.descriptor["kenndaten"].get("synthetic"))

    @property
    def retraction(self) -> str | None:
        """Why the release was retracted, or None.

        Only its workspace or server has this information.
        """
        return find_retraction(self.folder)

    @property
    def table_names(self) -> list[str]:
        return list(self._resources)

    def table(self, name: str, /, **where: object) -> pd.DataFrame:
        """Return a copy of the table, or of its rows with the given values, such as `level="mv"`.

        If no row has these values, the error lists the values that exist. For an older or built-in
        release, `planning` is derived from its table `parameters`.
        """
        rows = self._planning if name == "planning" else self._read_frame(name)
        matched: list[str] = []
        for column, value in where.items():
            if column not in rows:
                raise NotInReleaseError(
                    f"The table {name!r} has no column {column!r}. It has: {', '.join(rows)}."
                )
            matches = rows[rows[column].isin([value])]
            if matches.empty:
                within = f" for {', '.join(matched)}" if matched else ""
                there = ", ".join(map(_format_value, sorted(rows[column].dropna().unique())))
                asked = repr(value) if isinstance(value, str) else _format_value(value)
                raise NotInReleaseError(
                    f"Release {self.version} has no {column} {asked}{within}. "
                    f"It has: {there or f'no {column} at all in {name!r}'}."
                )
            rows = matches
            matched.append(f"{column} {_format_value(value)}")
        return rows.reset_index(drop=True)

    def parameter(
        self,
        *,
        voltage_kv: float,
        neutral: str,
        component: str,
        subtype: str = "all",
        failure_model: str = "UNE",
        part: str = "all",
    ) -> Parameter:
        """Return the row of one class. If there is none, the error lists the values that exist.

        The subtypes `whole_bay_…` of switchgear come from the table `bays`.
        """
        key = {
            "voltage_kv": voltage_kv,
            "neutral": neutral,
            "component": component,
            "subtype": subtype,
            "failure_model": failure_model,
            "part": part,
        }
        rows = self.table("bays" if str(subtype).startswith("whole_bay_") else "parameters", **key)
        given = rows.dropna(axis="columns").to_dict("records")[0]
        return Parameter(
            **{field.name: given.get(field.name) for field in fields(Parameter)},
            _planning=self._planned_by_key.get(frozenset(key.items())),
        )

    @cached_property
    def _planning(self) -> pd.DataFrame:
        from kenndaten.releases.planning import derive_planning

        is_published = "planning" in self._resources and len(self._read_frame("planning")) > 0
        if is_published or "parameters" not in self._resources:
            return self._read_frame("planning")
        return derive_planning(self._read_frame("parameters"))

    @cached_property
    def _planned_by_key(self) -> dict[frozenset[tuple[str, Any]], dict[str, Any]]:
        from kenndaten.releases.planning import plan_parts
        from kenndaten.schemas import load_release_tables

        parameters = self._read_frame("parameters")
        keys = parameters[list(load_release_tables()["parameters"].key)].to_dict("records")
        planned = plan_parts(parameters, self._planning)
        figures = planned.astype(object).where(planned.notna(), None).to_dict("records")
        return {
            frozenset(key.items()): {name: x for name, x in row.items() if x is not None}
            for key, row in zip(keys, figures, strict=True)
        }

    def damage_rate(
        self,
        *,
        subsystem: str,
        location: str = "all",
        subtype: str = "all",
        built: int | None,
        year: int,
        stream: str = "with_disturbance",
    ) -> DamageRate:
        """Return the damage rate in `year` of an asset from the build year `built`.

        It comes from `cohort_rates`. Older and built-in releases lack that table, and follow the
        curve in `ageing`. With `built=None` it is the mean rate over all ages. If the release
        lacks the item, the error lists what there is.
        """
        from kenndaten.releases.damage_rates import read_damage_rate

        return read_damage_rate(self, (subsystem, location, subtype), stream, built, year)

    def _read_frame(self, name: str) -> pd.DataFrame:
        from kenndaten.releases.tables import parse_published_csv

        if name not in self._resources:
            raise NotInReleaseError(
                f"Release {self.version} has no table {name!r}. "
                f"It has: {', '.join(self.table_names)}."
            )
        if name not in self._frames:
            try:
                types = {f["name"]: f["type"] for f in self._resources[name]["schema"]["fields"]}
                self._frames[name] = parse_published_csv(self._csv_by_table[name], types)
            except (KeyError, TypeError, ValueError):
                raise KenndatenError(
                    f"{self.folder / DESCRIPTOR} does not describe {name!r}. Get a fresh copy."
                ) from None
        return self._frames[name]


def load(
    release: str | os.PathLike[str],
    *,
    workspace: str | os.PathLike[str] | None = None,
    sha256: str | None = None,
) -> Release:
    """Open a release and check the hashes of all its files.

    `release` is a release's folder or zip file, a workspace or an https:// address (for its
    latest version that is not retracted), a built-in name such as `fnn-2004-2011`, or a version
    within `workspace`, which defaults to KENNDATEN_WORKSPACE and then to the current folder.
    With `sha256`, only the release with that fingerprint is accepted.

    Raises KenndatenError if it is missing, altered, or of a newer format than this code knows.
    Warns if it was retracted, or is only a draft.
    """
    opened = open_checked_release(release, workspace, sha256)
    if opened.retraction is not None:
        warnings.warn(f"Release {opened.version} was retracted: {opened.retraction}", stacklevel=2)
    if opened.descriptor["kenndaten"].get("draft"):
        warnings.warn(f"{opened.folder} is a draft, not a release.", stacklevel=2)
    return opened


def open_checked_release(
    release: str | os.PathLike[str],
    workspace: str | os.PathLike[str] | None = None,
    sha256: str | None = None,
) -> Release:
    """Open a release like `load`, but without its warnings."""
    name, pinned = split_pin(os.fspath(release), sha256)
    opened = Release(find_release(name, workspace, pinned))
    require_fingerprint(name, opened.fingerprint, pinned)
    if is_version(opened.folder.name) and opened.folder.name != opened.version:
        raise KenndatenError(
            f"{opened.folder} holds release {opened.version}, so it was copied or renamed. Rename "
            "the folder to that version, or remove it."
        )
    for resource in opened.descriptor["resources"]:
        # A copy with only the tables is still a release. But each file that is there must match its
        # hash.
        if "schema" not in resource and (opened.folder / resource["path"]).exists():
            _read_checked_bytes(opened.folder, resource)
    return opened


def refuse_newer_releases(releases: Path) -> None:
    """Raise if a release has a newer format, because older code must not publish after
    newer code.
    """
    for version in list_published_versions(releases):
        with suppress(_DamagedError):
            _read_descriptor(releases / version)


def _format_value(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _read_descriptor(folder: Path) -> dict[str, Any]:
    try:
        descriptor = json.loads((folder / DESCRIPTOR).read_bytes())
        is_newer = descriptor["kenndaten"]["format_version"] > FORMAT_VERSION
        is_whole = is_newer or (
            "version" in descriptor
            and all({"name", "path", "hash"} <= set(each) for each in descriptor["resources"])
        )
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise_if_temporary(error)
        is_newer = is_whole = False
    if is_newer:
        raise KenndatenError(
            f"{folder} has format version {descriptor['kenndaten']['format_version']}, and this "
            f"kenndaten reads up to {FORMAT_VERSION}. Upgrade kenndaten."
        )
    if not is_whole:
        raise _DamagedError(
            f"{folder / DESCRIPTOR} is missing, damaged or not from kenndaten. Get a fresh copy."
        )
    return descriptor


def _read_checked_bytes(folder: Path, resource: dict[str, Any]) -> bytes:
    path = folder / Path(resource["path"]).name
    try:
        content = path.read_bytes()
    except OSError as error:
        raise_if_temporary(error)
        raise KenndatenError(f"{path}: {error.strerror}. Get a fresh copy.") from None
    if f"sha256:{hashlib.sha256(content).hexdigest()}" != resource["hash"]:
        raise KenndatenError(
            f"{path} does not match its hash in {DESCRIPTOR}: it was changed after it was "
            "published, perhaps by saving it from Excel. Get a fresh copy."
        )
    return content
