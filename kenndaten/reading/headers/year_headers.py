"""Reads headers with a column for each year, such as '2023;2024' or 'Menge 2023;Menge 2024'."""

import re
from collections.abc import Sequence

from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.matcher import HeaderMatcher, clean_header
from kenndaten.reading.values import units

# This maps a column's position in the file to its year, and to its position in the new header.
YearColumns = dict[int, tuple[str, int]]
_YEAR = r"(?:1[89]|20)\d\d"
# An open span such as 'vor 1970' is kept whole. So it gives bad cells, and is not lost unnoticed.
_OPEN_SPAN = rf"(?:\b(?i:vor|bis|ab|nach|before|until|after|since) |[<>≤≥]=? ?){_YEAR}"
_DATE = rf"{_YEAR}-\d\d-\d\d(?: 00:00:00)?|\d\d?\.\d\d?\.{_YEAR}"
_YEAR_OR_SPAN = rf"{_YEAR}(?: ?(?:[-–]|bis|to) ?(?:{_YEAR}|\d\d)|er)?"
_WITH_YEAR = re.compile(rf"(\D*?)({_OPEN_SPAN}|{_DATE}|{_YEAR_OR_SPAN})(\D*)")
_SAYS_ONLY_YEAR = re.compile(
    r"(?i)\b(?:(?:bau|berichts)?jahr|year|stand|am|zum|per|fy|gj|wj|ist|actual)\b"
)
_LEAST_COLUMNS = 3  # With fewer, a title such as 'Bestand 2024' could be taken for a header.


def split_year(header: str) -> tuple[str, str]:
    """Return the year in a header and the rest, or two blanks."""
    if not (found := _WITH_YEAR.fullmatch(header[:200])):
        return "", ""
    rest = _SAYS_ONLY_YEAR.sub("", f"{found[1].rstrip('_')} {found[3].lstrip('_')}")
    return found[2], " ".join(re.sub(r"\( *\)|\[ *\]", "", rest).split()).strip("-:,* ")


def match_with_years(
    cells: Sequence[str], matcher: HeaderMatcher
) -> tuple[Match, YearColumns] | None:
    """Match the header as if the years were in one column, and their values next to it.

    The new header has blanks in place of the years, and the new columns at its end.
    """
    header = list(map(clean_header, cells))
    years = {at: split for at, cell in enumerate(header) if (split := split_year(cell))[0]}
    if not years or len(set(years.values())) < len(years):
        return None
    others = ["" if at in years else cell for at, cell in enumerate(header)]
    rests = list(dict.fromkeys(rest for _, rest in years.values()))
    stated = matcher.get_setting("years_as_columns", matcher.match(cells))
    new = [_name_values(rest, stated or "amount", matcher) for rest in rests]
    if stated and len(new) == 1:  # the layout says what 'Länge 2023' holds
        unit = units.split_unit(new[0])[1]
        new = [f"{stated} [{unit}]" if unit else stated]
    without_year = matcher.match([*others, "", *new])
    given = {column.name for column, _ in without_year.plain_columns} if without_year else set()
    for year_column in ("year", "built_from"):
        if year_column in given:
            return None
        match = matcher.match([*others, year_column, *new])
        if not match or not match.is_header or len(match.used) < _LEAST_COLUMNS:
            continue
        if len(header) in match.used and max(match.used) > len(header):
            targets = {rest: len(header) + 1 + at for at, rest in enumerate(rests)}
            return match, {at: (year, targets[rest]) for at, (year, rest) in years.items()}
    return None


def _name_values(rest: str, name: str, matcher: HeaderMatcher) -> str:
    """Return the header of the values: the text next to the year, or else the column `name`."""
    unit = rest.strip("[]() ").removeprefix("in ")
    if units.is_unit(unit) and not matcher.knows(unit):
        return f"{name} [{unit}]"
    return rest or name
