# These appear only on an operator's own pages, in place of findings that it must not see.
sender_unclear:
  severity: note
  about: Files that name the operator may come from another one, so the page leaves out everything that is based on them.
  text:
    en: Some files that name you{% if year %} for {{ year }}{% endif %} may come from another operator. So this page leaves out the details.
    de: Einige Dateien, die Sie{% if year %} für {{ year }}{% endif %} nennen, stammen vielleicht von einem anderen Netzbetreiber. Diese Seite lässt die Einzelheiten daher aus.
  remedy:
    en: Please tell us which files you have sent.
    de: Bitte teilen Sie uns mit, welche Dateien Sie gesendet haben.
file_names_other:
  severity: note
  about: A file in the operator's folder names another operator.
  text:
    en: This file names another operator, so it does not count for you.
    de: Diese Datei nennt einen anderen Netzbetreiber und zählt daher nicht für Sie.
  remedy:
    en: Check the operator's name in the rows, and send the file again.
    de: Bitte prüfen Sie den Namen des Netzbetreibers in ihren Zeilen, und senden Sie sie erneut.
shared_file_left_out:
  severity: note
  about: A file of several operators is held or excluded as a whole.
  text:
    en: >-
      A file with rows of several operators does not count.
      {{ "Some of its bad rows are yours. They are listed below." if has_bad_rows else "None of your rows in it was rejected." }}
    de: >-
      Eine Datei mit Zeilen mehrerer Netzbetreiber zählt nicht.
      {{ "Einige der fehlerhaften Zeilen sind Ihre. Sie stehen unten." if has_bad_rows else "Keine Ihrer Zeilen darin wurde abgewiesen." }}
  remedy:
    en: The whole file must be corrected and sent again.
    de: Die ganze Datei muss korrigiert und erneut gesendet werden.
file_withdrawn:
  severity: note
  about: A file of the operator was withdrawn, and no later one has come.
  text:
    en: This file was withdrawn, and does not count.
    de: Diese Datei wurde zurückgezogen und zählt nicht.
