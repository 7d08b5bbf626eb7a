-- Which kinds of events fall under each row of `parameters`? An event can be in four rows: those
-- of its subtype and of `all`, under its own failure model and under UNE.
CREATE TEMP TABLE row_kinds AS
WITH
by_subtype AS (
    SELECT kind_no, voltage_kv, neutral, failure_model, component,
        unnest(listed_under(component, subtype)) AS subtype
    FROM (
        SELECT DISTINCT kind_no, voltage_kv, neutral, failure_model, component, subtype
        FROM window_groups
    )
),
by_model AS (
    SELECT * REPLACE (unnest(counted_under(failure_model)) AS failure_model) FROM by_subtype
)
SELECT row_no, kind_no
FROM by_model
JOIN parameter_rows USING (voltage_kv, neutral, failure_model, component, subtype);
