"""Calculates the whole blend in memory."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.blend.classes import ALL, PARTS_OF_UNE, select_level
from kenndaten.blend.comparison import compare_classes, find_cautions
from kenndaten.blend.estimate import blend_classes, join_sides
from kenndaten.blend.own_faults import (
    OwnFaults,
    count_bays_with_their_devices,
    read_own_release,
    read_own_table,
)
from kenndaten.blend.reference import read_reference
from kenndaten.errors import KenndatenError
from kenndaten.exports.retraction import retraction_notices
from kenndaten.messages import Message
from kenndaten.reading.ignored import TABLE_SUFFIXES
from kenndaten.releases.locating import is_address
from kenndaten.releases.reader import Release, load

_WITH_WHOLE_BAYS = "fnn-2004-2011"  # Its rows for bays include the bays' devices.
# With the default spread, under 5 % of operators have no event where this many are expected.
_TOO_MANY_TO_MISS = 7


@dataclass(frozen=True)
class Blend:
    own: OwnFaults
    reference: Release
    stated_spread: float | None
    classes: pd.DataFrame  # from `blend_classes`
    comparison: pd.DataFrame
    notices: list[str]

    @property
    def synthetic(self) -> bool:
        return self.reference.synthetic or bool(self.own.release and self.own.release.synthetic)


def read_own_faults(name: str, workspace: Path | None) -> OwnFaults:
    """Read the utility's faults.

    `name` is a table typed by hand, or anything that names a release.
    """
    path = Path(name)
    if path.suffix.lower() in TABLE_SUFFIXES and not (is_address(name) or path.is_dir()):
        return read_own_table(path)
    return read_own_release(load(name, workspace=workspace))


def blend_faults(own: OwnFaults, reference: Release, stated_spread: float | None) -> Blend:
    reference_rows = read_reference(reference, stated_spread)
    if own.release and own.release.table("parameters").equals(reference.table("parameters")):
        raise KenndatenError(
            f"Both sides are release {reference.version}, so your faults would be compared with "
            "themselves. Give --with a release of many operators, such as fnn-2004-2011."
        )
    own_rows = own.rows
    if reference.version == _WITH_WHOLE_BAYS:
        own_rows = count_bays_with_their_devices(own_rows)
    joined = join_sides(own_rows, reference_rows)
    unrecorded = _find_unrecorded_models(joined) if own.release else []
    if unrecorded:
        joined = join_sides(own_rows.drop(unrecorded, level="failure_model"), reference_rows)
    classes = blend_classes(joined)
    comparison = compare_classes(classes)
    notices = [*own.notices, *retraction_notices(reference), *find_cautions(comparison)]
    if unrecorded:
        notices.append(
            Message(
                "Your release has no event at all of %(models)s, although many are expected. Your "
                "list probably does not record them, so the reference's figures are kept. If "
                "there really were none, blend a table that gives 0 for them.",
                models=", ".join(unrecorded),
            )
        )
    if reference_rows["operators"].max() == 1:
        notices.append(
            Message(
                "The reference holds only one operator. If that is you, you are compared with "
                "yourself. Blend with a release of many operators, such as fnn-2004-2011."
            )
        )
    return Blend(own, reference, stated_spread, classes, comparison, notices)


def _find_unrecorded_models(joined: pd.DataFrame) -> list[str]:
    """Find the failure models that the utility probably does not record.

    Its release counts 0 events for them.
    """
    totals = joined[select_level(joined, "subtype") == ALL]
    expected = totals["expected_n"].groupby(level="failure_model").sum()
    observed = joined["own_n"].groupby(level="failure_model").sum()
    silent = observed.index[observed == 0].difference(["UNE", *PARTS_OF_UNE])
    return [model for model in silent if expected.get(model, 0) >= _TOO_MANY_TO_MISS]
