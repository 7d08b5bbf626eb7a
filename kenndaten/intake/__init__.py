"""From the rows that were read to the rows that count, with a finding for all that is wrong.

Start at `intake.take_in`. Beside the words of docs/glossary.md, the code here uses these:

- entry: one file's stay in the inbox, as the ledger has it. `number` is its index there.
- block: the rows that one header of a file gives to one table. In SQL its index is `source`.
- part: the rows that one entry gives to one delivery.
- version: the parts that make up a delivery at one time. See `workspace/replacement.py`.
- position: a row's index in its table's frame. `row` is its number in the file.
- breach: one row's failure of one expectation or reference.
"""
