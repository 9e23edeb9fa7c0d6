groups:
  as_fitted: Ajustée
  estimated: Estimé
  pair: '{l50}; {l95}'
  rate: '*k* = {k}'
  withheld_releases: Remises à l’eau
  symbol:
    b0: '*B*~0~'
    steepness: '*h*'
    natural_mortality: '*M*'
  point:
    given: Tous donnés
    held: Tels quels; le reste au mode
    mode: Mode
    posterior: Échantillon a posteriori
    posterior-mean: Moyenne a posteriori
    quantile: Tirage au quantile {level} du RMD
  verdict:
    met: Oui{mark}
    best: '{passed}, *en tête*{mark}'
    failed: 'Non : {objectives}'
  kind:
    index: 'Indice : {name}'
    age: 'Âges : {name}'
    release: 'Remises : {name}'
  heading:
    scenario: Scénario
    steepness: '*h*'
    natural_mortality: '*M*'
    b0: '*B*~0~ (t)'
    msy: RMD (t)
    u_msy: '*U*~RMD~'
    b_msy: '*B*~RMD~ (t)'
    depletion_msy: '*B*~RMD~/*B*~0~'
    biomass: '*B*~{year}~ (t)'
    depletion: '*B*~{year}~/*B*~0~'
    b_over_b_msy: '*B*~{year}~/*B*~RMD~'
    k: '*k*'
    autocorrelation: '*γ*'
    point: Paramètres retenus
    gear: Engin
    rising: Sélectivité croissante
    descending: Sélectivité décroissante
    released: Part remise à l’eau
    mortality: Mortalité après remise
    allocation: Part du quota
  biology:
    max_age: Âge du groupe plus, *A*
    growth_groups: Groupes de croissance, *G*
    linf_cm: Longueur asymptotique moyenne, *L*~∞~ (cm)
    linf_sd_cm: Écart-type de la longueur asymptotique, *σ*~L~ (cm)
    length_at_age_1_cm: Longueur à l’âge 1, *L*~1~ (cm)
    k: Taux de croissance, *k* (par an)
    weight_a: Coefficient du poids selon la longueur, *c*~1~ (kg et cm)
    weight_b: Exposant du poids selon la longueur, *c*~2~
    maturity_age_50: Âge à 50 % de maturité, *a*~50~
    maturity_age_95: Âge à 95 % de maturité, *a*~95~
    size_limit_cm: Taille minimale (cm)
    recruitment_sd: Écart-type des écarts de recrutement, *σ*~R~
  axis:
    landings: Débarquements à l’équilibre (t)
    u_over_u_msy: '*U*/*U*~RMD~'
    trend: Répétitions selon la tendance (% par an)
    survey: '{series} en {year}, sur sa dernière valeur'
  legend:
    landed: Débarqués
    released: Remis à l’eau
    dead: Remis à l’eau, meurent
    alive: Remis à l’eau, survivent
    not_fitted: Déclaré, non ajusté
    biomass: Biomasse reproductrice
    legal_biomass: De taille légale
    sublegal_biomass: Sous la taille légale
    b_msy: '*B*~RMD~'
    recruitment: Recrues d’âge 1
    r0: Niveau non exploité, *R*~0~
    harvest_rate: Poissons de taille légale
    sublegal_harvest_rate: Poissons sous la taille légale
    u_msy: '*U*~RMD~'
    declining: '{share} en déclin'
    trend: Leurs tendances
    assessed: Évaluation de chaque année
    true_legal: Réel, taille légale
    true_biomass: Biomasse reproductrice réelle
    estimate: Retenu pour le quota
    estimated_msy: Niveau au RMD estimé
    true_msy: Niveau au RMD réel
    ramp: Rampe de la règle
    no_survey: Sans le relevé
    current: TAC en vigueur
table:
  groups:
    estimates: 'Paramètres, points de référence et état : {stock}.'
    posterior: 'Médianes et 5^e^ et 95^e^ centiles a posteriori des paramètres, des points de
      référence et de l’état : {stock}.'
    scenarios: Les scénarios. La biomasse reproductrice non exploitée (*B*~0~), le taux de variation
      (*h*) et la mortalité naturelle (*M*) sont estimés ou fixés aux valeurs indiquées; *k* est
      le taux de croissance et *γ* l’autocorrélation des écarts de recrutement futurs.
    reference_points: Paramètres, points de référence et état dans chaque scénario. *B* est la
      biomasse reproductrice et *U*~RMD~ le rapport du RMD à la biomasse de taille légale qui
      le soutient. L’état est celui du début de {year}, les dernières classes d’âge étant à leur
      niveau attendu.
    published_points: Paramètres, points de référence et état dans chaque scénario, avec les valeurs
      publiées entre parenthèses.
    sensitivity: Le premier scénario et d’autres ajustements, sur lesquels aucune procédure n’a
      été mise à l’essai.
    fits: Écart-type des résidus logarithmiques de chaque série, par scénario. {published}
    verdicts: Atteinte, par chaque procédure, de tous les objectifs assortis d’un seuil. « Non »
      est suivi des objectifs manqués. « En tête » désigne la première des procédures qui réussissent
      et qui pourraient être adoptées. Une croix (†) marque un résultat trop serré pour trancher, à
      moins de deux erreurs types de Monte-Carlo de son seuil ou de sa rivale.
    scores: Rendement dans « {run} ». Les erreurs types de Monte-Carlo sont entre parenthèses,
      sauf si elles sont trop petites pour paraître.
    published_scores: Rendement dans « {run} ». Les valeurs publiées, s’il y en a, sont entre
      parenthèses.
    brackets: Les valeurs publiées sont entre parenthèses.
    biology: 'Cycle biologique retenu dans le modèle : {stock}.'
    gears: Les engins dans « {run} ». Chaque paire donne les longueurs, en centimètres, auxquelles
      une courbe logistique vaut 0,5 et 0,95. La part remise à l’eau est celle des poissons de
      taille légale. {estimated}
    some_estimated: Un astérisque marque un engin dont la sélectivité croissante a été estimée;
      tout le reste est fixé.
    none_estimated: Toutes les valeurs sont fixées.
    releases: Tonnes remises à l’eau, poissons morts ou vivants. Un astérisque marque une valeur
      à laquelle le modèle est ajusté.
figure:
  groups:
    releases:
      caption: Débarquements et remises à l’eau déclarées de chaque flottille qui remet des poissons
        à l’eau.
      alt: Barres des débarquements annuels par flottille, surmontées des remises à l’eau. Le
        maximum remis par une flottille est de {most} t, en {year}.
    growth:
      caption: Longueur selon l’âge de chaque groupe de croissance, la taille minimale étant en
        tirets, et maturité selon l’âge (dernier panneau).
      alt: Éventails de courbes de croissance qui plafonnent sous {longest} cm, et courbe croissante
        de la maturité.
    fates:
      caption: Devenir des poissons qui rencontrent chaque engin, dans « {run} ». Le contour est
        la sélectivité selon la longueur. Sous celui-ci, les poissons sont débarqués ou remis
        à l’eau, et une partie de ces derniers meurt.
      alt: Sélectivité selon la longueur de {count} engins, ombrée selon que les poissons sont
        débarqués, meurent après leur remise à l’eau ou y survivent.
    equilibrium:
      caption: Débarquements à l’équilibre selon la biomasse reproductrice, par scénario. Les
        points marquent le RMD.
      alt: Courbes en dôme dont les sommets se situent entre {low} et {high} t.
    index_fits:
      caption: Les indices d’abondance (points) et leur ajustement dans chaque scénario (lignes).
      alt: Points et lignes ajustées par année pour {count} indices.
    release_fits:
      caption: Remises à l’eau déclarées (points) et prévues dans chaque scénario (lignes).
      alt: Points et lignes ajustées des remises à l’eau annuelles de {count} flottilles.
    biomass:
      caption: Biomasse reproductrice, et biomasse au-dessus et au-dessous de la taille minimale,
        au début de chaque année dans chaque scénario.
      alt: Un panneau de trois séries de biomasse par scénario. La biomasse reproductrice finit
        entre {low} et {high} t en {year}.
    recruitment:
      caption: Recrutement dans chaque scénario. Hors de {years}, il suit la courbe stock–recrutement.
      alt: Un panneau de recrues annuelles par scénario. Dans le premier, l’année la plus forte
        est {best}.
    harvest_rates:
      caption: 'Taux d’exploitation dans chaque scénario : débarquements sur la biomasse de taille
        légale, et part de la biomasse sous la taille légale que la pêche tue.'
      alt: Un panneau de deux taux d’exploitation annuels par scénario. Le plus élevé est de {most}.
    phase:
      caption: Taux d’exploitation des poissons de taille légale (*U*) selon la biomasse reproductrice
        en {years}, chacun par rapport à sa valeur au RMD, dans chaque scénario.
      alt: Une trajectoire à travers les zones d’état du stock en {years}, par scénario.
    trends:
      caption: 'Tendances de la biomasse reproductrice en {years} {where}, sous la procédure nommée
        à côté de chaque rangée. À gauche : les {count} premières répétitions. À droite : nombre
        de répétitions, parmi toutes, ayant chaque tendance.'
      alt: Trajectoires de biomasse et histogrammes des tendances. De {low} à {high} des répétitions
        déclinent, selon la procédure.
    assessments:
      caption: 'Une répétition {where}, gérée par « {one} » (à gauche) et par « {other} » (à droite)
        avec les mêmes nombres aléatoires. En haut : la série de biomasse de chaque évaluation
        annuelle, et la réalité. Au milieu : la biomasse sur laquelle chaque quota a été fixé;
        dans la rampe, la règle abaisse le taux d’exploitation. En bas : le taux choisi par la
        règle et le taux réel.'
      alt: Biomasse et taux d’exploitation estimés et réels par année, sous {one} et {other}.
    quota:
      caption: Le TAC que « {procedure} » fixe pour {year} à partir des données réelles, selon
        le résultat de « {series} » en {survey_year}. À la ligne verticale, l’indice répète sa
        dernière valeur.
      alt: Courbe du TAC selon la prochaine valeur de l’indice, entre {low} et {high} t.
