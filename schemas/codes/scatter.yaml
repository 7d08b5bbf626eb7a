# Code lists of the scatter tables.
reference_length:
  overhead_line: {label: Freileitung}
  cable: {label: Kabel}
  circuit: {label: Stromkreis, description: Overhead line and cable together.}
