"""Blends one utility's own faults with a reference release, and writes the result as a release.

`own_faults` and `reference` read the two sides, `estimate` and `comparison` calculate without
touching a file, and `package` and `report` write the result.
"""
