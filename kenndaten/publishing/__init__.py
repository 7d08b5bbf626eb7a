"""From fitted tables to a release in the workspace, and the summary of a run."""
