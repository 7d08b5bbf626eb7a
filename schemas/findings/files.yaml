# Findings about a file as a whole.
other_file_type:
  severity: note
  about: A file in the inbox is not a CSV, text or workbook file.
  text:
    en: Not a CSV, text or workbook file; skipped.
    de: Keine CSV-, Text- oder Tabellendatei; übersprungen.
too_many_bad_rows:
  severity: error
  about: A file has a larger share of bad rows than `max_rejected_share` allows.
  text:
    en: >-
      {{ bad }} of {{ rows }} rows are bad{% if not for_operator %}, more than max_rejected_share ({{ most_share }}) allows{% endif %}.
      {%- if not for_operator %}{% for example in other_examples %} {{ example }}{% endfor %}{% endif %}
    de: >-
      {{ bad }} von {{ rows }} Zeilen sind fehlerhaft{% if not for_operator %}, mehr als der zulässige Anteil von {{ most_share }}{% endif %}.
      {%- if not for_operator %}{% for example in other_examples %} {{ example }}{% endfor %}{% endif %}
  remedy:
    en: Fix the rows and send the whole file again.{% if not for_operator %} If you accept this finding, the file's good rows count.{% endif %}{% for hint in hints %} {{ hint }}{% endfor %}
    de: Bitte die Zeilen korrigieren und die ganze Datei erneut senden.{% if not for_operator %} Wird sie angenommen, zählen ihre fehlerfreien Zeilen.{% endif %}{% for hint in hints %} {{ hint }}{% endfor %}
operator_is_running_number:
  severity: error
  kind: wrong_owner
  about: The operator column of a file holds consecutive numbers, one for each row.
  text:
    en: The operator column contains consecutive numbers, so each row would count for an operator of its own.
    de: Die Spalte des Netzbetreibers enthält eine laufende Nummer. Jede Zeile würde für einen eigenen Netzbetreiber zählen.
  remedy:
    en: Put the operator's name in that column. Accept this if the numbers really are operators.
    de: Bitte tragen Sie dort den Namen des Netzbetreibers ein. Sind die Nummern wirklich Netzbetreiber, bitte den Befund annehmen.
own_file_lost:
  severity: doubt
  about: corrections.yaml, operators.csv or a layout is missing, or an older copy of it is back. The last version stays in force.
  text:
    en: This file is {{ "missing" if is_lost else "an older copy" }}. Its last version stays in force.
    de: "{{ 'Diese Datei fehlt' if is_lost else 'Diese Datei ist eine ältere Kopie' }}. Ihre letzte Fassung gilt weiter."
  remedy:
    en: Copy {{ copy }} back to its place. If the change is intended, accept this finding.
    de: Bitte {{ copy }} an ihren Platz zurückkopieren. Ist die Änderung gewollt, bitte den Befund annehmen.
register_notices:
  severity: doubt
  kind: incomplete
  about: Something in operators.csv was skipped or had to be guessed. It is a doubt if that may change the register, and a note otherwise.
  text:
    en: "{{ notices|map(attribute='en')|join(' ') }}"
    de: "{{ notices|map(attribute='de')|join(' ') }}"
  remedy:
    en: "{% if severity != 'note' %}Correct the file. If the file was read as you intended, accept this finding.{% endif %}"
    de: "{% if severity != 'note' %}Bitte korrigieren Sie die Datei. Wurde sie richtig gelesen, nehmen Sie den Befund an.{% endif %}"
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
  about: A file has bad rows, but no more than `max_rejected_share` allows. These rows do not count.
  text:
    en: "{{ bad|counted('row is', 'rows are') }} rejected. {{ example }}"
    de: "{{ bad|counted('Zeile wurde', 'Zeilen wurden') }} abgewiesen. {{ example }}"
