"""The rules on what a release withholds, so that nobody can compute a figure of too few operators.

An operator's part of a sum is its "holding". A sum is "thin" if too few operators hold it
(`rule.py`). `release.py` applies the rules within one release, and `differences.py` compares two
releases.
"""
