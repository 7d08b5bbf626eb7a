/*
severity: error
kind: wrong_scale
about: The lengths in an equipment list seem to be in the wrong unit.
rule: >-
  It is an error if the total length is 90 times that of the operator's other lists, inventory or population while the mean section is 2 km
  or longer, or a 90th of it while the mean section is under 5 m. With a mean section of 10 km it is also an error if the length would
  cause 100 times the reported events, or reaches 20,000 km. It is a doubt if the mean cable section is 10 km or longer, or the mean line
  100 km. Events that fit the length rule out both.
text:
  en: >-
    The equipment list of {{ year }} has {{ amount }} km of {{ subsystem }} in {{ n_assets|counted("row", "rows") }}, or {{ mean_km }} km in each.
    {%- if right_amount %} The operator's other data give {{ right_amount }} km.{% endif %}
    {% if is_too_much %}The lengths seem to be in metres.{% else %}The lengths seem to be far too short.{% endif %}
  de: >-
    Die Betriebsmittelliste {{ year }} nennt für {{ subsystem|code("equipment", "subsystem") }} {{ amount }} km in {{ n_assets|counted("Zeile", "Zeilen") }}, im Mittel also {{ mean_km }} km.
    {%- if right_amount %} Nach den übrigen Angaben sind es {{ right_amount }} km.{% endif %}
    {% if is_too_much %}Die Längen stehen wohl in Metern.{% else %}Die Längen sind wohl viel zu kurz.{% endif %}
remedy:
  en: Give the lengths in km, or write their unit in the header, as in "Länge [m]". A layout can state it too, with `unit`.
  de: Bitte geben Sie die Längen in km an, oder nennen Sie die Einheit in der Kopfzeile, etwa „Länge [m]“.
explains: [equipment_jumps, equipment_differs, equipment_unlikely, few_events, many_events,
  part_without_events, stock_placeholder]
*/
-- Needs rows in: equipment

WITH
lengths AS (
    SELECT *, amount / n_assets AS mean_km
    FROM equipment_sizes
    WHERE amount > 0 AND (location = 'cable' OR subsystem = 'overhead_line')
),
other_lengths ("table", operator, year, subsystem, amount) AS (
    SELECT 'equipment', operator, year, subsystem, amount FROM lengths
    UNION ALL
    SELECT 'equipment', operator, year, subsystem, sum(amount)
    FROM replaced.equipment
    WHERE inventory_component(subsystem, location) = subsystem AND subsystem <> 'switchgear'
    GROUP BY ALL
    UNION ALL
    SELECT "table", operator, year, item, sum(amount) FROM network_stocks GROUP BY ALL
    UNION ALL
    SELECT 'populations', operator, NULL, subsystem, sum(amount)
    FROM populations
    WHERE location IN ('cable', 'all')
    GROUP BY ALL
),
compared AS (
    SELECT l.*, y.amount AS right_amount, evidence_of(y."table", l.operator, y.year) AS evidence
    FROM lengths l
    LEFT JOIN other_lengths y
        ON y.operator = l.operator AND y.subsystem = l.subsystem AND y.amount > 0
        AND (
            (l.amount >= 90 * y.amount AND mean_km >= 2)
            OR (y.amount >= 90 * l.amount AND mean_km < 0.005)
        )
    QUALIFY row_number() OVER (
        PARTITION BY l.operator, l.year, l.subsystem ORDER BY abs(y.year - l.year), y.year, y.amount
    ) = 1
),
events AS (
    SELECT
        operator, year, item AS subsystem, sum(n) AS n, sum(by_others) AS by_others,
        list_sort(list_distinct(flatten(list(event_years)))) AS also_years
    FROM equipment_events
    GROUP BY ALL
),
judged AS (
    SELECT
        *, coalesce(amount > right_amount, true) AS is_too_much,
        CASE
            WHEN NOT is_too_much THEN 'error'
            WHEN by_others < 30 * (n + 1) AND (n >= 3 OR right_amount IS NULL) THEN NULL
            WHEN right_amount IS NOT NULL THEN 'error'
            WHEN mean_km >= 10 AND (amount >= 20000 OR (n >= 3 AND by_others >= 100 * (n + 2)))
                THEN 'error'
            WHEN mean_km >= if(subsystem = 'cable', 10, 100) AND (n_assets >= 10 OR n IS NOT NULL)
                THEN 'doubt'
        END AS severity
    FROM compared
    LEFT JOIN events USING (operator, year, subsystem)
    WHERE severity IS NOT NULL
),
places AS (
    SELECT e.operator, e.year, first_rows(source, source_row) AS source_rows
    FROM equipment e
    JOIN judged j ON j.year = e.year AND is_of_kind(e, j)
    GROUP BY ALL
)
SELECT
    'equipment' AS "table", operator, year, severity, evidence, source_rows, also_years,
    'equipment_km' AS figure, coalesce(right_amount / amount, 0.001) - 1 AS effect,
    subsystem, amount, n_assets, mean_km, right_amount, is_too_much
FROM judged
JOIN places USING (operator, year)
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY severity DESC, subsystem) = 1
