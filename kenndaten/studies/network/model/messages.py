"""How refusals and notices name the parts of a network."""

from collections.abc import Sequence

import pandas as pd

from kenndaten.errors import KenndatenError, format_list
from kenndaten.messages import Message, list_names


def refuse(*kinds: Sequence[str]) -> None:
    """Raise if there is any problem.

    Each kind of problem is shortened separately, so none hides another.
    """
    if lists := [format_list(problems) for problems in kinds if problems]:
        raise KenndatenError("\n".join(["The network has data errors:", *lists]))


def named_branches(rows: pd.DataFrame) -> list[str]:
    """Name the rows, which are branches or equipment. A station's name already says what it is."""
    are_stations = rows["is_station"].tolist() if "is_station" in rows else [False] * len(rows)
    cells = zip(rows["place"].tolist(), rows["branch"].tolist(), are_stations, strict=True)
    return [
        f"{place}: {'' if is_station else 'branch '}'{name}'" for place, name, is_station in cells
    ]


def first_of(rows: pd.DataFrame) -> str:
    others = f" (like {len(rows) - 1:,} more)" if len(rows) > 1 else ""
    return named_branches(rows.head(1))[0] + others


def some_names(names: Sequence[str], most: int = 5) -> Message:
    return list_names([f"'{name}'" for name in names], most)


def about(names: pd.Series, text: str) -> list[str]:
    """Return one notice about these names, or none if there are no names.

    `text` should be a Message.
    """
    if not len(names):
        return []
    return [Message("%(text)s: %(names)s.", text=text, names=some_names(names.tolist()))]
