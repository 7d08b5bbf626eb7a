"""Lists which effects a study counts and which are off, so that nobody thinks its indices are
complete.
"""

from typing import NamedTuple

from kenndaten.messages import Message, join_messages
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.settings import FAILURE_MODELS


class Effect(NamedTuple):
    name: str
    is_on: bool
    switched_on_by: str


def effects_of(network: Network) -> list[Effect]:
    """List the effects that make the indices worse."""
    chosen = network.settings.failure_models
    has_stations = network.stations is not None and len(network.stations) > 0
    return [
        *(
            Effect(
                join_messages([Message(meaning), f"({model})"], " "),
                model in chosen,
                "failure_models",
            )
            for model, meaning in FAILURE_MODELS.items()
        ),
        Effect(Message("faults in stations"), has_stations, "stations.csv"),
        Effect(Message("back-feed limits"), network.has_limits, "capacity_kva, peak_kva"),
    ]


def effects_that_are_off(network: Network) -> str:
    """Return one sentence on the effects that are off, or nothing if all are on."""
    off = [effect.name for effect in effects_of(network) if not effect.is_on]
    if not off:
        return ""
    return Message(
        "These effects are switched off, so the real indices are higher: %(effects)s.",
        effects=join_messages(off),
    )
