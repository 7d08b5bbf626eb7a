"""The keys of `study.yaml`."""

from collections import Counter
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas import load_tables
from kenndaten.studies.release_choice import ReleaseKey, StudySettings
from kenndaten.studies.setting_types import (
    BARE_KEY,
    NO_THOUSANDS_POINT,
    Amount,
    Euros,
    Name,
    Neutral,
)
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR
from kenndaten.yaml_input import StrictModel

FAILURE_MODELS = {
    "UNE": "single outages",
    "VHA": "deferred outages",
    "E1P": "standing earth faults",
    "MEM": "multiple earth faults",
    "COM": "common-mode outages",
    "SVS": "protection that fails to trip",
    "LVS": "breakers that fail to open",
    "SUE": "protection that overreaches",
    "SPS": "trips without a fault",
}


def _share(value: float) -> float:
    # The bounds keep 1 + interest − inflation above 0 throughout the sensitivity.
    if not -0.2 <= value <= 0.5:
        raise ValueError("should be a share from -0.2 to 0.5. Write 7 % as 0.07")
    return value


def failure_model_codes(names: list[str]) -> list[str]:
    """Return the codes in FAILURE_MODELS for these names. Raise ValueError for an unknown name."""
    named = {name.upper() for name in names}
    if named & {"EAS", "UHA"}:
        raise ValueError("EAS and UHA are the two parts of UNE. Name UNE in their place")
    if unknown := sorted(named - {"ALL", *FAILURE_MODELS}):
        raise ValueError(
            f"'{unknown[0]}' is not a failure model. Write all, or some of "
            f"{', '.join(FAILURE_MODELS)}"
        )
    return [model for model in FAILURE_MODELS if named & {"ALL", model}]


def station_subtype(text: str) -> str:
    """Return the code of a kind of station, also for a German label.

    Raise ValueError if it is unknown.
    """
    column = load_tables("studies/network")["stations"].columns["subtype"]
    kinds = [code.name for code in column.codes.values() if "station_bay" in code.under]
    if (code := parse_value(text, column)) not in kinds:
        raise ValueError(f"'{text}' is not a kind of station. Choose one of {', '.join(kinds)}")
    return str(code)


def _as_list(value: Any) -> Any:
    return [] if value is None else [value] if isinstance(value, str) else value


_EACH_ONCE = AfterValidator(lambda values: list(dict.fromkeys(values)))
Share = Annotated[float, AfterValidator(_share)]
Names = Annotated[list[Name], BeforeValidator(_as_list), _EACH_ONCE]
Lifetime = Annotated[int, Field(ge=1, le=100)]
Objective = Literal["asidi_min_per_a", "saidi_min_per_a", "ens_mwh_per_a", "outage_eur_per_a"]
FailureModels = Annotated[Names, Field(min_length=1), AfterValidator(failure_model_codes)]


class Placement(StrictModel):
    k: int = Field(ge=1, description="The number of stations to add to `remote_nodes`.")
    objective: Objective = Field(
        default="asidi_min_per_a",
        description="What to minimise: `asidi_min_per_a`, `saidi_min_per_a`, `ens_mwh_per_a` or "
        "`outage_eur_per_a`.",
    )
    top: int = Field(default=10, ge=1, description="The number of sets to list.")
    candidates: Names | None = Field(
        default=None,
        description="The nodes to choose from. The default is all nodes with a breaker or switch.",
    )


class Economics(StrictModel):
    station_eur: Euros = Field(description="The cost of remote control for one station.")
    interest: Share = Field(description="The interest rate, such as 0.07.")
    lifetimes_a: Annotated[
        list[Lifetime], Field(min_length=1), BeforeValidator(_as_list), _EACH_ONCE
    ] = Field(description="The years of use. Each value gives one result.")
    operating_share: Share = Field(
        default=0, ge=0, description="The yearly operating cost, as a share of the investment."
    )
    inflation: Share = Field(default=0, description="The yearly inflation.")
    growth: Share = Field(default=0, description="The yearly growth of the benefit.")
    outage_eur_per_kva_min: Amount | None = Field(
        default=None,
        description="The price of an outage, if the loads have no prices of their own.",
    )
    benefit_eur_per_a: Euros | None = Field(
        default=None,
        description="A stated benefit, in place of the calculated fall in outage costs.",
    )


class MonteCarlo(StrictModel):
    years: Annotated[int, NO_THOUSANDS_POINT] = Field(
        default=10_000, ge=2, le=1_000_000, description="The number of years to simulate."
    )
    random_state: int = Field(default=1, ge=0, description="The seed of the random numbers.")


class Item(StrictModel):
    """A row's key in a release's `ageing` and `costs`."""

    subsystem: str
    location: str
    subtype: str = "all"

    def __str__(self) -> str:
        return f"{self.subsystem}/{self.location}/{self.subtype}"


class Asset(StrictModel):
    """How one kind of equipment ages and what it costs. Figures are for a km or a piece."""

    item: Item | None = Field(
        default=None,
        description="The `subsystem`, `location` and `subtype` of an item in the release. It "
        "gives the curve and `repair_eur`, unless you state them.",
    )
    scenario: Literal["maintained", "unmaintained"] = Field(
        default="maintained",
        description="`unmaintained` takes the item's curves without maintenance, from age 5.",
    )
    a_per_a: Amount | None = Field(
        default=None,
        description="The UNE rate is a·exp(b·age) + constant. Without a curve or an age, a branch "
        "keeps its usual rate.",
    )
    b_per_a: float | None = Field(default=None, ge=-1, le=1, description="The b of that curve.")
    constant_per_a: Amount = Field(
        default=0, description="The constant of that curve. It replaces the release's `additions`."
    )
    repair_eur: Euros | None = Field(default=None, description="The cost of one repair.")
    maintenance_eur_per_a: Euros = Field(default=0, description="The cost of a year's maintenance.")
    replacement_eur: Euros = Field(default=0, description="The cost of replacement.")
    replace_at_age_a: float | None = Field(
        default=None,
        gt=0,
        description="At this age, the branch is replaced at the start of the year. `null` cancels "
        "a more general setting.",
    )
    successor: str | None = Field(
        default=None,
        description="The kind that a replaced branch becomes. By default it stays the same kind. "
        "A line without a stated curve takes the release's item of that name.",
    )


Assets = Annotated[dict[str, Annotated[Asset, BARE_KEY]], BARE_KEY]


class Forecast(StrictModel):
    years: int = Field(ge=0, le=100, description="The forecast runs from year 0 to this year.")
    first_year: int | None = Field(
        default=None,
        ge=FIRST_YEAR,
        le=LAST_YEAR,
        description="The calendar year of year 0, which turns `age_a` into a build year. The "
        "default is the current year.",
    )
    release: ReleaseKey = Field(
        default=None,
        description="The release for curves and costs. The default is the study's release.",
    )
    assets: Assets = Field(
        default={}, description="The settings of each `component` or `component/subtype`."
    )
    strategies: dict[str, Assets] = Field(
        default={"keep": {}},
        min_length=1,
        description="For each strategy, the settings that differ from `assets`.",
    )


class NetworkSettings(StudySettings):
    sources: Names = Field(min_length=1, description="The nodes that feed the network.")
    remote_switching_min: Amount = Field(
        description="The time from a fault until remote switching is done."
    )
    manual_switching_min: Amount = Field(
        description="The time from a fault until manual switching is done."
    )
    remote_nodes: Names = Field(
        default=[], description="The nodes that have remote control today. Sources always have it."
    )
    voltage_kv: float | None = Field(
        default=None, gt=0, description="The voltage whose figures are taken from the release."
    )
    neutral: Neutral = Field(
        default=None, description="The neutral treatment whose figures are taken from the release."
    )
    failure_models: FailureModels = Field(
        default=["UNE"], description="A list of failure models, or `all`."
    )
    longer_than_min: Amount | None = Field(
        default=None, description="Only longer interruptions count. By default all count."
    )
    outage_time: Literal["all", "interrupting"] = Field(
        default="all",
        description="`interrupting` takes the release's outage times of disturbances that "
        "interrupted supply, which are repaired sooner.",
    )
    station_nodes: Annotated[dict[Name, Names], BARE_KEY] = Field(
        default={}, description="Nodes that form one station for remote control, as in `{A: [A2]}`."
    )
    placement: Annotated[Placement | None, BARE_KEY] = Field(
        default=None, description="Finds the best stations for remote control."
    )
    economics: Annotated[Economics | None, BARE_KEY] = Field(
        default=None, description="Calculates what the best stations are worth."
    )
    monte_carlo: Annotated[MonteCarlo | None, BARE_KEY] = Field(
        default=None, description="Simulates how the indices scatter between years."
    )
    forecast: Annotated[Forecast | None, BARE_KEY] = Field(
        default=None, description="Forecasts the indices and costs as the network ages."
    )
    assumptions: Names = Field(default=[], description="A list of sentences for the report.")
    synthetic: bool = False

    @cached_property
    def station_by_node(self) -> dict[str, str]:
        return {node: station for station, nodes in self.station_nodes.items() for node in nodes}

    def station_of(self, node: str) -> str:
        """Return the station that the node belongs to.

        Remote control covers a whole station, which is named after one of its nodes.
        """
        return self.station_by_node.get(node, node)

    @property
    def remote_stations(self) -> set[str]:
        return set(map(self.station_of, [*self.sources, *self.remote_nodes]))

    @model_validator(mode="after")
    def _has_each_node_in_one_station(self) -> Self:
        members = (node for key, nodes in self.station_nodes.items() for node in {key, *nodes})
        for node, stations in Counter(members).items():
            if stations > 1:
                raise ValueError(f"station_nodes has '{node}' in two stations. Keep one")
        return self

    @model_validator(mode="after")
    def _values_a_placement(self) -> Self:
        if self.economics and not self.placement:
            raise ValueError("economics needs the best set of stations. Add the key placement")
        return self
