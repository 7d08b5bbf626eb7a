# Findings about a file as a whole.
other_file_type:
  severity: note
  about: A file in the inbox is no CSV, text or workbook file.
  text:
    en: Not a CSV, text or workbook file; skipped.
    de: Keine CSV-, Text- oder Tabellendatei; übersprungen.
too_many_bad_rows:
  severity: error
  about: A file has a larger share of bad rows than `max_rejected_share` allows.
  text:
    en: >-
      {{ bad }} of {{ rows }} rows are bad, more than max_rejected_share ({{ most_share }}) allows.
      {%- if not for_operator %}{% for example in other_examples %} {{ example }}{% endfor %}{% endif %}
    de: >-
      {{ bad }} von {{ rows }} Zeilen sind fehlerhaft, mehr als der zulässige Anteil von {{ most_share }}.
      {%- if not for_operator %}{% for example in other_examples %} {{ example }}{% endfor %}{% endif %}
  remedy:
    en: Mend the rows and send the whole file again.{% if not for_operator %} If you accept it, its good rows count.{% endif %}{% for hint in hints %} {{ hint }}{% endfor %}
    de: Bitte die Zeilen korrigieren und die ganze Datei erneut senden.{% if not for_operator %} Wird sie angenommen, zählen ihre fehlerfreien Zeilen.{% endif %}{% for hint in hints %} {{ hint }}{% endfor %}
bad_row:
  severity: note
  about: One rejected row, as an example within another finding.
  text:
    en: >-
      {% if sheet %}Sheet {{ sheet }}, row{% else %}Row{% endif %} {{ row }}{% if column %}, column {{ column }},
      value '{{ value }}'{% endif %}: {{ reason }}{{ "." if reason[-1] not in ".?" }}
    de: >-
      {% if sheet %}Blatt {{ sheet }}, {% endif %}Zeile {{ row }}{% if column %}, Spalte {{ column }},
      Wert '{{ value }}'{% endif %}: {{ reason }}{{ "." if reason[-1] not in ".?" }}
rows_rejected:
  severity: note
  about: A file has bad rows, within `max_rejected_share`. They count nowhere.
  text:
    en: "{{ bad|counted('row is', 'rows are') }} rejected. {{ example }}"
    de: "{{ bad|counted('Zeile wurde', 'Zeilen wurden') }} abgewiesen. {{ example }}"
