-- How much exposure did each rate have in the stored years before the window, and how many of its
-- events did the weather cause? Great storms are so rare that the window alone does not show their
-- scatter.
WITH
exposed AS (
    SELECT voltage_kv, neutral, component AS exposed_component, listed_subtype AS exposed_subtype,
        year, exact_sum(unit_years) AS exposure
    FROM (
        SELECT *, unnest(listed_under(component, subtype)) AS listed_subtype
        FROM exposure
        WHERE year < $first_year
    )
    GROUP BY ALL
),
by_subtype AS (
    SELECT voltage_kv, neutral, failure_model, component, year, n,
        unnest(listed_under(component, subtype)) AS subtype
    FROM fault_groups
    WHERE year < $first_year AND left_out_reason IS NULL AND list_contains($weather_causes, cause)
),
counted AS (
    SELECT voltage_kv, neutral, failure_model, component, subtype, year, sum(n)::BIGINT AS n
    FROM (SELECT * REPLACE (unnest(counted_under(failure_model)) AS failure_model) FROM by_subtype)
    GROUP BY ALL
)
SELECT row_no, year, exposure, coalesce(n, 0) AS n_weather
FROM parameter_rows
JOIN exposed USING (voltage_kv, neutral, exposed_component, exposed_subtype)
LEFT JOIN counted USING (voltage_kv, neutral, failure_model, component, subtype, year)
WHERE measure = 'unit_years';
