"""The renewal study's report."""
