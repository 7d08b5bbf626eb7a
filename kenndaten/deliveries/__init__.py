"""From the rows that were read to the rows that count, with a finding for all that is wrong."""
