life:
  fitted_maturity: Maturité selon l’âge (ajustée aux spécimens)
  fitted_maturity_value: La moitié sont matures à {age} ans
figure:
  records:
    life_history:
      caption: "{subject} : longueur selon l’âge, poids selon la longueur et proportion mature selon l’âge. {marks}"
      alt: "{subject}. Courbes de longueur, de poids et de maturité, sur une rangée de panneaux par sexe."
    indices:
      caption: "{subject} : valeurs annuelles, avec les intervalles à 95 % lorsqu’ils sont connus. {left_out}"
      alt: "{subject}. Points annuels et barres verticales, à raison d’un panneau par série ({series} en tout)."
    ages:
      caption: >-
        {subject} : proportions selon l’âge. L’aire d’un cercle suit sa proportion, et l’âge {plus_age}
        comprend les poissons plus âgés.
      alt: "{subject}. Grille de cercles par année et par âge, jusqu’à {plus_age} ans."
    catch:
      caption: "{subject}, par année."
      alt: "{subject}. Prises annuelles en {years}, maximales en {peak_year}."
    consumption:
      caption: "{subject} : tonnes consommées par an, avec les intervalles à 95 %."
      alt: "{subject}. Un point et un intervalle par prédateur. Le plus important : {largest}."
records:
  subject: "{title}, stock « {stock} »"
  area: secteur {name}
  stratum: strate {name}
  level: "{factor} {level}"
  not_estimated: Aucune estimation
  with_cv: "{value} (CV {cv})"
  used: "{model} (retenu)"
  marks: >-
    Les points sont les médianes des classes d’âge ou de longueur, dont les barres couvrent 90 % des
    poissons, ou les proportions observées. La bande est l’intervalle à 95 % de la courbe de maturité.
  title:
    life-history: Cycle biologique
    swept-area: Biomasse selon l’aire balayée
    hook-competition: Indices à la palangre
    catch-rates: Taux de capture normalisés
    age-composition: Compositions selon l’âge
    predator-consumption: Consommation par les prédateurs
    catch: Prises de la flottille « {fleet} »
  sex: {female: Femelles, male: Mâles, both: Sexes combinés}
  unit:
    swept-area: tonnes
    hook-competition: poissons par 10 000 hameçons-minutes
    catch-rates: poissons par heure
  axis:
    age: Âge (ans)
    length: Longueur (mm)
    weight: Poids (kg)
    mature: Proportion mature
    swept-area: Biomasse (t)
    hook-competition: Poissons par 10 000 ham.-min
    catch-rates: Poissons par heure
  legend:
    observed: Observations
    fitted: Ajustement
    published: Valeurs publiées
    estimate: D’après les données brutes
    models: Chaque modèle, ramené à la même moyenne
    catch: Valeurs calculées
  table:
    life_history:
      records: "{subject} : estimations et intervalles à 95 %."
      both: "{subject} : estimations, intervalles à 95 % et valeurs publiées."
      published: "{subject} : estimations publiées."
    indices:
      records: "{subject}, en {unit}."
      both: "{subject}, en {unit} : estimations tirées des données brutes et estimations publiées."
      published: "{subject}, en {unit} : valeurs publiées."
    catch:
      records: "{subject}. Les prises sont en tonnes."
      both: "{subject}, en regard des prises publiées. Les prises sont en tonnes."
      published: "{subject}, en tonnes : valeurs publiées."
    models:
      records: >-
        {subject} : comparaison des modèles. Chaque cote est l’écart au meilleur modèle de la période.
        Un modèle sans cote a des effets que les calées ne permettent pas de distinguer.
      published: >-
        {subject} : comparaison publiée des modèles. Chaque cote est l’écart au meilleur modèle de la
        période.
    hooks: "{subject} : paramètres communs aux années d’une série."
    ages: "{subject} : tailles d’échantillon et sommaires."
    ratios: "{subject} : ratios par secteur et par pêche."
    consumption: "{subject} : tonnes consommées par an et éléments du calcul."
    prior: Distributions de *r* pour le stock « {stock} ».
    notices: "{subject} : données exclues, complétées ou douteuses."
  prior:
    fitted: Croissance et maturité ajustées aux spécimens
    stated: Croissance et maturité indiquées
    used: Distribution a priori utilisée
  heading:
    year: Année
    years: Années
    series: Série
    area: Secteur
    fishery: Pêche
    predator: Prédateur
    quantity: Grandeur
    source: Source
    distribution: Distribution
    where: Groupe
    finding: Constat
    count: Nombre
    sets: Calées
    tows: Traits
    positive: Avec prises
    estimate: Estimation
    interval: Intervalle à 95 %
    cv: CV
    hook_cv: CV par hameçon
    nominal: Moyenne brute
    published: Valeur publiée
    published_interval: Intervalle publié
    published_cv: CV publié
    sex_published: "{sex}, valeur publiée"
    model: Modèle
    parameters: Paramètres
    residual_sd: Écart-type résiduel
    aic: ΔAIC
    dic: ΔDIC publié
    samples: Échantillons
    aged: Poissons d’âge connu
    mean_age: Âge moyen
    plus_share: Dans le groupe plus
    fish: Poissons
    population: Personnes
    reported: Déclarées
    unreported: Non déclarées
    catch_t: Prises
    catch_t_published: Publiées
    beta: Part de l’engin, *β*
    gamma: Ratio de l’espèce, *γ*
    delta: Ratio des rejets, *δ*
    animals: Animaux
    ration: Ration (kg par jour)
    diet_share: Part du régime
    eaten: Consommées
  parameter:
    growth_fish: Poissons avec âge et longueur
    linf: "*L*~∞~ (mm)"
    k: "*k* (par an)"
    t0: "*t*~0~ (ans)"
    growth_sd: Écart-type résiduel, croissance
    correlation_linf_k: Corrélation de *L*~∞~ et *k*
    correlation_linf_t0: Corrélation de *L*~∞~ et *t*~0~
    correlation_k_t0: Corrélation de *k* et *t*~0~
    weight_fish: Poissons avec longueur et poids
    log_a: ln *a* (kg, mm)
    b: "*b*"
    weight_sd: Écart-type résiduel, ln du poids
    maturity_fish: Poissons avec âge et stade
    first_mature_age: Premier âge mature
    age_50: Âge à 50 % de maturité
    years_to_95: Années de 50 % à 95 % de maturité
    median_age: Médiane de la log-normale, *m*
    sd_log: Écart-type du ln de l’âge, *s*
    full_age: Âge de pleine maturité, *m*
    spread: Étalement, *s*
    escape: Probabilité d’échappement, *p*
    target_ratio: Taux relatif sur les hameçons {hook}, espèce ciblée
    other_ratio: Taux relatif sur les hameçons {hook}, autres espèces
  notice:
    filtered: Enregistrements hors des années ou des groupes choisis, exclus
    respelled: Noms écrits autrement, lus selon la graphie la plus courante
    unsexed: Poissons de sexe inconnu, exclus des résultats par sexe
    not_positive: Longueurs ou poids nuls, exclus
    few_for_growth: Trop peu de poissons pour ajuster la croissance
    few_for_weight: Trop peu de poissons pour ajuster le poids
    few_for_maturity: Trop peu de poissons pour ajuster la maturité
    vague_growth: Poissons ne déterminant pas de courbe de croissance
    vague_weight: Poissons ne déterminant pas de relation longueur-poids
    vague_maturity: Poissons ne déterminant pas de courbe de maturité
    odd_length: Longueurs à plus de cinq écarts-types de la courbe, conservées
    odd_weight: Poids à plus de cinq écarts-types de la courbe, conservés
    mature_too_young: Poissons matures avant le premier âge mature, exclus
    empty_stratum_skipped: Aucun trait; l’année n’a pas d’indice
    empty_stratum_borrowed: Aucun trait; ceux des autres années ont servi
    one_tow: Un seul trait, dont le CV omet la variance
    one_set: Une seule calée; l’indice n’a pas de CV
    zero_effort: Enregistrements sans effort, exclus
    no_catch: Enregistrements tous sans prises; l’année n’entre pas dans l’ajustement
    no_usable_record: Aucun enregistrement utilisable; l’année n’a pas d’indice
    saturated: Calées sans aucun appât restant; l’année n’a pas d’indice
    empty_not_recorded: Calées où les hameçons vides comptent comme appâtés
    outside_periods: Calées hors de toute période, exclues
    no_level: Calées auxquelles manque un facteur, exclues
    level_without_catch: Calées d’un niveau sans aucune prise, exclues
    rare_level: Calées avec prises d’un niveau rare, conservées
    reference_always_caught: Calées du niveau de référence, toutes avec prises; l’indice ignore les calées nulles
    few_aged: Trop peu de poissons d’âge connu pour une composition
    few_of_sex: Peu de poissons d’âge connu de ce sexe, conservés
    below_first_age: Poissons sous le premier âge, comptés à cet âge
    pooled_instead: Échantillons regroupés, les prises étant toutes inconnues
    mean_weight_instead: Échantillons aux prises inconnues, dotés de la moyenne des autres
    absent_rows: Années sans ligne, comptées comme sans prises
    no_ratio: Années comptées comme nulles, faute de ratio dans les années de référence
    releases_missing: Dénombrements sans remises à l’eau, supposées nulles
    from_mixed: Dénombrements estimés d’après ceux du groupe d’espèces
    area_filled: Années sans relevé, complétées d’après les autres secteurs
    held_constant: Années hors des dénombrements, dotées du plus proche
    sudden_change: La population varie de plus du quart en un an
