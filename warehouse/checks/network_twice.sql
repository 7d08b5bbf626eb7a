/*
severity: doubt
kind: counted_twice
about: Two networks of an operator have the same inventory.
rule: >-
  They have three or more equal amounts and no others, one of them 20 or more, and are observed for over 12 months
  together.
text:
  en: The networks {{ networks|listed }} have the same {{ n_rows }} amounts in {{ year }}. They are added up.
  de: Die Netze {{ networks|listed }} haben {{ year }} in allen {{ n_rows }} Zeilen denselben Bestand. Er wird addiert.
remedy:
  en: If one network is listed under two names, remove one, or give months_observed for both.
  de: Steht ein Netz unter zwei Namen, streichen Sie bitte einen, oder tragen Sie für beide die Beobachtungsmonate ein.
explains: [stock_jumps, few_events, part_without_events]
*/
WITH contents AS (
    SELECT
        operator, year, network, months_observed, count(*) AS n_rows, max(i.source) AS source,
        sum(hash(component, subtype, amount)) AS content
    FROM inventory i
    JOIN networks USING (operator, year, network)
    WHERE amount > 0
    GROUP BY operator, year, network, months_observed
    -- Fewer or smaller amounts can be equal by chance.
    HAVING n_rows >= 3 AND max(amount) >= 20
)
SELECT
    'inventory' AS "table", operator, year, max(source) AS source, 'line_km' AS figure, n_rows,
    list(network ORDER BY network) AS networks
FROM contents
GROUP BY operator, year, content, n_rows
HAVING sum(months_observed) > 12.5
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY n_rows DESC, min(network)) = 1
