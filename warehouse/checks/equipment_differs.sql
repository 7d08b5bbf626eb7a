/*
severity: doubt
kind: incomplete
about: An equipment list and the operator's inventory or population give different amounts.
rule: >-
  The amounts of the latest year that both cover are compared, or else the list and the inventory of the year before. A gap of over 10 % is
  a doubt. A gap of over 2 % in the same year is a note; less can come from the day on which the stock was counted.
text:
  en: >-
    The equipment list of {{ year }} gives {{ listed }} for {{ kind }}, but `{{ stated_in }}` gives {{ stated }}{% if stated_year %} for {{ stated_year|plain }}{% endif %}.
    {% if is_same_year %}The figures use `{{ stated_in }}`.{% endif %}
  de: >-
    Die Betriebsmittelliste {{ year }} ergibt für {{ kind|code("inventory", "component")|code("equipment", "location") }} die Menge {{ listed }}, die Tabelle {{ stated_in|table }}
    nennt{% if stated_year %} für {{ stated_year|plain }}{% endif %} aber {{ stated }}.{% if is_same_year %} Für die Kennzahlen gilt die Tabelle {{ stated_in|table }}.{% endif %}
remedy:
  en: Check which of the two is incomplete or out of date, and send it again.
  de: Bitte prüfen Sie, welche der beiden Angaben unvollständig oder veraltet ist, und liefern Sie sie neu.
*/
-- Needs rows in: equipment

WITH
inventories AS (
    SELECT
        operator, year, equipment_kind(component, subtype) AS kind, sum(amount) AS amount,
        sum(amount) FILTER (voltage_kv < 60) AS medium_voltage
    FROM inventory
    JOIN networks USING (operator, year, network)
    GROUP BY ALL
),
with_networks AS (
    SELECT
        operator, list_year, year, equipment_kind(component, subtype) AS kind, sum(amount) AS listed,
        true AS has_networks
    FROM equipment_inventory
    GROUP BY ALL
),
-- A list that names no networks is taken to be the medium-voltage equipment.
without_networks AS (
    SELECT
        operator, year AS list_year, year,
        equipment_kind(
            inventory_component(subsystem, location), inventory_subtype(subsystem, location, NULL)
        ) AS kind,
        sum(amount) AS listed, false AS has_networks
    FROM equipment_sizes s
    WHERE location <> 'hv_mv_transformer'
        AND (s.operator, s.year) NOT IN (SELECT operator, list_year FROM with_networks)
    GROUP BY ALL
),
-- An operator's own total counts if it gives one, and otherwise the sum of its subtypes.
populated AS (
    SELECT
        operator, subsystem, location, min(observed_from) AS observed_from,
        max(observed_to) AS observed_to,
        coalesce(sum(amount) FILTER (subtype = 'all'), sum(amount)) AS amount
    FROM populations
    GROUP BY ALL
),
compared AS (
    SELECT
        l.operator, list_year AS year, 'inventory' AS stated_in, kind, listed,
        if(has_networks, i.amount, medium_voltage) AS stated, i.year AS stated_year,
        i.year = l.year AS is_same_year, l.year AS compared_year
    FROM (FROM with_networks UNION ALL FROM without_networks) l
    JOIN inventories i USING (operator, kind)
    WHERE l.year - i.year IN (0, 1)
    UNION ALL
    SELECT
        operator, list_year, 'populations', if(location = 'all', subsystem, location),
        sum(stock_years), p.amount, NULL, true, year
    FROM equipment_stock
    JOIN populated p USING (operator, subsystem, location)
    WHERE year BETWEEN observed_from AND observed_to
    GROUP BY operator, list_year, subsystem, location, p.amount, year
),
gaps AS (
    SELECT *, abs(listed - stated) / greatest(listed, stated) AS gap
    FROM compared
    WHERE stated IS NOT NULL AND greatest(listed, stated) > 0
    QUALIFY row_number() OVER (
        PARTITION BY operator, year, stated_in, kind ORDER BY is_same_year DESC, compared_year DESC
    ) = 1
)
SELECT
    'equipment' AS "table", operator, year, if(gap > 0.1, 'doubt', 'note') AS severity, source,
    evidence_of(stated_in, operator, stated_year) AS evidence, 'equipment_km' AS figure,
    stated_in, kind, listed, stated, stated_year, is_same_year
FROM gaps
JOIN (SELECT operator, year, source FROM delivered WHERE "table" = 'equipment') USING (operator, year)
-- An asset that is built in the year counts half, so a difference of one piece is allowed.
WHERE gap > if(is_same_year, 0.02, 0.1) AND abs(listed - stated) > 1
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY round(gap, 6) DESC, stated_in, kind) = 1
