-- How are the outage times of UNE events distributed, where a class has at least `fewest_times` of
-- them? Only switchgear is split by subtype.
SELECT voltage_kv, neutral, component, subtype, from_h,
    $borders_h[list_position($borders_h, from_h) + 1] AS to_h, n, operators
FROM (
    SELECT row_no, from_h, sum(n)::BIGINT AS n
    FROM kind_times
    JOIN row_kinds USING (kind_no)
    GROUP BY ALL
)
JOIN parameter_rows USING (row_no)
WHERE failure_model = 'UNE' AND (subtype = 'all' OR component = 'switchgear')
QUALIFY sum(n) OVER (PARTITION BY row_no) >= $fewest_times;
