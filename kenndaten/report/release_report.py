"""report.html: a release, made to be looked at. It knows nothing but the release."""

from pathlib import Path

from kenndaten.releases.reader import Release
from kenndaten.report.page import TEMPLATES, write_page


def write_report(
    release: Release, previous: Release | None, path: Path, language: str = "en"
) -> None:
    tables = {name: release.table(name) for name in release.table_names}
    write_page(
        path,
        TEMPLATES / "release.html",
        title=f"Release {release.version}",
        synthetic=release.synthetic,
        language=language,
        tables={name: frame for name, frame in tables.items() if len(frame)},
    )
