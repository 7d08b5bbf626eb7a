"""Turns fitted tables into a draft or a release in the workspace, and reports the result."""
