"""Finds the kind of a cable or conductor from its designation, such as NA2XS2Y."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from kenndaten.reading.spelling import normalise
from kenndaten.schemas import FOLDER, load_yaml

_START = r"(?:(?<![^\W\d_])|(?<=\dx))"


class Kind(NamedTuple):
    component: str
    subtype: str = "all"


def make_type_key(name: str) -> str:
    return " ".join(normalise(name).casefold().split())


@lru_cache(maxsize=10_000)
def look_up_designation(name: str) -> Kind | None:
    """Return None if the name holds no known designation, or two that contradict each other."""
    key = make_type_key(name)
    for group in _load_patterns():
        if kinds := [kind for kind, pattern in group.items() if pattern.search(key)]:
            return kinds[0] if len(kinds) == 1 else None
    return None


@cache
def _load_patterns() -> list[dict[Kind, re.Pattern[str]]]:
    return [
        {
            Kind(*name.split("/")): re.compile(f"{_START}(?:{'|'.join(patterns)})")
            for name, patterns in group.items()
        }
        for group in load_yaml(FOLDER / "exports" / "designations" / "lines.yaml")
    ]
