locale: en_CA
number:
  missing: "–"
  scientific: "{mantissa} × 10^{exponent}^"
  percent: "{value}%"
  below: '\<{value}'
  above: '\>{value}'
  less_than: less than {value}
  more_than: more than {value}
  interval: "{lower}–{upper}"
  signed_interval: "{lower} to {upper}"
  with_interval: "{value} ({interval})"
  with_error: "{value} ± {error}"
  tonnes: "{value} t"
  word: {0: "no", 1: one, 2: two, 3: three, 4: four, 5: five, 6: six, 7: seven, 8: eight, 9: nine}
