"""Turns the files in the inbox into the rows that count, with a finding for each problem.

Start at `selection.py`, which says which files count and why. `auditing.py` has the loop around
it, and `next_ledger.py` records the result. The code uses these words beside docs/glossary.md:

- entry: one file, for one period in the inbox. Its `number` is its index in the ledger.
- portion: the rows that one entry gives to one delivery.
- version: the portions that make up a delivery at one time.
- block: the rows that one header of a file gives to one table. In SQL its index is `source`.
- position: a row's index in its table's frame. `row` is its number in the file.
- breach: one row's failure of one expectation or reference.
"""
