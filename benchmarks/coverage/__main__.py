"""How often the rates' intervals hold, how wide they are, and how far off the rates are.

    python -m benchmarks.coverage [--histories 1000] [--seed 0]

The exit status is 1 where a 95 % interval holds in under 92 % of a case that is not a hard one.
"""

import argparse
import sys

import pandas as pd

from benchmarks.coverage.histories import CASES, HARD_CASES
from benchmarks.coverage.scores import measure

LEAST_HELD = 0.92
TABLES = {
    "The pool's rate": ["plain", "corrected"],
    "Its intervals; that of next year's count is one of 90 %": [
        "Poisson",
        "wide",
        "ahead",
        "next year",
    ],
    "An operator's own rate": ["blended", "own record", "pool for own"],
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=1000, help="for each case")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    results = pd.DataFrame(
        {case.name: measure(case, options.histories, options.seed) for case in CASES + HARD_CASES}
    ).T
    print(f"{options.histories} synthetic histories for each case. All figures are in %.")
    for title, columns in TABLES.items():
        print(f"\n{title}\n{(100 * results[columns]).round(1).to_string()}")
    held = results[[(name, "held") for name in ("wide", "ahead", "blended")]].iloc[: len(CASES)]
    return 0 if (held >= LEAST_HELD).all(axis=None) else 1


if __name__ == "__main__":
    sys.exit(main())
