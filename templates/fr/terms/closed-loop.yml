mse:
  separator: ;
  normal: normale, moyenne de {mean}, ET de {sd}
  schaefer: Modèle de Schaefer
  deviations_of: {recruitment: du recrutement, biomass: de la biomasse}
  this_reading: Comme dans le présent document
  run:
    reference_average: Moyenne de référence
    reference_minimum: Minimum de référence
  set:
    reference: Référence
    robustness: Robustesse
  where:
    reference_average: en moyenne sur l’ensemble de référence
    reference_minimum: à leur minimum sur l’ensemble de référence
    one: dans le modèle opérationnel « {run} »
    reference_set: dans chaque modèle opérationnel de l’ensemble de référence
    robustness_set: dans chaque modèle opérationnel de l’ensemble de robustesse
    all: dans chaque modèle opérationnel
    several: dans les modèles opérationnels indiqués
  axis:
    biomass: Biomasse (t)
    legal_biomass: Biomasse de taille légale (t)
    b_over_b_msy: '*B*/*B*~RMD~'
    depletion: '*B*/*B*~0~'
    f: '*F*'
    f_over_f_msy: '*F*/*F*~RMD~'
    harvest_rate: Taux d’exploitation
    catch: Prises (t)
    catch_over_msy: Prises/RMD
    releases: Remises à l’eau (t)
    tac: TAC (t)
    recruitment_deviation: Écart logarithmique
    probability: Probabilité
    replicates: Répétitions
    removal_rate: Taux d’exploitation
    share_of_rate: Part du taux au RMD
    estimated_status: '*B*/*B*~RMD~, selon la procédure'
  legend:
    half: 50 % centraux
    ninety: 90 % centraux
    worms: Répétitions
    at_msy: Au RMD
  quantity:
    biomass: la biomasse
    legal_biomass: la biomasse de taille légale
    b_over_b_msy: '*B*/*B*~RMD~'
    depletion: '*B*/*B*~0~'
    f: '*F*'
    f_over_f_msy: '*F*/*F*~RMD~'
    harvest_rate: la fraction exploitée
    catch: la quantité pêchée
    catch_over_msy: prises/RMD
    releases: la quantité remise à l’eau
    tac: la limite de prises
    recruitment_deviation: la déviation logarithmique
    function: la valeur de {name}
  over:
    one: '{quantity} en {years}'
    each: la moyenne de {quantity} en {years}
    mean: la moyenne de {quantity} en {years}
    min: la plus faible valeur de {quantity} en {years}
    max: la plus forte valeur de {quantity} en {years}
    change: la variation de {quantity} en {years}
    slope: la pente du logarithme de {quantity} en {years}
    mean-absolute-change: la variation annuelle absolue moyenne de {quantity} en {years}
    absolute-change: la variation absolue de {quantity} entre le début et la fin de {years}
    aav: la variation annuelle moyenne de {quantity} en {years}, en pourcentage
  metric:
    mean: Moyenne, sur les répétitions, de {what}
    median: Médiane, sur les répétitions, de {what}
    past_change: celle de {years} ({tonnes} t)
    probability:
      above: Probabilité que {what} dépasse {limit}
      at_least: Probabilité que {what} soit d’au moins {limit}
      below: Probabilité que {what} reste sous {limit}
    share:
      above: Proportion attendue des années {years} où {quantity} dépasse {limit}
      at_least: Proportion attendue des années {years} où {quantity} est d’au moins {limit}
      below: Proportion attendue des années {years} où {quantity} reste sous {limit}
  family:
    constant: Prises constantes
    iratio: Rapport d’indices
    gb_slope: Pente plafonnée
    islope: Pente de l’indice
    idx: Variation de l’indice
    surplus_production: Production excédentaire
    errors_in_variables: Modèle de production
    fmsy: '*F*~RMD~ réel'
    perfect_information: Information parfaite
    custom: Règle particulière
  rule:
    constant: '{tac_t} t'
    iratio: '*n* = {window}; *m* = {previous_window}'
    gb_slope: '*λ* = {gain}; *n* = {window}; *c* = {max_change}'
    islope: '*λ* = {gain}; *n* = {window}'
    idx: '*λ* = {weight}; *k* = {lag}; *c* = {max_increase}; *d* = {collapse}; *T*~d~ = {collapse_tac_t} t'
    surplus_production: Rampe de {lower_control} à {upper_control} {of}
    r_prior: 'a priori de *r* : {r_prior}'
    errors_in_variables: 'Rampe de {lower_control} à {upper_control} *B*~RMD~; a priori du RMD
      (t) : {msy_prior_t}; a priori de *U*~RMD~ : {u_msy_prior}'
    fmsy: '{f_fraction} *F*~RMD~'
    perfect_information: Rampe de {lower_control} à {upper_control} *B*~RMD~
    custom: '{function}'
  control:
    b_msy: '*B*~RMD~'
    b0: '*B*~0~'
  regulation:
    avoidance: évitement des petits poissons
    full_retention: conservation de toutes les prises
  noise:
    sd: ET de {value}
    sd_model: ET du modèle
    sd_residuals: ET des résidus
    autocorrelation: autocorrélation de {value}
    autocorrelation_fitted: autocorrélation ajustée
    autocorrelation_residuals: autocorrélation des résidus
    episodes: épisodes d’ET {sd}, de probabilité annuelle {chance}
    of_series: '{series} : {noise}'
  test:
    at_least: Au moins {limit}
    at_most: Au plus {limit}
    sliding: '{a} à {x} *B*~RMD~, puis linéairement jusqu’à {b} à {y} *B*~RMD~'
    maximise: Le plus élevé possible
    minimise: Le plus faible possible
  outcome:
    met: Oui, {value}{mark}
    failed: Non, {value}{mark}
    ranked: '{value} (rang {rank}){mark}'
  loop:
    operating: 'Modèle opérationnel : le stock réel'
    observation: 'Observation : relevés et prises déclarées'
    procedure: 'Procédure de gestion : la limite de prises'
    implementation: 'Mise en œuvre : les prises réalisées'
    metrics: Paramètres de rendement
    yearly: Chaque année
  heading:
    operating_model: Modèle opérationnel
    set: Ensemble
    recruitment: Écarts futurs
    surveys: Erreurs futures des relevés
    procedure: Procédure
    family: Famille
    parameters: Paramètres
    interval: Intervalle (ans)
    metric: Paramètre
    definition: Définition
    limit: Seuil
    priority: Priorité
    objective: Objectif
    test: Critère
    tac: TAC (t)
    decisions: Décisions
    failed: Échecs
    share: Proportion
    decline: Plus de {fall}
    threshold: Part de *B*~0~
    reading: Lecture
    satisficed: Procédures satisfaisantes
table:
  mse:
    operating_models: Modèles opérationnels et erreurs aléatoires de leurs projections. Les écarts-types
      (ET) sont sur l’échelle logarithmique.
    procedures: Procédures de gestion. L’intervalle est le temps entre deux mises à jour de la
      limite de prises. {reference}
    reference: Un astérisque signale une procédure de référence, présentée à seule fin de comparaison.
    metrics: Paramètres de rendement. {limits}
    limits: Pour être satisfaisante, une procédure doit dépasser chaque seuil en moyenne sur l’ensemble
      de référence.
    objectives: Objectifs, par ordre de priorité. Une procédure qui en manque un n’est pas retenue
      pour les suivants.
    performance: Paramètres de rendement {where}. {errors}
    errors: Les erreurs-types de Monte-Carlo sont entre parenthèses.
    outcomes: Atteinte de chaque objectif par chaque procédure {where}, et valeur du paramètre.
      Une croix (†) signale un résultat à moins de deux erreurs-types de Monte-Carlo de son seuil
      ou de son rival.
    quota: Total autorisé des captures (TAC) que chaque procédure fixe pour {year} d’après les
      données disponibles. {marks}
    satisficed: Une double croix (‡) signale une procédure satisfaisante.
    failures: Décisions où une procédure n’a donné aucune limite de prises, la précédente étant
      alors conservée, pour tous les modèles opérationnels et toutes les répétitions. Les autres
      procédures n’ont jamais échoué.
    decline: Probabilité que la biomasse ait diminué de plus de chaque proportion entre {first}
      et {last}.
    persistence: Proportion attendue des années {years} où la biomasse atteint au moins une part
      de son niveau non exploité, par modèle opérationnel.
    readings: Procédures satisfaisantes selon chaque lecture de l’étude.
    published_gaps: Plus grand écart à la valeur publiée de chaque paramètre, sur l’ensemble des
      procédures.
    published: Paramètres de rendement {where}, selon la lecture « {reading} ». La
      valeur publiée est entre parenthèses lorsqu’elle diffère.
figure:
  mse:
    left_out: Seules les {shown} premières procédures sont présentées.
    limits: Les tirets indiquent les seuils de satisfaction.
    probabilities:
      caption: Paramètres de rendement {where}. Plus la case est foncée, plus la probabilité est
        élevée. {outlines} {bold} {reference} {left_out}
      outlines: Les lignes sont triées selon les paramètres, de gauche à droite, et les cases
        encadrées dépassent un seuil de satisfaction.
      bold: Les procédures satisfaisantes sont en gras.
      reference: Un astérisque signale une procédure de référence.
      alt: Tableau ombré de probabilités, avec les procédures en lignes et les paramètres en colonnes.
        {metric} va de {low} à {high}.
    dots:
      caption: Rendement sur l’ensemble de référence. Les points sont des moyennes, et les traits
        vont du modèle opérationnel le plus bas au plus haut.
      alt: Points et étendues de chaque paramètre pour chaque procédure. Les procédures diffèrent
        surtout pour {metric}.
    trade_off:
      caption: Compromis entre {across} et {up}, {where}. Les barres couvrent deux erreurs-types
        de Monte-Carlo de part et d’autre. {limits}
      alt: Un point par procédure, pour {up} en fonction de {across}. {up} va de {low} à {high}.
    radar:
      caption: Graphique en radar des paramètres de rendement {where}. Chaque rayon va d’une probabilité
        de 0, au centre, à 1, au bord, avec un anneau à chaque quart.
      alt: Un polygone par procédure, sur des rayons pour {metrics}.
    convergence:
      caption: Paramètres {where}, à mesure que s’ajoutent les répétitions. {limits}
      limits: Les fines lignes horizontales sont les seuils de satisfaction.
      alt: Une courbe par procédure, d’un paramètre calculé sur 1 à {replicates} répétitions.
    projections:
      caption: Projections {where} ({quantities}), selon la procédure nommée à côté de chaque
        ligne. Les procédures commencent en {start}, à la ligne verticale. Les courbes fines sont
        partout les trois mêmes répétitions. Les axes peuvent couper les plus hautes valeurs.
      alt: Panneaux de médianes et de bandes. En {end}, la médiane de {quantity} se situe entre
        {low} et {high}, selon la procédure.
    overlay:
      caption: Médianes de {years} dans chaque modèle opérationnel ({quantities}). Les fines lignes
        horizontales, le cas échéant, sont le PRL et le PRS.
      alt: Panneaux par procédure, avec une courbe par modèle opérationnel pour {years}.
    index:
      caption: Valeurs passées et projetées de la série « {series} », divisées par leur moyenne
        passée, {where} et selon chaque procédure.
      alt: Panneaux des valeurs passées de l’indice, en points, prolongées jusqu’en {end} par
        une médiane et des bandes.
    recruitment:
      caption: Écarts logarithmiques {of},
        ajustés avant {start} et simulés par la suite.
      alt: Un panneau par modèle opérationnel, des écarts autour de zéro avant et après {start}.
    kobe:
      caption: Mortalité par pêche en fonction de la biomasse en {year}, {where} (diagrammes de
        Kobe). Les points sont les répétitions; ceux qui sortent d’un axe sont placés à son extrémité.
        Les contours en englobent environ 50 % (trait épais) et 90 % (trait fin). La ligne horizontale
        est *F*~RMD~.
      alt: Nuages de points par procédure et par modèle opérationnel. Sur l’ensemble des panneaux,
        la mortalité par pêche dépasse *F*~RMD~ dans {share} des répétitions.
    worms:
      caption: Trajectoires médianes de la mortalité par pêche en fonction de la biomasse pour
        {years}, {where}. Les croix couvrent les 50 % centraux des répétitions, la première et
        la dernière année. La ligne horizontale est *F*~RMD~.
      alt: Une trajectoire par procédure et par modèle opérationnel, pour {years}.
    zones:
      caption: Zones de l’approche de précaution, séparées par le point de référence limite (PRL)
        et le point de référence supérieur du stock (PRS). La ligne illustre la baisse du taux
        d’exploitation à mesure que le stock décline.
      alt: Trois zones côte à côte. Le taux d’exploitation est nul dans la zone critique, croît
        dans la zone de prudence et est constant dans la zone saine.
    loop:
      caption: La boucle fermée. Une procédure candidate ne voit que les données simulées, tandis
        que son rendement est mesuré sur le stock réel.
      alt: Un cercle de flèches va du modèle opérationnel à l’observation, à la procédure de gestion,
        à la mise en œuvre, puis revient. Une autre flèche mène du modèle opérationnel aux paramètres
        de rendement.
    control_rules:
      caption: Règles de contrôle des prises des procédures qui en ont une.
      alt: Rampes allant de l’absence de pêche au plein taux, atteint à {uppers} fois *B*~RMD~.
    production:
      caption: Biomasse par rapport à *B*~RMD~ dans un modèle de production excédentaire de Schaefer
        et dans le modèle opérationnel « {run} » (médiane, avec les 50 % et 90 % centraux des
        répétitions).
      alt: Deux séries chronologiques. En {year}, le modèle de Schaefer est à {schaefer} fois
        *B*~RMD~, et le modèle opérationnel, à {median}.
