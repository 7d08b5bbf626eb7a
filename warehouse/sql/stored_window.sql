-- Which window was the warehouse last filled for?
SELECT first_year, last_year FROM settings;
