"""Reads the date and time columns of a table. A cell's row, column and workbook all matter."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Binding
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.marks import MERGED_MARK, NUMBER_MARK
from kenndaten.reading.values.clock_changes import is_in_repeated_hour, spans_clock_change
from kenndaten.reading.values.dates import DAY_S, NOT_A_DATE, Moments, read_dates
from kenndaten.reading.values.formats import Ballot, decide_date_orders
from kenndaten.reading.values.half_converted import swap_back
from kenndaten.reading.values.stated_formats import convert_to_directives, has_day, read_as_stated
from kenndaten.reading.values.typed_rows import Typed
from kenndaten.reading.values.units import count_seconds_in
from kenndaten.reading.values.zones import convert_to_german_time, parse_offset_s, to_datetimes
from kenndaten.schemas.model import Column

_FROM_1900_TO_1904_S = 1462 * DAY_S
_MANY_IN_ONE_SECOND = 10
_DAYS_OF_A_SHIFT = 3
_NO_TIME = Finding("cell_without_time")


@dataclass
class _Cells:
    """One of the file's columns, with an entry for each row."""

    header: str
    texts: Texts
    moments: Moments  # of the distinct texts
    seconds: np.ndarray  # as the clock showed them
    has_time: np.ndarray
    offset_s: np.ndarray

    def has_mark(self, mark: str) -> np.ndarray:
        return self.moments.has_mark(mark)[self.texts.indices]

    @property
    def clock_s(self) -> np.ndarray:
        return self.moments.clock_s[self.texts.indices]


def set_times(typed: Typed, columns: Sequence[tuple[Binding, Texts]]) -> None:
    """Fill in all date and time columns of the table."""
    if not columns:
        return
    read = _read_together(typed, columns)
    for binding, _ in sorted(columns, key=lambda column: column[0].column.name != "start"):
        cells = read[binding.column.name]
        _join_day_and_time(typed, binding, read)
        _reject_the_rest(typed, binding, cells)
        _take_stated_zone(typed, binding, cells)
        typed.values[binding.column.name] = _convert_for_storage(typed, binding, cells)
    if "start" in read:
        _judge_missing_times(typed, read)
    if "start" in read and "end" in read:
        _count_elapsed_time(typed, read["start"], read["end"])
        if _get_duration_column(typed).name == "outage_h":
            end = read["end"]
            is_given = ~np.isnan(end.seconds) | typed.is_unread("end")
            typed.note("outage_from_end", is_given, end.header, end.texts)


def _read_together(typed: Typed, columns: Sequence[tuple[Binding, Texts]]) -> dict[str, _Cells]:
    """Read the table's date columns with one decision on the order of day and month.

    Return the cells by column name. The key `day` is the column with the date for times that have
    none.
    """
    stack, ballots = typed.stack, {}
    for binding, texts in columns:
        name, (of_cell, _) = binding.column.name, _split_stated_format(binding)
        if binding.day is not None:
            header, days = stack.match.header[binding.day], stack.columns[binding.day]
            is_needed = ~np.isnan(_read(texts, "" if has_day(of_cell) else of_cell).clock_s)
            if is_needed.any() and not has_day(of_cell):
                ballots["day"] = Ballot(stack, header, days, _read(days, ""))
        ballots[name] = Ballot(stack, typed.get_header(name), texts, _read(texts, of_cell))
    read = {}
    orders = decide_date_orders(list(ballots.values()))
    for (name, ballot), ways in zip(ballots.items(), orders, strict=True):
        moments, at = ballot.readings, ballot.texts.indices
        assert isinstance(moments, Moments)
        seconds = moments.values[ways[stack.owners], at]
        has_time, offset_s = moments.has_time[at], moments.offset_s[at]
        read[name] = _Cells(ballot.header, ballot.texts, moments, seconds, has_time, offset_s)
    if not all(part.separator for part in stack.parts):
        _fix_workbook_dates(typed, list(read.values()))
    return read


def _split_stated_format(binding: Binding) -> tuple[str, str]:
    """Split the layout's format into that of the column itself and that of its time of day."""
    stated = binding.rule.format
    if binding.aside is None or not stated:
        return stated, ""
    if not has_day(stated):
        return "", stated
    day, _, time = convert_to_directives(stated).rpartition(" ")
    return (day, time) if binding.rule.time and has_day(day) else (stated, "")


def _read(texts: Texts, stated: str) -> Moments:
    return read_as_stated(texts.distinct, stated) if stated else read_dates(texts.distinct)


def _fix_workbook_dates(typed: Typed, columns: list[_Cells]) -> None:
    stack = typed.stack
    is_1904 = np.array([part.grid.counts_from_1904 for part in stack.parts])[stack.owners]
    for cells in columns if is_1904.any() else ():
        is_number = cells.texts.matches(f"^[{NUMBER_MARK}{MERGED_MARK}]")
        moved = is_1904 & is_number & cells.has_mark("day_number") & ~np.isnan(cells.seconds)
        cells.seconds[moved] += _FROM_1900_TO_1904_S
        typed.note("days_from_1904", moved, cells.header, cells.texts)
    is_cell = [cells.has_mark("date_cell") for cells in columns]
    is_text = [cells.has_mark("year_last") for cells in columns]
    if np.any(is_cell) and np.any(is_text):
        swap_back(stack, [cells.seconds for cells in columns], is_cell, is_text)


def _join_day_and_time(typed: Typed, binding: Binding, read: dict[str, _Cells]) -> None:
    name = binding.column.name
    cells, start = read[name], read.get("start")
    if binding.aside is not None:
        _add_time_of_day(typed, binding, cells)
    day = start if name == "end" else read.get("day") if name == "start" else None
    if day is None:
        return
    alone = ~np.isnan(cells.clock_s) & ~np.isnan(day.seconds)
    cells.seconds[alone] = (_round_down_to_day(day.seconds) + cells.clock_s)[alone]
    cells.has_time |= alone
    typed.note("day_and_time_joined", alone, cells.header, cells.texts)
    if name == "start":
        on_bad_day = ~np.isnan(cells.clock_s) & ~alone & day.texts.is_filled()
        typed.reject(binding.column, day.texts, on_bad_day, NOT_A_DATE)
    if name == "end":
        has_starts_day = alone | (binding.positions == typed.feed.bindings["start"].positions)
        ahead_s = np.nan_to_num(cells.offset_s - day.offset_s)
        earlier = has_starts_day & (cells.seconds - ahead_s < day.seconds)
        earlier[earlier] = ~is_in_repeated_hour(
            *(to_datetimes(c.seconds[earlier]) for c in (day, cells))
        )
        cells.seconds[earlier] += DAY_S
        typed.stack.report("end_on_next_day", earlier)


def _add_time_of_day(typed: Typed, binding: Binding, cells: _Cells) -> None:
    assert binding.aside is not None
    stack = typed.stack
    header, texts = stack.match.header[binding.aside], stack.columns[binding.aside]
    times = _read(texts, _split_stated_format(binding)[1])
    of_moment = np.where(times.has_time, np.fmin(*times.values) % DAY_S, np.nan)
    clock_s = np.where(np.isnan(times.clock_s), of_moment, times.clock_s)[texts.indices]
    if binding.rule.time:
        cells.seconds = _round_down_to_day(cells.seconds)
    bare = cells.seconds % DAY_S == 0
    if binding.is_tentative:
        bare &= stack.is_in_part_with(~np.isnan(clock_s))
    is_rare = (times.has_mark("rare_spelling") | np.isnan(times.clock_s))[texts.indices]
    joined = bare & ~np.isnan(clock_s) & (is_rare | binding.is_tentative)
    typed.note("day_and_time_joined", joined, header, texts)
    typed.reject(binding.column, texts, bare & np.isnan(clock_s), _NO_TIME)
    cells.seconds[bare] += clock_s[bare]
    cells.has_time |= bare
    cells.offset_s[bare] = times.offset_s[texts.indices][bare]


def _reject_the_rest(typed: Typed, binding: Binding, cells: _Cells) -> None:
    moments, texts = cells.moments, cells.texts
    is_read = ~np.isnan(cells.seconds)
    if moments.has_mark("rare_spelling").any():
        typed.note("rare_spelling", cells.has_mark("rare_spelling") & is_read, cells.header, texts)
    failed = ~is_read & texts.is_filled()
    if not failed.any():
        return
    failed &= ~typed.is_unread(binding.column.name)
    if binding.column.name == "end":
        failed &= np.isnan(cells.clock_s)  # The error is in its start, which is rejected.
        if binding.is_tentative:
            failed &= typed.stack.is_in_part_with(is_read)
    at = texts.indices[failed]
    reasons = moments.reasons[at]
    reasons[~np.isnan(moments.values[:, at]).all(axis=0)] = Finding("cell_other_date_order")
    reasons[~np.isnan(moments.clock_s[at])] = Finding("cell_without_day")
    typed.reject(binding.column, texts, failed, reasons)


def _take_stated_zone(typed: Typed, binding: Binding, cells: _Cells) -> None:
    """Fill in missing UTC offsets in `cells`, from a column of zones or from the header."""
    if binding.zone_at is not None:
        zones = typed.stack.columns[binding.zone_at]
        offsets = np.array([parse_offset_s(zone) for zone in zones.distinct.to_pylist()])
        np.copyto(cells.offset_s, offsets[zones.indices], where=np.isnan(cells.offset_s))
    if binding.zone:
        cells.offset_s[np.isnan(cells.offset_s)] = parse_offset_s(binding.zone)


def _convert_for_storage(typed: Typed, binding: Binding, cells: _Cells) -> np.ndarray:
    seconds = cells.seconds
    zoned = cells.has_time & ~np.isnan(cells.offset_s) & ~np.isnan(seconds)
    if zoned.any():
        seconds = convert_to_german_time(seconds, np.where(zoned, cells.offset_s, np.nan))
        typed.note("zone_applied", zoned, cells.header, cells.texts)
    if binding.column.type != "date":
        return seconds
    if binding.column.name == typed.feed.table.year_from and "operator" in typed.texts:
        _doubt_shared_moments(typed, cells)
    return _round_down_to_day(seconds)


def _doubt_shared_moments(typed: Typed, cells: _Cells) -> None:
    """Raise a doubt if many events have the same second, which may be that of a database load.

    The audit cannot do this for a column of dates, because it sees only the day.
    """
    for part, positions in typed.stack.group_by_part(cells.seconds % DAY_S > 0):
        moments, counts = np.unique(cells.seconds[positions], return_counts=True)
        for moment in moments[counts >= _MANY_IN_ONE_SECOND]:
            # Dates that a time zone has shifted have the same time on many days.
            if np.count_nonzero(moments % DAY_S == moment % DAY_S) < _DAYS_OF_A_SHIFT:
                rows = positions[cells.seconds[positions] == moment]
                values = {"header": cells.header, "example": cells.texts.get_text(rows[0])}
                part.report_rows("dates_in_one_second", typed.stack.rows[rows], **values)


def _judge_missing_times(typed: Typed, read: dict[str, _Cells]) -> None:
    """Handle dates without a time of day, where other rows of the part have one.

    Such a date does not mean midnight, so the row is bad if its duration depends on the time.
    """
    stack, values = typed.stack, typed.values
    columns = {name: read[name] for name in ("start", "end") if name in read}
    blank = np.full(len(stack.rows), np.nan)
    is_timed = ~np.isnan(values["start"] - values.get("end", blank))
    is_timed &= np.isnan(values.get(_get_duration_column(typed).name, blank))
    among_times = stack.is_in_part_with(np.any([c.has_time for c in columns.values()], axis=0))
    stack.report("durations_in_whole_days", is_timed & ~among_times)
    for name, cells in columns.items():
        bare = among_times & ~cells.has_time & ~np.isnan(cells.seconds)
        # A day number cannot show whether it means midnight, nor can a cell that displays 00:00.
        may_be_midnight = bare & cells.has_mark("day_number")
        if is_timed.any() and typed.feed.bindings[name].aside is None:
            shown = cells.has_time & cells.has_mark("date_cell") & (cells.seconds % DAY_S == 0)
            doubtful = is_timed & (may_be_midnight | shown)
            typed.note("read_as_midnight", doubtful, cells.header, cells.texts)
        bare &= ~may_be_midnight
        typed.reject(typed.feed.table.columns[name], cells.texts, bare & is_timed, _NO_TIME)
        code = "start_without_time" if name == "start" else "end_without_time"
        typed.note(code, bare & ~is_timed, cells.header, cells.texts)
        if name == "end":
            values[name][bare & ~is_timed] = np.nan


def _count_elapsed_time(typed: Typed, start: _Cells, end: _Cells) -> None:
    """If start and end state their zones, set the end to the start plus the real elapsed time."""
    elapsed_s = (end.seconds - end.offset_s) - (start.seconds - start.offset_s)
    values = typed.values
    zoned = np.flatnonzero(~np.isnan(elapsed_s) & ~np.isnan(values["end"]) & start.has_time)
    if not len(zoned):
        return
    values["end"][zoned] = values["start"][zoned] + elapsed_s[zoned]
    # `add_derived` does not see the zones, and would doubt a night in which the clocks change.
    pair = to_datetimes(values["start"][zoned]), to_datetimes(values["end"][zoned])
    at = zoned[spans_clock_change(*pair) | is_in_repeated_hour(*pair)]
    column = _get_duration_column(typed)
    stated = values.setdefault(column.name, np.full(len(elapsed_s), np.nan))
    elapsed = elapsed_s[at] / (count_seconds_in(column.unit) or 1)
    stated[at] = np.where(np.isnan(stated[at]), elapsed, stated[at])


def _get_duration_column(typed: Typed) -> Column:
    columns = typed.feed.table.columns
    return columns.get("minutes") or columns.get("outage_h") or Column("", "number")


def _round_down_to_day(seconds: np.ndarray) -> np.ndarray:
    return np.floor(seconds / DAY_S) * DAY_S
