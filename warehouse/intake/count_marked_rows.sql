-- Count the rows in `marked_rows` under a measure. A second copy of their file changes nothing.
INSERT INTO intake_counts
SELECT $table, counted_year, $measure, sum(n)
FROM (
    SELECT counted_year, max(n) AS n
    FROM (
        SELECT counted_year, hash({columns}) AS content, entry, count(*) AS n
        FROM staged_{table}
        JOIN marked_rows USING (position)
        GROUP BY ALL
    )
    GROUP BY counted_year, content
)
GROUP BY counted_year;
