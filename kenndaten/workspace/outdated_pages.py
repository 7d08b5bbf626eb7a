"""Marks the pages that a decision has made out of date. Only a whole run can write new ones."""

import re
from collections.abc import Collection

from kenndaten.files import write_atomically
from kenndaten.workspace.folder import Workspace

_WARNINGS = {
    "en": "This page is out of date: a decision was made after it was written. Wait for a new one.",
    "de": "Diese Seite ist veraltet: Seit ihrer Erstellung wurde eine Entscheidung getroffen. "
    "Bitte warten Sie auf eine neue.",
}
_IDS = re.compile(r'<meta name="findings" content="([a-z ]*)">')


def mark_outdated(workspace: Workspace, ids: Collection[str]) -> None:
    """Add a warning to each page that depends on the findings `ids`.

    A feedback page depends on the findings that it lists. A draft's report depends on all findings.
    """
    pages = [*workspace.feedback.glob("*.html"), *workspace.drafts.glob("[0-9]*/report.html")]
    for path in pages if ids else ():
        page = path.read_bytes().decode(errors="replace")
        listed = _IDS.search(page)
        if 'id="outdated"' not in page and (not listed or set(listed[1].split()).intersection(ids)):
            text = _WARNINGS["de" if '<html lang="de">' in page else "en"]
            warning = f'<main>\n<p class="warnings" id="outdated"><strong>{text}</strong></p>'
            write_atomically(path, page.replace("<main>", warning, 1).encode())
