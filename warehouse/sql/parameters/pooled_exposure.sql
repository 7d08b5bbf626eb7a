-- How much exposure does each row have in each year? How many companies gave it, and for how many
-- of them is it the first year?
WITH
by_company AS (
    SELECT company, voltage_kv, neutral, measure, component, subtype, year,
        sum(exposure::DECIMAL(38, 15)) AS exposure  -- decimals add up exactly
    FROM window_exposure
    GROUP BY ALL
),
first_years AS (
    SELECT company, voltage_kv, neutral, measure, component, subtype, min(year) AS first_year
    FROM by_company
    GROUP BY ALL
),
pooled AS (
    SELECT voltage_kv, neutral, measure, component AS exposed_component, subtype AS exposed_subtype,
        year, sum(exposure)::DOUBLE AS exposure, count(*) AS operators,
        count(*) FILTER (year = first_year) AS new_operators
    FROM by_company
    JOIN first_years USING (company, voltage_kv, neutral, measure, component, subtype)
    GROUP BY ALL
)
SELECT row_no, year, exposure, pooled.operators, new_operators
FROM pooled
JOIN parameter_rows USING (voltage_kv, neutral, measure, exposed_component, exposed_subtype);
