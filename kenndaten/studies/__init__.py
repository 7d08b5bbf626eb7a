"""Studies that use a release."""
