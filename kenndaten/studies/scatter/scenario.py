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
    days_sd: FromZero = Field(
        description="The standard deviation of the yearly number of days with this weather."
    )
    change_per_day: FromZero = Field(
        description="The share by which one more such day raises the count."
    )


class StreamKeys(StrictModel):
    """The keys of a stream. Any key except the name may come from a release."""

    name: Name = Field(description="The name of the cause.")
    rates_per_a: dict[Name, FromZero] | None = Field(
        default=None,
        description="Disturbances a year for each km or piece, by the names in `amounts`.",
    )
    size: Name | None = Field(default=None, description="The name of its size model in `sizes`.")
    shape: float | None = Field(
        default=None,
        ge=0.1,
        le=_LARGEST,
        description="The Weibull shape of the yearly count. `null` gives Poisson counts.",
    )
    weather: Weather | None = Field(
        default=None, description="Adds the scatter of the weather to `shape`."
    )
    within_cv: float | None = Field(
        default=None,
        ge=0,
        le=100,
        description="The coefficient of variation of a yearly factor on the Poisson mean. It is "
        "the alternative to `shape`.",
    )


class SizeKeys(StrictModel):
    probability: float = Field(
        ge=0, le=1, description="The probability that a disturbance interrupts supply."
    )
    events: list[Event] = Field(
        default_factory=list,
        description="The interruptions to draw from, each as `[mva, minutes, weight]` or "
        "`[customers, minutes, weight]`.",
    )
    events_file: Name | None = Field(
        default=None, description="A list of interruptions, in place of `events`."
    )

    @model_validator(mode="after")
    def _has_something_to_draw(self) -> Self:
        if self.events and self.events_file:
            raise ValueError("give either events or events_file, not both")
        has_events = self.events_file or any(weight for _, _, weight in self.events)
        if self.probability > 0 and not has_events:
            raise ValueError("events needs a row with a weight above 0, or give events_file")
        return self


class QualityElement(StrictModel):
    customers: Annotated[int, NO_THOUSANDS_POINT] = Field(
        ge=1, le=_LARGEST, description="The customers that the operator supplies."
    )
    eur_per_customer_min: FromZero = Field(description="The price of one minute for one customer.")
    reference_min: FromZero = Field(description="The regulator's reference value, in min/a.")
    planned_min: FromZero | None = Field(
        default=None,
        description="The full unavailability by planned interruptions, in min/a. Half of it "
        "counts.",
    )
    period_years: int = Field(default=3, ge=1, description="The number of years in one period.")
    cap_eur: Annotated[FromZero, NO_THOUSANDS_POINT] | None = Field(
        default=None, description="The largest bonus or malus in a year."
    )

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
    years: Annotated[int, NO_THOUSANDS_POINT] = Field(
        default=10_000, ge=1, le=MOST_YEARS, description="The number of years to simulate."
    )
    seed: int = Field(default=0, ge=0, description="The seed of the random numbers.")
    synthetic: bool = False
    level: Literal["mv", "lv"] = Field(
        default="mv", description="`mv` for medium voltage, or `lv` for low voltage."
    )
    installed_mva: Annotated[AboveZero, NO_THOUSANDS_POINT] | None = Field(
        default=None,
        description="The installed power that the indices refer to. Give this or `customers`.",
    )
    customers: Annotated[AboveZero, NO_THOUSANDS_POINT] | None = Field(
        default=None, description="The customers that the indices refer to."
    )
    mva_factor: AboveZero = Field(
        default=1, description="Multiplies the size of each interruption."
    )
    minutes_factor: AboveZero = Field(
        default=1,
        description="Multiplies the duration of each interruption. 0.8 tries a quicker "
        "restoration.",
    )
    amounts: dict[Name, Annotated[FromZero, NO_THOUSANDS_POINT]] = Field(
        default_factory=dict,
        description="The km or pieces of each component. With a release, `switchgear` counts "
        "circuit breakers.",
    )
    streams: list[StreamKeys] | None = Field(
        default=None,
        description="A list with one stream for each cause. Without a release, it is needed.",
    )
    sizes: dict[Name, SizeKeys] | None = Field(
        default=None, description="The size models by name. Without a release, they are needed."
    )
    voltage_kv: AboveZero | None = Field(
        default=None,
        description="The voltage of your main network. It is needed with a release in `mv`.",
    )
    neutral: Neutral = Field(
        default=None,
        description="The neutral treatment of that network. It is needed in the same case.",
    )
    within_operators: bool = Field(
        default=False,
        description="With `true`, the release's `within_cv` replaces shapes and weather. Choose "
        "it for one operator's own years.",
    )
    wind_zone: Name | None = Field(
        default=None, description="Takes the release's storm rate for this zone."
    )
    excavation_by_voltage: bool = Field(
        default=False,
        description="With `true`, the excavation rate is that of an operator that has only "
        "`voltage_kv`.",
    )
    quality_element: QualityElement | None = Field(
        default=None, description="Calculates the bonus or malus."
    )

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
