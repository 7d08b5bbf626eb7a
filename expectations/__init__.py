"""One Great Expectations suite for each input table.

`checks.py` derives the suites from the schemas, and `suite.py` runs them. The JSON files hold the
same suites for use outside kenndaten; `make reference` writes them.
"""
