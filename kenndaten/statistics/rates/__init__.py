"""Estimates the rates for planning from counts and exposure. See docs/methods/uncertainty.md."""
