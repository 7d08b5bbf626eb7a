/*
severity: doubt
kind: incomplete
about: Faults name assets that the equipment list lacks, or that were not in service at the time.
rule: >-
  One finding for each operator. It is a doubt if these are over a tenth of the faults whose stock comes from a list, and a note otherwise.
  The rates then describe the equipment that is left, which is usually better than what was replaced.
text:
  en: >-
    {{ n_gone }} of {{ n|counted("fault", "faults") }} ({{ share|percent }}) name an asset that was not in service according to the equipment list, such as {{ examples|listed }}.
    The exposure of these assets is missing, so their faults count in no rate that is based on the list.
  de: >-
    {{ n_gone }} von {{ n }} Fehlern ({{ share|percent }}) nennen ein Betriebsmittel, das laut Betriebsmittelliste nicht in Betrieb war, etwa {{ examples|listed }}.
    Da diese Betriebsmittel in der Bezugsmenge fehlen, gehen ihre Fehler in keine Rate ein, die auf der Liste beruht.
remedy:
  en: Check that both files use the same asset numbers. Add removed assets to the list with their year of removal, or send the lists of earlier years.
  de: Bitte prüfen Sie, ob beide Dateien dieselben Nummern verwenden. Ergänzen Sie ausgebaute Betriebsmittel mit ihrem Ausbaujahr, oder liefern Sie die Listen früherer Jahre.
*/
-- Needs rows in: fault_assets

WITH
faults AS (
    SELECT
        'damages' AS "table", operator, year, subsystem AS item, asset_id, is_gone, source, source_row
    FROM damage_streams
    UNION ALL
    SELECT 'disturbances', operator, year, component, asset_id, is_gone, source, source_row
    FROM linked_disturbances
),
counted AS (
    SELECT
        operator, max(list_year) FILTER (is_gone) AS year, count(*) AS n,
        count(*) FILTER (is_gone) AS n_gone,
        list_sort(list(DISTINCT asset_id) FILTER (is_gone))[:3] AS examples,
        first_rows(if(is_gone, source, NULL), source_row) AS gone_rows,
        list_sort(
            list(DISTINCT evidence_of("table", operator, faults.year)[1]) FILTER (is_gone)
        ) AS evidence
    FROM faults
    JOIN years_on_lists USING ("table", operator, year, item)
    GROUP BY operator
)
SELECT
    'equipment' AS "table", counted.* EXCLUDE (gone_rows), source, n_gone / n AS share,
    if(10 * n_gone > n, 'doubt', 'note') AS severity,
    -- A note asks for nothing, so the operator's page need not list its rows.
    CASE WHEN severity = 'doubt' THEN gone_rows END AS source_rows
FROM counted
JOIN (SELECT operator, year, source FROM delivered WHERE "table" = 'equipment') USING (operator, year)
