-- How many damages has each operator of each item up to the end of $year, and for how many of them
-- does it give costs?
SELECT subsystem, location, subtype, main_stream AS stream, company, count(*) AS damages,
    count(measure_cost_eur) AS measure_costs, count(follow_up_cost_eur) AS follow_up_costs
FROM item_damages
WHERE year <= $year
GROUP BY ALL
ORDER BY ALL;
