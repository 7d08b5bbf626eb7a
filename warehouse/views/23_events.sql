-- Which rows of `disturbances` count, judged by the window in `settings`?
CREATE VIEW events AS
FROM events_judged_by((SELECT first_year FROM settings), (SELECT last_year FROM settings));
