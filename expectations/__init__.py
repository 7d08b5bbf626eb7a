"""Great Expectations suites, derived from the schemas."""
