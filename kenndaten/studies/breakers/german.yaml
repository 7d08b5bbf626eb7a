# The German for the breaker study's report and notes. Templates write a percent sign as %%.
Over the limit: Über dem Grenzwert
of %(n)s: von %(n)s
index above %(limit)s: Zustandszahl über %(limit)s
Planned in %(year)s: Geplant für %(year)s
of %(n)s due: von %(n)s fälligen
no limit on the capacity: Kapazität nicht begrenzt
capacity %(n)s a year: Kapazität %(n)s im Jahr
Overhauls to %(year)s: Revisionen bis %(year)s
'%(n)s of them major': davon %(n)s große
Rate ratio: Häufigkeitsverhältnis
? "past repairs, high index over low: an indication"
: "bisherige Reparaturen, hohe zu niedriger Zustandszahl: ein Anhaltspunkt"
Fleet: Bestand
? "The condition index combines two things: how strongly the evidence supports a need for repair (belief), and how far it leaves that need possible (plausibility). A higher index is worse. A breaker has the index of its worst main unit: drive, contacts, insulation or control. The priority rises with the index and with the importance."
: "Die Zustandszahl verbindet zweierlei: wie stark die Hinweise für einen Reparaturbedarf sprechen
  (Glaubwürdigkeit), und wie weit sie ihn möglich lassen (Plausibilität). Höher ist schlechter.
  Ein Schalter hat die Zustandszahl seiner schlechtesten Haupteinheit: Antrieb, Schaltkontakte,
  Isolation oder Steuerung. Die Priorität steigt mit der Zustandszahl und der Wichtigkeit."
Condition against importance in %(year)s: Zustand und Wichtigkeit im Jahr %(year)s
? "Click a mark to see its breaker. A deferred breaker is due, but exceeds the capacity. A waiting breaker is over the limit, but its shortest interval has not passed yet. A breaker that has reached the longest interval goes first, whatever its priority."
: "Ein Klick auf eine Marke zeigt den Schalter. Verschoben: fällig, aber über der Kapazität.
  Wartend: über dem Grenzwert, aber noch im kürzesten Intervall. Ein Schalter am längsten
  Intervall kommt unabhängig von seiner Priorität zuerst."
Ranking: Rangfolge
? "All breakers by falling priority, before the work of %(year)s. Click a name to see its history
  and evidence."
: "Alle Schalter nach fallender Priorität, vor den Arbeiten des Jahres %(year)s. Ein Klick auf
  einen Namen zeigt Verlauf und Hinweise."
Rank: Rang
Breaker: Schalter
Priority: Priorität
Importance: Wichtigkeit
Index: Zustandszahl
Worst unit: Schlechteste Einheit
Driven by: Bestimmt durch
Age: Alter
years: Jahre
Since overhaul: Seit der Revision
In %(year)s: Im Jahr %(year)s
Next overhaul: Nächste Revision
? "Over the limit, but waiting for the shortest interval."
: "Über dem Grenzwert, aber das kürzeste Intervall ist noch nicht um."
One breaker: Ein Schalter
? "This view needs JavaScript. Each unit's figures are also in condition.csv."
: "Diese Ansicht braucht JavaScript. Die Werte jeder Einheit stehen auch in condition.csv."
Previous rank: Voriger Rang
Next rank: Nächster Rang
oil tightness (does not count for the breaker): Öldichtigkeit (zählt nicht für den Schalter)
? "Each year's index, before that year's work; the worst unit is bold and the limit dashed. Above
  the plot: ▼ overhaul, ○ inspection, ◆ finding, ✕ repair."
: "Die Zustandszahl jedes Jahres vor dessen Arbeiten; die schlechteste Einheit ist fett, der
  Grenzwert gestrichelt. Über dem Diagramm: ▼ Revision, ○ Begehung, ◆ Befund, ✕ Reparatur."
Mass for a need of repair: Massezahl für einen Reparaturbedarf
Mass against it: Massezahl dagegen
Combined in %(year)s: Kombiniert im Jahr %(year)s
Unit: Einheit
Statistic: Statistik
Wear: Abnutzung
Last found in good condition: Zuletzt in Ordnung
Monitor without alarm: Stille Überwachung
Belief: Glaubwürdigkeit
Plausibility: Plausibilität
Records and planned work: Aufzeichnungen und geplante Arbeiten
Plan: Plan
? "A breaker is due %(longest)s years after its last overhaul (reason: interval), or from
  %(shortest)s years on if its index is over %(limit)s (reason: index). Breakers beyond the
  capacity are ranked again in the next year. The plan assumes no new repairs or findings, so run
  it again each year."
: "Ein Schalter ist %(longest)s Jahre nach seiner letzten Revision fällig (Grund: Intervall), oder
  ab %(shortest)s Jahren, wenn seine Zustandszahl über %(limit)s liegt (Grund: Zustandszahl).
  Schalter über der Kapazität werden im nächsten Jahr neu eingereiht. Der Plan nimmt keine neuen
  Reparaturen oder Befunde an; rechnen Sie ihn deshalb jedes Jahr neu."
Workload: Arbeitsaufwand
Due: Fällig
Planned: Geplant
Deferred: Verschoben
No overhaul is planned.: Es ist keine Revision geplant.
Kind: Art
Units: Einheitn
Age curves: Alterskurven
? "The curves were given, not fitted. The fleet's own repairs are drawn beside them."
: "Die Kurven sind vorgegeben und nicht angepasst. Die Reparaturen dieses Bestands sind daneben
  gezeichnet."
? "The curves were fitted to %(n)s of this fleet's repairs, and each value is averaged over five ages. The method's authors had 164 repairs for one type of breaker, and could not fit a type with two repairs."
: "Die Kurven sind an %(n)s Reparaturen dieses Bestands angepasst, jeder Wert über fünf
  Altersjahre. Die Autoren des Verfahrens hatten 164 für einen Schaltertyp und gaben einen Typ mit
  nur zwei auf."
probability of a repair, as used: verwendete Wahrscheinlichkeit einer Reparatur
repairs per breaker-year at that one age: Reparaturen je Schalterjahr in genau diesem Alter
Verification: Überprüfung
? "Did past repairs fall in years with a high index? Each main unit counts once for each year up
  to age 30."
: "Fielen die bisherigen Reparaturen in Jahre mit hoher Zustandszahl? Jede Haupteinheit zählt
  einmal je Jahr bis zum Alter 30."
? "The ratio of the rates is undefined, because there are no repairs below an index of 30, or no
  years with an index from 60."
: "Das Verhältnis der Häufigkeiten ist nicht bestimmt, denn es gibt keine Reparaturen unter der
  Zustandszahl 30 oder keine Jahre ab 60."
? "From an index of 60, repairs were %(ratio)s times as frequent as below 30. The method's authors
  found 2.5."
: "Ab der Zustandszahl 60 waren Reparaturen %(ratio)s-mal so häufig wie unter 30. Die Autoren des
  Verfahrens fanden 2,5."
? "This ratio is an indication, not proof. It compares %(high)s repairs with %(low)s, and small counts vary widely by chance."
: "Ein solches Verhältnis ist ein Anhaltspunkt und kein Beweis: Es beruht auf %(high)s gegen
  %(low)s Reparaturen, und kleine Anzahlen schwanken zufällig stark."
The same repairs were also used to fit the curves.: Dieselben Reparaturen haben auch die Kurven bestimmt.
Main units together: Haupteinheitn zusammen
? "The lines are exact 95 %% intervals for a Poisson count."
: "Die Linien sind exakte 95-%%-Konfidenzintervalle einer Poisson-Verteilung."
Unit-years: Einheitenjahre
Repairs: Reparaturen
Rate: Häufigkeit
per unit-year: je Einheitenjahr
By unit and class: Nach Einheit und Klasse
Index from: Zustandszahl ab
no limit: keine Grenze
Notes on the input: Hinweise zur Eingabe
? "The model is that of “Instandhaltungs- und Abnutzungsmodell für
  Hochspannungs-Leistungsschalter”, final report of AiF project 11728 N (FGH, 2001). Its default
  wear was found for the minimum-oil breaker Siemens H800/H801."
: "Das Modell stammt aus „Instandhaltungs- und Abnutzungsmodell für
  Hochspannungs-Leistungsschalter“, Schlussbericht zum AiF-Vorhaben 11728 N (FGH, 2001). Die
  voreingestellte Abnutzung wurde für den ölarmen Schalter Siemens H800/H801 ermittelt."
1 breaker: 1 Schalter
'%(n)s breakers': '%(n)s Schalter'
? "These breakers are over the limit in %(year)s, but must wait for the shortest interval of %(n)s
  a: %(names)s."
: "Diese Schalter liegen %(year)s über dem Grenzwert, müssen aber das kürzeste Intervall von %(n)s
  a abwarten: %(names)s."
? "The capacity is too small. Due but deferred in %(year)s, the last year of the plan:
  %(breakers)s."
: "Die Kapazität ist zu klein. Im letzten Planjahr %(year)s fällig, aber verschoben:
  %(breakers)s."
? "The age curves end at %(age)s years. Their last values are used for %(breakers)s above that age."
: "Die Alterskurven enden bei %(age)s Jahren. Für %(breakers)s über diesem Alter gelten die
  letzten Werte."
? "Nothing is recorded after %(year)s. The later years count as years without work."
: "Nach %(year)s ist nichts aufgezeichnet. Die späteren Jahre zählen als Jahre ohne Arbeiten."
? "Curves that are fitted to fewer than %(n)s repairs are very uncertain: %(units)s. Give the curves of a larger fleet in age_curves.csv."
: "Kurven aus weniger als %(n)s Reparaturen sind vor allem Zufall: %(units)s. Geben Sie die Kurven
  eines größeren Bestands in age_curves.csv an."
major overhaul: große Revision
minor overhaul: kleine Revision
? "finding on %(unit)s: %(need)s for a need, %(no_need)s against"
: "Befund an %(unit)s: %(need)s für einen Bedarf, %(no_need)s dagegen"
repair of %(unit)s, class %(code)s: Reparatur an %(unit)s, Klasse %(code)s
? "the repair statistic of the years since the unit was last renewed"
: "die Reparaturstatistik der Jahre seit der letzten Erneuerung der Einheit"
the wear since the unit was last renewed: die Abnutzung seit der letzten Erneuerung der Einheit
? "a finding, which counts until an overhaul, a repair or a new diagnosis"
: "einen Befund, der bis zu einer Revision, Reparatur oder neuen Diagnose gilt"
? "missing knowledge, which weighs more than the signs of a need for repair"
: "fehlendes Wissen, das schwerer wiegt als die Anzeichen eines Reparaturbedarfs"
under the plan, from %(year)s: nach dem Plan, ab %(year)s
Index of %(name)s by year: Zustandszahl von %(name)s nach Jahr
? "Rank %(rank)s, importance %(importance)s, commissioned in %(first)s. In %(year)s its index is
  %(index)s, that of the %(unit)s. That is driven by %(cause)s."
: "Rang %(rank)s, Wichtigkeit %(importance)s, in Betrieb seit %(first)s. Im Jahr %(year)s beträgt
  die Zustandszahl %(index)s (Einheit %(unit)s). Sie wird bestimmt durch %(cause)s."
all main units: alle Haupteinheitn
inspection: Begehung
Age (years): Alter (Jahre)
Given.: Vorgegeben.
Condition index against importance: Zustandszahl und Wichtigkeit
Planned and deferred overhauls by year: Geplante und verschobene Revisionen nach Jahr
? "Repairs per 1,000 unit-years by the index of that year"
: "Reparaturen je 1.000 Einheitenjahre nach der Zustandszahl des Jahres"
"Repairs used for the fit: %(n)s.": 'Reparaturen in der Anpassung: %(n)s.'
'% a year': '% im Jahr'
priority %g: Priorität %g
limit: Grenzwert
deferred: verschoben
Breakers due: Fällige Schalter
Condition index: Zustandszahl
Repairs per 1,000 unit-years: Reparaturen je 1.000 Einheitenjahre
Condition index (logarithmic): Zustandszahl (logarithmisch)
? "%(file)s is not read. The study reads only these files: %(known)s."
: "%(file)s wird nicht gelesen. Die Studie liest nur diese Dateien: %(known)s."
? "%(file)s: the rows from %(year)s on are left out (%(n)s in all)."
: "%(file)s: Die Zeilen ab %(year)s bleiben unberücksichtigt (insgesamt %(n)s)."
'%(breakers)s at the start of %(year)s': '%(breakers)s zu Beginn des Jahres %(year)s'
Breaker condition and overhaul plan: Zustand und Revisionsplan der Leistungsschalter
below 30: unter 30
30 to below 60: 30 bis unter 60
from 60: ab 60
not due: nicht fällig
waiting: wartend
statistic: Statistik
wear: Abnutzung
finding: Befund
ignorance: Unwissen
interval: Intervall
index: Zustandszahl
major: groß
minor: klein
