"""When assets are renewed, and what they become."""

from collections.abc import Iterable
from typing import Any, NamedTuple, NoReturn, TypeVar

import numpy as np
from pydantic import BaseModel

from kenndaten.errors import KenndatenError, suggest_nearest
from kenndaten.studies.renewal.forecast.curves import XLPE_GENERATIONS

Stated = TypeVar("Stated", bound=BaseModel)


class Renewals(NamedTuple):
    """One entry for each renewal. Years count from 0, and kinds are numbered."""

    asset: np.ndarray
    year: np.ndarray
    old_kind: np.ndarray
    new_kind: np.ndarray
    next_year: np.ndarray  # of the same asset's next renewal, or the number of years
    is_first: np.ndarray  # whether it removes the asset that is in service today


def renew_by_age(
    kind: np.ndarray, age_a: np.ndarray, limit_a: np.ndarray, successor: np.ndarray, years: int
) -> Renewals:
    """Renew each asset at the start of the year in which it has reached its kind's age limit.

    `kind` and `age_a` are by asset, and an asset whose age is NaN is never renewed. `limit_a` and
    `successor` are by kind, and the limit of a kind that is never renewed is infinite.
    """
    asset, is_first = np.arange(len(kind)), True
    due = np.maximum(0, np.ceil(limit_a[kind] - age_a))
    generations = []
    while is_first or len(asset):
        is_due = due < years
        asset, year, old_kind = asset[is_due], due[is_due].astype(int), kind[is_due]
        kind = successor[old_kind]
        due = year + np.ceil(limit_a[kind])
        next_year = np.minimum(due, years).astype(int)
        generations.append((asset, year, old_kind, kind, next_year, np.full(len(asset), is_first)))
        is_first = False
    return Renewals(*map(np.concatenate, zip(*generations, strict=True)))


def refuse_successor(name: str, keys: Iterable[str], form: str) -> NoReturn:
    """Report an unknown successor.

    `keys` are the kinds that the settings state, and `form` is how a kind is written.
    """
    raise KenndatenError(
        f"Its successor '{name}' does not exist. Write it as {form}, and give a new type an "
        f"entry under assets.{suggest_nearest(name, [*keys, 'cable/xlpe_new'])}"
    )


def list_subtypes(subtype: str, general: str) -> list[str]:
    """Return the subtypes whose settings apply to this one, from the most general to itself."""
    family = "xlpe" if subtype in XLPE_GENERATIONS else subtype
    return list(dict.fromkeys([general, family, subtype]))


def merge_settings(model: type[Stated], layers: Iterable[Stated]) -> Stated:
    """Merge the settings of a kind key by key. A later layer overrides an earlier one."""
    stated: dict[str, Any] = {}
    for layer in layers:
        stated |= {name: getattr(layer, name) for name in layer.model_fields_set}
    return model(**stated)
