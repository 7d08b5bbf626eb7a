-- One row if any damage, population or asset is stored, and otherwise none.
SELECT true WHERE EXISTS (FROM damages) OR EXISTS (FROM populations) OR EXISTS (FROM assets);
