"""parameters.xlsx: a release as a workbook."""
