"""The keys of the renewal study's `study.yaml`."""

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

    a_per_a: Amount | None = Field(
        default=None,
        description="The rate is a·exp(b·age). By default it is the release's `damage_rate`, plus "
        "a cable's joints.",
    )
    b_per_a: float | None = Field(default=None, ge=-1, le=1, description="The b of that curve.")
    constant_per_a: Amount | None = Field(
        default=None, description="Is added to the rate, in place of the joints."
    )
    repair_eur: Euros | None = Field(
        default=None,
        description="The cost of one repair. The default is the mean of your own costs if there "
        "are ten, and otherwise the release's.",
    )
    failure_eur: _Price | None = Field(
        default=None,
        description="With this key, a failure ends the asset's life and costs this much, "
        "replacement included. The rate is then the stream `end_of_life`.",
    )
    replacement_eur: _Price | None = Field(
        default=None,
        description="The cost of a planned renewal. Only kinds with this price are renewed.",
    )
    successor: str | None = Field(
        default=None,
        description="The kind that a renewed asset becomes. The default is the same kind, or "
        "`xlpe_new` for a release's `xlpe_old`.",
    )
    interruption_min: Amount | None = Field(
        default=None,
        description="The mean interruption of the asset's `customers` by one fault. It gives "
        "SAIDI.",
    )


class Strategy(StrictModel):
    """A strategy without any key renews nothing."""

    budget_eur_per_a: Euros | None = Field(
        default=None,
        description="Renews with this yearly budget. A strategy has at most one of these three "
        "keys. Without any, it renews nothing.",
    )
    hold: Literal["faults", "saidi"] | None = Field(
        default=None,
        description="Finds the smallest budget that keeps `faults` or `saidi` from rising.",
    )
    replace_at_age_a: float | None = Field(
        default=None, gt=0, description="Renews each asset at this age."
    )

    @model_validator(mode="after")
    def _check_one_rule(self) -> Self:
        if len(rules := self.model_dump(exclude_none=True)) > 1:
            raise ValueError(f"has {' and '.join(rules)}. Make one strategy for each of them")
        return self


class RenewalSettings(StudySettings):
    first_year: int = Field(ge=FIRST_YEAR, le=LAST_YEAR, description="The first year of the plan.")
    years: int = Field(ge=1, le=100, description="The number of years to plan.")
    interest: Annotated[float, AfterValidator(_check_interest)] = Field(
        description="The interest rate, such as 0.04."
    )
    assets: Annotated[dict[str, Annotated[KindSettings, BARE_KEY]], BARE_KEY] = Field(
        default={}, description="The settings of each `location` or `location/subtype`."
    )
    strategies: dict[str, Annotated[Strategy, BARE_KEY]] = Field(
        default={"keep": Strategy(), "level": Strategy(hold="faults")},
        min_length=1,
        description="The strategies by name.",
    )
    customers: _Price | None = Field(
        default=None, description="All customers that you supply. SAIDI refers to them."
    )
    outage_eur_per_customer_min: Amount | None = Field(
        default=None, description="The price of one minute without supply for one customer."
    )
    operator: Name | None = Field(
        default=None, description="Chooses one operator, if the list has several."
    )
    synthetic: bool = False
