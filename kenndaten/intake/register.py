"""Reads operators.csv, which lists each operator's years, successor and folder."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from kenndaten.errors import KenndatenError, TemporaryError, format_list
from kenndaten.findings import Finding
from kenndaten.schemas import load_tables

NAME = "operators.csv"


class Operator(NamedTuple):
    """A row of the register. A blank cell is None."""

    operator: str
    from_year: int | None = None
    to_year: int | None = None
    successor: str | None = None
    folder: str | None = None
    email: str | None = None
    language: str | None = None


def read_register(path: Path, aliases: Mapping[str, str]) -> tuple[list[Operator], list[Finding]]:
    """Return the operators, and a finding if the reader had notices about the file.

    `path` may be the archived copy, so messages use the name operators.csv instead.
    """
    from kenndaten.reading.single import read_table_with_findings

    try:
        frame, found = read_table_with_findings(path, load_tables("register")["operators"])
    except TemporaryError:
        raise
    except KenndatenError as error:
        raise KenndatenError(
            f"{str(error).replace(path.name, NAME)}\nNothing was changed."
        ) from None
    by_row = {}
    for cells in frame.astype(object).where(frame.notna(), None).to_dict("records"):
        given: dict[str, Any] = {name: cells[name] or None for name in Operator._fields}
        for name in ("from_year", "to_year"):
            given[name] = given[name] and int(given[name])
        for name in ("operator", "successor"):
            given[name] = aliases.get(given[name], given[name])
        given["folder"] = given["folder"] and given["folder"].replace("\\", "/").strip("/")
        by_row[cells["row"]] = Operator(**given)
    if faults := list(_find_errors(by_row)):
        raise KenndatenError(f"{NAME} has errors. Nothing was changed.\n{format_list(faults)}")
    return list(by_row.values()), [_collect_notices(found)] if found else []


def find_successions(register: Sequence[Operator]) -> dict[str, str]:
    """Map each operator that has merged to the operator that it belongs to today."""
    successors = {each.operator: each.successor for each in register if each.successor}
    return {name: _follow_successors(name, successors)[-1] for name in successors}


def _collect_notices(found: Sequence[Finding]) -> Finding:
    """Combine the reader's notices about operators.csv into one finding.

    They matter, because a column with a misspelt header is skipped. Without the successors, for
    example, merged operators count as several for `min_operators`.
    """
    # No layout applies to the register, so use the advice for those who correct the file itself.
    notices = [
        {language: each.message(language, for_operator=True) for language in ("en", "de")}
        for each in found
    ]
    severity = "doubt" if any(each.severity == "doubt" for each in found) else "note"
    return Finding("register_notices", {"notices": notices, "severity": severity}, file=NAME)


def _find_errors(by_row: Mapping[int, Operator]) -> Iterator[str]:
    successors = {each.operator: each.successor for each in by_row.values() if each.successor}
    first_rows: dict[str, int] = {}
    for row, each in by_row.items():
        if (first := first_rows.setdefault(each.operator, row)) != row:
            yield f"row {row}: '{each.operator}' is in row {first} too. Keep one."
        if each.from_year and each.to_year and each.from_year > each.to_year:
            yield f"row {row}: from_year {each.from_year} is after to_year. Correct one of them."
        if _follow_successors(each.operator, successors)[-1] in successors:
            yield (
                f"row {row}: the successors of '{each.operator}' lead in a circle. Leave the "
                "successor blank for the operator that still exists."
            )


def _follow_successors(operator: str, successors: Mapping[str, str]) -> list[str]:
    line = [operator]
    while (following := successors.get(line[-1])) and following not in line:
        line.append(following)
    return line
