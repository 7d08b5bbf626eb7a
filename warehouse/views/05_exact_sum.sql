-- A sum of doubles depends on the order of its rows, and so on the threads. A sum of decimals does
-- not. This one keeps 15 places behind the point, and holds totals up to 10^23.
CREATE MACRO exact_sum(x) AS sum(x::DECIMAL(38, 15))::DOUBLE;
