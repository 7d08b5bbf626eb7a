"""The keys `release` and `language`, which every study takes, and the release that they choose."""

import math
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import yaml
from pydantic import AfterValidator, BeforeValidator, Field

from kenndaten.errors import KenndatenError
from kenndaten.exports.retraction import retraction_notices
from kenndaten.messages import Message, join_messages
from kenndaten.releases.fingerprints import parse_fingerprint, split_pin
from kenndaten.releases.locating import is_address, list_builtin_names
from kenndaten.releases.reader import Release, load, open_checked_release
from kenndaten.releases.versions import is_version
from kenndaten.yaml_input import StrictModel

_SHOWN_DIGITS = 12  # of a fingerprint: enough for people to compare


class NamedRelease(StrictModel):
    """`release: NAME`, or `release: {name: NAME, sha256: FINGERPRINT}`."""

    name: str = Field(min_length=1)
    sha256: Annotated[str, AfterValidator(parse_fingerprint)] | None = None


def _expand_bare_name(value: Any) -> Any:
    return {"name": value} if isinstance(value, str) else value


ReleaseKey = Annotated[NamedRelease | None, BeforeValidator(_expand_bare_name)]


class StudySettings(StrictModel):
    """The base of every study's settings."""

    release: ReleaseKey = None
    language: Literal["en", "de"] = "en"


@dataclass(frozen=True)
class ChosenRelease:
    release: Release
    notices: list[str]  # for the console and the report


def choose_release(
    named: NamedRelease | None,
    settings_path: Path,
    option: str | None,
    workspace: Path | None,
    default: str | None = None,
) -> ChosenRelease | None:
    """Open the release of `--release`, else the one that the settings name, else the default."""
    notices: list[str] = []
    if option is not None:
        release = load(option, workspace=workspace)
        is_other = named and not _is_same(release, named, settings_path, workspace)
        if named and is_other and not (is_address(option) and option == named.name):
            notices.append(
                Message(
                    "%(file)s names the release '%(name)s'. This run follows --release instead.",
                    file=settings_path.name,
                    name=named.name,
                )
            )
    elif named:
        release = open_named_release(named, settings_path, workspace)
    elif default:
        release = load(default)
    else:
        return None
    return ChosenRelease(release, [*retraction_notices(release), *notices])


def open_named_release(
    named: NamedRelease, settings_path: Path, workspace: Path | None, key: str = "release"
) -> Release:
    try:
        name, sha256 = split_pin(named.name, named.sha256)
        return load(resolve_name(name, settings_path), workspace=workspace, sha256=sha256)
    except KenndatenError as error:
        raise KenndatenError(f"{settings_path.name}, {key}: {error}") from None


def resolve_name(name: str, settings_path: Path) -> str:
    """Resolve a path in a study's settings relative to their folder, wherever the
    command is run.
    """
    if is_address(name) or name in list_builtin_names():
        return name
    path = settings_path.parent / os.path.expanduser(name)  # noqa: PTH111
    if is_version(name) and not path.exists():
        return name
    return str(path if path.exists() else path.absolute())


def describe_release(release: Release) -> Message:
    """Return the release's name for the console and the top of a report."""
    parts = [Message("Release %(version)s", version=release.version)]
    if release.descriptor["kenndaten"].get("blend"):
        parts.append(Message("the utility's own blend"))
    parts.append(Message("fingerprint %(start)s", start=release.fingerprint[:_SHOWN_DIGITS]))
    return join_messages(parts)


def credit_copied_table(release: Release, table: str) -> list[str]:
    """Return a notice if the release is a blend that only copied this table from its reference."""
    blend = release.descriptor["kenndaten"].get("blend")
    if not blend or table not in blend["copied_tables"].get("reference", ()):
        return []
    return [
        Message(
            "In this blend, %(table)s and the tables that go with it are those of release "
            "%(version)s. They are not blended with your own faults.",
            table=table,
            version=blend["reference"]["version"],
        )
    ]


def format_release_key(release: Release, typed_name: str, folder: Path) -> str:
    """Return the lines of YAML that pin this release for the study in `folder`."""
    name = split_pin(typed_name)[0]
    if name in list_builtin_names():  # it comes with the program, so it needs no fingerprint
        return yaml.safe_dump({"release": name})
    if is_address(name):
        from kenndaten.releases.downloads import split_version

        if not name.partition("?")[0].lower().endswith(".zip"):
            name = f"{split_version(name)[0]}/{release.version}"
    else:
        typed = Path(os.path.expanduser(name))  # noqa: PTH111
        path = (typed if typed.is_file() else release.folder).resolve()
        is_inside = path.is_relative_to(folder.resolve())
        name = (path.relative_to(folder.resolve()) if is_inside else path).as_posix()
    key = {"release": {"name": name, "sha256": release.fingerprint}}
    return yaml.safe_dump(key, allow_unicode=True, width=math.inf)


def advise_to_keep(release: Release, typed_name: str, settings_path: Path) -> str:
    key = format_release_key(release, typed_name, settings_path.parent).rstrip()
    return (
        f"{settings_path.name} names no release, so a run without --release gives other results. "
        f"To keep this one, add:\n{key}"
    )


def _is_same(
    release: Release, named: NamedRelease, settings_path: Path, workspace: Path | None
) -> bool:
    """Compare the two releases, without contacting an address that --release has replaced."""
    name, sha256 = split_pin(named.name, named.sha256)
    if sha256 is None and not is_address(name):
        with suppress(KenndatenError):
            sha256 = open_checked_release(resolve_name(name, settings_path), workspace).fingerprint
    return sha256 == release.fingerprint
