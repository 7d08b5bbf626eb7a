"""What `study.yaml` may say."""

from collections import Counter
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas import tables_in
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
    """Those of FAILURE_MODELS that the names mean. Raises ValueError."""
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
    """Takes German labels too. Raises ValueError."""
    column = tables_in("studies/network")["stations"].columns["subtype"]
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
    k: int = Field(ge=1)
    objective: Objective = "asidi_min_per_a"
    top: int = Field(10, ge=1)
    candidates: Names | None = None


class Economics(StrictModel):
    station_eur: Euros
    interest: Share
    lifetimes_a: Annotated[
        list[Lifetime], Field(min_length=1), BeforeValidator(_as_list), _EACH_ONCE
    ]
    operating_share: Share = Field(0, ge=0)
    inflation: Share = 0
    growth: Share = 0
    outage_eur_per_kva_min: Amount | None = None
    benefit_eur_per_a: Euros | None = None


class MonteCarlo(StrictModel):
    years: Annotated[int, NO_THOUSANDS_POINT] = Field(10_000, ge=2, le=1_000_000)
    random_state: int = Field(1, ge=0)


class Item(StrictModel):
    """A row's key in a release's `ageing` and `costs`."""

    subsystem: str
    location: str
    subtype: str = "all"

    def __str__(self) -> str:
        return f"{self.subsystem}/{self.location}/{self.subtype}"


class Asset(StrictModel):
    """How one kind of equipment ages and what it costs. Figures are for a km or a piece."""

    item: Item | None = None
    scenario: Literal["maintained", "unmaintained"] = "maintained"
    a_per_a: Amount | None = None
    b_per_a: float | None = Field(default=None, ge=-1, le=1)
    constant_per_a: Amount = 0
    repair_eur: Euros | None = None
    maintenance_eur_per_a: Euros = 0
    replacement_eur: Euros = 0
    replace_at_age_a: float | None = Field(default=None, gt=0)
    successor: str | None = None


Assets = Annotated[dict[str, Annotated[Asset, BARE_KEY]], BARE_KEY]


class Forecast(StrictModel):
    years: int = Field(ge=0, le=100)
    first_year: int | None = Field(default=None, ge=FIRST_YEAR, le=LAST_YEAR)
    release: ReleaseKey = None
    assets: Assets = Field({})
    strategies: dict[str, Assets] = Field({"keep": {}}, min_length=1)


class Settings(StudySettings):
    sources: Names = Field(min_length=1)
    remote_switching_min: Amount
    manual_switching_min: Amount
    remote_nodes: Names = Field([])
    voltage_kv: float | None = Field(default=None, gt=0)
    neutral: Neutral = None
    failure_models: FailureModels = Field(["UNE"])
    longer_than_min: Amount | None = None
    outage_time: Literal["all", "interrupting"] = "all"
    station_nodes: Annotated[dict[Name, Names], BARE_KEY] = Field({})
    placement: Annotated[Placement | None, BARE_KEY] = None
    economics: Annotated[Economics | None, BARE_KEY] = None
    monte_carlo: Annotated[MonteCarlo | None, BARE_KEY] = None
    forecast: Annotated[Forecast | None, BARE_KEY] = None
    assumptions: Names = Field([])
    synthetic: bool = False

    @cached_property
    def station_by_node(self) -> dict[str, str]:
        return {node: station for station, nodes in self.station_nodes.items() for node in nodes}

    def station_of(self, node: str) -> str:
        """Remote control covers a whole station, which goes by the name of one of its nodes."""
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
