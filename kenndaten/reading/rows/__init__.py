"""Decides which rows below a header are records, and joins them into frames."""
