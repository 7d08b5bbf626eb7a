# The German for each English text of the pages and the workbook. Labels of columns and codes
# are in the schemas. Templates write a percent sign as %%.
any: alle
of: von
rows: Zeilen
Search: Suche
synthetic data: synthetische Daten
? "<strong>Synthetic data.</strong> These figures are invented. Do not use them for planning."
: <strong>Synthetische Daten.</strong> Erfunden und nicht zur Planung geeignet.
Sections: Abschnitte
Draft for %(year)s: Entwurf für %(year)s
"This is a draft, not a release. It names operators, so do not pass it on.":
  'Dies ist ein Entwurf und keine Ausgabe. Er nennt Netzbetreiber: bitte nicht weitergeben.'
? "Doubts about the deliveries that were open when this release was published: %(n)s. Its figures may contain data errors."
: 'Offene Zweifel an den Lieferungen bei der Veröffentlichung: %(n)s. Die Zahlen können auf Meldefehlern beruhen.'
Who has delivered what: Stand der Lieferungen
? The table shows the rows that count for this year. A delivery is left out if an error holds it, if it was excluded, or if it refers to such a delivery.
: Die Zeilen, die für dieses Jahr zählen. Was nicht berücksichtigt ist, wird wegen eines Fehlers zurückgehalten, wurde ausgeschlossen oder bezieht sich auf eine solche Lieferung.
Something is missing or left out.: Etwas fehlt oder ist nicht berücksichtigt.
Findings: Befunde
? Ask the operator for a corrected file, or decide with <code>kenndaten accept</code>, with <code>kenndaten exclude</code> or with the form <code>decide</code>. A delivery with an error is held and does not count. A delivery with a doubt counts as usual.
: Beim Netzbetreiber eine berichtigte Datei anfordern, oder mit <code>kenndaten accept</code> oder <code>kenndaten exclude</code> oder mit dem Formular <code>decide</code> entscheiden. Ein Fehler hält die Lieferung zurück; ein Zweifel ändert keine Zahl.
No finding is open. Publish this draft with <code>kenndaten publish</code> or with the form <code>publish</code>.:
  Nichts ist offen. <code>kenndaten publish</code> oder das Formular <code>publish</code> veröffentlicht diesen Entwurf.
the figure in doubt: der fragliche Wert
the operator's other years: die anderen Jahre des Netzbetreibers
the other operators: die anderen Netzbetreiber
Decided: Entschieden
Decided by: Entschieden von
Why: Begründung
km or pieces: km oder Stück
'%(n)s of them in files that are held': davon %(n)s in zurückgehaltenen Dateien
What does not count, and why: Was nicht zählt, und warum
What was left out: Was nicht berücksichtigt wurde
It cannot be read.: Der Wert ist nicht lesbar.
? The file does not match the format that was agreed for it. Please get in touch with us.
: Die Datei passt nicht zum vereinbarten Format. Bitte melden Sie sich bei uns.
? These deliveries are missing, or their latest file does not count. The feedback on your files gives the reasons. A number means that an earlier file with so many rows counts.
: Diese Lieferungen fehlen, oder ihre neueste Datei zählt nicht. Die Gründe stehen in der Rückmeldung zu Ihren Dateien. Eine Zahl bedeutet, dass eine frühere Datei mit so vielen Zeilen zählt.
? Some files that name you may come from another operator. So this page leaves out your own figures. Please tell us which files you have sent.
: Einige Dateien, die Sie nennen, stammen vielleicht von einem anderen Netzbetreiber. Diese Seite lässt Ihre eigenen Werte daher aus. Bitte teilen Sie uns mit, welche Dateien Sie gesendet haben.
? 'You are the only operator in this release, so there is nobody to compare you with. To compare your faults with those of other utilities, run: kenndaten blend WORKSPACE --with fnn-2004-2011 --out DIR'
: 'Sie sind der einzige Netzbetreiber in dieser Ausgabe; ein Vergleich ist daher nicht möglich. Für den Vergleich mit anderen Netzbetreibern: kenndaten blend ARBEITSORDNER --with fnn-2004-2011 --out ORDNER'
Notes: Hinweise
error: Fehler
doubt: Zweifel
note: Hinweis
accepted: angenommen
excluded: ausgeschlossen
Id: Kennung
Severity: Schwere
Operator: Netzbetreiber
Year: Jahr
Effect on its figure: Ändert seine Kennzahl um
File and row: Datei und Zeile
Finding: Befund
'%(n)s, new file left out': '%(n)s, neue Datei nicht berücksichtigt'
left out: nicht berücksichtigt
missing: fehlt
row %(row)s: Zeile %(row)s
Feedback on your files: Rückmeldung zu Ihren Dateien
"Confidential: only for this operator.": 'Vertraulich: nur für diesen Netzbetreiber.'
To correct or confirm: Zu berichtigen oder zu bestätigen
? "A delivery with an error does not count until it is corrected. A doubt is only a suspicion: if your data are right, just tell us. Please always send the whole corrected file, because it replaces the old one."
: Eine Lieferung mit einem Fehler zählt erst, wenn sie berichtigt ist. Ein Zweifel kann unbegründet sein; dann genügt eine kurze Bestätigung. Bitte senden Sie eine berichtigte Datei vollständig, denn sie ersetzt die alte.
We have no open questions about your files.: Zu Ihren Dateien ist keine Frage offen.
Rows that count: Berücksichtigte Zeilen
untried: nicht erprobt
The meaning of the columns is inferred from their names.: Die Bedeutung der Spalten ist aus ihren Namen erschlossen.
? 'Fewer than %(few)s events: chance may have halved or doubled the figure.'
: 'Weniger als %(few)s Ereignisse: Der Zufall kann den Wert halbiert oder verdoppelt haben.'
? "Confidential: only for this operator. The figures of all operators together include this operator's data."
: >-
  Vertraulich: nur für diesen Netzbetreiber. Die Werte aller Netzbetreiber schließen seine eigenen
  ein.
Single outages (UNE) %(years)s: Einfachausfälle (UNE) %(years)s
"%(expected)s at the rates of all operators": '%(expected)s bei den Häufigkeiten aller'
Unavailability %(year)s: Nichtverfügbarkeit %(year)s
'%(label)s; all operators: %(pool)s': '%(label)s; alle Netzbetreiber: %(pool)s'
Rows rejected: Abgewiesene Zeilen
Rejected rows: Abgewiesene Zeilen
? >-
  These rows do not count. Please correct them and send the whole file again. It replaces the old
  one. Rows are numbered as in a spreadsheet.
: >-
  Diese Zeilen zählen nirgends mit. Bitte korrigieren Sie sie und senden Sie die ganze Datei erneut:
  Sie ersetzt die alte. Die Zeilen sind wie in einer Tabellenkalkulation nummeriert.
Only the first %(listed)s are listed.: Nur die ersten %(listed)s sind aufgeführt.
? No row with this operator's name was rejected.
: Keine Zeile mit dem Namen dieses Netzbetreibers wurde abgewiesen.
Supply indices: Versorgungszuverlässigkeit
? "Unplanned interruptions longer than 3 minutes. One operator's indices vary widely from year to year by chance alone, so look at several years. A year without such an interruption has no dot and no row."
: >-
  Ungeplante Unterbrechungen über 3 Minuten. Die Kenngrößen eines Netzbetreibers schwanken schon
  durch Zufall stark von Jahr zu Jahr; urteilen Sie daher über mehrere Jahre. Ein Jahr ohne solche
  Unterbrechung hat keinen Punkt und keine Zeile.
this operator (%(label)s): dieser Netzbetreiber (%(label)s)
all operators: alle Netzbetreiber
Rates: Häufigkeiten
? "The rates are events per year and km or piece. The rate to plan with blends your own record with that of all operators, for the equipment that your network has today. Its bounds show how well your network's true rate is known. Single years can lie far outside them. The own weight grows with the size of your record and with the differences between operators, so a few years without faults do not give a rate of 0. A dash means that the figure is based on too few operators."
: >-
  Ereignisse pro Jahr je km oder Stück. Der Planungswert gewichtet die eigenen Daten mit denen aller
  Netzbetreiber und gilt für den heutigen Bestand dieses Netzes. Seine Grenzen zeigen, wie genau die
  wahre Häufigkeit dieses Netzes bekannt ist; einzelne Jahre können weit außerhalb liegen. Das
  Eigengewicht wächst mit dem Umfang der eigenen Daten und mit den Unterschieden zwischen den
  Netzbetreibern, sodass einige ruhige Jahre nicht die Häufigkeit 0 ergeben. Ein Strich bedeutet,
  dass zu wenige Netzbetreiber hinter dem Wert stehen.
Ageing: Alterung
? >-
  Plan with the rate of the asset's cohort, which is its range of build years. The forecast separates
  ageing from differences between cohorts, and assumes today's maintenance. It describes the assets
  that are still in service. If the worst ones were renewed first, the true ageing is faster, and no
  data can show that.
: >-
  Planen Sie mit der Rate der Baujahrgruppe des Betriebsmittels. Die Prognose trennt die Alterung von
  den Unterschieden zwischen den Baujahren und setzt die heutige Instandhaltung voraus. Sie beschreibt
  die Betriebsmittel, die noch in Betrieb sind. Wurden die schlechtesten zuerst erneuert, ist die
  wahre Alterung schneller; das können keine Daten zeigen.
? "Next to each forecast is its backtest: three methods were fitted to the earlier years only, and predicted the dated damages of the last five years. The lower the deviance, the better the prediction. Chance alone gives a deviance of about 1 per cohort."
: >-
  Zu jeder Prognose gehört ihre Rückrechnung: Drei Verfahren kannten nur die früheren Jahre und
  sagten daraus die Schäden bekannten Baujahrs der letzten fünf Jahre vorher. Je kleiner die Devianz,
  desto besser die Vorhersage. Der Zufall allein ergibt etwa 1 je Baujahrgruppe.
? "There is no backtest. It needs more than five observed years, 10 dated damages before the last five years, and enough operators in both periods."
: >-
  Es gibt keine Rückrechnung. Sie braucht mehr als fünf erfasste Jahre, vor den letzten fünf Jahren
  10 Schäden bekannten Baujahrs und in beiden Zeiträumen genug Netzbetreiber.
? "The rates are damages per year and km for cables and lines, and otherwise per year and piece. A row without a last build year is for new assets. The file cohort_rates.csv has every fifth year, each with its bounds."
: >-
  Die Raten sind Schäden pro Jahr je km Kabel oder Freileitung, sonst je Stück. Eine Zeile ohne
  letztes Baujahr gilt für neue Betriebsmittel. Die Datei cohort_rates.csv enthält jedes fünfte Jahr
  mit seinem Vertrauensbereich.
? >-
  These curves are for comparison, because one curve can mistake a bad vintage for ageing. Plan with
  them only where the table of cohorts has no rows, such as for lifetimes and third parties.
: >-
  Diese Kurven dienen dem Vergleich, denn eine einzige Kurve kann schlechte Baujahre mit Alterung
  verwechseln. Planen Sie mit ihnen nur, wo die Tabelle der Baujahrgruppen keine Zeilen hat, etwa bei
  Lebensdauern und fremden Einwirkungen.
? "The charts show the damages per year by age, with today's maintenance. The solid line is the release's curve, and it ends at the oldest observed age. The dashed line is fitted by the AiF study's method. That method weights the ages differently and leaves out undated damages, so it may miss the dots."
: >-
  Die Bilder zeigen die Schäden pro Jahr nach dem Alter, bei heutiger Instandhaltung. Die
  durchgezogene Linie ist die veröffentlichte Kurve; sie endet beim höchsten beobachteten Alter. Die
  gestrichelte Linie ist nach dem Verfahren der AiF-Studie angepasst. Es gewichtet die Altersstufen
  anders und lässt Schäden ohne Baujahr weg, kann also die Punkte verfehlen.
Rates by cohort: Raten nach Baujahrgruppen
Backtest of the cohorts: Rückrechnung der Baujahrgruppen
One curve for all cohorts: Eine Kurve für alle Baujahre
cohort model, for %(year)s or for the backtest: Baujahrmodell, für %(year)s oder für die Rückrechnung
cohort model, for %(year)s: Baujahrmodell, für %(year)s
its 95 %% confidence interval: sein Vertrauensbereich von 95 %%
exponential curve: Exponentialkurve
mean rate: mittlere Rate
observed: beobachtet
predicted: vorhergesagt
deviance: Devianz
damages: Schäden
build year: Baujahr
Observed: Beobachtet
Mean rate: Mittlere Rate
Exponential: Exponentialkurve
Cohort model: Baujahrmodell
Backtest %(first_year)s–%(last_year)s: Rückrechnung %(first_year)s–%(last_year)s
"Bad vintage: %(first)s–%(last)s.": "Auffällige Baujahre: %(first)s–%(last)s."
The data do not determine how fast it ages.: Die Daten lassen offen, wie schnell es altert.
? "Deviance: cohort model %(cohorts)s, exponential %(exponential)s, mean rate %(flat)s."
: "Devianz: Baujahrmodell %(cohorts)s, Exponentialkurve %(exponential)s, mittlere Rate %(flat)s."
the curve does not fit: die Kurve passt nicht
rate of a five-year age interval: Häufigkeit in fünf Altersjahren
fewer than %(few)s events: weniger als %(few)s Ereignisse
curve a·exp(b·t), by likelihood: Kurve a·exp(b·t), Maximum-Likelihood
mean rate, where no ageing is shown: Mittelwert, wo keine Alterung belegt ist
curve by least squares: Kurve nach kleinsten Quadraten
Kind of damage: Schadensart
a few events, far above the chart: wenige Ereignisse, weit über dem Bild
All curves: Alle Kurven
? "A row gives the curve if the equipment ages, and otherwise the mean rate. The slope b compares ages within each operator. Undated damages count in a and in the mean rate. If mainly old equipment is undated, b is too low. The AiF study's mean rate leaves undated damages out, and counts years before the equipment was built."
: >-
  Wo das Betriebsmittel altert, gilt die Kurve, sonst die mittlere Rate. Die Steigung b vergleicht
  die Altersstufen innerhalb jedes Netzbetreibers. Schäden ohne Baujahr zählen für a und die
  mittlere Rate; fehlt das Baujahr vor allem bei alten Betriebsmitteln, ist b zu klein. Die mittlere
  Rate nach AiF lässt sie weg und zählt auch Jahre vor dem Bau mit.
"%(undated)s more without a build year": weitere %(undated)s ohne Baujahr
Without maintenance: Ohne Instandhaltung
? "From the age of 5 years, every damage becomes a disturbance. The rate is then the sum of two curves: one for the damages that cause a disturbance even with maintenance, and one for those that maintenance finds in time. The table above gives the single curve that best approximates this sum."
: >-
  Ab dem Alter 5 wird jeder Schaden zur Störung. Die Rate ist dann die Summe zweier Kurven: für die
  Schäden, die ohnehin stören, und für jene, die die Instandhaltung rechtzeitig findet. Die Tabelle
  oben nennt die eine Kurve, die dieser Summe am nächsten kommt.
Joints and terminations: Muffen und Endverschlüsse
Add these constant rates per km to the rates of the cable.: Diese konstanten Raten je km kommen zu denen des Kabels hinzu.
Causes and occasions: Ursachen und Anlässe
? "What caused each item's damages, and on which occasion they were found. Damages with and without a disturbance are counted together. Few operators record damages without a disturbance, so inspections find more than their share shows."
: >-
  Wodurch die Schäden jedes Betriebsmittels entstanden und bei welchem Anlass sie auffielen. Schäden
  mit und ohne Störung zählen zusammen. Letztere erfassen nur wenige Netzbetreiber; Inspektionen
  finden daher mehr, als ihr Anteil zeigt.
Backtest: Rückrechnung
? "The events of %(years)s were predicted for each class and year from the earlier years. <strong>The corrected 90 %% intervals contained the observed count in %(corrected)s of %(all)s cases</strong>, and the plain intervals in %(plain)s. With only a few events, an interval nearly always contains the count, so look at the classes with many events."
: >-
  Die Ereignisse von %(years)s wurden je Klasse und Jahr aus den Vorjahren vorhergesagt. <strong>Die
  trendbereinigten 90-%%-Intervalle hielten in %(corrected)s von %(all)s Fällen</strong>, die
  unbereinigten in %(plain)s. Intervalle um eine Handvoll Ereignisse halten fast immer; maßgeblich
  sind daher die Klassen mit vielen.
Cases: Fälle
Events predicted: Erwartete Ereignisse
held: gehalten
inside the interval: im Intervall
outside the interval: außerhalb des Intervalls
Where the count lay outside the corrected interval: Wo das trendbereinigte Intervall nicht hielt
Changes: Änderungen
No figure differs from release %(previous)s.: Kein Wert weicht von der Ausgabe %(previous)s ab.
? "Compared with release %(previous)s. Corrected rates and probabilities that changed: %(moved)s. Now outside their old 95 %% interval: %(left)s. If the number of events changed too, records were added, removed or corrected. Otherwise the inventory, a trend or a setting changed."
: >-
  Vergleich mit der Ausgabe %(previous)s. Geänderte trendbereinigte Häufigkeiten und
  Wahrscheinlichkeiten: %(moved)s; davon außerhalb ihres alten 95-%%-Intervalls: %(left)s. Wo sich
  auch die Zahl der Ereignisse geändert hat, sind Meldungen hinzugekommen, entfallen oder korrigiert
  worden. Sonst hat sich der Bestand, ein Trend oder eine Einstellung geändert.
? The setting %(name)s changed from %(old)s to %(new)s.
: Die Einstellung %(name)s wurde von %(old)s auf %(new)s geändert.
The largest changes, relative to their random scatter: Die größten Änderungen, gemessen am Zufall
n before: n vorher
n now: n jetzt
Before: Vorher
Now: Jetzt
Change: Änderung
Outside the old 95 %% interval.: Außerhalb des alten 95-%%-Intervalls.
<code>kenndaten diff</code> lists every change.: <code>kenndaten diff</code> nennt alle Änderungen.
Changed rows by table: Geänderte Zeilen je Tabelle
Table: Tabelle
'Other tables that differ: %(tables)s.': 'Weitere geänderte Tabellen: %(tables)s.'
New: Neu
Gone: Entfallen
Changed: Geändert
Of these, with a changed count: Davon mit anderer Anzahl
Damages and costs: Schäden und Kosten
? "The cost of one damage is the mean repair cost, plus the mean follow-up cost times the share of damages that have one. Extreme values are not removed, so compare the mean with the median (p50) and with the cost that one damage in twenty exceeds (p95)."
: >-
  Was ein Schaden kostet: die mittleren Kosten der Maßnahme, dazu die mittleren Folgekosten mal dem
  Anteil der Schäden, die welche haben. Kein Extremwert ist gestrichen; vergleichen Sie daher den
  Mittelwert mit dem Median und mit den Kosten, die jeder zwanzigste Schaden übersteigt
  (95-%%-Quantil).
Where damages occur: Wo Schäden auftreten
? "Each location's share of its subsystem's damages. A weight above 1 corrects for operators that do not record the location."
: >-
  Der Anteil jedes Schadensorts an den Schäden seines Teilsystems. Ein Gewicht über 1 gleicht
  Netzbetreiber aus, die diesen Ort nicht erfassen.
Outage times: Aus-Dauern
Mean outage times: Mittlere Aus-Dauern
With interruption: Mit Unterbrechung
Interval of T: Intervall von T
Outage times of the disturbances that interrupted supply.: Aus-Dauern der Störungen mit Versorgungsunterbrechung.
Whole switchgear bays: Ganze Schaltfelder
? "Bays with their breaker and disconnectors, as the publication defines them. Their events are also counted in the other rates, so model either whole bays or their parts."
: >-
  Schaltfelder samt Leistungsschalter und Trennschaltern, wie in der Veröffentlichung. Ihre
  Ereignisse stehen auch bei den Häufigkeiten; modellieren Sie daher entweder ganze Schaltfelder oder
  deren Teile.
The customers' total: Gesamtzuverlässigkeit der Letztverbraucher
? "The reliability of supply for a low-voltage customer: the low-voltage index by customers plus the medium-voltage index by MVA. With the definition EnWG, the unavailability is the regulator's SAIDI."
: >-
  Die Sicht eines Letztverbrauchers in der Niederspannung: die Kenngröße der Niederspannung nach
  Kunden plus die der Mittelspannung nach MVA. Mit der Definition EnWG ist die Nichtverfügbarkeit der
  SAIDI der Bundesnetzagentur.
? "How long components were out of service after a UNE event. The fit is one exponential distribution, or a short and a long one. The caption gives their shares and means. If the fit misses the bars, trust the mean but not the shape."
: >-
  Wie lange Komponenten nach einem Einfachausfall (UNE) außer Betrieb waren. Angepasst ist eine
  Exponentialverteilung oder eine kurze und eine lange; unter dem Bild stehen ihre Anteile und
  Mittelwerte. Wo die Linie die Balken verfehlt, gilt der Mittelwert, aber nicht die Form.
recorded: gemeldet
expected from the fit: nach der Anpassung erwartet
Network class: Netzklasse
? >-
  Unplanned interruptions longer than 3 minutes: how often an average customer or MVA was without
  supply, for how many minutes a year, and for how long each time. The charts sum all voltage
  levels.
: >-
  Ungeplante Unterbrechungen über 3 Minuten: wie oft ein Kunde oder ein MVA im Mittel unversorgt
  war, wie viele Minuten im Jahr und wie lange jeweils. Die Bilder fassen alle Spannungsebenen
  zusammen.
all unplanned: alle ungeplanten
'EnWG: without force majeure': 'EnWG: ohne höhere Gewalt'
'DISQUAL: also without feedback': 'DISQUAL: auch ohne Rückwirkungen'
Weighted by: Gewichtet nach
No table of this release has a row.: Keine Tabelle dieser Ausgabe hat eine Zeile.
Events: Ereignisse
used for the parameters: hinter den Kenndaten
"Backtest: counts inside the interval": 'Rückrechnung: gehaltene Intervalle'
? target 90 %%; %(large)s in the largest classes
: bei einem Soll von 90 %%; %(large)s in den größten Klassen
target 90 %%: bei einem Soll von 90 %%
of %(read)s read: von %(read)s gelesenen
? 'Missing deliveries: %(n)s. Those operators'' years are left out of the figures.'
: >-
  Fehlende Lieferungen: %(n)s. Diese Jahre der betroffenen Netzbetreiber gehen nicht in die Werte
  ein.
? "Rows withheld because they are based on too few operators: %(n)s."
: 'Zurückgehaltene Zeilen, hinter denen zu wenige Netzbetreiber stehen: %(n)s.'
mean of the next five years, 95 %% interval: Mittel der nächsten fünf Jahre, 95-%%-Intervall
Next five years: Nächste fünf Jahre
Ahead, low: Ausblick unten
Ahead, high: Ausblick oben
? "Weather causes many of these events, and fewer than 20 years are stored. If these years had no rare great storm, the rate is too low and both intervals are too narrow."
: >-
  Viele dieser Ereignisse sind wetterbedingt, und es liegen weniger als 20 Jahre vor. Fehlt darin
  ein seltener schwerer Sturm, ist die Häufigkeit zu niedrig und beide Intervalle sind zu eng.
? "With fewer than three years of data, there are no bounds for the years ahead."
: >-
  Weniger als drei Jahre reichen für einen Ausblick nicht aus.
? >-
  Nobody reported this class in the last years, so the years ahead have no bounds.
: >-
  Diese Klasse wurde in den letzten Jahren nicht gemeldet; deshalb gibt es keinen Ausblick.
? >-
  Too few operators reported this class in the last years. The corrected rate is that of the whole
  window's fleet, and the years ahead have no bounds.
: >-
  Zu wenige Netzbetreiber haben diese Klasse in den letzten Jahren gemeldet. Die bereinigte
  Häufigkeit gilt für den Bestand des ganzen Auswertungszeitraums, und es gibt keinen Ausblick.
corrected rate, wide 95 %% interval: bereinigt, weites 95-%%-Intervall
plain rate, Poisson 95 %% interval: unbereinigt, 95-%%-Intervall nach Poisson
published for 2004–2011: FNN-Auswertung 2004–2011
Corrected: Bereinigt
Wide interval: Weites Intervall
Plain: Unbereinigt
Published: FNN 04–11
? >-
  The axis is logarithmic, and cuts intervals off at its left end. A rate of 0 has no dot and does
  not mean "never": read the upper end of its interval. The published rates of switchgear bays
  include the events of their breakers and disconnectors.
: >-
  Die Achse ist logarithmisch und schneidet Intervalle an ihrem linken Ende ab. Eine Häufigkeit 0
  hat keinen Punkt und heißt nicht „nie“: Lesen Sie das obere Ende ihres Intervalls ab. Die
  FNN-Werte der Schaltfelder enthalten die Ereignisse ihrer Leistungs- und Trennschalter.
All parameters: Alle Kenndaten
? "H is a rate per year and p is a conditional probability, both per unit. T is the mean outage time. The first bounds are the wide bounds of the corrected rate, or the exact bounds of p. The bounds marked as ahead are for the mean rate of the next five years."
: >-
  H ist eine Häufigkeit pro Jahr und p eine bedingte Wahrscheinlichkeit, beide je Einheit; T ist die
  mittlere Aus-Dauer. Die ersten Grenzen sind die weiten der bereinigten Häufigkeit oder die exakten
  von p. Der Ausblick gilt für die mittlere Häufigkeit der nächsten fünf Jahre.
The failure models: Die Ausfallmodelle
'Too long to show here: see %(name)s.csv.': 'Zu lang für diese Stelle: siehe %(name)s.csv.'
Data quality: Datenqualität
? "What happened to the delivered rows. A rejected row had an error and is not counted anywhere. A row that was left out is valid, but is missing from some figures for the reason given. A missing delivery does not count as a year without faults."
: >-
  Was aus den gelieferten Zeilen wurde. Eine abgewiesene Zeile war fehlerhaft und zählt nirgends.
  Eine ausgelassene ist gültig, fehlt aber aus dem genannten Grund in manchen Werten. Eine fehlende
  Lieferung gilt nicht als störungsfreies Jahr.
Origin: Herkunft
Settings: Einstellungen
Scatter: Streuung
? >-
  How far one operator's medium-voltage disturbances differ from year to year. These tables are the
  model behind <code>kenndaten study scatter</code>.
: >-
  Wie stark die Mittelspannungsstörungen eines Netzbetreibers von Jahr zu Jahr schwanken. Diese
  Tabellen sind das Modell hinter <code>kenndaten study scatter</code>.
? >-
  A dispersion near 1 is pure chance. Well above 1, disturbances come in clusters, as in storms, and
  one year says little about the network.
: >-
  Eine Dispersion nahe 1 ist reiner Zufall. Deutlich über 1 treten Störungen gehäuft auf, etwa bei
  Sturm, und ein einzelnes Jahr sagt wenig über das Netz.
Scatter within one operator: Streuung bei einem Netzbetreiber
? "How far an operator's years differ from its own mean, beyond Poisson scatter. At 0.3, even a very large network differs from its mean by more than three tenths in one year out of three. This figure does not include differences between operators."
: >-
  Wie weit die Jahre eines Netzbetreibers von seinem eigenen Mittel abweichen, über den Zufall der
  Zählung hinaus. Bei 0,3 liegt selbst in einem sehr großen Netz jedes dritte Jahr um mehr als drei
  Zehntel daneben. Unterschiede zwischen Netzbetreibern sind darin nicht enthalten.
Storm days by wind zone: Sturmtage nach Windzone
Excavation by voltage: Tiefbau nach Spannung
? >-
  The factor is for an operator that has only this voltage. FGH (2011) found 1.12 at 10 kV, and 0.88
  at 20 and 30 kV.
: >-
  Der Faktor gilt für Netzbetreiber mit nur dieser Spannung. Die FGH (2011) fand 1,12 bei 10 kV und
  0,88 bei 20 und 30 kV.
Low voltage: Niederspannung
Low voltage has no list of disturbances, so its scatter is estimated from the interruptions of each cause.: >-
  Für die Niederspannung gibt es keine Störungsliste. Ihre Streuung beruht daher auf den
  Versorgungsunterbrechungen je Anlass.
? Data from too few operators are also left out of the totals, so that nobody can find them by subtraction.
: >-
  Was zu wenige Netzbetreiber betrifft, fehlt auch in den Summen, damit es sich nicht zurückrechnen
  lässt.
Weather: Wetter
? "The slope is the number of additional disturbances per km for one more day of thunderstorm or storm. A correlation near 1 means that the weather explains the differences between the years."
: >-
  Die Steigung ist die Zahl der Störungen, die ein weiterer Gewitter- oder Sturmtag je km bringt.
  Eine Korrelation nahe 1 heißt, dass das Wetter die Jahre erklärt.
Scatter by size of operator: Streuung nach Größe des Netzbetreibers
? "The scatter that remains in the yearly rates after the effect of the weather is removed. A size class with too few records has no bar."
: >-
  Die Streuung, die ohne den Einfluss des Wetters in den Jahreswerten bleibt. Eine Größenklasse mit
  zu wenigen Daten hat keinen Balken.
Sizes of interruptions: Größe der Unterbrechungen
? "Network classes with similar interruptions share a pool. The further right a pool's line is, the more one of its interruptions adds to the unavailability."
: >-
  Netzklassen mit ähnlichen Unterbrechungen bilden eine Gruppe. Je weiter rechts die Linie einer
  Gruppe liegt, desto mehr trägt eine ihrer Unterbrechungen zur Nichtverfügbarkeit bei.
Trends: Trends
? >-
  Single outages and earth faults by year and cause. The trend is fitted within each network and
  subtype, so a new operator or a change of cable type can move the dots without being a trend. Only
  as much of it is applied to the corrected rates as the data support.
: >-
  Einfachausfälle und Erdschlüsse nach Jahr und Ursache. Der Trend wird innerhalb jedes Netzes und
  Untertyps bestimmt; ein neuer Netzbetreiber oder ein Wechsel des Kabeltyps kann die Punkte also
  verschieben, ohne ein Trend zu sein. In die bereinigten Häufigkeiten geht er nur so weit ein, wie
  die Daten ihn stützen.
yearly rate: Jahreswert
Poisson 95 %% interval: 95-%%-Intervall nach Poisson
fitted trend: geschätzter Trend
applied trend: angewandter Trend
Level and component: Ebene und Komponente
All trends: Alle Trends
doubles in %(years)s years: Verdopplung in %(years)s Jahren
per km and year: je km und Jahr
per piece and year: je Stück und Jahr
no ageing shown: keine Alterung belegt
age in years: Alter in Jahren
under %(high)s: unter %(high)s
'%(low)s or more': '%(low)s und mehr'
events predicted: vorhergesagte Ereignisse
observed ÷ predicted: beobachtet ÷ vorhergesagt
'%(low)s to under %(high)s': '%(low)s bis unter %(high)s'
"%(held)s of these %(all)s intervals contained the count": '%(held)s dieser %(all)s Intervalle hielten'
? "H and p refer to one km, piece or disturbance. Coloured rows have fewer than %(few)s events. A blank cell means no value, not 0."
: >-
  H und p gelten je km, Stück oder Störung. Hinterlegt: weniger als %(few)s Ereignisse. Leer: kein
  Wert, also nicht 0.
H corrected: H bereinigt
Exposure: Bezugsmenge
? Number of events. In the short and long parts it need not be a whole number.
: Ereignisse. Die der kurzen und langen Anteile sind nicht ganzzahlig.
Events per year and km or piece.: Ereignisse pro Jahr je km oder Stück.
? H of today's fleet in the last years. Plan with this rate.
: H des heutigen Bestands in den letzten Jahren. Der Wert für die Planung.
? "95 % bounds of the mean H of these years. They allow for the weather and the trend."
: 95-%-Grenzen für deren mittleres H, mit ihrem Wetter und dem Trend.
History: Historie
? 95 % bounds that allow for storm years and an uncertain trend.
: 95-%-Grenzen, die Sturmjahre und die Unsicherheit des Trends berücksichtigen.
? The published switchgear bays include the events of breakers and disconnectors.
: Dort enthalten die Schaltfelder die Ereignisse der Leistungs- und Trennschalter.
Conditional probability.: Bedingte Wahrscheinlichkeit.
? Km-years or piece-years. For p, the number of units that were stressed or had to operate.
: Kilometerjahre oder Stückjahre; bei p die beanspruchten Einheiten.
95 % low: 95 % unten
95 % high: 95 % oben
This release: Diese Ausgabe
Published for 2004–2011: FNN-Auswertung 2004–2011
Interval of H: Intervall von H
Interval of p: Intervall von p
Basis: Grundlage
outage time in h: Aus-Dauer in h
events: Ereignisse
Own rate: Eigene Häufigkeit
Rate of all: Häufigkeit aller
1/a, last years: 1/a, letzte Jahre
1/a, all years: 1/a, alle Jahre
Own weight: Eigengewicht
Rate to plan with: Planungswert
of all: aller
Reliability parameters %(version)s: Zuverlässigkeitskenndaten %(version)s
'%(n)s, by their SHA-256 in datapackage.json': '%(n)s, mit ihrem SHA-256 in datapackage.json'
Release: Ausgabe
Window: Auswertungszeitraum
Published on: Veröffentlicht am
Input files: Eingangsdateien
Source: Quelle
Made by: Erstellt mit
Published values: FNN-Vergleichswerte
'left out: %(reason)s': 'ausgelassen: %(reason)s'
What is counted: Was gezählt ist
Total: Summe
Earlier or undated: Früher oder ohne Jahr
H or p: H oder p
Low: Unten
High: Oben
Publ. T: FNN T
File: Datei
Row: Zeile
Column: Spalte
Value: Wert
Reason: Grund
(a shared file): (eine gemeinsame Datei)
Sheet: Blatt
Window %(years)s: Auswertungszeitraum %(years)s
standard deviation ÷ mean: Standardabweichung ÷ Mittelwert
size in MVA × min: Größe in MVA × min
interruptions that are larger: Unterbrechungen, die größer sind
Interruptions: Unterbrechungen
Power, median: Leistung, Median
Power, 95th percentile: Leistung, 95-%-Quantil
Duration, median: Dauer, Median
Duration, 95th percentile: Dauer, 95-%-Quantil
operator's length of line or cable in km: Leitungslänge des Netzbetreibers in km
'yes': ja
'no': nein
"Coloured rows have fewer than %(few)s events.": 'Hinterlegt: weniger als %(few)s Ereignisse.'
Warning: Achtung
? The input was synthetic. Do not use these figures for planning.
: Die Eingangsdaten sind erfunden. Nicht zur Planung geeignet.
Sheets, and the files that they come from: Blätter und die Dateien, aus denen sie stammen
Symbols: Formelzeichen
This is a summary. All rows are in %(name)s.csv.: Eine Zusammenfassung. Jede Zeile steht in %(name)s.csv.
fitted %(fitted)s a year, applied %(applied)s: geschätzt %(fitted)s pro Jahr, angewandt %(applied)s
all causes: alle Ursachen

# The measures of `quality`, without "left out".
read: gelesen
rejected: abgewiesen
corrected: korrigiert
dropped by correction: durch Korrektur gestrichen
reclassified: neu zugeordnet
missing deliveries: fehlende Lieferungen
withheld: zurückgehalten
auto reclosed: erfolgreiche AWE
COM not on overhead line: COM nicht auf einer Freileitung
COM without exposure: COM ohne Mehrfachleitung im Bestand
earth fault in low impedance: Erdschluss bei niederohmiger Erdung
feedback: Rückwirkung
force majeure: höhere Gewalt
MEM without earth faults: MEM ohne stehende Erdschlüsse
network without class: Netz ohne Spannung oder Sternpunkt
operator without customers: Netzbetreiber ohne Kundenzahl
operator without installed MVA: Netzbetreiber ohne installierte Leistung
outage of protection: Ausfall einer Schutzeinrichtung
planned: geplant
protection without trips: Schutzfehler ohne Auslösungen
self extinguishing: selbstverlöschend
short: bis 3 Minuten
SPS without exposure: SPS ohne Leistungsschalter im Bestand
switchgear without inventory: Schaltanlage ohne Bestand
unclassified: nicht zuzuordnen
without customers: ohne Kundenzahl
without inventory: ohne Bestand
without MVA: ohne Leistung
without disturbance or MVA: ohne Störungsnummer oder Leistung
without reference length: ohne Bezugslänge
estimated build year: Baujahr geschätzt
no build year: ohne Baujahr
no population: ohne Mengengerüst
outside cohorts: Baujahr nicht im Mengengerüst
outside period: außerhalb des Beobachtungszeitraums
partly recorded: ohne Störung, nur teilweise erfasst
? "Plan with the first figure, which is the mean outage time of today's fleet. The plain mean covers the whole window. Repairs are often quicker if supply was interrupted, so use the mean with an interruption where customers must wait for the repair."
: >-
  Planen Sie mit dem ersten Wert, der mittleren Aus-Dauer des heutigen Bestands. Das einfache Mittel
  gilt für den ganzen Zeitraum. Ist die Versorgung unterbrochen, wird oft schneller repariert.
  Nehmen Sie diesen Mittelwert, wenn Kunden auf die Reparatur warten müssen.
Rate: Häufigkeit
Outage time: Aus-Dauer
One network: Einzelnes Netz
Figures to plan with: Planungswerte
such as 20 kV XLPE: etwa 20 kV VPE
with 95 %% bounds: mit 95-%%-Grenzen
rate in 9 of 10: Häufigkeit in 9 von 10
? "Use the two bold figures. They are valid for today's operators and equipment, at the level of the last years. UNE is the usual failure model: all independent single outages. The bounds show how well the mean of all operators is known. A single network can lie far from that mean, as the range for one network shows."
: >-
  Nehmen Sie die beiden fetten Werte. Sie gelten für die heutigen Netzbetreiber und Betriebsmittel
  auf dem Niveau der letzten Jahre. UNE ist das übliche Ausfallmodell: alle unabhängigen
  Einfachausfälle. Die Grenzen sagen, wie genau das Mittel aller Netzbetreiber bekannt ist. Ein
  einzelnes Netz kann weit davon abweichen, wie seine Spanne zeigt.
'Appendix: other rates': 'Anhang: weitere Häufigkeiten'
? >-
  These rates of independent single outages (UNE) are for comparison. <strong>The corrected rate is
  the one to plan with.</strong> Its wide interval allows for storm years and an uncertain trend.
  The plain rate covers the whole window, and its interval allows for chance alone. The range of the
  next five years also allows for their weather and a continuing trend.
: >-
  Diese Häufigkeiten unabhängiger Einfachausfälle (UNE) dienen dem Vergleich. <strong>Die bereinigte
  Häufigkeit ist der Planungswert.</strong> Ihr weites Intervall berücksichtigt Sturmjahre und die
  Unsicherheit des Trends. Die unbereinigte gilt für den ganzen Zeitraum, und ihr Intervall
  berücksichtigt nur den Zufall. Die Spanne der nächsten fünf Jahre schließt auch deren Wetter und
  einen anhaltenden Trend ein.
Overview: Überblick
Trends of the subtypes: Trends der Untertypen
? >-
  A subtype can change faster or more slowly than its component. The applied departure is added to
  the applied trends above.
: >-
  Ein Untertyp kann sich schneller oder langsamer ändern als seine Komponente. Die angewandte
  Abweichung kommt zu den angewandten Trends oben hinzu.
To plan with: Planungswert
Plain mean: Einfaches Mittel
? "No event was observed. That does not mean that none will occur: use the upper bound, or a similar class."
: >-
  Es gab kein Ereignis. Das heißt nicht, dass keines kommen wird: Nehmen Sie die obere Grenze oder
  eine ähnliche Klasse.
? >-
  There are fewer than 10 events, so chance may have halved or doubled the figure.
: >-
  Es gibt weniger als 10 Ereignisse. Der Zufall kann den Wert halbiert oder verdoppelt haben.
? >-
  Too few operators have this class to give a range for one network.
: >-
  Zu wenige Netzbetreiber haben diese Klasse, um eine Spanne für ein einzelnes Netz anzugeben.
? >-
  Too few events have an outage time to give bounds for the mean.
: >-
  Zu wenige Ereignisse haben eine Aus-Dauer, um Grenzen für den Mittelwert anzugeben.
? "Today's fleet has too few outage times. So the outage time is the mean of the whole window, including operators and subtypes that are no longer present."
: >-
  Der heutige Bestand hat zu wenige Aus-Dauern. Angegeben ist das Mittel des ganzen Zeitraums, auch
  mit ausgeschiedenen Netzbetreibern und Untertypen.
? "Events without an outage time are concentrated at the end of the year, so the longest outages had probably not ended when the data were delivered. The outage time and its bounds are too low."
: >-
  Ereignisse ohne Aus-Dauer häufen sich am Jahresende. Die längsten Ausfälle waren bei der Meldung
  also vermutlich noch nicht beendet. Die Aus-Dauer und ihre Grenzen sind zu niedrig.
? >-
  The row comes from a built-in or older release, with its plain outage time.
: >-
  Die Zeile stammt aus einer mitgelieferten oder älteren Ausgabe, mit deren einfachem Mittel der
  Aus-Dauern.
? >-
  The utility has no data for this class, so the row is the reference's.
: >-
  Das Unternehmen hat für diese Klasse keine Daten. Die Zeile ist die der Referenz.
? >-
  The utility has no data for this class. The reference's figure is scaled by the utility's level in
  similar classes.
: >-
  Das Unternehmen hat für diese Klasse keine Daten. Der Wert der Referenz ist an sein Niveau in
  ähnlichen Klassen angepasst.
? "The reference does not have this class, so the row is based only on the utility's faults."
: >-
  Der Referenz fehlt diese Klasse. Die Zeile beruht allein auf den Störungen des Unternehmens.
? >-
  The utility gave no outage time, so it is the reference's.
: >-
  Das Unternehmen hat keine Aus-Dauer gemeldet. Angegeben ist die der Referenz.
per %(unit)s and year: je %(unit)s und Jahr
(p) per %(unit)s: (p) je %(unit)s
? "Mean outage time of the whole window. For planning, use the outage time of today's fleet."
: >-
  Mittlere Aus-Dauer des ganzen Zeitraums. Planen Sie mit der des heutigen Bestands.
? "Rates refer to one km or piece. Coloured rows have fewer than %(few)s events. A blank cell means no value, not 0. The next sheet explains the caveats."
: >-
  Häufigkeiten gelten je km oder Stück. Getönt: weniger als %(few)s Ereignisse. Leer: kein Wert,
  also nicht 0. Das nächste Blatt erklärt die Vorbehalte.
Plan with these: Planungswerte
Bounds of the rate: Grenzen der Häufigkeit
Bounds of the outage time: Grenzen der Aus-Dauer
Rate in 9 of 10 networks: Häufigkeit in 9 von 10 Netzen
from: von
up to: bis
? "This sheet was not tested in this program, and it is not an import format. Check each column and unit there before you paste. These are the figures to plan with. A blank cell does not mean 0."
: >-
  In diesem Programm nicht erprobt und kein Importformat: Prüfen Sie dort vor dem Einfügen jede
  Spalte und Einheit. Dies sind die Planungswerte. Leer bedeutet nicht 0.
Caveats: Vorbehalte
