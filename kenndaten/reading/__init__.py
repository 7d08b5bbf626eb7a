"""Reads files as people save them, and turns them into typed frames.

Start at `reader.py`. The code uses these words beside docs/glossary.md:

- part: one header of a file or sheet, with the cells below it.
- stack: the rows of all parts that have the same header. They are read together.
- record: a row with data, as opposed to a title, a total or a note.
- binding: the link from one of our columns to the file's columns that it is read from.
- feed: all bindings of one header to one table.
- skipped column: a column of the file that no table uses.
- type mark: a character in front of a workbook cell's text that says its type (`opening/marks.py`).
- shape: a text with every digit replaced by 0.
- way: one of the two ways to read a text, such as with a decimal point or a decimal comma.

A function that returns rows often returns a boolean mask, with an entry for each row.
"""
