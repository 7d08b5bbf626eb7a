-- Which operators gave any exposure? They are numbered, so that large results hold no names.
CREATE TEMP TABLE window_operators AS
SELECT row_number() OVER (ORDER BY operator) - 1 AS operator_no, operator, company
FROM (SELECT DISTINCT operator, company FROM window_exposure);
