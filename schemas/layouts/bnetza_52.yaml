description: >-
  The list of supply interruptions under §52 EnWG, as known from programs that read it and from the
  regulator's letter of 30 April 2015. One operator's list belongs in a subfolder with its name.
ignore: [Höhere Gewalt Info]
tables:
  interruptions:
    # In the regulator's list of all operators, this number stands for the operator.
    operator: {subfolder: true, without_subfolder: lft. Nr}
    disturbance_id: [lft. Nr, lfd. Nr]
    planned:
      header: Art
      codes: {G: true, angekündigt: true, nicht angekündigt: false, unangekündigt: false}
    cause:
      codes:
        Atmosphärische Einwirkungen: other_weather
        Einwirkungen Dritter: other_third_party
        Zuständigkeitsbereich des Netzbetreibers: operator
        Zuständigkeit des Netzbetreibers / Kein erkennbarer Anlass: operator
        Zuständigkeitsbereich des Netzbetreibers / Kein erkennbarer Anlass: operator
        Zuständigkeit Netzbetreiber: operator
        Zuständigkeit Netzbetreiber / Kein erkennbarer Anlass: operator
        Zuständigkeitsbereich Netzbetreiber: operator
        Rückwirkungen: feedback
        Rückwirkungsstörungen: feedback
        Zählerwechsel: other
        # The keys of the regulator's web service.
        AE: other_weather
        ED: other_third_party
        ZBN: operator
        RWS: feedback
        HG: force_majeure
        ZW: other
        S: other
    level:
      marks: {HöS: ehv, HS: hv, MS: mv, NS: lv}
    customers:
      header: ktrafo
      only_where: {level: lv}
    customer_minutes:
      header: ktrafo_produkt
      only_where: {level: lv}
    # The network's transformers and the customers' own.
    mva:
      sum_of: [ntrafo, ktrafo]
      only_where: {level: mv}
      megawatts_where: {level: [hv, ehv]}
    mva_minutes:
      sum_of: [ntrafo_produkt, ktrafo_produkt]
      only_where: {level: mv}
      megawatts_where: {level: [hv, ehv]}
