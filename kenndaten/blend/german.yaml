# The German for a blend's report and notes. Templates write a percent sign as %%.
Equipment: Betriebsmittel
Model: Modell
Worse than the reference: Schlechter als die Referenz
classes of equipment: Klassen
Better than the reference: Besser als die Referenz
No significant difference: Die Daten lassen es offen
In plain words: Das Ergebnis in Worten
? "Where you are worse: more faults than chance can explain"
: "Wo Sie schlechter sind: mehr Störungen, als der Zufall erklärt"
? "Where you are better: fewer faults than chance can explain"
: "Wo Sie besser sind: weniger Störungen, als der Zufall erklärt"
Where the difference is not significant: Wo die Daten es offen lassen
? "Here the difference may be chance. That does not show that you are average."
: "Hier kann der Unterschied Zufall sein. Das zeigt nicht, dass Sie im Durchschnitt liegen."
Show these classes: Diese Klassen zeigen
? "The ranges are 95 %% confidence intervals. So up to one class in twenty is called better or
  worse by chance alone. A difference can also come from older equipment, or from recording faults
  more or less completely than others do."
: "Die Bereiche sind 95-%%-Konfidenzintervalle. Bis zu eine von zwanzig Klassen gilt also rein
  zufällig als besser oder schlechter. Ein Unterschied kann auch von älteren Betriebsmitteln
  kommen, oder davon, dass Störungen mehr oder weniger vollständig erfasst werden als bei
  anderen."
Comparison: Vergleich
? "The ratio is the number of your faults divided by the expected number. In the chart, the vertical line is the reference. UNE means the single outages, which the exports use."
: "Das Verhältnis sind Ihre Störungen geteilt durch die erwarteten. Im Bild ist der senkrechte
  Strich die Referenz. UNE steht für die Einfachausfälle, die der Export verwendet."
Your faults: Ihre Störungen
Expected: Erwartet
Ratio: Verhältnis
from 0.1 to 10: von 0,1 bis 10
Figures to plan with: Werte für die Planung
? "The blend lies between your own figure and the reference. The more faults are expected in a class, the more weight your own faults get. A subtype also uses the faults of the rest of its component, so its blend can lie outside the two figures. Rates are faults per year and km or piece. MEM, SVS, LVS and SUE are probabilities."
: "Die Mischung liegt zwischen Ihrem eigenen Wert und der Referenz. Je mehr Störungen in einer
  Klasse zu erwarten sind, desto mehr zählen Ihre eigenen. Ein Untertyp lernt auch vom Rest seiner
  Komponente; seine Mischung kann deshalb außerhalb der beiden liegen. Häufigkeiten sind Störungen
  im Jahr je km oder Stück. MEM, SVS, LVS und SUE sind Wahrscheinlichkeiten."
Yours: Ihr Wert
Reference: Referenz
Blend: Mischung
Your outage times: Ihre Aus-Dauern
? "You gave no outage times, so those of the reference are used."
: "Sie haben keine Aus-Dauern angegeben. Deshalb gelten die der Referenz."
? "All classes are in <code>planning.csv</code> and <code>parameters.xlsx</code>. The column <code>caveat</code> marks the classes that are not based on both your data and the reference."
: "Alle Klassen stehen in <code>planning.csv</code> und <code>parameters.xlsx</code>. Die Spalte
  <code>caveat</code> kennzeichnet die, die nicht auf beiden Seiten beruhen."
Rows from both sides: Zeilen aus beiden Seiten
From your faults alone: Nur aus Ihren Störungen
From the reference, scaled to your level: Aus der Referenz, an Ihr Niveau angepasst
From the reference alone: Nur aus der Referenz
Its fingerprint: Fingerabdruck der Referenz
Its publisher: Herausgeber der Referenz
Its licence: Lizenz der Referenz
Its source: Quelle der Referenz
Spread between operators: Streuung zwischen den Netzbetreibern
? "that of the reference, or %(spread)s where it gives none"
: "die der Referenz, oder %(spread)s, wo diese keine angibt"
? "Copied from the reference, and not adjusted to you"
: "Aus der Referenz übernommen und nicht an Sie angepasst"
? "Copied from your own release, and not blended"
: "Aus Ihrer eigenen Ausgabe übernommen und nicht gemischt"
? "The reference holds only one operator. If that is you, you are compared with yourself. Blend
  with a release of many operators, such as fnn-2004-2011."
: "Die Referenz enthält nur einen Netzbetreiber. Falls Sie das sind, werden Sie mit sich selbst
  verglichen. Mischen Sie mit einer Ausgabe vieler Netzbetreiber, etwa fnn-2004-2011."
'%(kv)s kV %(words)s, %(model)s': '%(kv)s kV %(words)s, %(model)s'
? "These differ from the reference by a factor of more than %(factor)s: %(classes)s. Check that
  the exposure is km or pieces times years, and that the same kinds of fault are counted."
: "Diese Klassen weichen um mehr als den Faktor %(factor)s von der Referenz ab: %(classes)s.
  Prüfen Sie, ob die Bezugsmenge km oder Stück mal Jahre ist und ob dieselben Störungsarten
  gezählt werden."
? "The reference has no figure for these classes, so they are based only on your own faults: %(classes)s."
: "Die Referenz hat für diese Klassen keinen Wert. Sie beruhen deshalb nur auf Ihren Störungen:
  %(classes)s."
? "Exports and studies use UNE, which is EAS and UHA together. Give both with the same exposure, or give UNE. Until then, these rows do not change UNE: %(classes)s."
: "Export und Studien verwenden UNE, also EAS und UHA zusammen. Geben Sie beide mit derselben
  Bezugsmenge an, oder UNE. Bis dahin ändern diese Klassen UNE nicht: %(classes)s."
own release %(version)s: eigene Ausgabe %(version)s
? "Your own release holds %(n)s operators. They are blended as one utility."
: "Ihre eigene Ausgabe enthält %(n)s Netzbetreiber. Sie werden wie ein einziger gemischt."
? "This is one utility's blend of its own faults (%(own)s) with release %(version)s. It is not the national release, and is valid only for that utility's network."
: "Dies ist die eigene Mischung eines Netzbetreibers aus seinen Daten (%(own)s) und der Ausgabe
  %(version)s. Sie ist nicht die bundesweite Ausgabe und gilt nur für sein Netz."
? "%(name)s: you had %(n)s, where the reference expects %(expected)s. That is %(ratio)s times as
  many (between %(low)s and %(high)s)."
: "%(name)s: Sie hatten %(n)s, nach der Referenz sind %(expected)s zu erwarten. Das ist das
  %(ratio)s-Fache (zwischen %(low)s und %(high)s)."
Your faults compared with release %(version)s: Ihre Störungen im Vergleich zur Ausgabe %(version)s
? "With your mix of subtypes, the reference expects %(expected)s."
: "Bei Ihrer Zusammensetzung der Untertypen sind %(expected)s zu erwarten."
? "Your years scatter more than chance explains, so they get less weight."
: "Ihre Jahre streuen stärker als der Zufall und zählen deshalb weniger."
1 fault: 1 Störung
'%(n)s faults': '%(n)s Störungen'
? "A row without a subtype counts in addition to the subtypes of its component. If it is their
  total, write 'all'. Rows: %(rows)s."
: "Eine Zeile ohne Untertyp zählt zusätzlich zu den Untertypen ihrer Komponente. Ist sie deren
  Summe, schreiben Sie „gesamt“. Zeilen: %(rows)s."
? "%(name)s: you had no fault, where the reference expects %(expected)s. Your true rate is
  probably at most %(high)s times the reference's."
: "%(name)s: Sie hatten keine Störung, nach der Referenz sind %(expected)s zu erwarten. Ihre wahre
  Häufigkeit beträgt wahrscheinlich höchstens das %(high)s-Fache der Referenz."
? "Your release has no event at all of %(models)s, although many are expected. Your list probably
  does not record them, so the reference's figures are kept. If there really were none, blend a
  table that gives 0 for them."
: "Ihre Ausgabe enthält kein einziges Ereignis von %(models)s, obwohl viele zu erwarten sind.
  Vermutlich erfasst Ihre Liste sie nicht; deshalb gelten die Werte der Referenz. Gab es wirklich
  keine, mischen Sie eine Tabelle, die dafür 0 angibt."
