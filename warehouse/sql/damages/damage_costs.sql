-- What one damage cost, up to the end of $year (AiF study 2005, §4.5). Unlike the study, we drop
-- no extremes.
WITH summed AS (
    SELECT
        subsystem, location, subtype, main_stream AS stream,
        count(measure_cost_eur) AS n,
        exact_sum(measure_cost_eur) / count(measure_cost_eur) AS measure_mean_eur,
        exact_sum(above_0_eur) / count(above_0_eur) AS follow_up_mean_eur,
        count(above_0_eur) / nullif(count(follow_up_cost_eur), 0) AS follow_up_share,
        quantile_cont(measure_cost_eur, 0.5) AS measure_p50_eur,
        quantile_cont(measure_cost_eur, 0.95) AS measure_p95_eur,
        quantile_cont(above_0_eur, 0.5) AS follow_up_p50_eur,
        quantile_cont(above_0_eur, 0.95) AS follow_up_p95_eur,
        count(DISTINCT company) AS operators
    FROM (SELECT *, nullif(follow_up_cost_eur, 0) AS above_0_eur FROM item_damages)
    WHERE year <= $year
        AND coalesce(measure_cost_eur, follow_up_cost_eur) IS NOT NULL
        AND (location, subtype) <> ('cable', 'xlpe')
    GROUP BY ALL
)
-- Equation 8. Without any follow-up cost, the total is the cost of the measure.
SELECT *, measure_mean_eur + coalesce(follow_up_share * follow_up_mean_eur, 0) AS total_mean_eur
FROM summed
ORDER BY ALL;
