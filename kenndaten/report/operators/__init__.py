"""The confidential page for each operator."""
