"""The scenario file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from kenndaten.studies.release_choice import StudySettings
from kenndaten.studies.setting_types import NO_THOUSANDS_POINT, Neutral
from kenndaten.yaml_input import StrictModel

MOST_YEARS = 1_000_000
# Where the indices refer to customers, a stream's rates may too, as if they were in `amounts`.
CUSTOMERS = "customers"
# With customers in medium voltage, the size model of this name serves all streams of a release.
SIZE_FOR_ALL = "all"
# The Bundesnetzagentur counts planned interruptions with the cause "Sonstiges" at half.
PLANNED_WEIGHT = 0.5
# Far beyond any network, and low enough that no product of them overflows.
_LARGEST = 10**12

Name = Annotated[str, Field(min_length=1)]
FromZero = Annotated[float, Field(ge=0, le=_LARGEST)]
AboveZero = Annotated[float, Field(gt=0, le=_LARGEST)]


def _three_numbers(row: Any) -> Any:
    if not isinstance(row, list | tuple) or len(row) != 3:
        raise ValueError(
            "should be [mva, minutes, weight] or [customers, minutes, weight], with decimal points"
        )
    return row


Event = Annotated[tuple[FromZero, FromZero, FromZero], BeforeValidator(_three_numbers)]


class Weather(StrictModel):
    days_sd: FromZero
    change_per_day: FromZero


class StreamKeys(StrictModel):
    """Any key but the name may be left to a release."""

    name: Name
    rates_per_a: dict[Name, FromZero] | None = None
    size: Name | None = None
    shape: float | None = Field(None, ge=0.1, le=_LARGEST)
    weather: Weather | None = None
    within_cv: float | None = Field(None, ge=0, le=100)


class SizeKeys(StrictModel):
    probability: float = Field(ge=0, le=1)
    events: list[Event] = Field(default_factory=list)
    events_file: Name | None = None

    @model_validator(mode="after")
    def _has_something_to_draw(self) -> Self:
        if self.events and self.events_file:
            raise ValueError("give either events or events_file, not both")
        has_events = self.events_file or any(weight for _, _, weight in self.events)
        if self.probability > 0 and not has_events:
            raise ValueError("events needs a row with a weight above 0, or give events_file")
        return self


class QualityElement(StrictModel):
    customers: Annotated[int, NO_THOUSANDS_POINT] = Field(ge=1, le=_LARGEST)
    eur_per_customer_min: FromZero
    reference_min: FromZero
    planned_min: FromZero | None = None
    period_years: int = Field(3, ge=1)
    cap_eur: Annotated[FromZero, NO_THOUSANDS_POINT] | None = None

    @property
    def counted_planned_min(self) -> float:
        return PLANNED_WEIGHT * (self.planned_min or 0)

    @property
    def break_even_min(self) -> float:
        """The unplanned unavailability that earns neither a bonus nor a malus."""
        return self.reference_min - self.counted_planned_min

    @property
    def eur_per_min(self) -> float:
        return self.customers * self.eur_per_customer_min


class Scenario(StudySettings):
    years: Annotated[int, NO_THOUSANDS_POINT] = Field(10_000, ge=1, le=MOST_YEARS)
    seed: int = Field(0, ge=0)
    synthetic: bool = False
    level: Literal["mv", "lv"] = "mv"
    installed_mva: Annotated[AboveZero, NO_THOUSANDS_POINT] | None = None
    customers: Annotated[AboveZero, NO_THOUSANDS_POINT] | None = None
    mva_factor: AboveZero = 1
    minutes_factor: AboveZero = 1
    amounts: dict[Name, Annotated[FromZero, NO_THOUSANDS_POINT]] = Field(default_factory=dict)
    streams: list[StreamKeys] | None = None
    sizes: dict[Name, SizeKeys] | None = None
    voltage_kv: AboveZero | None = None
    neutral: Neutral = None
    within_operators: bool = False
    wind_zone: Name | None = None
    excavation_by_voltage: bool = False
    quality_element: QualityElement | None = None

    @property
    def is_by_customers(self) -> bool:
        """Whether the sizes of interruptions are customers, and not MVA."""
        return self.level == "lv" or bool(self.customers and not self.installed_mva)

    @property
    def supply_key(self) -> str:
        """The key that the indices refer to (FGH 2011, Table 2.1, methods a and b)."""
        return CUSTOMERS if self.is_by_customers else "installed_mva"

    @property
    def supply(self) -> float:
        return float(getattr(self, self.supply_key))

    @property
    def counts_by_customers(self) -> bool:
        return self.level == "lv" and not set(self.amounts) - {CUSTOMERS}
