# Findings about a file as a whole.
other_file_type:
  severity: note
  about: A file in the inbox is no CSV, text or workbook file.
  text:
    en: Not a CSV, text or workbook file; skipped.
    de: Keine CSV-, Text- oder Tabellendatei; übersprungen.
