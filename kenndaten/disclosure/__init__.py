"""All rules on what a release withholds, so that no figure of too few operators follows from it.

`release.py` applies the rules within one release, and `differences.py` compares two releases.
"""
