-- In which deliveries do different rows have the same key? The result has two rows of the first
-- such key, in the order in which they arrived.
WITH variants AS (
    SELECT r.*, s.arrived, count(*) OVER (PARTITION BY {key}) AS variants
    FROM rows_of_one_key r
    JOIN sources s USING (source)
    WHERE occurrence = 1
), of_delivery AS (
    SELECT
        {delivery}, sum(1 / variants)::INTEGER AS clashing_keys,
        list(struct_pack(source, source_row) ORDER BY {key}, source, source_row)[:1001] AS source_rows
    FROM variants
    WHERE variants > 1
    GROUP BY {delivery}
)
SELECT *
FROM variants
JOIN of_delivery USING ({delivery})
WHERE variants > 1
QUALIFY row_number() OVER (PARTITION BY {delivery} ORDER BY {key}, arrived, source, source_row) <= 2
ORDER BY {delivery}, arrived, source, source_row;
