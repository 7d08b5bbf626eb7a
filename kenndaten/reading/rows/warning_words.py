"""Makes patterns from schemas/layouts/everyday/warning_words.yaml, for one kind of table."""

import re
from functools import cache

from kenndaten.schemas import FOLDER, Table, load_yaml

_UMLAUTS = {"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"}


def is_about_events(table: Table) -> bool:
    """Return whether the table lists events. A study's table of events has a year but no key."""
    return bool(table.year_from) or ("year" in table.columns and not table.key)


def get_pattern(name: str, table: Table) -> str:
    """Return one list of words as a pattern for cells. It matches both 'ä' and 'ae'."""
    return _join_words(name, "_of_events" if is_about_events(table) else "_of_stock")


def simplify(header: str) -> str:
    return re.sub(r"[\W_]", "", header[:80].lower())


def is_header_of(name: str, header: str, table: Table) -> bool:
    return bool(re.fullmatch(get_pattern(name, table), simplify(header)))


@cache
def _join_words(name: str, ending: str) -> str:
    lists = _load_lists()
    pattern = "|".join(lists.get(name, []) + lists.get(name + ending, []))
    for letter, spelt in _UMLAUTS.items():
        pattern = re.sub(f"{spelt}(?![?*])", f"(?:{spelt}|{letter})", pattern)
    return f"(?:{pattern})"


@cache
def _load_lists() -> dict[str, list[str]]:
    return load_yaml(FOLDER / "layouts" / "everyday" / "warning_words.yaml")
