reduction:
  shared: Les ajustements de {first} servent aussi pour {others}.
  sample: '{year}, *n* = {n}'
  rho: 'Rho de Mohn : {rho}'
  fleets: Flottilles
  combined: Combinée
  survey: Relevé
  survey_in: 'Relevés : {run}'
  change: '{setting} : {value}'
  without: '{series} : exclusion de {years}'
  other_catch: Autre historique des prises, dont le total équivaut à {share}
  measures:
    numbers: Nombres
    biomass: Biomasse
  withheld:
    ages: Compositions selon l’âge du stock « {stock} »
    specimens: Spécimens du stock « {stock} »
  axis:
    biomass: Biomasse reproductrice (t)
    depletion: Épuisement, *B*/*B*~0~
    f: Mortalité par pêche maximale
    recruitment_deviation: Écart logarithmique
    r0: '*R*~0~ (milliers)'
    recruitment_autocorrelation: Autocorrélation
    natural_mortality: Mortalité naturelle, *M*
    steepness: Taux de variation, *h*
    age: Âge (ans)
    length: Longueur (cm)
    weight: Poids (kg)
    maturity: Proportion mature
    specimens: Spécimens
    proportion: Proportion
    selectivity: Sélectivité
  what:
    biomass: Biomasse reproductrice
    b_over_yardstick: Biomasse reproductrice par rapport à {yardstick}
    depletion: Biomasse reproductrice par rapport à son niveau non exploité
    f: Mortalité par pêche de l’âge le plus exploité
    recruitment_deviation: Écarts logarithmiques du recrutement
  of:
    r0: du recrutement non exploité
    recruitment_autocorrelation: de l’autocorrélation des écarts de recrutement
    depletion: de l’épuisement en {year}
    natural_mortality: de la mortalité naturelle
    steepness: du taux de variation
  quantity:
    natural_mortality: Mortalité naturelle, *M*
    steepness: Taux de variation, *h*
    r0: '*R*~0~ (milliers)'
    b0: '*B*~0~ (t)'
    survey_l5: Longueur de sélection à 5 % des relevés (cm)
    survey_l_full: Longueur de pleine sélection des relevés (cm)
    f_msy: '*F*~RMD~'
    b_msy: '*B*~RMD~ (t)'
    msy: RMD (t)
    biomass: '*B*~{year}~ (t)'
    depletion: '*B*~{year}~/*B*~0~'
    b_over_b_msy: '*B*~{year}~/*B*~RMD~'
    f_over_f_msy: '*F*~{year}~/*F*~RMD~'
  heading:
    changes: Différences
    measures: Mesure
    selectivity: Sélectivité
    specimens: Spécimens
    lengths: Longueurs
    weights: Poids
    ages: Âges
    model: Modèle
  setting:
    plus_age: Âge du groupe plus
    length: Longueur selon l’âge
    weight: Poids selon la longueur (kg, cm)
    maturity: Maturité
    natural_mortality: Mortalité naturelle
    steepness: Taux de variation
    recruitment: Écarts de recrutement
    fleet: Sélectivité, {fleet}
    survey: Sélectivité des relevés
    series: Pondération de la série « {series} »
    ages: Pondération des âges
    largest_n: Taille maximale d’un échantillon d’âges
    max_f: '*F* maximal d’une flottille'
  stated:
    plus_age: '{plus_age}'
    length: '*L*~∞~ = {linf} cm; *k* = {k}; *t*~0~ = {t0}'
    weight: '{weight_a} × *L*^{weight_b}^'
    maturity: 50 % à {a50} ans et 95 % à {a95} ans; nulle avant l’âge {first_age}
    natural_mortality: lognormale, moyenne de {mean}, ET du logarithme de {sd_log}
    steepness: bêta de 0,2 à 1, moyenne de {mean}, ET de {sd}
    recruitment: 'ET de {sd}; années estimées : {years}'
    fleet: 50 % à {a50} ans et 95 % à {a95} ans
    estimated: estimée
    from_run: fixée à l’estimation de « {run} »
    fixed: 5 % à {l5} cm et pleine dès {l_full} cm
    series: '{weight}'
    largest_n: '{largest_n}'
    max_f: '{max_f}'
table:
  reduction:
    estimates: Estimations pour le stock « {stock} ». La biomasse est la biomasse reproductrice,
      et la dispersion provient des tirages de la mortalité naturelle et du taux de variation.
    reference_points: Points de référence et état du stock dans chaque modèle opérationnel. Les
      points de référence sont des moyennes sur les répétitions, avec le CV entre parenthèses.
      Les rapports sont des médianes, avec les 90 % centraux des répétitions.
    single_fits: Ajustements uniques aux moyennes de la mortalité naturelle et du taux de variation,
      et leurs différences par rapport au premier.
    differences: Différences entre l’ajustement de l’historique de chaque modèle opérationnel
      et celui de « {run} ».
    settings: Réglages de l’analyse de réduction du stock, dans le premier modèle opérationnel.
    series: Indices d’abondance. Les dernières colonnes donnent l’ET moyen du logarithme de l’indice
      fourni au modèle, avant toute pondération, et l’ET des résidus de l’ajustement médian du
      premier modèle opérationnel.
    specimens: Nombres de poissons échantillonnés, mesurés, pesés et dont l’âge a été déterminé.
    published_points: 'Points de référence publiés et obtenus ici : moyennes sur les répétitions,
      avec le CV entre parenthèses.'
figure:
  reduction:
    trajectories:
      caption: '{what}, sur les répétitions de chaque modèle opérationnel. {shared}'
      alt: Séries chronologiques avec bandes. Dans le premier panneau, la médiane varie entre
        {low} et {high}, valeur atteinte en {year}.
    histograms:
      caption: Distributions {what} sur les répétitions. Les barres des extrémités regroupent
        le 1 % le plus extrême de chaque côté. {left_out}
      left_out: Les modèles opérationnels qui répètent les valeurs d’un autre sont omis.
      alt: Histogrammes {what}, avec une ligne par modèle opérationnel.
    status:
      caption: Proportion des répétitions où la biomasse reproductrice au début de {year} dépasse
        chaque point de référence.
      alt: Paires de barres par modèle opérationnel. La proportion au-dessus du PRL va de {low}
        à {high}.
    index_fits:
      caption: Ajustements aux indices, sur les répétitions de chaque modèle opérationnel. Les
        barres couvrent deux écarts-types de part et d’autre, avant toute pondération. {shared}
        {left_out}
      alt: Panneaux des indices observés et ajustés. Dans le premier modèle opérationnel, l’ajustement
        médian traverse {inside} des {total} barres.
    age_fits:
      caption: Compositions selon l’âge de la série « {series} » et ajustement moyen de chaque
        modèle opérationnel. Le dernier âge est un groupe plus, et *n* est la taille d’échantillon
        dans la vraisemblance. {shared}
      alt: Un panneau des proportions observées et ajustées selon l’âge pour chacune des années
        {years}.
    retrospective:
      caption: Biomasse reproductrice selon des ajustements uniques aux moyennes de la mortalité
        naturelle et du taux de variation, après retrait d’au plus {peels} années de données.
        La légende donne la dernière année de prises de chaque ajustement. {failed}
      alt: Courbes de biomasse de l’ajustement complet et de {peels} ajustements plus courts.
    single_fits:
      caption: Biomasse reproductrice par rapport à {yardstick}, selon des ajustements uniques
        aux moyennes de la mortalité naturelle et du taux de variation. Les fines lignes horizontales
        sont le PRL et le PRS.
      alt: Une courbe par ajustement. Elles se terminent entre {low} et {high} fois {yardstick}.
    biology:
      caption: Longueur selon l’âge, poids selon la longueur et maturité selon l’âge dans le modèle.
        {specimens}
      specimens: Les points sont les poissons échantillonnés des deux sexes, et le dernier panneau
        montre leurs longueurs.
      alt: Trois courbes croissantes. La longueur atteint {length} cm à l’âge {age}.
    selectivity:
      caption: Sélectivité selon l’âge. La courbe combinée des flottilles est celle des projections.
        Lorsque la courbe des relevés est estimée, les traits fins sont au plus {most} répétitions
        et le trait épais est la médiane.
      alt: Courbes croissant avec l’âge de près de 0 vers 1, pour les flottilles et les relevés.
