# Opening a file. An error means that the file gives no rows.
# Whoever cannot write a layout (`for_operator`) is told how to correct the file itself.
file_not_regular:
  <<: &refusal {severity: error, can_accept: false}
  about: A name in the inbox is a device, a pipe or a folder.
  text: {en: This is not a regular file., de: Das ist keine gewöhnliche Datei.}
  remedy: {en: Put the file itself there., de: Bitte die Datei selbst dort ablegen.}
file_not_opened:
  <<: *refusal
  about: The system does not let the file be read.
  text:
    en: "The file cannot be opened: {{ cause }}."
    de: "Die Datei lässt sich nicht öffnen: {{ cause }}."
  remedy:
    en: Check its name and permissions, and close any program that has it open.
    de: Bitte Namen und Rechte prüfen und Programme schließen, in denen sie geöffnet ist.
file_beyond_memory:
  <<: *refusal
  about: The file does not fit into memory.
  text:
    en: There is not enough memory to read the file.
    de: Der Arbeitsspeicher reicht nicht aus, um die Datei zu lesen.
  remedy: {en: Split the file., de: Bitte die Datei aufteilen.}
file_beyond_limit:
  <<: *refusal
  about: The file exceeds a limit on bytes, rows or columns.
  text:
    en: >-
      The file has more than the limit of {{ most }} {{ {"bytes": "bytes", "rows": "rows",
      "columns": "columns", "line": "bytes in one line", "cell": "characters in a cell",
      "unpacked": "bytes when unpacked", "files": "files in a zip", "levels": "levels of zips
      within zips", "tables": "tables below each other"}[what] }}.
    de: >-
      Die Datei überschreitet die Grenze von {{ most }} {{ {"bytes": "Bytes", "rows": "Zeilen",
      "columns": "Spalten", "line": "Bytes in einer Zeile", "cell": "Zeichen in einer Zelle",
      "unpacked": "Bytes nach dem Entpacken", "files": "Dateien in einem Zip-Archiv", "levels": "Ebenen
      verschachtelter Zip-Archive", "tables": "Tabellen untereinander"}[what] }}.
  remedy:
    en: Remove what does not belong to the table, or split the file.
    de: Bitte entfernen, was nicht zur Tabelle gehört, oder die Datei aufteilen.
cell_too_long:
  <<: *refusal
  about: A cell exceeds the limit on characters.
  text:
    en: The column {{ header|quoted }} has more than the limit of {{ most }} characters in a cell.
    de: Eine Zelle der Spalte {{ header|quoted }} hat mehr als die zulässigen {{ most }} Zeichen.
  remedy: {en: Shorten the text., de: Bitte den Text kürzen.}
sheet_too_wide:
  <<: *refusal
  about: A sheet exceeds the limit on cells.
  text:
    en: A sheet spans more than the limit of {{ most }} cells.
    de: Ein Blatt erstreckt sich über mehr als die zulässigen {{ most }} Zellen.
  remedy:
    en: Delete the cells that are far outside the table, or save the table as CSV.
    de: Bitte löschen, was weit außerhalb der Tabelle steht, oder die Tabelle als CSV speichern.
workbook_damaged:
  <<: *refusal
  about: A workbook cannot be parsed.
  text: {en: "The file is damaged, or is not a workbook.", de: Die Datei ist beschädigt oder keine Arbeitsmappe.}
  remedy: {en: Save or export it again., de: Bitte erneut speichern oder exportieren.}
zip_not_unpacked:
  <<: *refusal
  about: A file in a zip is encrypted, or packed by an unusual method.
  text:
    en: The file {{ name|quoted }} in the zip is {{ "protected by a password" if is_encrypted else "packed by an unusual method" }}.
    de: Die enthaltene Datei {{ name|quoted }} ist {{ "mit einem Kennwort geschützt" if is_encrypted else "mit einem unüblichen Verfahren gepackt" }}.
  remedy:
    en: Unpack the zip, and deliver the unpacked files.
    de: Bitte das Archiv entpacken und die enthaltenen Dateien liefern.
workbook_protected:
  <<: *refusal
  about: A workbook is encrypted.
  text: {en: The workbook is protected by a password., de: Die Arbeitsmappe ist mit einem Kennwort geschützt.}
  remedy: {en: Save a copy without a password., de: Bitte eine Kopie ohne Kennwort speichern.}
workbook_overrun:
  <<: *refusal
  about: Opening a workbook exceeds the limit on memory or time.
  text:
    en: >-
      Reading this workbook exceeds the limit on memory or time for its size. The workbook is damaged, or
      a cell is far outside the table.
    de: >-
      Das Lesen braucht mehr Speicher oder Zeit, als für eine Arbeitsmappe dieser Größe vorgesehen
      ist. Sie ist beschädigt, oder eine Zelle steht weit außerhalb der Tabelle.
  remedy:
    en: Copy the table into a new workbook.
    de: Bitte die Tabelle in eine neue Arbeitsmappe kopieren.
workbook_reader_missing:
  <<: *refusal
  about: The installation cannot open workbooks.
  text:
    en: >-
      {% if package %}The package {{ package }} is needed to read this file.{% else %}The process that opens
      workbooks did not start.{% endif %}
    de: >-
      {% if package %}Zum Lesen fehlt das Paket {{ package }}.{% else %}Der Prozess, der
      Arbeitsmappen öffnet, ließ sich nicht starten.{% endif %}
  remedy:
    en: Install kenndaten again, or save the table as CSV.
    de: Bitte kenndaten neu installieren oder die Tabelle als CSV speichern.
file_not_text:
  <<: *refusal
  about: A file is neither text nor a workbook.
  text: {en: "The file is not text, or it is damaged.", de: Die Datei ist kein Text oder beschädigt.}
  remedy: {en: Save it again as CSV or as .xlsx., de: Bitte erneut als CSV oder .xlsx speichern.}
file_empty:
  <<: *refusal
  about: A file is empty.
  text: {en: The file is empty., de: Die Datei ist leer.}
  remedy:
    en: Save it again with its header and rows, or remove it.
    de: Bitte mit Kopfzeile und Zeilen erneut speichern oder entfernen.
file_is_web_page:
  <<: *refusal
  about: A file is HTML or XML without a table.
  text:
    en: The file is a web page or XML, and has no table in it.
    de: Die Datei ist eine Webseite oder XML und enthält keine Tabelle.
  remedy:
    en: Open it in Excel, and save it as .xlsx.
    de: Bitte in Excel öffnen und als .xlsx speichern.
encoding_wrong:
  <<: *refusal
  about: A file is not text in the encoding that it or its layout states.
  text:
    en: Line {{ line|plain }} is not text in {{ encoding }}.
    de: Zeile {{ line|plain }} ist kein Text in der Kodierung {{ encoding }}.
  remedy:
    en: Save the file as 'CSV UTF-8'{% if not for_operator %}, or set `encoding` in a layout{% endif %}.
    de: >-
      Bitte als „CSV UTF-8“ speichern{% if not for_operator %} oder in einem Layout `encoding`
      angeben{% endif %}.
quote_not_closed:
  <<: *refusal
  about: A quotation mark is not closed, so the rows after it cannot be separated.
  text:
    en: >-
      This row opens a quotation mark (") that is not closed in its cell, so the rows after it
      cannot be separated.
    de: >-
      Ein Anführungszeichen (") wird in seiner Zelle nicht geschlossen. Die folgenden Zeilen lassen
      sich deshalb nicht trennen.
  remedy: {en: "Remove the quotation mark, or add the closing one.", de: Bitte das Zeichen entfernen oder schließen.}

encoding_mixed:
  severity: note
  about: A file mixes two encodings.
  text:
    en: The file mixes UTF-8 and Windows-1252. Check names with umlauts.
    de: Die Datei mischt UTF-8 und Windows-1252. Bitte Namen mit Umlauten prüfen.
encoding_guessed:
  severity: note
  about: A file does not show its encoding for certain.
  text:
    en: >-
      {% if system %}The umlauts show that the file has the {{ system }} encoding ({{ encoding }}).{% else %}The file was
      read as Windows-1252, but may be in another code page.{% endif %}
    de: >-
      {% if system %}Die Umlaute zeigen die {{ system }}-Kodierung ({{ encoding }}).{% else %}Als
      Windows-1252 gelesen; die Datei kann aber anders kodiert sein.{% endif %}
  remedy:
    en: >-
      If names look wrong, {% if for_operator %}save the file as 'CSV UTF-8'{% else %}set
      `encoding` in a layout{% endif %}.
    de: >-
      Falls Namen falsch erscheinen, bitte {% if for_operator %}als „CSV UTF-8“ speichern{% else
      %}in einem Layout `encoding` angeben{% endif %}.
text_without_table:
  severity: note
  about: A .txt file has text, but no table.
  text: {en: "The file was skipped, because it is text without a table.", de: "Die Datei wurde übersprungen, da sie Text ohne Tabelle enthält."}
sheet_hidden:
  severity: note
  about: A hidden sheet was skipped.
  text: {en: "The sheet was skipped, because it is hidden.", de: "Das Blatt wurde übersprungen, da es ausgeblendet ist."}
sheet_without_table:
  severity: note
  about: A sheet without a known table was skipped.
  text:
    en: "The sheet was skipped{% if cause %}. {{ cause }}{% else %}, because it has no known table.{% endif %}"
    de: >-
      Das Blatt wurde übersprungen{% if cause %}. {{ cause }}{% else %}, denn es enthält keine
      bekannte Tabelle.{% endif %}
