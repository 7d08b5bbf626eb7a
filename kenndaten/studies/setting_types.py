"""Kinds of value that the studies' YAML files and options share."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas import Column, load_release_tables


def neutral_code(text: str | None) -> str | None:
    """Return the code of a neutral treatment, also for a German label.

    Raise ValueError if it is unknown.
    """
    return parse_value(text or "", load_release_tables()["parameters"].columns["neutral"]) or None


def _as_in_a_table(name: str) -> str:
    """Convert a name as a table would.

    A table's 17.0 is read as 17, and a setting must still match it.
    """
    return parse_value(name, Column("", "text"))


def _without_thousands_point(value: Any) -> Any:
    if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", value.strip()):
        raise ValueError(
            f"a point is the decimal separator here. Write {value.replace('.', '')} for "
            f"thousands, or {value}0 for decimals"
        )
    return value


# This is for figures in the thousands, where a German 12.000 would otherwise be read as 12.
NO_THOUSANDS_POINT = BeforeValidator(_without_thousands_point)
# A key with nothing after it, as in `keep:`, means the same as `{}`.
BARE_KEY = BeforeValidator(lambda value: {} if value is None else value)
Amount = Annotated[float, Field(ge=0, le=1e12)]
Euros = Annotated[Amount, NO_THOUSANDS_POINT]
Neutral = Annotated[str | None, AfterValidator(neutral_code)]
Name = Annotated[str, AfterValidator(_as_in_a_table)]
