SELECT "table", year, measure, count FROM intake_counts;
