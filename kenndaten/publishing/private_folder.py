"""What goes with a release and names operators: their own figures and pages."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.releases.tables import published_csv
from kenndaten.report.operators.operator_pages import write_operator_pages
from kenndaten.schemas import tables_in


def write_own_figures(
    folder: Path,
    release: Release,
    private: Mapping[str, pd.DataFrame],
    rejected: pd.DataFrame,
    operators: Sequence[str],
    other_names: Collection[str],
    language: str,
) -> None:
    for name, table in tables_in("private").items():
        frame = private.get(name, pd.DataFrame())
        (folder / f"{name}.csv").write_bytes(published_csv(frame, table))
    pages = folder / "operators"
    write_operator_pages(release, private, rejected, operators, pages, language, other_names)
