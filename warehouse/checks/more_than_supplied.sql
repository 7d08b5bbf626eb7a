/*
severity: doubt
kind: wrong_scale
about: An interruption affects more customers or power than all the operator's networks have.
rule: >-
  The value is over 5 % above the total. Customers are counted at the turn of the year, so a total outage may have a few
  more.
text:
  en: An interruption in {{ year }} has {{ value }} for {{ measure }}, more than the {{ supplied }} of all the operator's networks.
  de: Eine Unterbrechung {{ year }} nennt unter „{{ measure|column(table) }}“ {{ value }}. Das ist mehr als die {{ supplied }} aller Netze zusammen.
remedy:
  en: Check the units here and in `networks`, and whether two columns are swapped.
  de: Bitte prüfen Sie die Einheiten hier und in der Tabelle Netze, und ob zwei Spalten vertauscht sind.
explains: [value_outlier]
*/
WITH
totals AS (
    SELECT operator, year, if(item = 'customers', item, 'mva') AS measure, sum(amount) AS supplied
    FROM network_stocks
    WHERE "table" = 'networks'
    GROUP BY ALL
),
exceeding AS (
    SELECT
        i.operator, i.year, source, source_row, measure, supplied,
        if(measure = 'mva', mva, customers) AS value
    FROM interruptions i
    JOIN totals USING (operator, year)
    -- Customers are counted at the turn of the year, so a total outage may have a few more.
    WHERE value > 1.05 * supplied
)
SELECT
    'interruptions' AS "table", *, 'unavailability_min' AS figure,
    evidence_of('networks', operator, year) AS evidence
FROM exceeding
JOIN (
    SELECT operator, year, first_rows(source, source_row) AS source_rows FROM exceeding GROUP BY ALL
) USING (operator, year)
QUALIFY row_number() OVER (
    PARTITION BY operator, year ORDER BY value / supplied DESC, measure, source, source_row
) = 1
