"""What the renewal study's `study.yaml` may say."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from kenndaten.studies.release_choice import StudySettings
from kenndaten.studies.setting_types import BARE_KEY, Amount, Euros, Name
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR
from kenndaten.yaml_input import StrictModel


def _check_interest(value: float) -> float:
    if not 0 <= value <= 0.5:
        raise ValueError("should be a share from 0 to 0.5. Write 4 % as 0.04")
    return value


_Price = Annotated[Euros, Field(gt=0)]


class KindSettings(StrictModel):
    """How one kind of equipment fails, and what it costs. Figures are for a km or a piece."""

    a_per_a: Amount | None = None
    b_per_a: float | None = Field(default=None, ge=-1, le=1)
    constant_per_a: Amount | None = None
    repair_eur: Euros | None = None
    failure_eur: _Price | None = None
    replacement_eur: _Price | None = None
    successor: str | None = None
    interruption_min: Amount | None = None


class Strategy(StrictModel):
    """A strategy without any key renews nothing."""

    budget_eur_per_a: Euros | None = None
    hold: Literal["faults", "saidi"] | None = None
    replace_at_age_a: float | None = Field(default=None, gt=0)

    @model_validator(mode="after")
    def _check_one_rule(self) -> Self:
        if len(rules := self.model_dump(exclude_none=True)) > 1:
            raise ValueError(f"has {' and '.join(rules)}. Make one strategy for each of them")
        return self


class RenewalSettings(StudySettings):
    first_year: int = Field(ge=FIRST_YEAR, le=LAST_YEAR)
    years: int = Field(ge=1, le=100)
    interest: Annotated[float, AfterValidator(_check_interest)]
    assets: Annotated[dict[str, Annotated[KindSettings, BARE_KEY]], BARE_KEY] = Field({})
    strategies: dict[str, Annotated[Strategy, BARE_KEY]] = Field(
        {"keep": Strategy(), "level": Strategy(hold="faults")}, min_length=1
    )
    customers: _Price | None = None
    outage_eur_per_customer_min: Amount | None = None
    operator: Name | None = None
    synthetic: bool = False
