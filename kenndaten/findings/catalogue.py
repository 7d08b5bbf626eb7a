"""Loads the declaration of each finding: its severity, and its texts in English and German.

The audit's findings are declared in the first comment of each file in `warehouse/checks`. All
others are declared in `schemas/findings`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from kenndaten.schemas import FOLDER, load_yaml
from kenndaten.schemas.loader import parse_yaml

Severity = Literal["error", "doubt", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "doubt", "note")  # the worst first
CHECKS = FOLDER.resolve().parent / "warehouse" / "checks"


@dataclass(frozen=True)
class Declaration:
    """Describes one code. `text` and `remedy` map `en` and `de` to Jinja templates."""

    code: str
    severity: Severity
    about: str  # one English line for the reference, without values
    text: Mapping[str, str]
    remedy: Mapping[str, str] = field(default_factory=dict)
    kind: str = ""  # of data error: counted_twice, lost, incomplete, wrong_scale or wrong_owner
    rule: str = ""  # when an audit check fires and why, for the reference
    can_accept: bool = True  # false where the rows cannot count, as in an unreadable file
    always_stops: bool = False  # a doubt that stops a release whatever the setting `review` says
    accepted_by_replace: bool = False  # true if the option --replace accepts it
    retires: bool = False  # true if a corrected version has replaced the delivery permanently
    # These codes are not reported too for the same operator and year.
    explains: tuple[str, ...] = ()


@cache
def load_catalogue() -> dict[str, Declaration]:
    declared: dict[str, Declaration] = {}
    for code, details in _read_entries():
        if code in declared:
            raise ValueError(f"The finding {code} is declared twice.")
        declared[code] = Declaration(code, **details)
    return declared


def _read_entries() -> Iterator[tuple[str, dict[str, Any]]]:
    for path in sorted((FOLDER / "findings").glob("*.yaml")):
        yield from load_yaml(path).items()
    for path in sorted(CHECKS.glob("*.sql")):
        comment = path.read_text(encoding="utf-8").partition("/*")[2].partition("*/")[0]
        yield path.stem, parse_yaml(comment)
