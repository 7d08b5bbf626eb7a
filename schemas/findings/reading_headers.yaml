# Finding the table in a file. An error means that the file gives no rows.
header_not_found:
  <<: &refusal {severity: error, can_accept: false}
  about: No row of the file names known columns.
  text:
    en: >-
      No header was found: none of the first {{ most }} rows has two known column names in cells
      of their own. The file begins with {{ beginning|quoted }}.{% if sheets %} Hidden sheets are not
      read: {{ sheets|map("quoted")|listed }}.{% endif %}
    de: >-
      Keine Kopfzeile gefunden: Keine der ersten {{ most }} Zeilen nennt zwei bekannte Spalten in
      eigenen Zellen. Die Datei beginnt mit {{ beginning|quoted }}.{% if sheets %} Ausgeblendete
      Blätter werden nicht gelesen: {{ sheets|map("quoted")|listed }}.{% endif %}
  remedy:
    en: >-
      Add a row of column names{% if not for_operator %}, or describe the file in a layout:
      `kenndaten layout FILE` drafts one{% endif %}.
    de: >-
      Bitte eine Zeile mit Spaltennamen ergänzen{% if not for_operator %} oder die Datei in einem
      Layout beschreiben; `kenndaten layout DATEI` entwirft eines{% endif %}.
header_incomplete:
  <<: *refusal
  about: A header lacks a column that its table needs.
  text:
    en: >-
      The header is nearest to the table `{{ tables|join("` and `") }}`, but lacks
      {% for choice in lacking %}{% for name, label in choice %}`{{ name }}`{% if label %}
      ({{ label }}){% endif %}{{ "" if loop.last else " or " }}{% endfor %}{{ "" if loop.last else
      ", " }}{% else %}every column except the key{% endfor %}.{% for header, meant in near %} Is
      {{ header|quoted }} meant to be {{ meant|quoted }}?{% endfor %}{% if unknown %} These columns are not known:
      {{ unknown|map("quoted")|listed(12) }}.{% endif %}
    de: >-
      Die Kopfzeile passt am ehesten zur Tabelle {{ tables|map("table")|join(" und ") }}, doch es
      fehlt: {% for choice in lacking %}{% for name, label in choice %}{{ label or name }}{{ "" if
      loop.last else " oder " }}{% endfor %}{{ "" if loop.last else ", " }}{% else %}jede Spalte
      außer dem Schlüssel{% endfor %}.{% for header, meant in near %} Ist mit {{ header|quoted }}
      {{ meant|quoted }} gemeint?{% endfor %}{% if unknown %} Unbekannt:
      {{ unknown|map("quoted")|listed(12) }}.{% endif %}
  remedy:
    en: >-
      Add or rename columns{% if not for_operator %}, or describe the file in a layout:
      `kenndaten layout FILE` drafts one{% if has_years|default(false) %}, and its key `years_as_columns`
      reads a column for each year{% endif %}{% endif %}.
    de: >-
      Bitte Spalten ergänzen oder umbenennen{% if not for_operator %} oder die Datei in einem
      Layout beschreiben; `kenndaten layout DATEI` entwirft eines{% if has_years|default(false) %}, und dessen
      Schlüssel `years_as_columns` liest eine Spalte je Jahr{% endif %}{% endif %}.
header_without_rows:
  <<: *refusal
  about: A file has a header and no rows.
  text:
    en: The file has the header of `{{ tables|join("` and `") }}` but no rows.
    de: Die Kopfzeile der Tabelle {{ tables|map("table")|join(" und ") }} ist da, aber keine Zeile.
  remedy:
    en: Export it again with its rows, or remove it.
    de: Bitte erneut mit den Zeilen exportieren oder die Datei entfernen.
records_above_header:
  <<: *refusal
  about: There are records above the header.
  text:
    en: "There are records above this header: {{ rows|as_rows(count) }}. Was the header sorted together with the rows?"
    de: "Über dieser Kopfzeile stehen Datensätze: {{ rows|as_rows(count) }}. Wurde sie mitsortiert?"
  remedy: {en: Move the header to the top., de: Bitte die Kopfzeile nach oben setzen.}
second_header:
  <<: *refusal
  about: A second table begins below the first, and cannot be read there.
  text:
    en: A second table begins here, and cannot be read in this place.
    de: Hier beginnt eine zweite Tabelle, die an dieser Stelle nicht gelesen werden kann.
  remedy:
    en: Give each table a file or a sheet of its own.
    de: Bitte jede Tabelle in eine eigene Datei oder auf ein eigenes Blatt setzen.
column_twice:
  <<: *refusal
  about: Two headers stand for one column.
  text:
    en: The columns {{ first|quoted }} and {{ second|quoted }} both stand for `{{ column }}`.
    de: Die Spalten {{ first|quoted }} und {{ second|quoted }} stehen beide für `{{ column }}`.
  remedy: {en: Remove or rename one of them., de: Bitte eine davon entfernen oder umbenennen.}
column_missing:
  <<: *refusal
  about: A column that a layout or a study needs is missing.
  text:
    en: The column {{ header|quoted }}{% if label %} ({{ label }}){% endif %} is missing.
    de: Die Spalte {{ (label or header)|quoted }} fehlt.
  remedy:
    en: Add it{% if may_be_blank %}, even if it is blank{% endif %}.
    de: Bitte ergänzen{% if may_be_blank %}, auch wenn sie leer bleibt{% endif %}.
column_in_foreign_unit:
  <<: *refusal
  about: A header states a unit that cannot be converted.
  text:
    en: >-
      The column {{ header|quoted }} is in {{ unit|quoted }}, which cannot be converted to
      {{ wanted or "a plain number" }}.
    de: >-
      Die Spalte {{ header|quoted }} ist in {{ unit|quoted }} angegeben; das lässt sich nicht in
      {{ wanted or "eine reine Zahl" }} umrechnen.
  remedy:
    en: >-
      Convert the values and correct the header{% if not for_operator %}, or name this header and its
      `unit` in a layout{% endif %}.
    de: >-
      Bitte die Werte umrechnen und die Überschrift anpassen{% if not for_operator %} oder die
      Spalte mit ihrer `unit` in einem Layout nennen{% endif %}.
amount_in_one_unit:
  <<: *refusal
  about: A header states a unit for amounts that is neither a length nor pieces.
  text:
    en: The column {{ header|quoted }} is in {{ unit|quoted }}, but an amount is a length or a number of pieces.
    de: Die Spalte {{ header|quoted }} ist in {{ unit|quoted }} angegeben, doch eine Menge ist eine Länge oder eine Stückzahl.
  remedy:
    en: Convert the values to km, m or pieces, and correct the header.
    de: Bitte die Werte in km, m oder Stück umrechnen und die Überschrift anpassen.
value_without_header:
  <<: *refusal
  about: In a study's input, there is a value in a column without a header.
  text:
    en: Column {{ position }} has the value {{ value|quoted }}, but no header.
    de: Spalte {{ position }} enthält {{ value|quoted }}, hat aber keine Überschrift.
  remedy:
    en: Give the column a header{% if separator %}, or put quotes around values that contain '{{ separator }}'{% endif %}.
    de: >-
      Bitte eine ergänzen{% if separator %} oder Werte, die „{{ separator }}“ enthalten, in
      Anführungszeichen setzen{% endif %}.
subfolder_missing:
  <<: *refusal
  about: A layout takes a column from the subfolder's name, but the file is not in a subfolder.
  text:
    en: >-
      The layout {{ layout|quoted }} takes `{{ column }}` from the subfolder's name, but the file
      is not in a subfolder.
    de: >-
      Das Layout {{ layout|quoted }} entnimmt `{{ column }}` dem Namen des Unterordners, doch die
      Datei liegt in keinem.
  remedy:
    en: Move the file into a folder whose name is the value of `{{ column }}`, or add that column.
    de: Bitte in einen so benannten Ordner legen oder die Spalte `{{ column }}` ergänzen.

column_misspelt:
  severity: doubt
  kind: incomplete
  about: A skipped column is spelt nearly like one that the file lacks.
  text: &unknown_column
    en: >-
      The column {{ header|quoted }} is unknown and was skipped, so `{{ column }}` is not given in
      any row. Did you mean {{ meant|quoted }}?
    de: >-
      Die Spalte {{ header|quoted }} ist unbekannt und wurde übersprungen; `{{ column }}` fehlt
      daher in allen Zeilen. Ist {{ meant|quoted }} gemeint?
  remedy:
    en: If so, rename the column.{% if not for_operator %} If not, list it under `ignore` in a layout.{% endif %}
    de: >-
      Dann bitte umbenennen.{% if not for_operator %} Andernfalls in einem Layout unter `ignore`
      aufführen.{% endif %}
column_similar:
  severity: note
  about: A skipped column shares a word with one that the file lacks.
  text: *unknown_column
columns_skipped:
  severity: note
  about: Columns that the table does not use were skipped.
  text:
    en: >-
      These columns were skipped, because they are not part of `{{ tables|join("` or `") }}`:
      {{ headers|map("quoted")|listed(40) }}.
    de: >-
      Diese Spalten wurden übersprungen, da sie nicht zur Tabelle {{ tables|map("table")|join(" oder ") }} gehören:
      {{ headers|map("quoted")|listed(40) }}.
column_without_header:
  severity: note
  about: A column with values and no header was skipped.
  text:
    en: Column {{ position }} was skipped, because it has values but no header.
    de: Spalte {{ position }} hat Werte, aber keine Überschrift, und wurde übersprungen.
columns_guessed:
  severity: note
  about: Columns were recognised by an everyday word.
  text:
    en: >-
      {% for header, column in pairs %}{{ header|quoted }} was read as `{{ column }}`{{ "." if
      loop.last else ", " }}{% endfor %}
    de: >-
      Gelesen wurde {% for header, column in pairs %}{{ header|quoted }} als `{{ column }}`{{ "."
      if loop.last else ", " }}{% endfor %}
layout_column_absent:
  severity: note
  about: A layout names a header that the file lacks.
  text:
    en: >-
      The layout {{ layout|quoted }} takes `{{ column }}` from {{ header|quoted }}, but the file has
      no such column.
    de: >-
      Das Layout {{ layout|quoted }} entnimmt `{{ column }}` der Spalte {{ header|quoted }}, die in
      der Datei fehlt.
form_recognised:
  severity: note
  about: The form of a damage protocol was recognised by its name or header.
  text: {en: "The rows were read as the form {{ form }}.", de: "Die Zeilen wurden als Formular {{ form }} gelesen."}
sheet_without_rows:
  severity: note
  about: A sheet with only a header was skipped.
  text:
    en: 'The sheet was skipped, because it has the header of `{{ tables|join("` and `") }}` but no rows.'
    de: >-
      Übersprungen: Das Blatt hat die Kopfzeile der Tabelle {{ tables|map("table")|join(" und ") }},
      aber keine Zeilen.
column_read_twice:
  severity: note
  about: A column that a layout uses also gives the column of its own name.
  text:
    en: The column {{ header|quoted }}, which the layout uses, also gives `{{ column }}`.
    de: Die Spalte {{ header|quoted }}, die das Layout verwendet, liefert zugleich `{{ column }}`.
column_for_subfolder:
  severity: note
  about: A layout expects a value in the subfolder's name, but the file is not in a subfolder. A column gives the value instead.
  text:
    en: The file is in no subfolder, so `{{ column }}` was taken from the column {{ header|quoted }}.
    de: Die Datei liegt in keinem Unterordner; `{{ column }}` stammt deshalb aus {{ header|quoted }}.
read_as_equipment:
  severity: note
  about: A header fits both `equipment` and another table.
  text:
    en: The rows have asset numbers, so they were read as `equipment` and not as `{{ tables[0] }}`.
    de: >-
      Die Zeilen haben Betriebsmittelnummern und wurden daher als Betriebsmittelliste gelesen, nicht
      als {{ tables[0]|table }}.
