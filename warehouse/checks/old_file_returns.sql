/*
severity: doubt
kind: lost
about: A file that had been replaced is back in the inbox, and replaces its successor.
rule: >-
  An identical file was replaced earlier.
text:
  en: This file had been replaced. Now it is back, and replaces the newer {{ old_files|listed }}.
  de: Diese Datei war schon ersetzt worden. Nun liegt sie wieder vor und ersetzt die neuere Fassung {{ old_files|listed }}.
remedy:
  en: Exclude it to keep the newer version, or accept it to go back.
  de: Bitte teilen Sie mit, welche der beiden Fassungen gilt.
explains: [not_a_new_version, replacement_drops, list_has_gap, few_events, many_events,
  part_without_events, stock_jumps]
*/
-- Needs rows in: replaced_portions

WITH returned AS (
    SELECT DISTINCT p.delivery, p.source
    FROM portions p
    JOIN replaced_portions successor USING (delivery)
    JOIN sources earlier ON earlier.sha256 = p.sha256 AND earlier.arrived < successor.arrived
    WHERE (p.delivery, p.sha256) NOT IN (SELECT delivery, sha256 FROM replaced_portions)
)
SELECT
    "table", operator, year, max(returned.source) AS source, row_change AS effect,
    size_figure("table") AS figure, old_files
FROM returned
JOIN replacements USING (delivery)
GROUP BY "table", operator, year, row_change, old_files
