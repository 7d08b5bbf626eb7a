language:
  de: {label: Deutsch, aliases: [German]}
  en: {label: Englisch, aliases: [English]}
