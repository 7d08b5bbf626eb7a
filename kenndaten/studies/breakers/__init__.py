"""The condition of circuit breakers by evidence theory, and an overhaul plan.

Equations, tables and sections are those of "Instandhaltungs- und Abnutzungsmodell für
Hochspannungs-Leistungsschalter", final report of AiF project 11728 N (FGH, 2001), "FGH 2001" here.

`reading` gives a `Fleet`, `study.run_study` works everything out without touching a file, and
`output` makes the files. Arrays have a row for each breaker and a column for each unit.
"""
