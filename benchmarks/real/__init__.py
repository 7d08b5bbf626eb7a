"""Checks of the product on real records, which are not part of this repository."""
