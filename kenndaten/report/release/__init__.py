"""report.html: the sections of a release's report."""
