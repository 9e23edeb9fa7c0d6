axis:
  catch: Prises (t)
  biomass: Biomasse (t)
  relative_biomass: Biomasse relative
  relative_index: Indice sur sa moyenne
  numbers: Effectifs
  removals: Prélèvements (t)
  removal_rate: Part de la biomasse
  residual: Résidu normalisé
  deviation: Écart de processus
  tonnes_a_year: Tonnes par an
  f: Mortalité par pêche, *F*
  f_over_f_msy: "*F*/*F*~RMD~"
  surplus: Production excédentaire (t)
legend:
  median: Médiane
  median_interval: Médiane et intervalle à 90 %
  critical: Zone critique
  cautious: Zone de prudence
  healthy: Zone saine
  all_predators: Tous les prédateurs
  fleets: Toutes les flottilles
  observed: Observé
  fitted: Ajustement médian
  predictive: Intervalle de prévision à 90 %
  forecast: Prévu
  runs_test: "*p* : {p}"
  surplus: Production excédentaire
  catch: Prises
  posterior: A posteriori
  prior: A priori
  simulated: Simulé
  fitted_distribution: Distribution ajustée
  prior_used: Distribution a priori utilisée
  all_years: Toutes les années
figure:
  first_series: Seules les {count} premières séries sont présentées.
  withheld:
    caption: "{what} (confidentiel)."
    alt: Un avis indiquant que ces données sont confidentielles.
  catch:
    caption: Prises déclarées du stock « {stock} », {years}. {stacking}
    stacking: Les flottilles sont empilées à partir du bas, dans l’ordre de la légende.
    alt: >-
      Diagramme à barres des prises annuelles. Elles culminent à {peak} t en {peak_year} et finissent
      à {last} t.
  indices:
    caption: >-
      Indices d’abondance du stock « {stock} », chacun divisé par sa moyenne. {bars} {left_out}
    bars: Les barres sont des intervalles à 90 % tirés des CV d’échantillonnage, lorsqu’ils sont connus.
    alt: "Points d’abondance relative entre {first} et {last}. Nombre de séries : {series}."
  predators:
    caption: >-
      Effectifs de chaque prédateur, {years}, dans les unités des données, pour le stock « {stock} ».
    alt: Une courbe des effectifs de chaque prédateur en {years}.
  biomass:
    caption: Biomasse estimée du stock « {stock} » au début de chaque année. {points}
    points: Les points sont les indices, chacun divisé par sa capturabilité médiane.
    alt: >-
      Courbe et bande de la biomasse. La médiane passe de {first} t en {first_year} à {last} t en
      {last_year}.
  trajectories:
    caption: >-
      Biomasse du stock « {stock} » par rapport à {yardstick} (en haut) et mortalité par pêche par
      rapport à *F*~RMD~ (en bas).
    alt: >-
      Deux séries chronologiques avec leurs bandes. La biomasse finit à {status} fois {yardstick} en
      {status_year}, et la mortalité par pêche à {fishing} fois *F*~RMD~ en {year}.
  phase:
    caption: >-
      Mortalité par pêche médiane selon la biomasse médiane du stock « {stock} », {first_year}–{year}.
      Les symboles vides marquent la première année, celle du *F* le plus élevé et la dernière. Les
      petits points sont des tirages a posteriori pour {year}. La ligne tiretée est *F*~RMD~.
    alt: >-
      Un parcours à travers les trois zones d’état. Il finit en {year} à une biomasse de {status} fois
      {yardstick} et à une mortalité par pêche de {fishing} fois *F*~RMD~.
  predation:
    caption: >-
      Prélèvements des prédateurs et des flottilles sur le stock « {stock} », en tonnes (en haut) et en
      parts de la biomasse (en bas). Les courbes sont des médianes et les bandes, des intervalles à
      90 %. Un stock ne peut se maintenir tant que la somme des parts dépasse *r*.
    alt: Séries chronologiques des prélèvements. Les prédateurs prennent {eaten} t en {year}.
  status:
    caption: >-
      Biomasse par rapport aux zones de l’approche de précaution. Les points sont des médianes et les
      traits, des intervalles de crédibilité à 90 %. Le PRL et le PRS séparent les zones.
    one: "{stock} : {value} fois {yardstick}."
    alt: Un point et un intervalle par stock. {each}
  projections:
    caption: >-
      Biomasse projetée du stock « {stock} », par rapport à {yardstick}, sous les prises ou l’effort
      annuels indiqués au-dessus de chaque graphique. Le trait vertical marque {start}, début des
      politiques. {scenario}
    alt: >-
      Graphiques de la biomasse projetée. En {end}, la médiane est de {first_value} fois {yardstick}
      sous {first}, et de {last_value} sous {last}.
  index_fits:
    caption: >-
      Ajustements aux indices du stock « {stock} », chacun divisé par la moyenne de ses observations.
      {left_out}
    alt: >-
      Indices observés et ajustés. Sur {total} valeurs, {inside} sont dans leur intervalle de
      prévision.
  residuals:
    caption: >-
      Résidus logarithmiques des indices du stock « {stock} », en écarts-types. Un *p* faible au test
      des suites signifie que les résidus de même signe se suivent; les séries courtes ne sont pas
      testées. {left_out}
    alt: Résidus par année et par série. Le plus grand est à {largest} écarts-types de zéro.
  process:
    caption: >-
      Écarts de processus du stock « {stock} » : médiane et intervalle à 90 %. Un écart négatif
      signifie que le stock a moins gagné cette année-là que ne le prévoit la courbe de production.
    alt: Écarts annuels autour de zéro. La plus grande médiane est de {largest}, en {year}.
  production:
    caption: >-
      Production excédentaire du stock « {stock} » selon l’épuisement (médiane et intervalle à 90 %),
      avec les prises de chaque année. Des prises au-dessus de la courbe réduisent le stock.
    alt: Une courbe en dôme qui culmine à {msy} t par an.
  posteriors:
    caption: >-
      Distributions a priori et a posteriori des paramètres du stock « {stock} ». Les queues extrêmes
      ne sont pas tracées.
    alt: >-
      Histogrammes de {count} paramètres avec leurs distributions a priori. La médiane de *K* est de
      {k} t.
  status_posteriors:
    caption: >-
      Distributions a posteriori du RMD et de l’état actuel du stock « {stock} ». Les traits marquent
      les médianes. Les queues extrêmes ne sont pas tracées.
    alt: Six histogrammes. La médiane de la biomasse actuelle est de {biomass} t.
  r_prior:
    caption: Valeurs de *r* simulées d’après le cycle biologique du stock « {stock} ».
    alt: Un histogramme de médiane {median}, et les distributions qui le décrivent.
  runs:
    caption: >-
      État du stock « {stock} » dans chaque scénario : médiane et intervalle à 90 %. Le pointillé est
      la médiane du premier scénario.
    alt: >-
      Un point et un intervalle par scénario. Les médianes vont de {lowest} à {highest} fois
      {yardstick}.
  run_trajectories:
    caption: >-
      Biomasse médiane du stock « {stock} » dans chaque groupe de scénarios. La courbe noire pleine
      est le scénario dont ils dérivent.
    alt: Une courbe par scénario; elles finissent entre {lowest} et {highest} fois {yardstick}.
  retrospective:
    caption: >-
      Analyse rétrospective du stock « {stock} ». Chaque courbe est la médiane d’un ajustement dont
      les prises s’arrêtent à l’année indiquée. La bande est l’intervalle à 90 % avec toutes les
      années. {failed}
    failed: Les ajustements finissant en {years} ont échoué et ne sont pas tracés.
    rho: Le rho de Mohn de la biomasse est de {rho}.
    alt: Biomasse et mortalité par pêche estimées sans les dernières années. {rho}
  hindcast:
    caption: >-
      Prévisions des indices du stock « {stock} », chacune faite un an à l’avance par un ajustement
      qui ignorait cette année-là. {left_out}
    alt: "Indices observés et leurs prévisions. Nombre de prévisions : {total}."
  bridge:
    caption: Biomasse médiane du stock « {stock} » après chaque étape de l’analyse de transition.
    alt: Une courbe par étape. La dernière biomasse passe de {before} t à {after} t.
  indicators:
    caption: >-
      Indicateurs du stock « {stock} » : médianes et intervalles à 90 %. (A, en haut à gauche) Prises,
      y compris celles qui sont imputées. (B, en haut à droite) Biomasse totale, avec les médianes du
      PRL ({lrp} t) et du PRS ({usr} t). (C, en bas à gauche) Mortalité par pêche, avec *F*~RMD~
      ({f_msy}). (D, en bas à droite) Production excédentaire; le modèle n’estime pas le recrutement.
    alt: >-
      Quatre séries chronologiques : prises, biomasse, mortalité par pêche et production excédentaire.
      La biomasse est de {biomass} t en {year}.
