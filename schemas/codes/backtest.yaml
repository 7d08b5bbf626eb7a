prediction_method:
  plain: {label: unbereinigt, description: "The plain rate, with Poisson chance alone."}
  corrected:
    label: trendbereinigt
    description: The corrected rate, with the scatter between years and the trend's uncertainty.
