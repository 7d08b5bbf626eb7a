description: >-
  The list of supply interruptions under §52 EnWG, as known from programs that read it. It names
  no operator, so the file belongs in a subfolder with the operator's name.
ignore: [Höhere Gewalt Info, ntrafo_produkt, ktrafo_produkt]
tables:
  interruptions:
    operator: {subfolder: true}
    disturbance_id: [lft. Nr, lfd. Nr]
    planned: Art
    cause:
      codes: {Zählerwechsel: other}
    level:
      marks: {HöS: ehv, HS: hv, MS: mv, NS: lv}
    customers:
      header: ktrafo
      only_where: {level: lv}
    mva:
      # The network's transformers and the customers' own.
      sum_of: [ntrafo, ktrafo]
      only_where: {level: [mv, hv, ehv]}
