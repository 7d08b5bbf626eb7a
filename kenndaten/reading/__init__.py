"""Reads files as people save them, and turns them into typed frames."""
