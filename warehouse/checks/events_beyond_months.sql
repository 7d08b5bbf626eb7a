/*
severity: doubt
kind: wrong_scale
about: A network's disturbances are spread over more months than it says were observed.
rule: >-
  The disturbances lie in at least two months more than were observed. A period that starts within a month touches one
  more.
text:
  en: Network {{ network }} was observed for {{ months_observed }} months of {{ year }}, but has disturbances in {{ months }} months.
  de: Für das Netz {{ network }} sind {{ year }} als Beobachtungsmonate {{ months_observed }} angegeben. Störungen gibt es aber in {{ months }} Monaten.
remedy:
  en: Correct months_observed. It is 12 for a whole year.
  de: Bitte berichtigen Sie die Beobachtungsmonate. Ein ganzes Jahr hat den Wert 12.
explains: [many_events, stock_jumps]
*/
SELECT
    'networks' AS "table", operator, year, n.source, n.source_row, 'disturbance_rate' AS figure,
    network, months_observed, count(DISTINCT month(start)) AS months,
    months / months_observed - 1 AS effect, evidence_of('disturbances', operator, year) AS evidence
FROM networks n
JOIN disturbances USING (operator, year, network)
WHERE months_observed < 12
GROUP BY operator, year, n.source, n.source_row, network, months_observed
-- A period that starts within a month touches one more month.
HAVING months > ceil(months_observed) + 1
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY months_observed, network) = 1
