"""The settings in kenndaten.yaml."""

import re
from contextlib import suppress
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, SecretStr, ValidationError, field_validator, model_validator

from kenndaten.errors import KenndatenError, refuse_newer_format, suggest_nearest
from kenndaten.schemas import FOLDER, load_code_list, load_yaml
from kenndaten.statistics.method import Method
from kenndaten.workspace.folder import SETTINGS_NAME, Workspace
from kenndaten.yaml_input import StrictModel, parse_yaml, read_yaml

FORMAT_VERSION = 3
DEFAULT_RECLASSIFICATION = FOLDER / "reclassification.yaml"
# These settings name operators or machines, or change no figure, so a release omits them.
_UNPUBLISHED = {"operator_aliases", "dask", "trust_prefect_server", "review", "notify"}
# This matches the key `notify` with the entries of its list, but no key that follows it.
_NOTIFY_LINES = re.compile(
    r"^ *notify *:(?!\S).*(?:\n(?![ \t]*\w+ *:(?!//))[\s#\]-].*)*", re.MULTILINE
)


class Reclassification(StrictModel):
    """A rule that gives a failure model to disturbances of type `other` with these properties."""

    effect: str | None = None
    fault_type: str | None = None
    neutral: list[str] | None = None
    becomes: Literal["EAS", "UHA", "VHA", "E1P"]

    @model_validator(mode="after")
    def _check_codes(self) -> Self:
        named = [("effect", self.effect), ("fault_type", self.fault_type)]
        for name, code in [*named, *(("neutral", code) for code in self.neutral or ())]:
            known = load_code_list(name)
            if code is not None and code not in known:
                hint = suggest_nearest(code, known) or f" Use one of: {', '.join(known)}."
                raise ValueError(f"'{code}' is not a known {name}.{hint}")
        return self


class Settings(StrictModel):
    """A workspace's settings.

    Each description is also the comment in a new kenndaten.yaml, and the documentation.
    """

    format_version: int = Field(
        default=FORMAT_VERSION,
        ge=1,
        description="The version of the workspace's format. Do not change it.",
    )
    review: Literal["never", "on_doubt", "always"] = Field(
        default="never",
        description=(
            "When a release must wait for your review: never, on_doubt or always. It always waits "
            "if there is an error."
        ),
    )
    notify: list[SecretStr] = Field(
        default=[],
        description=(
            "Apprise addresses that get a message when a run publishes, stops or crashes. "
            "Percent-encode special characters in a password, such as @ as %40."
        ),
    )
    window_years: int = Field(
        default=8,
        ge=1,
        le=100,
        description="How many calendar years a release covers, up to and including its own year.",
    )
    reference_years: int = Field(
        default=3,
        ge=1,
        le=100,
        description=(
            "How many of the last years are the reference years. Corrected rates are at their "
            "level."
        ),
    )
    trend_prior_per_a: float = Field(
        default=0.05,
        ge=0,
        le=10,
        description=(
            "The size of yearly trend that is plausible, such as 0.05 for 5 % a year. 0 turns the "
            "trend correction off."
        ),
    )
    max_rejected_share: float = Field(
        default=0.01,
        ge=0,
        le=1,
        description="The largest allowed share of rejected rows. A file with more is held.",
    )
    min_operators: int = Field(
        default=1,
        ge=1,
        description=(
            "Data of fewer operators than this are withheld from a release, and from its totals."
        ),
    )
    exclude_force_majeure: bool = Field(
        default=False, description="Leave disturbances by force majeure out of the parameters."
    )
    wind_zones: dict[str, list[str]] | None = Field(
        default=None,
        description="The weather stations of each wind zone, such as {Nord: [Kiel, Bremen]}.",
    )
    operator_aliases: dict[str, str] = Field(
        default={},
        description=(
            "Other spellings or keys of an operator, each with its proper name, such as {Sued: "
            "Süd}."
        ),
    )
    language: Literal["en", "de"] = Field(
        default="en",
        description="The language of the report, the workbook and the operators' pages: en or de.",
    )
    publisher: str | None = Field(
        default=None,
        description=(
            "Who publishes the releases. The name appears in datapackage.json and in the report."
        ),
    )
    licence: str | None = Field(
        default=None,
        description=(
            "The releases' terms of use: an identifier such as CC-BY-4.0, a web address, or free "
            "text."
        ),
    )
    synthetic: bool = Field(
        default=False,
        description="Set this if the input is synthetic. Every release and page then says so.",
    )
    dask: str | None = Field(
        default=None,
        pattern=r"^(local|(tcp|tls)://.+)$",
        description="Read and fit on Dask: `local`, or a scheduler's tcp:// or tls:// address.",
    )
    trust_prefect_server: bool = Field(
        default=False,
        description="Let a Prefect server on another machine see operators' names and rows.",
    )
    reclassification: list[Reclassification] = Field(
        default_factory=lambda: load_yaml(DEFAULT_RECLASSIFICATION),
        validate_default=True,
        description=(
            "Rules that give a disturbance of type `other` its failure model. The first matching "
            "rule applies."
        ),
    )

    @model_validator(mode="before")
    @classmethod
    def _is_of_a_known_format(cls, content: Any) -> Any:
        version = str(content.get("format_version")) if isinstance(content, dict) else ""
        if version.isdecimal():
            refuse_newer_format(SETTINGS_NAME, int(version), FORMAT_VERSION)
        return content

    @field_validator("notify", mode="before")
    @classmethod
    def _wrap_single_address(cls, addresses: Any) -> Any:
        return [addresses] if isinstance(addresses, str) else addresses or []

    @field_validator("operator_aliases", mode="before")
    @classmethod
    def _accept_blank_aliases(cls, aliases: Any) -> Any:
        return aliases or {}

    @field_validator("operator_aliases")
    @classmethod
    def _check_aliases(cls, aliases: dict[str, str]) -> dict[str, str]:
        for alias, operator in aliases.items():
            if not alias or not operator:
                raise ValueError("an alias and its operator cannot be blank")
            if aliases.get(operator, operator) != operator:
                raise ValueError(
                    f"'{alias}' leads to '{operator}', which is an alias itself. "
                    "Name the operator directly"
                )
        return aliases

    def method(self) -> Method:
        return Method(
            self.window_years,
            self.reference_years,
            self.trend_prior_per_a,
            self.exclude_force_majeure,
            [rule.model_dump(exclude_none=True) for rule in self.reclassification],
            wind_zones=self.wind_zones,
        )

    def dump_for_ledger(self) -> dict[str, Any]:
        """Return all settings except `notify`, whose addresses contain passwords."""
        return self.model_dump(mode="json", exclude={"notify"})

    def dump_for_release(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude=_UNPUBLISHED, exclude_none=True)


def read_notify_setting(workspace: Workspace) -> Settings:
    """Return default settings with only `notify` read from the file.

    So a mistake in another setting can still be sent to these addresses. If the file is not valid
    YAML, only the lines of `notify` are parsed.
    """

    class OnlyNotify(BaseModel):
        notify: Any

    with suppress(KenndatenError, ValidationError):
        return Settings(notify=read_yaml(workspace.settings, OnlyNotify).notify)
    with suppress(KenndatenError, ValidationError, OSError, IndexError):
        text = workspace.settings.read_text(encoding="utf-8-sig", errors="replace")
        return Settings(**parse_yaml(_NOTIFY_LINES.findall(text)[0], SETTINGS_NAME))
    return Settings()


def read_settings(workspace: Workspace) -> Settings:
    return read_yaml(workspace.settings, Settings)
