"""How much the tests try: a fixed sample in `make test`, and much more in `make deep-test`.

`make deep-test` sets KENNDATEN_TEST_SEED to a new number. The same number repeats the same run.
"""

import os

from hypothesis import settings

DEEP_SEED = os.environ.get("KENNDATEN_TEST_SEED")
IS_DEEP = bool(DEEP_SEED)
USUAL_EXAMPLES = 100
_DEEP_FACTOR = 10


def scale(count):
    return count * _DEEP_FACTOR if IS_DEEP else count


def draw_examples(count):
    """Return the decorator for a property test that is too slow for the usual number."""
    return settings(max_examples=scale(count))


def list_seeds(count):
    """Return the seeds for a test that draws its own random data."""
    first = int(DEEP_SEED or 0)
    return range(first, first + scale(count))
