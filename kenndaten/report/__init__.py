"""Writes pages and workbooks. `kit/page.py` shows how to make a page."""
