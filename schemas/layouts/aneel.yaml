description: >-
  The open interruption data of ANEEL, Brazil's regulator. Each row also names its service area
  and that area's customers, which become a network.
together: true
date_order: day_first
ignore:
  - DatGeracaoConjuntoDados
  - DscConjuntoUnidadeConsumidora
  - DscAlimentadorSubestacao
  - DscSubestacaoDistribuicao
  - IdeMotivoInterrupcao
  - NomAgenteRegulado
  - NumCPFCNPJ
tables:
  networks:
    operator: SigAgente
    year: NumAno
    network: IdeConjuntoUnidadeConsumidora
    customers: NumConsumidorConjunto
  interruptions:
    operator: SigAgente
    network: IdeConjuntoUnidadeConsumidora
    disturbance_id: NumOrdemInterrupcao
    start: DatInicioInterrupcao
    end: DatFimInterrupcao
    customers: NumUnidadeConsumidora
    planned:
      header: DscTipoInterrupcao
      codes: {Programada: true, Não Programada: false}
    level:
      header: NumNivelTensao  # in volts
      up_to: {1000: lv, 59999: mv, 150000: hv}
      otherwise: ehv
    cause:
      # Origin, type, cause and detail in one text, joined differently by each operator.
      header: DscFatoGeradorInterrupcao
      whole_words: true  # VENTO is no part of EVENTO
      contains:
        EXTERNA: feedback
        DESCARGA ATMOSFERICA: thunderstorm
        DESCARGAS ATMOSFERICAS: thunderstorm
        VENTO: storm
        INUNDACAO: other_weather
        EROSAO: other_weather
        # The German statistic counts animals, trees and fire as outside influence.
        ANIMAIS: other_third_party
        VEGETACAO: other_third_party
        INCENDIO: other_third_party
        TERCEIROS: other_third_party
        NAO IDENTIFICADA: no_apparent_cause
        PROPRIAS DO SISTEMA: operator
        FALHA OPERACIONAL: operator
      otherwise: other
