"""What `study.yaml` may say."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from kenndaten.studies.setting_types import NO_THOUSANDS_POINT, Neutral
from kenndaten.yaml_input import StrictModel


def _share(value: float) -> float:
    # The bounds keep 1 + interest − inflation above 0 throughout the sensitivity.
    if not -0.2 <= value <= 0.5:
        raise ValueError("should be a share from -0.2 to 0.5. Write 7 % as 0.07")
    return value


def _as_list(value: Any) -> Any:
    return [] if value is None else [value] if isinstance(value, str) else value


# A key with nothing after it, as in `monte_carlo:`, means the same as `{}`.
_BARE_KEY = BeforeValidator(lambda value: {} if value is None else value)
_EACH_ONCE = AfterValidator(lambda values: list(dict.fromkeys(values)))
Amount = Annotated[float, Field(ge=0, le=1e12)]
Euros = Annotated[Amount, NO_THOUSANDS_POINT]
Share = Annotated[float, AfterValidator(_share)]
Names = Annotated[list[str], BeforeValidator(_as_list), _EACH_ONCE]
Lifetime = Annotated[int, Field(ge=1, le=100)]
Objective = Literal["asidi_min_per_a", "saidi_min_per_a", "ens_mwh_per_a"]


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

    @model_validator(mode="after")
    def _has_a_benefit(self) -> Self:
        if self.outage_eur_per_kva_min is None and self.benefit_eur_per_a is None:
            raise ValueError("add outage_eur_per_kva_min or benefit_eur_per_a")
        return self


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
    """How one kind of branch ages and what it costs. Rates and costs are for a km or a piece."""

    item: Item | None = None
    scenario: Literal["maintained", "unmaintained"] = "maintained"
    a_per_a: Amount | None = None
    b_per_a: float | None = Field(None, ge=-1, le=1)
    constant_per_a: Amount = 0
    repair_eur: Euros | None = None
    maintenance_eur_per_a: Euros = 0
    replacement_eur: Euros = 0
    replace_at_age_a: float | None = Field(None, gt=0)


Assets = Annotated[dict[str, Annotated[Asset, _BARE_KEY]], _BARE_KEY]


class Forecast(StrictModel):
    years: int = Field(ge=0, le=100)
    release: str | None = None
    assets: Assets = Field({})
    strategies: dict[str, Assets] = Field({"keep": {}}, min_length=1)


class Settings(StrictModel):
    sources: Names = Field(min_length=1)
    remote_switching_min: Amount
    manual_switching_min: Amount
    remote_nodes: Names = Field([])
    voltage_kv: float | None = Field(None, gt=0)
    neutral: Neutral = None
    placement: Annotated[Placement | None, _BARE_KEY] = None
    economics: Annotated[Economics | None, _BARE_KEY] = None
    monte_carlo: Annotated[MonteCarlo | None, _BARE_KEY] = None
    forecast: Annotated[Forecast | None, _BARE_KEY] = None
    assumptions: Names = Field([])
    synthetic: bool = False

    @model_validator(mode="after")
    def _values_a_placement(self) -> Self:
        if self.economics and not self.placement:
            raise ValueError("economics values the best set of stations, so add placement")
        return self
