# The German for the renewal study's report and notes. Templates write a percent sign as %%.

# The four answers
Renewal study: Erneuerungsstudie
Four answers: Vier Antworten
How many km a year keep the faults level?: Wie viele km halten die Störungen konstant?
What does that cost, and how sure is it?: Was kostet das, und wie sicher ist es?
Which sections go first?: Welche Abschnitte kommen zuerst?
What does a fifth less money do?: Was bewirkt ein Fünftel weniger Geld?
"%(amount)s a year": "%(amount)s pro Jahr"
"%(n)s km": "%(n)s km"
"%(n)s pieces": "%(n)s Stück"
"%(n)s\_million\_€": "%(n)s\_Mio.\_€"
"%(n)s\_€": "%(n)s\_€"
No budget is enough: Kein Budget reicht aus
No renewal is needed: Keine Erneuerung nötig
? "Without renewal, the expected faults go from %(first)s in %(first_year)s to %(last)s in
  %(last_year)s."
: "Ohne Erneuerung sind %(first)s Störungen im Jahr %(first_year)s zu erwarten und %(last)s im
  Jahr %(last_year)s."
? "With this renewal, no year is expected to be worse than the first."
: "Mit dieser Erneuerung ist im Mittel kein Jahr schlechter als das erste."
? "At best, %(amount)s a year limit them to %(worst)s."
: "Bestenfalls begrenzen %(amount)s pro Jahr sie auf %(worst)s."
? "With the cost of faults, the present value is %(value)s. With a probability of 90 %% it lies
  between %(low)s and %(high)s."
: "Mit den Störungskosten beträgt der Barwert %(value)s. Er liegt mit 90 %% Wahrscheinlichkeit
  zwischen %(low)s und %(high)s."
"Without renewal it is %(value)s.": "Ohne Erneuerung beträgt er %(value)s."
This budget comes nearest to the target.: Dieses Budget kommt dem Ziel am nächsten.
"None": Keine
? "No kind has a price of renewal, so nothing is ranked."
: "Keine Art hat einen Erneuerungspreis, daher gibt es keine Rangliste."
No renewal would lower the cost of faults.: Keine Erneuerung würde die Störungskosten senken.
? "This first step costs %(cost)s, mainly for %(kind)s. It covers %(faults)s %% of today's
  expected faults, and each euro avoids %(benefit)s € of later costs."
: "Dieser erste Schritt kostet %(cost)s, vor allem für %(kind)s. Er betrifft %(faults)s %% der
  heute erwarteten Störungen, und jeder Euro vermeidet %(benefit)s € spätere Kosten."
Nothing: Nichts
? "There is no renewal budget that could be cut."
: "Es gibt kein Erneuerungsbudget, das gekürzt werden könnte."
No further faults: Keine zusätzlichen Störungen
More faults: Mehr Störungen
"%(n)s %% more faults": "%(n)s %% mehr Störungen"
? "With %(less)s a year instead of %(budget)s, %(year)s has %(after)s faults instead of
  %(before)s. The present value of all costs becomes %(value)s."
: "Mit %(less)s statt %(budget)s pro Jahr gibt es %(after)s statt %(before)s Störungen im Jahr
  %(year)s. Der Barwert aller Kosten beträgt %(value)s."
The top of the ranking: Die Spitze der Rangliste
? "This answer depends on how fast the equipment ages, and the data do not determine that slope for: %(names)s. Faster ageing needs more renewal, and slower ageing needs less."
: "Diese Antwort hängt davon ab, wie schnell die Betriebsmittel altern. Die Daten lassen diesen
  Anstieg offen für: %(names)s. Schnellere Alterung erfordert mehr Erneuerung, langsamere
  weniger."
? "The bands treat the slope as certain where this study assumes it: %(names)s."
: "Die Bänder behandeln den Anstieg als sicher, wo diese Studie ihn vorgibt: %(names)s."
? "The data determine the slope of ageing for all kinds that matter here."
: "Für alle wesentlichen Arten ist der Anstieg mit dem Alter durch Daten belegt."
? "A release's curves describe the assets that survived. If the worst were renewed first, true
  ageing is faster."
: "Die Kurven einer Ausgabe beschreiben die verbliebenen Betriebsmittel. Wurden die schlechtesten
  zuerst erneuert, ist die wahre Alterung schneller."
? "Present values use an interest rate of %(interest)s and today's prices. They include no residual value for new assets at the end."
: "Die Barwerte gelten für einen Zinssatz von %(interest)s und heutige Preise. Der Restwert neuer
  Betriebsmittel wird nicht gutgeschrieben."
Please also read the notes on the input.: Bitte auch die Hinweise zu den Eingaben lesen.

# Plots
"Faults a year, with their 90 %% band": "Störungen pro Jahr, mit 90-%%-Band"
"Total cost, with its 90 %% band": "Gesamtkosten, mit 90-%%-Band"
"Faults in %(year)s, against the budget": "Störungen im Jahr %(year)s, je nach Budget"
Present value of all costs, against the budget: Barwert aller Kosten, je nach Budget
Expected faults: Erwartete Störungen
Expected cost of renewal and faults: Erwartete Kosten für Erneuerung und Störungen
Expected SAIDI: Erwarteter SAIDI
Your recorded faults, and the fitted rates: Ihre erfassten Störungen und die angepassten Raten
Faults a year: Störungen pro Jahr
"%(unit)s a year": "%(unit)s pro Jahr"
"Renewal budget (%(unit)s a year)": "Erneuerungsbudget (%(unit)s pro Jahr)"
million €: Mio. €
thousand €: Tsd. €
no renewal: ohne Erneuerung
faults held level: konstant gehalten
nearest budget: bestes Budget
stated budget: gewähltes Budget
a fifth less: ein Fünftel weniger
today's level: heutiges Niveau
recorded: erfasst
fitted: angepasst

# Tables and sections
Strategies: Strategien
Strategy: Strategie
Budget: Budget
Mean spending: Mittlere Ausgaben
Renewed: Erneuert
Faults in the last year: Störungen im letzten Jahr
Present value: Barwert
"5 %% quantile": "5-%%-Quantil"
"95 %% quantile": "95-%%-Quantil"
? "No budget reaches the target. The figures are for the budget that comes closest."
: "Kein Budget erreicht das Ziel. Die Zahlen gelten für das Budget, das ihm am nächsten kommt."
Best age of renewal: Bestes Erneuerungsalter
? "A failure ends the life of these assets. At the best age, a planned renewal gives the lowest
  cost in the long run. A dash means that it is best to wait for the failure."
: "Ein Ausfall beendet die Lebensdauer dieser Betriebsmittel. Eine geplante Erneuerung im besten
  Alter ergibt auf Dauer die geringsten Kosten. Ein Strich bedeutet, dass man am besten den
  Ausfall abwartet."
Best age: Bestes Alter
Cost at the best age: Kosten beim besten Alter
Cost without planned renewal: Kosten ohne geplante Erneuerung
Equipment: Betriebsmittel
Asset: Nummer
Kind: Art
Built: Baujahr
Amount: Menge
km or pieces: km oder Stück
pieces: Stück
Own faults: Eigene Störungen
own faults: eigene Daten
release: Ausgabe
stated: vorgegeben
Curve: Kurve
By the curve: Laut Kurve
Factor: Faktor
Faults in the first year: Störungen im ersten Jahr
Cost of a fault: Kosten je Störung
Source: Quelle
Price of renewal: Preis der Erneuerung
Successor: Nachfolger
The data do not determine the slope of ageing.: Die Daten lassen den Anstieg mit dem Alter offen.
? "The factor scales each curve to your own record. The more faults a kind has had, the more the
  record counts."
: "Der Faktor passt jede Kurve an Ihre eigenen Aufzeichnungen an. Je mehr Störungen eine Art
  hatte, desto stärker zählen sie."
? "A section that has had one fault is expected to fail %(factor)s times as often as an equal
  section without one."
: "Ein Abschnitt mit einer Störung fällt künftig %(factor)s-mal so oft aus wie ein gleicher
  Abschnitt ohne Störung."
Notes: Hinweise
Ranking: Rangliste
? "These are the first %(shown)s of the %(all)s assets in ranking.csv. The benefit is the present
  cost that a renewal avoids within the study's years, for each euro that it costs. Above 1, the
  renewal pays for itself."
: "Dies sind die ersten %(shown)s der %(all)s Betriebsmittel in ranking.csv. Der Nutzen ist der
  Barwert der Kosten, die eine Erneuerung im Betrachtungszeitraum vermeidet, je eingesetztem Euro.
  Über 1 macht sie sich bezahlt."
Rank: Rang
Rate: Rate
"1/a per km or piece": "1/a je km oder Stück"
Cost of renewal: Kosten der Erneuerung
Benefit: Nutzen
"€ per €": "€ je €"
The build year is assumed.: Das Baujahr ist angenommen.

# Notes on the input
? "These files are not read: %(names)s. The study reads equipment.csv, damages.csv and the files
  that a layout names."
: "Diese Dateien werden nicht gelesen: %(names)s. Die Studie liest equipment.csv, damages.csv und
  die Dateien, die ein Layout nennt."
? "Rows with data errors are left out: %(n)s. They are listed in rejected.csv."
: "Zeilen mit Datenfehlern bleiben unberücksichtigt: %(n)s. Sie stehen in rejected.csv."
? "The assets and damages are those of the workspace '%(name)s' at its last refresh."
: "Betriebsmittel und Schäden stammen aus dem Arbeitsbereich „%(name)s“, mit dem Stand der letzten
  Aktualisierung."
? "The damages hold no fault of this operator, so the curves are not adjusted."
: "Die Schadensliste enthält keine Störung dieses Netzbetreibers, daher werden die Kurven nicht
  angepasst."
? "The study is that of %(operator)s. The damages of other operators are not used: %(names)s."
: "Die Studie gilt für %(operator)s. Die Schäden anderer Netzbetreiber werden nicht verwendet:
  %(names)s."
? "The equipment list is that of %(year)s. What has changed since then is missing."
: "Die Betriebsmittelliste hat den Stand %(year)s. Spätere Änderungen fehlen."
? "These assets are left out of the forecast, because %(reason)s: %(names)s."
: "Diese Betriebsmittel fehlen in der Prognose, weil %(reason)s: %(names)s."
"they are out of service by %(year)s": "sie spätestens %(year)s außer Betrieb gehen"
"they are built after %(year)s": "sie nach %(year)s gebaut werden"
? "they are whole cable routes, and the list also has cable sections"
: "sie ganze Kabelstrecken sind und die Liste auch Kabelabschnitte enthält"
? "These assets have a year of removal. They count until then, and are not renewed: %(names)s."
: "Diese Betriebsmittel haben ein Ausbaujahr. Sie zählen bis dahin und werden nicht erneuert:
  %(names)s."
? "These sections are over %(km)s km long: %(names)s. If the lengths are in metres, name the
  column 'amount [m]'."
: "Diese Abschnitte sind über %(km)s km lang: %(names)s. Falls die Längen in Metern angegeben
  sind, die Spalte bitte „Länge [m]“ nennen."
? "%(kind)s: assets without a build year are assumed to be built in %(year)s, the median of their kind: %(names)s."
: "%(kind)s: Für Betriebsmittel ohne Baujahr wird %(year)s angenommen, der Median ihrer Art:
  %(names)s."
? "%(kind)s: no asset has a build year. They all take the mean rate, do not age, and are never
  renewed because of their age: %(names)s."
: "%(kind)s: Kein Betriebsmittel hat ein Baujahr. Alle erhalten die mittlere Rate, altern nicht
  und werden nie wegen ihres Alters erneuert: %(names)s."
? "No asset and no successor is a '%(key)s', so that entry has no effect. The kinds are
  %(names)s."
: "Kein Betriebsmittel und kein Nachfolger ist ein „%(key)s“, daher bleibt dieser Eintrag ohne
  Wirkung. Die Arten sind %(names)s."
? "%(kind)s: the release has no curve for this subtype, so the study takes that of all subtypes
  together."
: "%(kind)s: Die Ausgabe hat keine Kurve für diesen Untertyp. Die Studie nimmt die Kurve aller
  Untertypen zusammen."

# Notes on the utility's own faults
? "Faults from %(year)s on are not used, because the forecast starts then: %(n)s."
: "Störungen ab %(year)s werden nicht verwendet, weil dann die Prognose beginnt: %(n)s."
? "The equipment list has no observed_from. The study assumes that all faults were recorded from
  %(year)s on, the year of the first one."
: "In der Betriebsmittelliste fehlt „Erfassung von“. Die Studie nimmt an, dass ab %(year)s, dem
  Jahr der ersten Störung, alle Störungen erfasst wurden."
? "Faults on equipment that is no longer listed count in no rate: %(n)s of %(all)s. The list lacks their asset, or it was not in service at the time."
: "Störungen an nicht mehr vorhandenen Betriebsmitteln zählen in keiner Rate: %(n)s von %(all)s.
  Ihr Betriebsmittel fehlt in der Liste oder war damals nicht in Betrieb."
? "Over a tenth of the faults are on equipment that is no longer listed. Check that both tables write asset_id in the same way, and list removed assets too."
: "Über ein Zehntel der Störungen betrifft nicht mehr vorhandene Betriebsmittel. Bitte prüfen, ob
  beide Tabellen die Nummern gleich schreiben, und auch ausgebaute Betriebsmittel aufführen."
? "Further faults are not used: %(n)s. They lie outside the years from observed_from to the list's
  year, or on equipment for which the study forecasts no repairs."
: "Weitere Störungen werden nicht verwendet: %(n)s. Sie liegen außerhalb der Zeit von „Erfassung
  von“ bis zum Jahr der Liste, oder an Betriebsmitteln, für die die Studie keine Reparaturen
  vorhersagt."
? "Faults without an asset_id count for their kind, but for no single asset: %(n)s."
: "Störungen ohne Betriebsmittelnummer zählen für ihre Art, aber für kein einzelnes
  Betriebsmittel: %(n)s."
? "No fault is recorded in %(years)s, although many are expected. If the damages do not cover
  these years, all rates are too low. Correct observed_from."
: "Für %(years)s ist keine Störung erfasst, obwohl viele zu erwarten sind. Falls die Schadensliste
  diese Jahre nicht abdeckt, sind alle Raten zu niedrig. Bitte „Erfassung von“ berichtigen."
? "%(kind)s: the record has %(n)s faults, where the curve gives %(expected)s. The study follows
  the record. Check that it is complete, and that the lengths are in km."
: "%(kind)s: Erfasst sind %(n)s Störungen, die Kurve ergibt %(expected)s. Die Studie folgt den
  Aufzeichnungen. Bitte prüfen, ob sie vollständig sind und ob die Längen in km angegeben sind."
? "The study has no faults of your own to learn from. Utilities often differ from a curve by a
  factor of two, and the bands do not include that. Add your damages."
: "Die Studie kennt keine eigenen Störungen, aus denen sie lernen könnte. Netzbetreiber weichen
  oft um den Faktor zwei von einer Kurve ab, und die Bänder enthalten das nicht. Bitte die eigenen
  Schäden ergänzen."

# Notes on the forecast
? "The release's curve is based on fewer than 10 damages"
: "Die Kurve der Ausgabe beruht auf weniger als 10 Schäden"
? "The curve is used beyond the oldest age that was observed"
: "Die Kurve wird über das höchste beobachtete Alter hinaus verwendet"
? "The release gives no bounds for the curve, so the bands are too narrow"
: "Die Ausgabe nennt keinen Vertrauensbereich der Kurve, daher sind die Bänder zu schmal"
The release may lack some types of disturbance: In der Ausgabe können einzelne Störungsarten fehlen
"%(caveat)s: %(names)s.": "%(caveat)s: %(names)s."
? "These kinds have no replacement_eur. Their faults count, but they are never renewed:
  %(names)s."
: "Diese Arten haben kein replacement_eur. Ihre Störungen zählen, aber sie werden nie erneuert:
  %(names)s."
? "For %(n)s of the %(all)s assets in the ranking, the successor would do no better. No budget is
  spent on them. Check the key `successor` of their kind."
: "Bei %(n)s der %(all)s Betriebsmittel in der Rangliste wäre der Nachfolger nicht besser. Für sie
  wird kein Budget ausgegeben. Bitte den Schlüssel `successor` ihrer Art prüfen."
? "There is no SAIDI and no cost of outages. They need the column `customers` in the equipment
  list, and interruption_min for the kinds."
: "SAIDI und Ausfallkosten fehlen. Sie brauchen die Spalte „Kunden“ in der Betriebsmittelliste und
  interruption_min für die Arten."
? "SAIDI is divided by %(n)s customers, the sum of the column `customers`. If a customer depends
  on several assets, SAIDI is too low. State the total as `customers` in study.yaml."
: "Der SAIDI bezieht sich auf %(n)s Kunden, die Summe der Spalte „Kunden“. Hängt ein Kunde von
  mehreren Betriebsmitteln ab, ist er zu niedrig. Bitte die Gesamtzahl als `customers` in
  study.yaml angeben."
? "These kinds have no interruption_min, so they add nothing to SAIDI: %(names)s."
: "Diese Arten haben kein interruption_min und tragen daher nicht zum SAIDI bei: %(names)s."
? "These assets have no customers in the list, so they add nothing to SAIDI: %(names)s."
: "Diese Betriebsmittel haben in der Liste keine Kunden und tragen daher nicht zum SAIDI bei:
  %(names)s."
? "The forecast reaches more than one fault a year for a km or piece. Check the curves of:
  %(names)s."
: "Die Prognose erreicht mehr als eine Störung pro Jahr je km oder Stück. Bitte diese Kurven
  prüfen: %(names)s."
? "Neither the damages nor the release show how much single repair costs vary. The bands use the mean cost for each repair, and are too narrow for: %(names)s."
: "Weder die Schäden noch die Ausgabe zeigen, wie die Kosten einzelner Reparaturen streuen. Die
  Bänder rechnen mit mittleren Kosten und sind zu schmal für: %(names)s."
? "Strategy '%(name)s': no budget is enough to reach the target. Its results are those of the
  budget that comes nearest, %(budget)s € a year. The worst year is then %(year)s. Allow more
  kinds to be renewed, or choose better successors."
: "Strategie „%(name)s“: Kein Budget reicht für das Ziel aus. Die Ergebnisse gelten für das
  Budget, das ihm am nächsten kommt, %(budget)s € pro Jahr. Das schlechteste Jahr ist dann
  %(year)s. Bitte mehr Arten zur Erneuerung zulassen oder bessere Nachfolger wählen."
? "Strategy '%(name)s': the budget of %(budget)s € a year is below the cost of the cheapest
  renewal, %(cost)s €. The money is saved until it is enough."
: "Strategie „%(name)s“: Das Budget von %(budget)s € pro Jahr liegt unter den Kosten der
  billigsten Erneuerung, %(cost)s €. Das Geld wird angespart, bis es reicht."
? "Strategy '%(name)s': by %(year)s, every asset that is worth renewing has been renewed. The rest
  of the budget is not spent."
: "Strategie „%(name)s“: Bis %(year)s ist alles erneuert, dessen Erneuerung nützt. Der Rest des
  Budgets wird nicht ausgegeben."
? "Strategy '%(name)s': %(left)s € are never spent, because the next asset of the ranking,
  %(asset)s, costs %(cost)s €. Raise the budget, or split that asset."
: "Strategie „%(name)s“: %(left)s € werden nie ausgegeben, weil das nächste Betriebsmittel der
  Rangliste, %(asset)s, %(cost)s € kostet. Bitte das Budget erhöhen oder dieses Betriebsmittel
  teilen."
