"""Reads time zones as files state them, and converts times to German time for storage."""

import re
from contextlib import suppress
from functools import lru_cache

import numpy as np
import pandas as pd

_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "BST": 1, "WEST": 1, "EET": 2, "EEST": 3}
_HOURS |= {"CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "BRT": -3}
_HOURS |= {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_NAMES = "|".join(_HOURS)
_REGION = r"[A-Z][a-z]+/[A-Z][A-Za-z_]+"
_OFFSET = r"(?:(?:UTC|GMT) ?)?(?P<sign>[+\-−])(?P<zone_hours>\d\d?)(?::?(?P<zone_minutes>\d\d))?"
# After an offset, a name adds nothing: +01:00[Europe/Berlin], or GMT+0100 (CET).
ZONE = (
    rf"(?:{_OFFSET}(?: ?[\[(]?[A-Za-z][\w/ ]*[\])]?)?"
    rf"|[\[(]?(?:(?P<zone>(?i:{_NAMES}))|(?P<region>{_REGION}))[\])]?)"
)
_ZONE = re.compile(ZONE)
_IN_HEADER = re.compile(r"(.*?\S)[\s_-]+(UTC|GMT|CES?T|MES?Z)|(.*?\S)\s*[\[(](.*)[\])]", re.I)
_EUROPE_S = (0, 7200)
_LAST_S = 7e9  # past the year 2100, and within what pandas can hold


def parse_offset_s(name: str) -> float:
    """Return the seconds by which a zone such as MESZ or UTC+1 is ahead of UTC, or NaN."""
    found = _ZONE.fullmatch(name)
    if not found or found["region"]:
        return np.nan
    if found["zone"]:
        return 3600.0 * _HOURS[found["zone"].upper()]
    seconds = 3600 * int(found["zone_hours"]) + 60 * int(found["zone_minutes"] or 0)
    return float(seconds if found["sign"] == "+" else -seconds)


@lru_cache(maxsize=5000)
def split_zone(header: str) -> tuple[str, str]:
    """Split 'Beginn (UTC)' and 'start_utc' into a name and a zone."""
    found = _IN_HEADER.fullmatch(header[:200])
    if found and not np.isnan(parse_offset_s(zone := found[2] or found[4])):
        return found[1] or found[3], zone
    return header, ""


def find_offsets_in_region(clock_s: np.ndarray, region: str) -> np.ndarray:
    """Return the offsets, or NaN for an unknown region or a time that its clocks skip or repeat."""
    with suppress(KeyError, ValueError, OSError):
        local = _to_index(clock_s).tz_localize(region, ambiguous="NaT", nonexistent="NaT")
        return clock_s - _to_seconds(local.tz_convert(None))
    return np.full(len(clock_s), np.nan)


def convert_to_german_time(clock_s: np.ndarray, offset_s: np.ndarray) -> np.ndarray:
    """Convert times with an offset between UTC+0 and UTC+2 to German time.

    Other times stay as they are, because they are taken to be the network's local time.
    """
    moved = (offset_s >= _EUROPE_S[0]) & (offset_s <= _EUROPE_S[1]) & (np.abs(clock_s) < _LAST_S)
    utc = _to_index((clock_s - offset_s)[moved]).tz_localize("UTC")
    result = clock_s.copy()
    result[moved] = _to_seconds(utc.tz_convert("Europe/Berlin").tz_localize(None))
    return result


def to_datetimes(seconds: np.ndarray) -> np.ndarray:
    blank = np.isnan(seconds)
    moments = np.where(blank, 0, seconds).astype(np.int64).view("datetime64[s]")
    moments[blank] = np.datetime64("NaT", "s")
    return moments


def _to_index(seconds: np.ndarray) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(to_datetimes(np.where(np.abs(seconds) < _LAST_S, seconds, np.nan)))


def _to_seconds(index: pd.DatetimeIndex) -> np.ndarray:
    return (index.to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "s")
