/*
severity: doubt
kind: counted_twice
about: Two networks of an operator have the same inventory.
text:
  en: The networks {{ networks|listed }} have the same {{ n_rows }} amounts in {{ year }}. They are added.
  de: Die Netze {{ networks|listed }} haben {{ year }} in allen {{ n_rows }} Zeilen denselben Bestand. Er wird addiert.
remedy:
  en: If one network stands under two names, take one out, or give months_observed for both.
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
    -- Fewer amounts, or tiny ones, are equal by chance.
    HAVING n_rows >= 3 AND max(amount) >= 20
)
SELECT
    'inventory' AS "table", operator, year, max(source) AS source, 'line_km' AS figure, n_rows,
    list(network ORDER BY network) AS networks
FROM contents
GROUP BY operator, year, content, n_rows
HAVING sum(months_observed) > 12.5
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY n_rows DESC, min(network)) = 1
