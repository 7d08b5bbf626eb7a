# The phrases that the reasons for rejected rows are made of. One that is missing stays English.
" Also ": " Außerdem "
"Did you mean": Meinten Sie
"Use one of": Zulässig sind
"Mend the value": Bitte den Wert korrigieren
"Mend one of them": Bitte eines von beiden korrigieren
"unknown code": unbekannter Code
"blank, but needed. Fill it in": leer, aber erforderlich. Bitte ausfüllen
"not a whole number": keine ganze Zahl
"out of range: it must be": "unzulässig: Der Wert muss sein:"
"out of range: the year must be": "unzulässig: Das Jahr muss sein:"
" at least ": " mindestens "
" above ": " über "
" at most ": " höchstens "
" and at most ": " und höchstens "
"this subtype does not go with the row's component": der Untertyp passt nicht zur Komponente
"not a number. Write digits, or leave the cell blank":
  keine Zahl. Bitte Ziffern schreiben oder die Zelle leer lassen
"neither yes nor no. Write ja or nein, true or false, 1 or 0":
  weder ja noch nein. Bitte ja oder nein, true oder false, 1 oder 0 schreiben
"not a date of the calendar. Write it as 31.12.2024 14:30 or 2024-12-31 14:30":
  kein gültiges Datum. Bitte wie 31.12.2024 14:30 oder 2024-12-31 14:30 schreiben
"the time of day is missing or not a time. Write it as 14:30":
  die Uhrzeit fehlt oder ist ungültig. Bitte wie 14:30 schreiben
"its decimal mark is not that of its column. Use one mark throughout":
  das Dezimalzeichen weicht von dem der Spalte ab. Bitte durchgehend dasselbe verwenden
"its order of day and month is not that of its column. Use one order throughout":
  die Folge von Tag und Monat weicht von der der Spalte ab. Bitte durchgehend dieselbe verwenden
"the cell holds a spreadsheet's error, or a formula without a result. Enter a value":
  die Zelle enthält einen Fehlerwert oder eine Formel ohne Ergebnis. Bitte einen Wert eintragen
"a spreadsheet has rounded this. Format the cell as text, and retype it":
  die Tabellenkalkulation hat dies gerundet. Bitte als Text formatieren und neu eingeben
"a spreadsheet has turned this into a date": die Tabellenkalkulation hat daraus ein Datum gemacht
"Format the cell as a number or as text, and type the value again":
  Bitte als Zahl oder Text formatieren und neu eingeben
"a time stands where a number belongs. Format the cell as a number, and retype it":
  eine Uhrzeit steht an der Stelle einer Zahl. Bitte als Zahl formatieren und neu eingeben
"this may be hours and minutes, or minutes and seconds. Write a number, or h:mm:ss":
  das können Stunden und Minuten oder Minuten und Sekunden sein. Bitte als Zahl oder h:mm:ss
"one number stands in a cell merged over several rows. Give each row its own":
  eine Zahl steht in einer über mehrere Zeilen verbundenen Zelle. Bitte je Zeile eintragen
"this label stands for several codes. Write one of":
  "diese Bezeichnung steht für mehrere Codes. Zulässig sind:"
"unknown network. Add it to `networks` for this operator and year, or mend its name":
  unbekanntes Netz. Bitte für dieses Jahr in der Tabelle der Netze ergänzen oder den Namen prüfen
"a network with an inventory needs voltage_kv and neutral. Add them in `networks`":
  ein Netz mit Bestand braucht Nennspannung und Sternpunkt. Bitte in der Tabelle der Netze ergänzen
"the network has no inventory of this component in this year. Add it to `inventory`":
  das Netz hat in diesem Jahr keinen Bestand dieser Komponente. Bitte im Bestand ergänzen
"multi_circuit_line is an exposure only. Report the event on overhead_line":
  Mehrfachleitung ist nur eine Bezugsmenge. Bitte das Ereignis unter Freileitung melden
"the end lies before the start": das Ende liegt vor dem Beginn
"neither minutes nor end is given. Fill in one of them":
  weder Dauer noch Ende ist angegeben. Bitte eines von beiden eintragen
"neither customers nor mva is given. Fill in at least one":
  weder Kunden noch Leistung sind angegeben. Bitte mindestens eines eintragen
"the damage is dated before the build year": der Schaden liegt vor dem Baujahr
"after the damage": liegt nach dem Schaden
"before the build year": liegt vor dem Baujahr
"before the first build year": liegt vor dem ersten Baujahr
"before the period's first year": liegt vor dem ersten Jahr des Zeitraums
"not above entry_age": nicht größer als das Eintrittsalter
"a damage with the effect `none` causes no disturbance":
  ein Schaden ohne Auswirkung verursacht keine Störung
"the first build year is missing. Give built_from too": das erste Baujahr fehlt. Bitte eintragen
"overhead lines are counted as a whole, in km. Leave the location blank":
  Freileitungen zählen als Ganzes in km. Bitte den Ort leer lassen
"the subtype of an overhead line is the material of its poles. Give the drive in switch_drive":
  der Untertyp einer Freileitung ist das Material der Masten. Der Antrieb gehört in switch_drive
"outside the operator's period of observation": außerhalb des Beobachtungszeitraums
"Mend the date, or observed_from and observed_to in `populations`":
  Bitte das Datum oder den Zeitraum im Mengengerüst korrigieren
