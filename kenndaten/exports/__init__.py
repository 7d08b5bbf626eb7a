"""Failure data for the elements of a simulation program's network."""
