/*
severity: doubt
kind: counted_twice
about: Two networks give the same number of customers for the same months.
rule: >-
  Two networks have the same 100 or more customers, and are observed for over 12 months together. A converted network
  shares the year.
text:
  en: The networks {{ networks|listed }} each have {{ customers }} customers in {{ year }}. They are added up.
  de: Die Netze {{ networks|listed }} nennen {{ year }} jeweils {{ customers }} Kunden. Diese werden addiert.
remedy:
  en: Count each customer in one network only. If a network was converted, give months_observed in both rows.
  de: Jeder Kunde gehört in genau ein Netz. Wurde ein Netz umgestellt, tragen Sie bitte in beiden Zeilen die Beobachtungsmonate ein.
explains: [stock_jumps, few_events]
*/
WITH twins AS (
    SELECT
        operator, year, n.customers, list(network ORDER BY network) AS networks,
        max(source) AS source, arg_max(source_row, (source, source_row)) AS source_row,
        -(count(*) - 1) * n.customers / any_value(supply.customers) AS effect
    FROM networks n
    -- Customers matter only for the supply indices.
    JOIN supply USING (operator, year)
    WHERE n.customers >= 100 AND supply.customers > 0
    GROUP BY operator, year, n.customers
    HAVING sum(months_observed) > 12.5
)
SELECT 'networks' AS "table", *, 'customers' AS figure
FROM twins
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY customers DESC) = 1
