-- How many events count in each row of `parameters`, by operator, network, year and cause?
CREATE TEMP VIEW row_counts AS
SELECT row_no, operator, company, network, year, cause, subtype, n
FROM window_groups
JOIN row_kinds USING (kind_no)
WHERE left_out_reason IS NULL;
