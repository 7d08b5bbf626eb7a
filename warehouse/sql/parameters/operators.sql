-- Which operator does each `operator_no` refer to?
SELECT operator, company FROM window_operators ORDER BY operator_no;
