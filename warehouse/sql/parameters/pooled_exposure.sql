-- How much exposure has each row in each year? How many companies gave it, and for how many of
-- them is it the first year?
WITH
first_years AS (
    SELECT *, min(year) OVER (PARTITION BY company, voltage_kv, neutral, measure, component, subtype)
        AS first_year
    FROM window_exposure
),
pooled AS (
    SELECT voltage_kv, neutral, measure, component AS exposed_component, subtype AS exposed_subtype,
        year, exact_sum(exposure) AS exposure, count(DISTINCT company) AS operators,
        count(DISTINCT company) FILTER (year = first_year) AS new_operators
    FROM first_years
    GROUP BY ALL
)
SELECT row_no, year, exposure, pooled.operators, new_operators
FROM pooled
JOIN parameter_rows USING (voltage_kv, neutral, measure, exposed_component, exposed_subtype);
