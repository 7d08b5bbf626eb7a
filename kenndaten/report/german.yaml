# The German for each English text of the pages and the workbook. Labels of columns and codes
# are in the schemas.
synthetic data: synthetische Daten
