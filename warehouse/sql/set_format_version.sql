DELETE FROM format;
INSERT INTO format VALUES ($version);
