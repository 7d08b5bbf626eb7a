"""The workspace's pages that `serve` offers, and their addresses. No other file is offered."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from kenndaten.releases.index import find_retraction
from kenndaten.releases.versions import is_version
from kenndaten.workspace.folder import Workspace

PREFIX = "/pages/"
_PATTERNS = (
    "releases/[0-9]*/report.html",
    "private/drafts/[0-9]*/report.html",
    "private/feedback/*.html",
    "private/[0-9]*/operators/*.html",
)
_RETRACTED = {
    "en": "Release {version} is retracted. Do not use it. Reason: {reason}",
    "de": "Die Ausgabe {version} ist zurückgezogen. Bitte nicht verwenden. Grund: {reason}",
}
_BANNER = (
    '<div role="alert" style="margin:0;padding:1rem;background:#a01818;color:#fff;'
    'font-weight:bold;overflow-wrap:anywhere;print-color-adjust:exact">{}</div>'
)


def list_pages(workspace: Workspace) -> dict[str, Path]:
    """Return each page by its path in the workspace. A link to another file is no page."""
    return {
        path.relative_to(workspace.root).as_posix(): path
        for pattern in _PATTERNS
        for path in sorted(workspace.root.glob(pattern))
        if path.is_file() and not path.is_symlink()
    }


def build_address(workspace: Workspace, page: Path) -> str:
    """The address names no host, so it stays valid on another port and behind a proxy."""
    return PREFIX + quote(page.relative_to(workspace.root).as_posix())


def read_page(workspace: Workspace, name: str) -> bytes | None:
    """Return the page with this path, or None. Pages of a retracted release get a warning."""
    if (path := list_pages(workspace).get(name)) is None:
        return None
    content, version = path.read_bytes(), name.split("/")[1]
    if not is_version(version) or (reason := find_retraction(workspace.releases / version)) is None:
        return content
    language = "de" if b'<html lang="de"' in content[:100] else "en"
    warning = escape(_RETRACTED[language].format(version=version, reason=reason))
    head, body_tag, body = content.partition(b"<body>")
    banner = _BANNER.format(warning).encode(errors="replace")
    return head + body_tag + banner + body if body_tag else banner + content
