"""Describes where a release came from, for the report and the workbook."""

from typing import Any

from kenndaten.releases.datapackage import read_terms
from kenndaten.releases.reader import Release
from kenndaten.report.kit.language import NO_VALUE, Language
from kenndaten.report.release.rates import load_published_release


def format_title(release: Release, language: Language) -> str:
    return language.translate("Reliability parameters %(version)s", version=release.version)


def format_window(release: Release) -> str:
    details = release.descriptor["kenndaten"]
    years = (details.get("first_year"), details.get("last_year"))
    return "–".join(dict.fromkeys(str(year) for year in years if year))


def get_settings(release: Release) -> dict[str, Any]:
    return release.descriptor["kenndaten"].get("settings") or {}


def format_settings(release: Release) -> dict[str, str]:
    return {name: _format_setting(value) for name, value in get_settings(release).items()}


def describe_origin(release: Release, language: Language) -> dict[str, str]:
    """Return the facts about the release's origin by name.

    Facts that it does not give are omitted.
    """
    _, descriptor = language.gettext, release.descriptor
    details = descriptor["kenndaten"]
    files = len(details.get("input_sha256") or ())
    listed = language.translate(
        "%(n)s, by their SHA-256 in datapackage.json", n=language.format_number(files)
    )
    publisher, licence = read_terms(descriptor)
    facts = {
        _("Release"): release.version,
        _("Window"): format_window(release),
        _("Publisher"): publisher,
        _("Licence"): licence,
        _("Published on"): descriptor.get("created", "")[:10],
        _("Input files"): listed if files else "",
        _("Source"): _list_sources(release),
        _("Made by"): f"kenndaten {details.get('code_version', '')}",
        _("Published values"): _list_sources(load_published_release()),
    }
    return {name: text for name, text in facts.items() if text}


def _format_setting(value: Any) -> str:
    """Format a setting roughly as it is written in kenndaten.yaml."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {_format_setting(v)}" for name, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_format_setting, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return NO_VALUE if value is None else str(value)


def _list_sources(release: Release) -> str:
    return "; ".join(source["title"] for source in release.descriptor.get("sources", ()))
