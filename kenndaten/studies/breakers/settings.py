"""The keys of study.yaml. The model's defaults are those of FGH 2001."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from kenndaten.studies.release_choice import StudySettings
from kenndaten.yaml_input import StrictModel

WEAR_CYCLE_YEARS = 6
WEAR_CYCLES = 5
_MOST_YEARS = 100
_NO_LIMIT = 10**12  # in effect no limit, but still a number to calculate with

Mass = Annotated[float, Field(ge=0, lt=1)]
WearByCycle = list[Annotated[float, Field(ge=0, le=1)]]


class MonitorMass(StrictModel):
    """How strongly a monitor without an alarm speaks against a need for repair (table 5.1)."""

    drive: Mass = 0.33
    contacts: Mass = 0
    insulation: Mass = 0.2
    control: Mass = 0.5


class WearPerYear(StrictModel):
    """Table 6.3, found for the Siemens H800/H801. The model has no wear for the other units."""

    drive: WearByCycle = Field(default=[0.00087, 0.00118, 0.00084, 0.00127, 0.00321])
    oil_tightness: WearByCycle = Field(default=[0.00342, 0.00632, 0.00443, 0.00356, 0.00292])

    @field_validator("*")
    @classmethod
    def _has_every_cycle(cls, values: list[float]) -> list[float]:
        if len(values) != WEAR_CYCLES:
            raise ValueError(
                f"has {len(values)} values. Give five, with decimal points: for the ages 0-5, "
                "6-11, 12-17, 18-23, and from 24"
            )
        return values


class BreakerSettings(StudySettings):
    capacity_per_year: int | None = Field(
        default=None,
        ge=0,
        le=_NO_LIMIT,
        description="The most overhauls in a year. By default there is no limit.",
    )
    horizon_years: int = Field(
        default=10, ge=1, le=_MOST_YEARS, description="The number of years to plan."
    )
    index_limit: float = Field(
        default=80, ge=0, description="A breaker with a higher index is due."
    )
    max_interval_years: int = Field(
        default=10, ge=1, le=_NO_LIMIT, description="The longest time between two overhauls."
    )
    min_interval_years: int = Field(
        default=5, ge=0, le=_NO_LIMIT, description="The shortest time between two overhauls."
    )
    look_ahead_years: int = Field(
        default=5,
        ge=0,
        le=_MOST_YEARS,
        description="A minor overhaul also covers the units that would pass the limit within "
        "these years.",
    )
    condition_weight: float = Field(
        default=1, ge=0, le=_NO_LIMIT, description="The weight of the index against the importance."
    )
    decay: float = Field(
        default=0.8,
        gt=0,
        lt=1,
        description="The share of the certainty about a sound unit that remains after a year.",
    )
    monitor_mass: MonitorMass = Field(
        default=MonitorMass(),
        description="For each main unit, how strongly a monitor without an alarm speaks against a "
        "need of repair.",
    )
    wear_per_year: WearPerYear = Field(
        default=WearPerYear(),
        description="Five values each for `drive` and `oil_tightness`: for the ages 0-5, 6-11, "
        "12-17, 18-23 and from 24. The defaults are from table 6.3 of FGH 2001.",
    )
    synthetic: bool = False

    @field_validator("monitor_mass", "wear_per_year", mode="before")
    @classmethod
    def _may_name_no_unit(cls, value: Any) -> Any:
        return {} if value is None else value

    @model_validator(mode="after")
    def _can_keep_the_shortest_interval(self) -> Self:
        is_asked_for = "min_interval_years" in self.model_fields_set
        if is_asked_for and self.min_interval_years > self.max_interval_years:
            raise ValueError(
                f"min_interval_years ({self.min_interval_years}) is above max_interval_years "
                f"({self.max_interval_years}). Change one of them"
            )
        return self
