"""Studies that put a release to work."""
