locale: fr_CA
number:
  missing: "–"
  scientific: "{mantissa} × 10^{exponent}^"
  percent: "{value} %"
  below: '\<{value}'
  above: '\>{value}'
  less_than: moins de {value}
  more_than: plus de {value}
  interval: "{lower}–{upper}"
  signed_interval: "{lower} à {upper}"
  with_interval: "{value} ({interval})"
  with_error: "{value} ± {error}"
  tonnes: "{value} t"
  word: {0: zéro, 1: un, 2: deux, 3: trois, 4: quatre, 5: cinq, 6: six, 7: sept, 8: huit, 9: neuf}
