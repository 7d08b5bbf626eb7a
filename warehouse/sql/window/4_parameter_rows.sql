-- Which rows does the table `parameters` have, and which exposure does each refer to?
--
-- A row exists wherever its exposure is above 0, with or without events.
CREATE TEMP TABLE parameter_rows AS
WITH
exposed AS (
    SELECT voltage_kv, neutral, level, measure, component AS exposed_component,
        subtype AS exposed_subtype, count(DISTINCT company) AS operators
    FROM window_exposure
    GROUP BY ALL
),
modelled AS (
    -- Outages of a component refer to that component.
    SELECT exposed.*, failure_model, exposed_component AS component, exposed_subtype AS subtype
    FROM exposed
    JOIN (VALUES
        ('UNE', 'unit_years'), ('EAS', 'unit_years'), ('UHA', 'unit_years'), ('VHA', 'unit_years'),
        ('E1P', 'unit_years'), ('MEM', 'stressed_units')
    ) AS models (failure_model, measure) USING (measure)
    WHERE exposed_component NOT IN ('multi_circuit_line', 'protection')
        AND NOT (failure_model = 'E1P' AND neutral = 'low_impedance')
    UNION ALL
    -- The other failure models are listed under one component, and take another's exposure or
    -- trips.
    SELECT exposed.*, failure_model, component, 'all'
    FROM exposed
    JOIN (VALUES
        ('COM', 'overhead_line', 'unit_years', 'multi_circuit_line', 'all'),
        ('SPS', 'protection', 'unit_years', 'switchgear', 'circuit_breaker'),
        ('SVS', 'protection', 'trips', 'protection', 'all'),
        ('LVS', 'protection', 'trips', 'protection', 'all'),
        ('SUE', 'protection', 'trips', 'protection', 'all')
    ) AS models (failure_model, component, measure, exposed_component, exposed_subtype)
        USING (measure, exposed_component, exposed_subtype)
)
SELECT
    row_number() OVER (ORDER BY voltage_kv, neutral, failure_model, component, subtype) - 1 AS row_no,
    *,
    CASE
        WHEN measure = 'trips' THEN 'disturbance'
        WHEN component IN ('overhead_line', 'cable') THEN 'km'
        ELSE 'piece'
    END AS unit
FROM modelled;
