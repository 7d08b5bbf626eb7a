"""The rules on what a release withholds, so that nobody can compute a figure of too few operators.

An operator "holds" a sum if it contributes to it, and its part is its "holding". A sum is "thin" if
too few operators contribute to it, or if one or two of them dominate it (`rule.py`). A sum is
"refused" if it must not be published. The "disclosed warehouse" is the warehouse without the rows
of thin sums (`view.py`).

`release.py` applies the rules within one release, and `differences.py` compares two releases.
"""
