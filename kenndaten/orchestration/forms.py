"""The forms of the Prefect UI: how their fields look, and how messages refer to them."""

import re
from typing import Any

_FLOWS = "refresh|backfill|draft|publish|retract"
_DECISIONS = "accept|exclude|undo"
# Messages are written for the terminal. These are applied in order.
_REWORDINGS = {
    r"`kenndaten accept` or `kenndaten exclude`": "the form `decide`",
    rf"`kenndaten ({_DECISIONS})\b[^`]*`": r"`\1` in the form `decide`",
    rf"`kenndaten ({_FLOWS}) --year (\d+)`": r"the form `\1` for the year \2",
    rf"`kenndaten ({_FLOWS})\b[^`]*`": r"the form `\1`",
    r"`kenndaten findings`": "the artifact `findings` of the last run",
    r"(?<= )(?:the option )?`?--(replace|year)\b`?": r"the form's field `\1`",
    r"`kenndaten \w[^`]*`(?! \(in a terminal)": r"\g<0> (in a terminal)",
    r"(^|[.!?] )the (form|artifact)\b": r"\1The \2",
}


def name_forms(message: str) -> str:
    """Replace each command in a message by the form that does the same in the UI."""
    for pattern, replacement in _REWORDINGS.items():
        message = re.sub(pattern, replacement, message, flags=re.MULTILINE)
    return message


def simplify_field(field: dict[str, Any]) -> dict[str, Any]:
    """Turn the JSON schema of an optional parameter into that of a field that may stay blank.

    The UI would show it as a choice between two Python types, such as `int` and `None`. Prefect
    still accepts null for a field that is not required and has no default.
    """
    choices = [each for each in field.get("anyOf", ()) if each != {"type": "null"}]
    if len(choices) != 1 or field.get("default", "") is not None:
        return field
    return {
        key: value for key, value in field.items() if key not in ("anyOf", "default")
    } | choices[0]
