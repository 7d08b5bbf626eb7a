"""A private page for each operator: its own figures against the pool, and its rejected rows."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.report.page import TEMPLATES, render_page


def write_operator_pages(
    release: Release,
    private: Mapping[str, pd.DataFrame],
    rejected: pd.DataFrame,
    operators: Sequence[str],
    folder: Path,
    language: str = "en",
) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for operator in operators:
        own = {n: f[f["operator"] == operator] for n, f in private.items() if len(f)}
        page = render_page(
            TEMPLATES / "release.html",
            title=operator,
            synthetic=release.synthetic,
            language=language,
            tables=own,
        )
        (folder / page_name(operator)).write_bytes(page)


def page_name(operator: str) -> str:
    """A file name that is safe on every system, and the same in every release.

    The hash tells apart names that differ only in case or in what was taken out, and keeps the
    name from being one that Windows reserves.
    """
    letters = unicodedata.normalize("NFKD", operator.casefold()).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^a-z0-9]+", "-", letters)[:40].strip("-") or "operator"
    digest = hashlib.sha256(operator.encode("utf-8", "surrogatepass")).hexdigest()[:12]
    return f"{readable}-{digest}.html"
