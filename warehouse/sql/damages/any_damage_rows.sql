-- This returns one row if any damage, stock by age or lifetime is stored, and otherwise no row.
SELECT true
WHERE EXISTS (FROM damages) OR EXISTS (FROM populations) OR EXISTS (FROM assets)
    OR EXISTS (FROM equipment_stock);
