-- Which deliveries are due and have not come?
CREATE OR REPLACE TEMP TABLE missing_deliveries AS
WITH
came AS (
    SELECT "table", operator, year FROM delivered UNION SELECT "table", operator, year FROM left_out
),
-- After an operator's last equipment list, which year has events or networks that lack their stock?
late_lists AS (
    SELECT c.operator, max(c.year) AS year, last_list, bool_or(c."table" = 'networks') AS for_inventory
    FROM came c
    JOIN (
        SELECT operator, max(year) AS last_list FROM came WHERE "table" = 'equipment' GROUP BY ALL
    ) USING (operator)
    WHERE c.year BETWEEN last_list + 1 AND (SELECT last_year FROM round) AND CASE c."table"
        WHEN 'damages' THEN c.operator IN (SELECT operator FROM recording_periods WHERE is_from_list)
            AND NOT EXISTS (
                FROM populations p
                WHERE p.operator = c.operator AND c.year BETWEEN observed_from AND observed_to
            )
        WHEN 'networks' THEN c.operator IN (SELECT operator FROM full_inventory WHERE is_from_list)
            AND ('inventory', c.operator, c.year) NOT IN (FROM came)
    END
    GROUP BY ALL
),
-- A mistyped future year must not make the other operators late.
span AS (
    SELECT
        (SELECT min(year) FROM came WHERE "table" <> 'weather') AS first_year,
        least(last_year, (SELECT min(earlier_year) FROM isolated_years)) AS last_year
    FROM round
),
declared AS (
    SELECT
        operator, year,
        bool_or(voltage_kv IS NOT NULL AND neutral IS NOT NULL) AS has_class,
        bool_or(customers > 0 OR installed_mva > 0) AS supplies,
        bool_and(no_disturbances) FILTER (voltage_kv IS NOT NULL) AS had_no_disturbances,
        bool_and(coalesce(no_interruptions, no_disturbances))
            FILTER (customers > 0 OR installed_mva > 0) AS had_no_interruptions
    FROM networks
    GROUP BY ALL
),
quiet AS (
    SELECT 'disturbances' AS "table", operator, year FROM declared WHERE had_no_disturbances
    UNION ALL SELECT 'interruptions', operator, year FROM declared WHERE had_no_interruptions
),
-- Which tables does an operator usually send? A year that is declared as free of faults counts as
-- sent. A stray row or a copy does not.
habits AS (
    FROM came
    ANTI JOIN (FROM stray_deliveries WHERE is_clear) USING ("table", operator, year)
    ANTI JOIN (FROM copies WHERE is_certain AND operator <> original_operator)
        USING (operator, year)
    WHERE operator IN (SELECT operator FROM delivered)
    UNION
    SELECT q.* FROM quiet q
    SEMI JOIN came c ON c."table" = q."table" AND c.operator = q.operator AND c.year < q.year
),
beginnings AS (SELECT "table", operator, min(year) AS first_year FROM habits GROUP BY ALL),
-- Without `to_year`, an operator that has a successor ends with its last delivery.
terms AS (
    SELECT
        o.operator,
        coalesce(from_year, min(c.year), any_value(span.last_year)) AS from_year,
        coalesce(
            to_year, CASE WHEN successor IS NOT NULL THEN coalesce(max(c.year), 0) END, 9999
        ) AS to_year,
        coalesce(
            bool_and(c."table" IN ('damages', 'populations', 'assets', 'equipment')), false
        ) AS sends_damages_only
    FROM operators o
    CROSS JOIN span
    LEFT JOIN came c USING (operator)
    GROUP BY o.operator, from_year, to_year, successor
),
registered_years AS (
    SELECT
        operator,
        unnest(range(greatest(from_year, first_year), least(to_year, last_year) + 1)) AS year
    FROM terms, span
    WHERE NOT sends_damages_only
),
recorded_years AS (
    SELECT DISTINCT operator, unnest(range(observed_from, observed_to + 1)) AS year
    FROM (SELECT DISTINCT operator, observed_from, observed_to FROM recording_periods)
),
-- There is no way to declare a year without damages. So they are only due from operators that have
-- many each year.
rich_in_damages AS (
    SELECT operator FROM delivered WHERE "table" = 'damages' GROUP BY ALL HAVING avg(n_rows) >= 5
),
due AS (
    SELECT "table", operator, year + 1 AS year FROM habits
    WHERE "table" NOT IN ('damages', 'equipment')
    UNION
    SELECT 'equipment', operator, year FROM late_lists
    UNION
    SELECT coalesce(b."table", ''), r.operator, r.year
    FROM registered_years r
    LEFT JOIN beginnings b ON b.operator = r.operator AND b.first_year < r.year
        AND b."table" NOT IN ('damages', 'equipment')
    UNION
    -- A network needs its inventory and disturbances, unless its operator started sending them later.
    SELECT "table", operator, year
    FROM declared
    CROSS JOIN (VALUES ('inventory'), ('disturbances')) t ("table")
    LEFT JOIN beginnings USING ("table", operator)
    WHERE has_class AND coalesce(first_year < year, true)
        AND "table" IN (SELECT "table" FROM came)
    UNION
    -- A newcomer with customers is asked once, if most others send interruptions.
    SELECT 'interruptions', operator, year
    FROM (
        SELECT
            d.operator, d.year, min(d.year) OVER (PARTITION BY d.operator) AS first_year,
            count(c.operator) OVER same_year AS senders, count(*) OVER same_year AS suppliers
        FROM declared d
        LEFT JOIN came c ON c."table" = 'interruptions' AND c.operator = d.operator
            AND c.year = d.year
        WHERE supplies
        WINDOW same_year AS (PARTITION BY d.year)
    )
    WHERE year = first_year AND 2 * senders > suppliers - 1 AND senders > 0
        AND operator NOT IN (SELECT operator FROM came WHERE "table" = 'interruptions')
    UNION
    SELECT 'damages', operator, year FROM recorded_years SEMI JOIN rich_in_damages USING (operator)
    UNION
    -- Damages are due after the stated period too, unless the period was stated in that later round.
    SELECT 'damages', h.operator, h.year + 1
    FROM habits h
    SEMI JOIN rich_in_damages USING (operator)
    LEFT JOIN delivered p ON p."table" = 'populations' AND p.operator = h.operator
    LEFT JOIN (SELECT year, min(arrived) AS arrived FROM delivered GROUP BY year) next
        ON next.year = h.year + 1
    WHERE h."table" = 'damages' AND coalesce(p.arrived < next.arrived, true)
        -- Single damages from before the recording began do not make the years after them due.
        AND h.year + 1 >= coalesce(
            (SELECT min(year) FROM recorded_years r WHERE r.operator = h.operator), 0
        )
)
SELECT
    due.*,
    (due.operator, due.year) NOT IN (
        SELECT operator, year FROM came WHERE year IS NOT NULL AND "table" <> 'weather'
    ) AND due."table" <> 'weather' AS sent_nothing
FROM due
CROSS JOIN span
ANTI JOIN came USING ("table", operator, year)
ANTI JOIN quiet USING ("table", operator, year)
-- An equipment list takes the place of the inventory, also while it is late.
ANTI JOIN (
    SELECT 'inventory' AS "table", operator, year FROM full_inventory WHERE is_from_list
    UNION
    SELECT 'inventory', operator, unnest(range(last_list + 1, year + 1))
    FROM late_lists
    WHERE for_inventory
) USING ("table", operator, year)
LEFT JOIN terms t ON t.operator = due.operator AND due."table" <> 'weather'
WHERE due.year <= last_year AND coalesce(due.year BETWEEN t.from_year AND t.to_year, true)
    -- A table that refers to a held or excluded delivery is not missing.
    AND NOT EXISTS (
        FROM left_out l
        WHERE l.operator = due.operator AND (
            (
                l.year = due.year AND l."table" = 'networks'
                    AND due."table" IN ('inventory', 'disturbances', 'interruptions')
            )
            OR (l."table" = 'populations' AND due."table" = 'damages')
            OR (l."table" = 'equipment' AND due."table" = 'inventory' AND l.year >= due.year)
        )
    );
