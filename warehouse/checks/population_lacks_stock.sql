/*
severity: doubt
kind: incomplete
about: A population holds much less than the inventory, while many of its damages have no build year.
rule: >-
  The population is under 80 % of the inventory, and five or more damages, over a tenth of all, have no build year. There is no finding if the damages seem to cover the same part of the network as the population.
text:
  en: >-
    The population of {{ subsystem }}/{{ location }} is {{ population }}, but the inventory has {{ inventory }}, and {{ n_undated }} of
    {{ n }} damages have no build year. If they happened on stock that is not listed, the damage rates are too high.
  de: >-
    Das Mengengerüst nennt für {{ subsystem|code("populations", "subsystem") }}/{{ location|code("populations", "location") }} die Menge {{ population }}, der Bestand
    aber {{ inventory }}, und {{ n_undated }} von {{ n }} Schäden haben kein Baujahr. Gehören sie zu Betriebsmitteln, die im Mengengerüst
    fehlen, fallen die Schadensraten zu hoch aus.
remedy:
  en: Add the stock of unknown age to `populations`, with blank build years.
  de: Bitte ergänzen Sie im Mengengerüst die Betriebsmittel unbekannten Alters und lassen Sie deren Baujahr leer.
*/
-- Needs rows in: populations
-- Needs rows in: undated_damages

WITH
damaged AS (
    SELECT operator, subsystem, location, year, count(*) AS n, count(*) FILTER (counts_for = 'level') AS n_undated
    FROM item_damages
    WHERE subtype = 'all' AND main_stream = 'with_disturbance' AND counts_for IS NOT NULL
    GROUP BY ALL
),
disturbed AS (
    SELECT operator, year, component, count(*) AS disturbances
    FROM disturbances
    JOIN networks USING (operator, year, network)
    WHERE voltage_kv > 1 AND voltage_kv < 60
    GROUP BY ALL
),
compared AS (
    SELECT
        b.operator, b.subsystem, b.location, population, inventory, share,
        sum(n)::BIGINT AS n,
        sum(n_undated)::BIGINT AS n_undated,
        sum(n) FILTER (disturbances > 0) / sum(disturbances) AS share_of_disturbances
    FROM stock_beside_inventory b
    JOIN damaged d USING (operator, subsystem, location)
    LEFT JOIN disturbed x ON x.operator = b.operator AND x.year = d.year AND x.component = b.component
    GROUP BY ALL
)
SELECT
    'populations' AS "table", operator, NULL::BIGINT AS year, source, -n_undated / n AS effect,
    subsystem, location, population, inventory, n, n_undated
FROM compared
JOIN (SELECT operator, max(source) AS source FROM main.populations GROUP BY ALL) USING (operator)
WHERE share < 0.8 AND n_undated >= 5 AND n_undated > 0.1 * n
    -- Damages and population may both cover only one district. Then the ratio of damages to
    -- disturbances is nearer to the population's share of the inventory than to 1.
    AND coalesce(share_of_disturbances, 1) > sqrt(share)
QUALIFY row_number() OVER (PARTITION BY operator ORDER BY n_undated DESC, subsystem) = 1
