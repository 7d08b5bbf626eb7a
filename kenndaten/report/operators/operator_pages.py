"""A private page for each operator: its own figures against the pool, and its rejected rows."""

import hashlib
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.report.finding_tables import tabulate_deliveries
from kenndaten.report.kit.columns import FEW_EVENTS
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES, render_page
from kenndaten.report.operators.operator_figures import present_own_indices, tabulate_own_rates
from kenndaten.report.operators.rejected_rows import tabulate_rejected_rows
from kenndaten.report.release import provenance
from kenndaten.schemas import load_release_tables

# The tables of this many operators are held in memory as text at one time.
_BATCH = 500


def write_operator_pages(
    release: Release,
    private: Mapping[str, pd.DataFrame],
    rejected: pd.DataFrame,
    operators: Sequence[str],
    folder: Path,
    language: str = "en",
    other_names: Collection[str] = (),
    *,
    left_out: pd.DataFrame | None = None,
    in_doubt: Collection[str] = (),
    is_alone: bool = False,
) -> None:
    """Write a page for each operator into `folder`, which the caller stages. See `name_page`.

    `private` holds the tables of schemas/private, and `rejected` the lines of rejected.csv.
    `other_names` are aliases and operators outside the window: they get no page, but are hidden
    like the other names. `left_out` is as for `tabulate_deliveries`. Operators `in_doubt` get no
    figures, because these may belong to another operator.
    """
    words = Language(language)
    folder.mkdir(parents=True, exist_ok=True)
    pool = _read_pool_indices(release)
    rejections = dict(tabulate_rejected_rows(rejected, {*operators, *other_names}, words))
    lacking = {} if left_out is None else dict(list(left_out.groupby("operator")))
    subtitle = provenance.format_title(release, words)
    for first in range(0, len(operators), _BATCH):
        batch = operators[first : first + _BATCH]
        shown = [operator for operator in batch if operator not in in_doubt]
        rates, indices = (_select_rows(shown, private.get(name)) for name in ("rates", "indices"))
        rates_of = dict(tabulate_own_rates(rates, words, is_alone)) if len(rates) else {}
        indices_of = dict(present_own_indices(indices, pool, words)) if len(indices) else {}
        for operator in batch:
            page = render_page(
                TEMPLATES / "operator" / "page.html",
                title=operator,
                subtitle=subtitle,
                synthetic=release.synthetic,
                language=language,
                years=provenance.format_window(release),
                few=FEW_EVENTS,
                rates=rates_of.get(operator),
                indices=indices_of.get(operator),
                rejected=rejections.get(operator),
                left_out=tabulate_deliveries(lacking[operator], "year", words)
                if operator in lacking
                else None,
                is_in_doubt=operator in in_doubt,
                is_alone=is_alone,
            )
            (folder / name_page(operator)).write_bytes(page)


def _select_rows(operators: Sequence[str], frame: pd.DataFrame | None) -> pd.DataFrame:
    if frame is None or frame.empty:
        return pd.DataFrame()
    return frame[frame["operator"].isin(operators)]


def _read_pool_indices(release: Release) -> pd.DataFrame:
    if "indices" in release.table_names:
        return release.table("indices")
    return pd.DataFrame(columns=list(load_release_tables()["indices"].columns))


def name_page(operator: str) -> str:
    """Return a file name that is safe on every system, and the same in every release.

    The hash distinguishes names that differ only in letter case or in removed characters. It also
    avoids the names that Windows reserves.
    """
    letters = unicodedata.normalize("NFKD", operator.casefold()).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^a-z0-9]+", "-", letters)[:40].strip("-") or "operator"
    digest = hashlib.sha256(operator.encode("utf-8", "surrogatepass")).hexdigest()[:12]
    return f"{readable}-{digest}.html"
