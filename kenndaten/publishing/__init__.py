"""From fitted tables to a draft or a release in the workspace, and who is told about it."""
