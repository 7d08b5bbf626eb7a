"""Where a release came from, in the words of the report and the workbook."""

from typing import Any

from kenndaten.releases.datapackage import read_terms
from kenndaten.releases.reader import Release
from kenndaten.report.kit.language import NO_VALUE, Language
from kenndaten.report.release.rates import published_release


def title(release: Release, language: Language) -> str:
    return language.text("Reliability parameters %(version)s", version=release.version)


def years_text(release: Release) -> str:
    details = release.descriptor["kenndaten"]
    years = (details.get("first_year"), details.get("last_year"))
    return "–".join(dict.fromkeys(str(year) for year in years if year))


def settings_of(release: Release) -> dict[str, Any]:
    return release.descriptor["kenndaten"].get("settings") or {}


def setting_texts(release: Release) -> dict[str, str]:
    return {name: _setting_text(value) for name, value in settings_of(release).items()}


def origin(release: Release, language: Language) -> dict[str, str]:
    """Facts by their name, without those that the release does not give."""
    _, descriptor = language.gettext, release.descriptor
    details = descriptor["kenndaten"]
    files = len(details.get("input_sha256") or ())
    listed = language.text("%(n)s, by their SHA-256 in datapackage.json", n=language.number(files))
    publisher, licence = read_terms(descriptor)
    facts = {
        _("Release"): release.version,
        _("Window"): years_text(release),
        _("Publisher"): publisher,
        _("Licence"): licence,
        _("Published on"): descriptor.get("created", "")[:10],
        _("Input files"): listed if files else "",
        _("Source"): _sources(release),
        _("Made by"): f"kenndaten {details.get('code_version', '')}",
        _("Published values"): _sources(published_release()),
    }
    return {name: text for name, text in facts.items() if text}


def _setting_text(value: Any) -> str:
    """Much as it stands in kenndaten.yaml."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {_setting_text(v)}" for name, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_setting_text, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return NO_VALUE if value is None else str(value)


def _sources(release: Release) -> str:
    return "; ".join(source["title"] for source in release.descriptor.get("sources", ()))
