outcome: {pass: Réussie, fail: Échouée, caution: Prudence, untested: Non faite}
check_name:
  convergence: Convergence
  runs: Suites de résidus
  coverage: Intervalles de prévision
  process: Écarts de processus
  retrospective: Biais rétrospectif
  hindcast: Capacité de prévision
  prior_r: A priori de *r*
  prior_k: A priori de *K*
  prior_initial_depletion: A priori de l’épuisement initial
  prior_rate: A priori des prélèvements imputés
  bounds: Bornes a priori
  catch: Prises
  length: Durée des indices
  contrast: Contraste
  collapse: Quasi-effondrement
check:
  convergence:
    pass: L’échantillonneur a atteint ses cibles, avec une taille effective de {ess}.
    fail: >-
      L’échantillonneur a manqué ses cibles, de sorte qu’aucune estimation n’est fiable; il faut
      échantillonner plus longtemps.
  runs:
    pass: Aucune série assez longue pour être testée n’a de résidus en suites de même signe.
    fail: >-
      Les résidus de {series} forment des suites de même signe : le modèle y manque une tendance. Un
      scénario sans ces données en montrerait l’importance.
    untested: Aucune série n’est assez longue pour le test des suites.
  coverage:
    pass: Sur {total} valeurs d’indices, {inside} sont dans leur intervalle de prévision à 90 %.
    fail: >-
      Sur {total} valeurs d’indices, seulement {inside} sont dans leur intervalle de prévision à
      90 % : les écarts-types des indices sont trop faibles et doivent être relevés ou estimés.
  process:
    pass: L’écart moyen depuis {first_year} ne diffère pas nettement de zéro.
    fail: >-
      Les écarts de processus depuis {first_year} penchent d’un côté (probabilité de {positive} que
      leur moyenne soit positive) : la courbe de production n’explique pas la tendance, et les
      projections qui en découlent peuvent être biaisées.
  retrospective:
    pass: Le rho de Mohn de la biomasse est de {rho}, dans les limites habituelles de {low} à {high}.
    fail: >-
      Le rho de Mohn de la biomasse est de {rho}, hors des limites habituelles de {low} à {high} : la
      dernière estimation pourrait être révisée à l’arrivée de nouvelles données.
    failed_peels: >-
      Les ajustements rétrospectifs finissant en {years} ont échoué, et il n’y a donc pas de rho de
      Mohn; il faut retirer moins d’années s’il reste trop peu de données.
  hindcast:
    pass: Les prévisions des indices font mieux que la répétition de la dernière valeur (EAMN {mase}).
    fail: >-
      Les prévisions des indices ne font pas mieux que la répétition de la dernière valeur (EAMN
      {mase}) : la capacité du modèle à projeter à court terme n’est pas démontrée.
    untested: Il y a moins de trois valeurs d’indices récentes à prévoir.
    failed_peels: Un ajustement rétrospectif a échoué.
  prior:
    pass: Les données ramènent l’intervalle de {parameter} à {width} de sa largeur a priori.
    caution: >-
      L’estimation de {parameter} repose surtout sur sa distribution a priori (son intervalle a
      {width} de la largeur a priori); des scénarios avec d’autres distributions peuvent en montrer
      l’effet.
    conflict: >-
      Les données poussent {parameter} loin dans la queue de sa distribution a priori : les deux se
      contredisent, et cette distribution est à revoir.
  prior_rate:
    caution: >-
      Chaque prélèvement imputé exige une distribution a priori de son taux de mortalité, et celle-ci
      influe sur la taille du stock, car un même tonnage suppose un taux plus élevé si le stock est
      plus petit.
  bounds:
    pass: Aucune distribution a posteriori ne bute sur une borne a priori.
    one: "{parameter} à {bound}"
    caution: >-
      La distribution a posteriori atteint une borne a priori ({pressed}) : c’est cette borne, et non
      les données, qui limite une queue. Les moyennes en dépendent plus que les médianes.
  catch:
    fail: >-
      Toutes les prises sont nulles : la biomasse et le RMD en tonnes ne font que répéter la
      distribution a priori de *K*, et seule la tendance relative est utilisable.
  length:
    pass: Les indices couvrent {years} années.
    caution: >-
      Les indices ne couvrent que {years} années, trop peu pour montrer la réponse du stock à la
      pêche; les distributions a priori doivent s’appuyer sur d’autres éléments.
  contrast:
    pass: La biomasse a tour à tour baissé et augmenté pendant les années avec indices.
    caution: >-
      La biomasse ne s’est jamais nettement rétablie pendant les années avec indices (trajet à sens
      unique) : les données ne distinguent pas un grand stock lent d’un petit stock productif, et la
      distribution a priori de *r* doit s’appuyer sur le cycle biologique.
    no_fall: >-
      La biomasse n’a pas nettement baissé pendant les années avec indices : les données disent peu
      des prises que le stock peut soutenir, et les distributions a priori doivent s’appuyer sur
      d’autres éléments.
  collapse:
    caution: >-
      La biomasse n’est que de {depletion} de *K*, niveau où le modèle suppose la croissance la plus
      rapide alors que bien des stocks réels ne se rétablissent pas; le rétablissement projeté est
      sans doute optimiste.
