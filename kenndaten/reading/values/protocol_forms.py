"""Sorts the cells of the four damage forms into the columns of `damages`.

The forms use one header for several fields (the site's manufacturer and the breaker's), and
several headers for one (Baujahr, Verlegejahr). None of them has a field that names the form.
"""

from collections.abc import Callable
from pathlib import PurePosixPath

import numpy as np
import pyarrow as pa

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Binding, Feed
from kenndaten.reading.layouts.rules import apply_rule
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.marks import remove_marks
from kenndaten.reading.opening.parts import Part
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.spelling import fold, split_words
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook
from kenndaten.schemas import load_code_list

_TWO_VALUES = Finding("cell_given_twice")
_NO_FORM = Finding("row_without_form")
_SITE_FIELDS = ("busbars", "short_circuit_rating_ka")  # which follow the site's manufacturer
_ESTIMATED_CENTURY = 17


class FormCells:
    """The cells of a damage form, moved to the columns of `damages` that they belong to.

    `texts` has the new cells of each changed column, and `unread` has the bad cells.
    """

    def __init__(self, stack: Stack, feed: Feed) -> None:
        self._stack, self._feed = stack, feed
        self._cells: dict[str, dict[int, np.ndarray]] = {}  # by column and position in the header
        self.unread: list[tuple[int, str, str, Finding]] = []
        if feed.table.name == "damages":
            self._sort_out()
        self.texts = {name: self._merge(name) for name in self._cells}

    def _sort_out(self) -> None:
        bindings = self._feed.bindings
        for name in (name for name, binding in bindings.items() if binding.further):
            self._get_cells(name)
        for source, target in (
            ("location", "damaged_part"),
            ("subtype", "site_construction"),
            ("function_type", "station_function"),
        ):
            for at, cells in list(self._get_cells(source).items()):
                is_foreign = (self._read_codes(target, cells) != "") & (
                    self._read_codes(source, cells) == ""
                )
                # Only a breaker's part is asked for as a second 'Schadensort'.
                if source != "location" or at in bindings[source].further:
                    self._move(source, at, target, is_foreign)
        location = self._read_codes("location", self._get_first_cells("location"))
        if "subsystem" not in bindings:
            self._cells["subsystem"] = {-1: self._find_forms(location)}
        subsystem = self._read_codes("subsystem", self._get_first_cells("subsystem"))
        self._move_site_manufacturer(np.isin(subsystem, ["switchgear", "station"]))
        is_switch = np.isin(location, ["load_switch", "disconnector"])
        self._move_switch_fields(is_switch & (subsystem == "overhead_line"))
        self._add_power_units(location == "mv_lv_transformer")

    def _move_site_manufacturer(self, is_site: np.ndarray) -> None:
        bindings = self._feed.bindings
        if "manufacturer" not in bindings or "site_manufacturer" in bindings:
            return
        first, *others = sorted(self._get_cells("manufacturer"))
        following = [name for name, binding in bindings.items() if first + 1 in binding.positions]
        is_before_location = first < min(bindings["location"].positions, default=0)
        if is_before_location and (others or set(following) & set(_SITE_FIELDS)):
            self._move("manufacturer", first, "site_manufacturer", is_site)

    def _move_switch_fields(self, in_line: np.ndarray) -> None:
        """Move the build year and the drive of a switch in a line to the switch's own columns.

        The general columns describe the line's poles.
        """
        for at, cells in list(self._get_cells("subtype").items()):
            is_drive = self._read_codes("switch_drive", cells) != ""
            self._move("subtype", at, "switch_drive", in_line & is_drive)
        headers = {at: fold(self._get_header(at)) for at in self._get_cells("build_year")}
        for at, header in headers.items():
            if header == "baujahr" and "errichtungsjahr" in headers.values():
                self._move("build_year", at, "switch_build_year", in_line)

    def _add_power_units(self, is_small: np.ndarray) -> None:
        for at, cells in self._get_cells("rated_mva").items():
            header = self._get_header(at)
            if fold(header).endswith("mvakva"):
                unit = np.where(is_small, " kVA", " MVA").astype(object)
            elif self._feed.bindings["rated_mva"].further:
                unit = np.full(len(cells), f" {units.split_unit(header)[1] or 'MVA'}", object)
            else:
                continue
            is_bare = np.array([cell[-1:].isdigit() for cell in cells], bool)
            cells[is_bare] += unit[is_bare]

    def _find_forms(self, location: np.ndarray) -> np.ndarray:
        """Find each row's form by the sheet's or file's name, the header, or its filled cells."""
        forms = np.array(list(load_code_list("subsystem")), object)
        locations = load_code_list("damage_location")
        by_header = np.ones(len(forms), bool)
        fits = np.array(
            [
                _map_distinct(location, lambda c, f=f: not c or f in locations[c].under)
                for f in forms
            ],
            bool,
        ).T
        for name, binding in self._feed.bindings.items():
            if allowed := binding.column.only_for.get("subsystem"):
                by_header &= np.isin(forms, allowed)
                if binding.column.type != "boolean":
                    fits[self._get_first_cells(name) != ""] &= np.isin(forms, allowed)
        found = np.where(fits.sum(axis=1) == 1, forms[fits.argmax(axis=1)], "")
        for part, positions in self._stack.group_by_part(np.ones(len(found), bool)):
            form = _find_form_by_name(part) or (forms[by_header][0] if by_header.sum() == 1 else "")
            if form:
                found[positions] = form
                part.report("form_recognised", form=load_code_list("subsystem")[form].label)
        self.unread += [(int(at), "subsystem", "", _NO_FORM) for at in np.flatnonzero(found == "")]
        return found

    def _get_cells(self, name: str) -> dict[int, np.ndarray]:
        if name not in self._cells and (binding := self._feed.bindings.get(name)):
            each = {binding.positions[0] if binding.positions else -1: binding} | {
                at: Binding(binding.column, binding.rule, (at,)) for at in binding.further
            }
            if len(binding.positions) > 1 and binding.column.type != "code":
                return {}  # It is a layout's sum, which `set_figures` adds up.
            self._cells[name] = {
                at: _expand_to_rows(apply_rule(b, self._stack)[0]) for at, b in each.items()
            }
        return self._cells.get(name, {})

    def _get_first_cells(self, name: str) -> np.ndarray:
        return next(
            iter(self._get_cells(name).values()), np.full(len(self._stack.rows), "", object)
        )

    def _get_header(self, at: int) -> str:
        return self._stack.match.header[at] if at >= 0 else ""

    def _read_codes(self, name: str, cells: np.ndarray) -> np.ndarray:
        book = CodeBook(self._feed.table.columns[name])
        return _map_distinct(
            cells, lambda cell: next((c.name for c in book.find_candidates(cell)), "")
        )

    def _move(self, source: str, at: int, target: str, rows: np.ndarray) -> None:
        if rows.any():
            cells = self._cells[source][at]
            self._cells[target] = self._get_cells(target) | {at: np.where(rows, cells, "")}
            cells[rows] = ""

    def _merge(self, name: str) -> Texts:
        merged, *others = self._cells[name].values()
        for cells in others:
            for at in np.flatnonzero((merged != "") & (cells != "") & (merged != cells)):
                one, other = remove_marks(merged[at]), remove_marks(cells[at])
                if one != other:
                    self.unread.append((int(at), name, f"{one} / {other}", _TWO_VALUES))
            merged = np.where(merged == "", cells, merged)
        return Texts.from_column(pa.chunked_array([pa.array(merged, pa.string())]))


def read_estimates(values: dict[str, np.ndarray]) -> None:
    """Turn a year such as 1762 into 1962, and flag it as estimated.

    The forms write an estimated year with 17 in place of 19.
    """
    for flag in (name for name in values if name.endswith("_year_estimated")):
        years = values[flag.removesuffix("_estimated")]
        is_estimate = years // 100 == _ESTIMATED_CENTURY
        years[is_estimate] += 200
        values[flag][is_estimate] = 1


def _find_form_by_name(part: Part) -> str:
    for name in (part.sheet, PurePosixPath(part.source.name).stem):
        found = split_words(name)
        spelt = {*found, *map(str.__add__, found, found[1:])}
        forms = {
            form.name
            for form in load_code_list("subsystem").values()
            for spelling in (form.name, form.label, *form.aliases)
            if any(fold(spelling) + plural in spelt for plural in ("", "n", "en", "s"))
        }
        if len(forms) == 1:
            return forms.pop()
    return ""


def _expand_to_rows(texts: Texts) -> np.ndarray:
    return np.array(texts.distinct.to_pylist(), object)[texts.indices]


def _map_distinct(cells: np.ndarray, function: Callable[..., object]) -> np.ndarray:
    """Call the function once for each distinct cell."""
    results = {cell: function(remove_marks(cell)) for cell in set(cells)}
    return np.array([results[cell] for cell in cells], object)
