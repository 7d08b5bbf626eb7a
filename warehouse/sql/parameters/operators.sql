-- Whom does each `operator_no` stand for?
SELECT operator, company FROM window_operators ORDER BY operator_no;
