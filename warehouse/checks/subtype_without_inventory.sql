/*
severity: doubt
kind: incomplete
about: Disturbances name a subtype that their network's inventory does not list.
rule: >-
  At least three events, and 5 % of the component's, are on such a subtype.
text:
  en: "{{ n }} disturbances of {{ year }} are on {{ component }} {{ subtype }}, in networks that list none of it. They raise the rate of the other subtypes together."
  de: >-
    {{ n }} Störungen {{ year }} betreffen {{ component|code("inventory", "component") }} der Bauart {{ subtype|code("inventory", "subtype") }}.
    Der Bestand ihrer Netze nennt diese Bauart nicht, sodass die Gesamtrate zu hoch ausfällt.
remedy:
  en: Complete the inventory, or correct the subtype of the disturbances.
  de: Bitte ergänzen Sie den Bestand, oder berichtigen Sie die Bauart bei den Störungen.
explains: [many_events]
*/
WITH
named AS (
    SELECT operator, year, network, component, subtype, count(*) AS n
    FROM disturbances
    WHERE component NOT IN ('switchgear', 'protection')
    GROUP BY ALL
),
stock AS (
    SELECT operator, year, network, component, list(subtype) AS subtypes
    FROM inventory
    WHERE amount > 0
    GROUP BY ALL
    -- A row without a subtype may include any subtype.
    HAVING count(subtype) = count(*)
),
unlisted AS (
    SELECT operator, year, component, subtype, sum(n)::BIGINT AS n
    FROM named
    JOIN stock USING (operator, year, network, component)
    WHERE NOT list_contains(subtypes, subtype)
    GROUP BY ALL
),
totals AS (SELECT operator, year, component, sum(n) AS total FROM named GROUP BY ALL)
SELECT
    "table", operator, year, source, n / nullif(total - n, 0) AS effect,
    stock_figure(component) AS figure,
    evidence_of('disturbances', operator, year) AS evidence, component, subtype, n
FROM unlisted
JOIN totals USING (operator, year, component)
JOIN delivered USING (operator, year)
-- Any long list has a few wrong subtypes, which hardly change a rate.
WHERE "table" = 'inventory' AND n >= 3 AND n >= 0.05 * total
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY n DESC, component, subtype) = 1
