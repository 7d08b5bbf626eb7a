-- The damages without those that are left out.
CREATE VIEW damages AS
FROM stored.damages
ANTI JOIN left_out_damages USING (operator, year, damage_id);
