-- Which sums are each operator's own indices computed from?
SELECT index_sums.*, served FROM index_sums JOIN served USING (operator, year, basis) ORDER BY ALL;
