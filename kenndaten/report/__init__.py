"""Pages and workbooks. `page.py` shows how to make a page."""
