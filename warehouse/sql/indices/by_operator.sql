-- Which sums stand behind each operator's own indices?
SELECT index_sums.*, served FROM index_sums JOIN served USING (operator, year, basis) ORDER BY ALL;
