# The German for the scatter study's report and warnings. Templates write a percent sign as %%.
years: Jahre
Unit: Einheit
Rate: Häufigkeit
? "on average; 9 years in 10 from %(low)s to %(high)s"
: "im Mittel; 9 von 10 Jahren zwischen %(low)s und %(high)s"
Quality element: Qualitätselement
? "on average; 9 periods in 10 from %(low)s to %(high)s"
: "im Mittel; 9 von 10 Perioden zwischen %(low)s und %(high)s"
Distributions: Verteilungen
? "The network and its failure rates are the same in every simulated year, so the years differ only by chance. A real year inside these ranges is no sign that the network has become better or worse."
: "Das Netz und seine Ausfallhäufigkeiten sind in jedem simulierten Jahr gleich. Alle Unterschiede
  zwischen den Jahren sind also Zufall. Ein wirkliches Jahr innerhalb dieser Bereiche zeigt nicht,
  dass das Netz besser oder schlechter geworden ist."
Quantity: Größe
Mean: Mittelwert
Simulation error: Simulationsfehler
of the mean: des Mittelwerts
Standard deviation: Standardabweichung
Relative to the mean: Relativ zum Mittelwert
Median: Median
? "The simulation error is one standard error, and it shrinks with more years. None of these figures includes the uncertainty of the rates and shapes themselves. T_u leaves out the years without an interruption."
: "Der Simulationsfehler ist ein Standardfehler und sinkt mit mehr Jahren. Die Unsicherheit der
  Häufigkeiten und Formparameter selbst ist in keinem dieser Werte enthalten. T_u lässt die Jahre
  ohne Unterbrechung aus."
? "Each minute by which the %(years)s-year mean of the unavailability stays below %(reference)s
  min/a earns %(price)s EUR a year, and each minute above costs as much. %(share)s of the periods
  earn a bonus."
: "Jede Minute, um die das %(years)s-Jahres-Mittel der Nichtverfügbarkeit unter %(reference)s
  min/a bleibt, bringt %(price)s EUR im Jahr; jede Minute darüber kostet ebenso viel. %(share)s
  der Perioden bringen einen Bonus."
? "In %(share)s of the periods, the penalty reaches the cap of %(cap)s EUR."
: "In %(share)s erreicht der Malus die Kappung von %(cap)s EUR."
Customers: Kunden
Price of a minute: Preis einer Minute
'%(price)s EUR for each customer': '%(price)s EUR je Kunde'
Periods: Perioden
Mean before the cap: Mittelwert vor der Kappung
? "%(mean)s EUR/a, with a simulation error of %(error)s"
: "%(mean)s EUR/a, bei einem Simulationsfehler von %(error)s"
Width of the 90 %% band before the cap: Breite des 90-%%-Bandes vor der Kappung
Mean after the cap: Mittelwert nach der Kappung
5 %% to 95 %% after the cap: 5 %% bis 95 %% nach der Kappung
'%(low)s to %(high)s EUR/a': '%(low)s bis %(high)s EUR/a'
What longer periods average out: Was längere Perioden ausgleichen
Period: Periode
Mean Q_u, 5 %%: Mittleres Q_u, 5 %%
Mean Q_u, 95 %%: Mittleres Q_u, 95 %%
Band before the cap: Band vor der Kappung
The scenario's period.: Die Periode des Szenarios.
Causes: Störungsanlässe
? "The streams with the largest share of the variance of Q_u cause most of the differences between years."
: "Die Anlässe mit dem größten Anteil an der Varianz von Q_u machen den Unterschied zwischen den
  Jahren."
Stream: Anlass
Share of the variance: Anteil an der Varianz
of Q_u: von Q_u
Mean Q_u: Mittleres Q_u
Disturbances: Störungen
mean: Mittelwert
Model: Modell
Years: Jahre
Seed: Startwert
Installed power: Installierte Leistung
Factor on customers: Faktor auf die Kunden
Factor on power: Faktor auf die Leistung
Factor on duration: Faktor auf die Dauer
Fitted values: Angepasste Werte
Main class: Hauptnetzklasse
Scatter of the counts: Streuung der Anzahlen
within operators: innerhalb eines Netzbetreibers
Wind zone: Windzone
Excavation rate: Häufigkeit der Baggerschäden
of this voltage: dieser Spannung
Streams: Anlässe
Expected disturbances: Erwartete Störungen
Counts: Verteilung der Anzahl
Shape: Formparameter
Own scatter: Eigene Streuung
beyond Poisson: über Poisson hinaus
Weather days: Wettertage
standard deviation: Standardabweichung
Change of the rate: Änderung der Häufigkeit
for each day: je Tag
Size model: Ausmaßmodell
Size models: Ausmaßmodelle
Chance of an interruption: Wahrscheinlichkeit einer Unterbrechung
Events to draw from: Ereignisse zur Auswahl
Mean customers: Mittlere Kundenzahl
Mean power: Mittlere Leistung
Mean duration: Mittlere Dauer
min, weighted by customers: min, nach Kunden gewichtet
min, weighted by power: min, nach Leistung gewichtet
Sizes and durations include their factors.: Ausmaß und Dauer enthalten ihre Faktoren.
Amounts and rates: Mengen und Häufigkeiten
Equipment: Betriebsmittel
Amount: Menge
km, pieces or customers: km, Stück oder Kunden
km or pieces: km oder Stück
1/a for each: 1/a je Einheit
? "The model follows FGH's final report on IGF project 16341N (2011). It leaves out force majeure
  and feedback from other networks."
: "Das Modell folgt dem Schlussbericht der FGH zum IGF-Vorhaben 16341N (2011). Höhere Gewalt und
  Rückwirkungen aus anderen Netzen sind nicht enthalten."
This scenario covers low voltage.: Dieses Szenario gilt für die Niederspannung.
This scenario covers medium voltage.: Dieses Szenario gilt für die Mittelspannung.
? "No stream has the size '%(name)s', so it has no effect."
: "Kein Anlass verwendet das Ausmaßmodell „%(name)s“. Es hat deshalb keine Wirkung."
? "No stream has a rate for the amount '%(name)s', so it has no effect."
: "Kein Anlass hat eine Häufigkeit für die Menge „%(name)s“. Sie hat deshalb keine Wirkung."
? "%(percent)s %% of the unavailability comes from interruptions larger than %(key)s. Check that
  value, or scale the sizes with mva_factor."
: "%(percent)s %% der Nichtverfügbarkeit stammen aus Unterbrechungen, die größer sind als %(key)s.
  Prüfen Sie diesen Wert, oder skalieren Sie das Ausmaß mit mva_factor."
? "With only %(samples)s, the quantiles depend strongly on the seed. Increase `years`."
: "Bei nur %(samples)s hängen die Quantile stark vom Startwert ab. Erhöhen Sie die Zahl der
  Jahre."
? "%(stream)s: its weather term often gives a rate below 0. Such rates are set to 0, which raises
  its mean by %(percent)s %%."
: "%(stream)s: Der Wetterterm ergibt oft eine Häufigkeit unter 0. Solche Werte werden auf 0
  gesetzt, was den Mittelwert um %(percent)s %% erhöht."
1 period: 1 Periode
'%(n)s periods': '%(n)s Perioden'
1 year: 1 Jahr
'%(n)s years': '%(n)s Jahren'
? "%(stream)s: its shape scatters less than Poisson counts of %(n)s a year would. Set `shape:
  null` to use Poisson counts."
: "%(stream)s: Der Formparameter streut weniger als eine Poisson-Verteilung mit %(n)s Störungen im
  Jahr. Mit `shape: null` wird diese verwendet."
? "%(table)s has no within_cv for %(cause)s. Poisson counts are used, so the scatter may be too
  small."
: "%(table)s hat kein within_cv für %(cause)s. Es gilt die Poisson-Verteilung; die Streuung kann
  deshalb zu klein sein."
? "%(table)s of %(origin)s has no %(name)s, so its disturbances are missing."
: "In %(table)s (%(origin)s) fehlt %(name)s. Diese Störungen sind deshalb nicht enthalten."
? "scatter_excavation has no factor for %(kv)s kV. The factor of FGH (2011) is used: %(factor)s."
: "scatter_excavation hat keinen Faktor für %(kv)s kV. Es gilt der Faktor der FGH (2011):
  %(factor)s."
? "scatter_pools has no %(component)s at %(wanted)s. The interruptions of %(used)s are used
  instead."
: "In scatter_pools fehlt %(component)s bei %(wanted)s. Stattdessen gelten die Unterbrechungen bei
  %(used)s."
? "amounts gives no %(name)s, so it counts as 0. Write 0 if that is right."
: "In amounts fehlt %(name)s; die Menge zählt als 0. Schreiben Sie 0, wenn das stimmt."
? "The rate of %(cause)s refers to the length of %(reference)s, which is 0. So its %(n)s
  disturbances a year on other components are missing."
: "Die Häufigkeit von %(cause)s bezieht sich auf die Länge von %(reference)s, und die ist 0.
  Deshalb fehlen %(n)s Störungen im Jahr an anderen Komponenten."
? "scatter_shapes has no shape for %(cause)s in a network of this size. Poisson counts are used,
  so the scatter is too small."
: "scatter_shapes hat für %(cause)s in einem Netz dieser Größe keinen Formparameter. Es gilt die
  Poisson-Verteilung; die Streuung ist deshalb zu klein."
release %(version)s: Ausgabe %(version)s
folder %(name)s: Ordner %(name)s
? "%(percent)s %% of the %(things)s lie beyond the axis."
: "%(percent)s %% der %(things)s liegen außerhalb der Achse."
'%% of %(things)s': '%% der %(things)s'
? "scatter_low_voltage_sizes has no %(cause)s. The sizes of all causes are used."
: "In scatter_low_voltage_sizes fehlt %(cause)s. Es gilt das Ausmaß aller Anlässe."
? "%(file)s: the sizes are drawn from %(events)s interruptions in its %(rows)s rows."
: "%(file)s: Das Ausmaß wird aus %(events)s Unterbrechungen in den %(rows)s Zeilen gezogen."
'simulated years: %(n)s': 'simulierte Jahre: %(n)s'
? "Planned interruptions of %(planned)s min/a count at half. So there is a bonus where the
  unplanned Q_u stays below %(limit)s min/a."
: "Geplante Unterbrechungen von %(planned)s min/a zählen zur Hälfte. Einen Bonus gibt es also,
  wenn das ungeplante Q_u unter %(limit)s min/a bleibt."
Unavailability Q_u: Nichtverfügbarkeit Q_u
Frequency H_u: Häufigkeit H_u
Duration T_u: Dauer T_u
? "Planned interruptions are not included. The regulator counts those with the cause 'Sonstiges'
  at half, so against its reference value this bonus is too high. Give them as
  quality_element.planned_min."
: "Geplante Unterbrechungen sind nicht enthalten. Die Bundesnetzagentur zählt die mit dem Anlass
  „Sonstiges“ zur Hälfte; gegenüber ihrem Referenzwert ist dieser Bonus deshalb zu hoch. Geben Sie
  sie als quality_element.planned_min an."
negative binomial: negativ binomial
Scatter of the supply indices: Streuung der Zuverlässigkeitskenngrößen
million EUR/a: Mio. EUR/a
1,000 EUR/a: 1.000 EUR/a
5 % and 95 % quantiles: 5-%- und 95-%-Quantil
Mean Q_u of a period: Mittleres Q_u einer Periode
periods: Perioden
Malus (−) or bonus (+) before the cap: Malus (−) oder Bonus (+) vor der Kappung
neither bonus nor malus: weder Bonus noch Malus
cap: Kappung
