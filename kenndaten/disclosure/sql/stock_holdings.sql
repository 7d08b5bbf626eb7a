-- How many unit-years of each item does each operator have up to the end of $year? They are grouped
-- by everything that separates the rows of a release: subtype, age interval, cohort, year, and
-- which damages are recorded. Age and cohort are -1 for stock without build years. The release has
-- XLPE cables only by generation, so those without a build year appear only under `all`.
SELECT e.subsystem, e.location, e.subtype, coalesce(e.age // 5 * 5, -1) AS age_from,
    coalesce((e.build_year - 1) // 5 * 5 + 1, -1) AS built_from, e.year,
    e.records = 'all' AS records_all,
    joints.operator IS NOT NULL AS for_joints,
    terminations.operator IS NOT NULL AS for_terminations,
    e.company, exact_sum(e.unit_years) AS holding
FROM exposure_by_age e
LEFT JOIN (FROM accessory_exposure WHERE location = 'joint' AND subtype = 'all') joints
    ON joints.operator = e.operator AND joints.year = e.year
    AND if(e.location = 'cable', 'joint', NULL) = joints.location
LEFT JOIN (FROM accessory_exposure WHERE location = 'termination' AND subtype = 'all') terminations
    ON terminations.operator = e.operator AND terminations.year = e.year
    AND if(e.location = 'cable', 'termination', NULL) = terminations.location
WHERE e.year <= $year AND e.unit_years > 0 AND (e.location, e.subtype) <> ('cable', 'xlpe')
GROUP BY ALL
ORDER BY ALL;
