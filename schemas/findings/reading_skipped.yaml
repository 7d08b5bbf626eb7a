# What was skipped, but may change a result. Whoever cannot write a layout (`for_operator`) is told
# how to correct the file itself.
file_may_hold_delivery:
  severity: doubt
  kind: lost
  about: A file of a type that cannot be read, such as a mail or a .dbf, may contain a delivery.
  text:
    en: This type of file cannot be read, so {{ sheet or file }} was skipped. It may contain a delivery.
    de: Dieser Dateityp kann nicht gelesen werden, daher wurde {{ sheet or file }} übersprungen. Die Datei kann eine Meldung enthalten.
  remedy:
    en: If it contains a table, save that as CSV or .xlsx. Otherwise remove the file.
    de: Enthält sie eine Tabelle, speichern Sie diese bitte als CSV oder .xlsx. Andernfalls entfernen Sie die Datei.
sheet_may_hold_delivery:
  severity: doubt
  kind: lost
  about: A sheet with an unknown header was skipped, but its rows look like records.
  text:
    en: This sheet was skipped because its header is not known, but its rows look like records. {{ cause }}
    de: Dieses Blatt wurde übersprungen, weil seine Kopfzeile unbekannt ist. Seine Zeilen sehen aber wie Datensätze aus. {{ cause }}
  remedy:
    en: >-
      If these rows should count, use the template's column names.{% if not for_operator %} If not, list
      {{ name|quoted }} under `ignore` in a layout.{% endif %}
    de: >-
      Sollen sie zählen, verwenden Sie bitte die Spaltennamen der Vorlage.{% if not for_operator %}
      Andernfalls nennen Sie {{ name|quoted }} in einem Layout unter `ignore`.{% endif %}
hidden_sheet_has_records:
  severity: doubt
  kind: lost
  about: A hidden sheet was skipped, but it has a known header and records.
  text:
    en: This sheet was skipped because it is hidden, but it contains records of a known table.
    de: Dieses Blatt wurde übersprungen, weil es ausgeblendet ist. Es enthält aber Datensätze einer bekannten Tabelle.
  remedy:
    en: >-
      If they should count, unhide the sheet. If not, delete it{% if not for_operator %}, or list its name under
      `ignore` in a layout{% endif %}.
    de: >-
      Sollen sie zählen, blenden Sie das Blatt bitte ein. Andernfalls löschen Sie es{% if not for_operator %}, oder
      nennen Sie seinen Namen in einem Layout unter `ignore`{% endif %}.
labels_left_blank:
  severity: doubt
  kind: incomplete
  about: An optional label seems to be given only in the first row of each group, as in a pivot table.
  text:
    en: >-
      The column {{ header|quoted }} seems to be filled only in the first row of each group, as in a pivot table. The column is read as blank in {{ rows|as_rows(count) }}.
    de: >-
      {{ header|quoted }} ist offenbar nur in der ersten Zeile jeder Gruppe gefüllt, wie in einer Pivot-Tabelle.
      Die übrigen Zellen gelten als leer: {{ rows|as_rows(count) }}.
  remedy:
    en: If a blank means the value of the row above, {% if for_operator %}fill it in{% else %}add `{{ setting }}` to a layout{% endif %}.
    de: >-
      Gilt dort der Wert der Zeile darüber, {% if for_operator %}tragen Sie ihn bitte ein{% else %}ergänzen Sie in
      einem Layout `{{ setting }}`{% endif %}.
further_table_unknown:
  severity: doubt
  kind: lost
  about: A second table begins below the first, and its header is not known.
  text:
    en: A second table seems to begin in this row, and cannot be read. Its rows do not count. {{ cause }}
    de: In dieser Zeile beginnt offenbar eine zweite Tabelle, die nicht gelesen werden kann. Ihre Zeilen zählen nicht. {{ cause }}
  remedy:
    en: Give each table a file or a sheet of its own.
    de: Bitte setzen Sie jede Tabelle in eine eigene Datei oder auf ein eigenes Blatt.
rows_may_be_withdrawn:
  severity: doubt
  kind: counted_twice
  about: A skipped column marks rows as cancelled or out of service, or gives them an unusual status.
  text:
    en: >-
      The skipped column {{ header|quoted if header else position }} says {{ texts|map("quoted")|listed }} in
      {{ rows|as_rows(count) }}. These rows count, although that may not be intended.
    de: >-
      In der übersprungenen Spalte {{ header|quoted if header else position }} steht
      {{ texts|map("quoted")|listed }} ({{ rows|as_rows(count) }}). Solche Zeilen sollen vielleicht nicht
      zählen, werden aber mitgezählt.
  remedy: &drop_rows
    en: >-
      If these rows should not count, {% if for_operator or not setting %}remove them.{% else %}add
      `{{ setting }}` to a layout, or name the other values under `keep_rows`. If they should, list the
      column under `ignore`.{% endif %}
    de: >-
      Sollen diese Zeilen nicht zählen, {% if for_operator or not setting %}entfernen Sie sie bitte.{% else
      %}ergänzen Sie in einem Layout `{{ setting }}`, oder nennen Sie die übrigen Werte unter
      `keep_rows`. Andernfalls nennen Sie die Spalte unter `ignore`.{% endif %}
rows_may_be_totals:
  severity: doubt
  kind: counted_twice
  about: A complete row is marked as a total, and counts in addition to its parts.
  text:
    en: >-
      The column {{ header|quoted if header else position }} says {{ texts|map("quoted")|listed }} in
      {{ rows|as_rows(count) }}. Such a row looks like a total, but it counts in addition to the other rows.
    de: >-
      In der Spalte {{ header|quoted if header else position }} steht {{ texts|map("quoted")|listed }}
      ({{ rows|as_rows(count) }}). Eine solche Zeile sieht wie eine Summe aus, zählt aber neben den übrigen mit.
  remedy: *drop_rows
column_of_units:
  severity: doubt
  kind: wrong_scale
  about: A skipped column holds units that differ from the one in which the numbers are read.
  text:
    en: >-
      The skipped column {{ header|quoted if header else position }} contains units such as
      {{ texts|map("quoted")|listed }} in {{ rows|as_rows(count) }}. But all numbers in the column {{ measure|quoted }}
      are read {{ "in " ~ unit if unit else "as they are" }}.
    de: >-
      Die übersprungene Spalte {{ header|quoted if header else position }} enthält Einheiten wie
      {{ texts|map("quoted")|listed }} ({{ rows|as_rows(count) }}). Alle Zahlen in {{ measure|quoted }} werden
      aber {{ "in " ~ unit if unit else "unverändert" }} gelesen.
  remedy:
    en: >-
      If the units belong to these numbers, {% if for_operator or not setting %}name the units' column 'unit' and
      put it directly after the numbers.{% else %}add `{{ setting }}` to the table in a layout. If not, list the
      column under `ignore`.{% endif %}
    de: >-
      Gehören die Einheiten zu diesen Zahlen, {% if for_operator or not setting %}nennen Sie die Spalte bitte
      „Einheit“ und stellen sie direkt hinter die Zahlen.{% else %}ergänzen Sie in einem Layout bei der Tabelle
      `{{ setting }}`. Andernfalls nennen Sie die Spalte unter `ignore`.{% endif %}
column_of_counts:
  severity: doubt
  kind: wrong_scale
  about: A skipped column seems to say how many records each row stands for.
  text:
    en: >-
      The skipped column {{ header|quoted }} contains counts such as {{ texts|map("quoted")|listed }} in
      {{ rows|as_rows(count) }}. But each row counts once.
    de: >-
      Die übersprungene Spalte {{ header|quoted }} enthält Anzahlen wie {{ texts|map("quoted")|listed }}
      ({{ rows|as_rows(count) }}). Jede Zeile zählt aber nur einmal.
  remedy:
    en: >-
      If a row stands for that many records, {% if for_operator %}give each record a row of its own.{% else
      %}add `{{ setting }}` to a layout. If not, list the column under `ignore`.{% endif %}
    de: >-
      Steht eine Zeile für so viele Datensätze, {% if for_operator %}melden Sie bitte jeden in einer eigenen
      Zeile.{% else %}ergänzen Sie in einem Layout `{{ setting }}`. Andernfalls nennen Sie die Spalte unter
      `ignore`.{% endif %}
column_of_versions:
  severity: doubt
  kind: counted_twice
  about: A skipped column seems to distinguish versions of one record, or one stock at several dates.
  text:
    en: >-
      The skipped column {{ header|quoted }} has different values, such as {{ texts|map("quoted")|listed }}, in
      {{ rows|as_rows(count) }}. These rows may give the same thing in several versions or for several dates.
    de: >-
      Die übersprungene Spalte {{ header|quoted }} hat verschiedene Werte wie {{ texts|map("quoted")|listed }}
      ({{ rows|as_rows(count) }}). Diese Zeilen nennen vielleicht dasselbe in mehreren Versionen oder zu
      mehreren Stichtagen.
  remedy:
    en: >-
      If only the last should count, {% if for_operator %}remove the earlier rows.{% else %}add
      `{{ setting }}` to a layout. If all should, list the column under `ignore`.{% endif %}
    de: >-
      Soll nur der letzte Stand zählen, {% if for_operator %}entfernen Sie bitte die früheren Zeilen.{% else
      %}ergänzen Sie in einem Layout `{{ setting }}`. Andernfalls nennen Sie die Spalte unter
      `ignore`.{% endif %}
column_of_a_year:
  severity: doubt
  kind: lost
  about: A skipped column of numbers has a year as its header. Or it is for an unknown year, next to columns of years.
  text:
    en: The skipped column {{ header|quoted }} seems to contain the numbers of one year or period. These numbers do not count.
    de: Die übersprungene Spalte {{ header|quoted }} enthält offenbar die Zahlen eines Jahres oder Zeitraums. Sie zählen nicht.
  remedy:
    en: >-
      If they should count, give them rows of their own.{% if not for_operator %} In a file without a column
      `year`, the layout key `years_as_columns` reads a column for each year. If they should not count, list the
      column under `ignore`.{% endif %}
    de: >-
      Sollen sie zählen, melden Sie diese bitte in eigenen Zeilen.{% if not for_operator %} In einer Datei ohne
      Spalte `year` liest der Layout-Schlüssel `years_as_columns` eine Spalte je Jahr. Sollen sie nicht zählen,
      nennen Sie die Spalte unter `ignore`.{% endif %}
unit_outside_table:
  severity: doubt
  kind: wrong_scale
  about: A title, footnote or cover sheet states another unit than the one in which a column is read.
  text:
    en: >-
      A title or note says {{ text|quoted }}. But the numbers in the column {{ measure|quoted }} are read
      {{ "in " ~ unit if unit else "as they are" }}.
    de: >-
      Ein Titel oder eine Anmerkung lautet {{ text|quoted }}. Die Zahlen in {{ measure|quoted }} werden aber
      {{ "in " ~ unit if unit else "unverändert" }} gelesen.
  remedy:
    en: >-
      Put the right unit in the column's header, in brackets{% if not for_operator %}, or state it for the
      table in a layout, such as `{{ setting }}`{% endif %}.
    de: >-
      Bitte schreiben Sie die richtige Einheit in Klammern in die Spaltenüberschrift{% if not for_operator %},
      oder geben Sie sie in einem Layout bei der Tabelle an, etwa `{{ setting }}`{% endif %}.
remark_on_withdrawn_rows:
  severity: doubt
  kind: counted_twice
  about: A title, heading or footnote mentions cancelled rows, but all rows count.
  text:
    en: A title or note says {{ text|quoted }}. But the rows that this text mentions count like all others.
    de: Ein Titel oder eine Anmerkung lautet {{ text|quoted }}. Die betroffenen Zeilen zählen wie alle anderen.
  remedy:
    en: If they should not count, remove them{% if not for_operator %}, or use `drop_rows` in a layout{% endif %}.
    de: >-
      Sollen sie nicht zählen, entfernen Sie diese bitte{% if not for_operator %}, oder verwenden Sie `drop_rows`
      in einem Layout{% endif %}.
rows_struck_through:
  severity: doubt
  kind: lost
  about: Rows that are struck through were left out.
  text:
    en: "These rows are struck through, so they were left out: {{ rows|as_rows(count) }}."
    de: "Diese Zeilen sind durchgestrichen und wurden deshalb ausgelassen: {{ rows|as_rows(count) }}."
  remedy:
    en: Delete them if they are withdrawn. If they should count, remove the line through them.
    de: Bitte löschen Sie die Zeilen, wenn sie entfallen. Sollen sie zählen, entfernen Sie die Durchstreichung.
cells_struck_through:
  severity: doubt
  kind: incomplete
  about: Text that is struck through was left out of its cell, and the rest of the row counts.
  text:
    en: >-
      Text that is struck through in the column {{ header|quoted }} was left out, and the rest of the row was read:
      {{ rows|as_rows(count) }}.
    de: >-
      Durchgestrichener Text in {{ header|quoted }} wurde ausgelassen, der Rest der Zeile gelesen:
      {{ rows|as_rows(count) }}.
  remedy:
    en: Delete the text, or the whole row if it is withdrawn.
    de: Bitte löschen Sie den Text, oder die ganze Zeile, wenn sie entfällt.
raised_text:
  severity: note
  about: Cells have raised text, such as a footnote mark.
  text:
    en: >-
      Cells such as {{ example|quoted }} in the column {{ header|quoted }} have raised text. A single raised sign at the
      end is taken for a footnote mark and left out: {{ rows|as_rows(count) }}.
    de: >-
      Zellen wie {{ example|quoted }} in {{ header|quoted }} enthalten hochgestellten Text. Ein einzelnes
      hochgestelltes Zeichen am Ende gilt als Fußnote und wird ausgelassen: {{ rows|as_rows(count) }}.
formats_not_read:
  severity: note
  about: An .xlsb file was read without its cell formats.
  text:
    en: >-
      In an .xlsb file, units in cell formats and struck-through text are not seen, and errors such as #N/A
      are read as blank.
    de: >-
      In einer .xlsb-Datei bleiben Einheiten im Zellformat und Durchstreichungen unerkannt, und Fehlerwerte
      wie #NV gelten als leer.
  remedy:
    en: If the sheet has any of these, save it as .xlsx.
    de: Enthält das Blatt so etwas, speichern Sie es bitte als .xlsx.
