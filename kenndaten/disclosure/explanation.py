"""Explains a figure with only the rows that a release with `min_operators` counts."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from kenndaten.disclosure.parameters import is_withheld
from kenndaten.disclosure.view import open_disclosed
from kenndaten.errors import KenndatenError
from kenndaten.warehouse.explanation import KEY, Explanation, explain_row
from kenndaten.warehouse.window import open_window


def explain_as_published(
    whole: Explanation, path: Path, years: range, min_operators: int
) -> tuple[Explanation, pd.DataFrame] | None:
    """Explain the row of `whole` again, with only the data that a release may use.

    Return the explanation and its events, or None if the row is withheld.
    """
    key = {name: whole.row[name] for name in KEY}
    with (
        open_disclosed(path, years, min_operators) as public,
        open_window(public.connection, years) as window,
    ):
        if is_withheld(pd.DataFrame([key]), public.exposure_holdings, min_operators).any():
            return None
        try:
            shown = explain_row(window, key)
        except KenndatenError:  # Nothing of its class is left.
            return None
        events = window.ask("explain/events", row_no=shown.row["row_no"]).df()
    withheld = whole.total.n - shown.total.n
    left_out = ({"too_few_operators": withheld} if withheld > 0 else {}) | whole.left_out
    return replace(shown, left_out=left_out), events
