sex: {female: femelles, male: mâles, both: deux sexes}
sex_title: {female: Femelles, male: Mâles, both: Deux sexes}
biomass_kind: {spawning: biomasse reproductrice}
symbol: {steepness: "*h*", r0: "*R*~0~"}
fishing: {name: la mortalité par pêche, title: La mortalité par pêche, at_msy: "*F*~RMD~"}
withheld: {ages: "Compositions selon l’âge du stock « {stock} »"}
quantity:
  r0: Recrues sans pêche, *R*~0~ (milliers)
  steepness: Taux de variation, *h*
  natural_mortality: Mortalité naturelle, *M*
  natural_mortality_of: "*M*, {sex}"
  log_q: ln *q*, {group}
  full_age: "*μ*, {group}"
  male_offset: Δ, {group}
  log_v_left: ln *v*~L~, {group}
  log_v_right: ln *v*~R~, {group}
  b0: Biomasse reproductrice non exploitée, *B*~0~ (t)
  v0: Biomasse vulnérable non exploitée, *V*~0~ (t)
  v_msy: "*V*~RMD~ (t)"
  b_msy_over_b0: "*B*~RMD~/*B*~0~"
  v_msy_over_v0: "*V*~RMD~/*V*~0~"
  vulnerable_biomass: Biomasse vulnérable, *V*~{year}~ (t)
  v_over_v0: "*V*~{year}~/*V*~0~"
  recruitment: Recrues, {year} (milliers)
  f_max: Taux d’exploitation le plus élevé, *u*~max~
axis:
  age: Âge (années)
  proportion: Proportion
  mean_age: Âge moyen (années)
  length_cm: Longueur (cm)
  weight_kg: Poids (kg)
  mature: Proportion mature
  selectivity: Sélectivité
  recruits: Recrues (milliers)
  recruitment_deviation: Écart logarithmique
  autocorrelation: Autocorrélation
  lag: Décalage (années)
  tonnes: Tonnes
  of_unfished: Part du niveau vierge
  draw: Tirage
legend:
  fit: Ajustement
  maturity: Maturité
  curve: Courbe de Beverton-Holt et intervalle à 90 %
  yearly: Médianes annuelles
  vulnerable: Biomasse vulnérable, *V*
  depletion: "*B*/*B*~0~"
  v_over_v0: "*V*/*V*~0~"
figure:
  ages_observed:
    caption: >-
      Proportions selon l’âge du stock « {stock} » : {series}. L’aire d’une bulle est sa part de
      l’échantillon de l’année. Le dernier âge regroupe tous les poissons plus âgés.
    alt: Bulles selon l’âge pour {count} échantillons, de {years}.
  ages_residuals:
    caption: >-
      Résidus de Pearson des proportions selon l’âge du stock « {stock} » : {series}. Une bulle pleine
      indique plus de poissons que l’ajustement, et une bulle vide, moins. Une diagonale d’un même type
      est une classe d’âge que le modèle manque.
    alt: Bulles selon l’année et l’âge. Le plus grand résidu est à {largest} écarts-types de zéro.
  ages_fits:
    caption: >-
      Proportions selon l’âge observées (points) et ajustées (lignes) du stock « {stock} » : {series}.
      {left_out}
    last_years: Seuls les {count} derniers échantillons sont montrés.
    alt: Proportions selon l’âge observées et ajustées pour chacune de {count} années.
  mean_age:
    caption: >-
      Âge moyen observé et ajusté du stock « {stock} ». Les barres sont des intervalles à 90 % tirés des
      tailles d’échantillon pondérées.
    alt: Âge moyen par année dans chaque série. Le plus grand écart est de {largest} ans.
  biology_at_age:
    caption: Longueur, poids et maturité selon l’âge du stock « {stock} », tels que le modèle les prend.
    alt: Trois courbes croissantes. Les poissons atteignent {length} cm à {age} ans.
  selectivity:
    caption: Sélectivité selon l’âge pour le stock « {stock} »; l’ogive de maturité est ombrée.
    alt: Sélectivité selon l’âge pour {count} engins.
  recruitment:
    caption: >-
      Recrutement du stock « {stock} », selon l’année d’arrivée des poissons : médianes et intervalles
      à 90 %.
    alt: Recrues par année. La médiane la plus élevée est de {most} milliers, en {year}.
  recruitment_deviations:
    caption: >-
      Écarts logarithmiques du recrutement du stock « {stock} » (à gauche) et leur autocorrélation dans
      chaque tirage (à droite) : médianes et intervalles à 90 %.
    alt: Écarts annuels autour de zéro. Leur autocorrélation à un an est de {first}.
  stock_recruit:
    caption: >-
      Recrues du stock « {stock} » selon la biomasse reproductrice de l’année précédente. Les deux plus
      fortes années de recrutement sont nommées.
    alt: Points autour d’une courbe croissante dont le taux de variation est de {steepness}.
  vulnerable:
    caption: >-
      Biomasse vulnérable du stock « {stock} » à la mi-année (médiane et intervalle à 90 %) et prises (en
      haut); biomasses reproductrice et vulnérable médianes, rapportées à leurs valeurs non exploitées
      (en bas).
    alt: Deux séries chronologiques. La biomasse vulnérable finit à {last} t en {year}.
  traces:
    caption: >-
      Tracés des paramètres du stock « {stock} », avec une couleur pour chacune des {chains} chaînes. Des
      chaînes qui ont convergé se superposent et ne montrent aucune tendance.
    alt: Un tracé par paramètre. Le plus grand R-chapeau est de {rhat}.
  pairs:
    caption: >-
      Tirages a posteriori des principaux paramètres du stock « {stock} » (sous la diagonale, chacun sur
      sa propre étendue) et leurs corrélations (au-dessus).
    alt: Grille de nuages de points de {count} paramètres. La plus forte corrélation est de {strongest}.
heading:
  steepness: "*h*"
  b0: "*B*~0~ (t)"
  depletion: "*B*/*B*~0~"
  at_edge: Dont au plafond
  length_of_sex: Longueur des {sex} (cm)
  weight_of_sex: Poids des {sex} (kg)
  p_20pct_b0: P(*B* \> 0,2 *B*~0~)
  p_40pct_b0: P(*B* \> 0,4 *B*~0~)
  p_f_msy: P(*u* \> *u*~RMD~)
  parameter: Paramètre
  prior: Distribution a priori
  start: Départ
  phase: Phase
  mode: Mode
  term: Terme
  first_fit: Premier ajustement
  reweighted: Repondération {number}
  samples: Échantillons
  mean_size: Taille moyenne
  age_weight: Poids
  own_cv: CV d’échantillonnage
  fitted_cv: CV utilisé
  weighted_size: Taille moyenne pondérée
  yearly_catch: Prises (t)
  median_gap: Écart de la médiane
term:
  index: Indice, {name}
  ages: Âges, {name}
  deviations: Écarts du recrutement
  priors: Distributions a priori
  cap: Pénalité sur l’exploitation
setting:
  deviations: Écarts du recrutement
event:
  p_above_lrp_final_year: la biomasse reproductrice dépasse le point de référence limite au début de l’année
  p_above_usr_final_year: >-
    la biomasse reproductrice dépasse le point de référence supérieur au début de l’année
  p_above_yardstick_final_year: la biomasse reproductrice dépasse {yardstick} au début de l’année
  p_above_20pct_b0: la biomasse reproductrice dépasse 0,2 *B*~0~ au début de l’année
  p_above_40pct_b0: la biomasse reproductrice dépasse 0,4 *B*~0~ au début de l’année
  p_above_current_final_year: la biomasse reproductrice au début de l’année dépasse celle de {year}
  p_above_f_msy: le taux d’exploitation de l’année dépasse *u*~RMD~
prior:
  on_unit_interval: "{prior}, comme partie d’une loi sur 0–1"
table:
  biology_at_age: Longueur et poids selon l’âge pour le stock « {stock} », et part des femelles matures.
  parameters: >-
    Estimations a posteriori des paramètres du stock « {stock} » : médiane, 5^e^ et 95^e^ centiles,
    moyenne et, pour ceux qui ne peuvent être négatifs, coefficient de variation (CV).
  age_priors: >-
    Paramètres du stock « {stock} » : distribution a priori ou valeur fixe de chacun et, s’il est estimé,
    sa valeur de départ, sa phase de recherche et sa valeur au mode a posteriori.
  objective: >-
    Termes de la fonction objectif au mode pour le stock « {stock} ». Les poids diffèrent d’un ajustement
    à l’autre; leurs totaux ne se comparent donc pas.
  age_weights: Échantillons d’âges du stock « {stock} » et poids qui multiplient leurs tailles.
  fitted_cvs: CV de chaque valeur d’indice du stock « {stock} », avant et après la repondération.
  yearly_decisions: >-
    Tableau de décision du stock « {stock} » : probabilité que {event}, selon les prises annuelles
    constantes à partir de {start}. Les prises moyennes étaient de {recent} t en {years}. Les erreurs-types de Monte-Carlo sont d’au plus {error} environ.
  published_intervals: >-
    Résultats publiés pour le stock « {stock} » et ceux de cette analyse : médianes avec intervalles à
    90 %, et probabilités. Les écarts sont relatifs, sauf entre probabilités.
check_name:
  prior_steepness: Distribution a priori du taux de variation
  starts: Recherche du mode
  near_tie: Recherche du mode
  age_weights: Poids des âges
  mode_bounds: Bornes au mode
  scale: Taille du stock
  cap: Plafond d’exploitation
  msy_grid: Recherche du RMD
check:
  starts:
    pass: Les {total} départs ont tous atteint le même mode.
    caution: >-
      Sur {total} départs, le meilleur mode a été atteint {agreeing} fois; les autres ont mené à un mode
      moins bon. Les chaînes partent du meilleur et peuvent ne pas visiter les autres.
    untested: La recherche n’a eu qu’un départ.
  near_tie:
    caution: >-
      Un autre départ a trouvé un second mode, meilleur de seulement {margin} en log-densité. Le mode
      issu du départ indiqué a été gardé, et les poids des échantillons d’âges peuvent différer entre
      les deux.
  age_weights:
    pass: La dernière repondération n’a ni doublé ni réduit de moitié le poids d’une série.
    caution: >-
      La dernière repondération a plus que doublé ou réduit de moitié le poids des âges de {gears}, qui
      n’est peut-être pas stabilisé. Il faut ajouter une passe, ou fixer le poids si peu d’années ont été
      échantillonnées.
  mode_bounds:
    pass: Aucun paramètre n’est sur une borne au mode.
    caution: >-
      Le mode est sur une borne ({pressed}); c’est donc elle, et non les données, qui fixe la valeur.
      Il faut l’élargir ou fixer le paramètre.
  scale:
    pass: La borne supérieure de *R*~0~ ne limite pas la distribution a posteriori.
    fail: >-
      Dans {share} des tirages, *R*~0~ est près de sa borne supérieure : les données ne limitent pas la
      taille du stock. Il faut une distribution a priori informative pour *R*~0~ ou une capturabilité.
  cap:
    pass: Le taux d’exploitation atteint son plafond dans {share} des tirages.
    caution: >-
      Le taux d’exploitation atteint son plafond dans {share} des tirages, qui prélèvent alors moins que
      les prises déclarées.
  msy_grid:
    pass: "*u*~RMD~ est au taux le plus élevé essayé dans {share} des tirages."
    caution: >-
      *u*~RMD~ est au taux le plus élevé essayé dans {share} des tirages; sa queue supérieure est donc
      tronquée.
spawning:
  axis: {biomass: Biomasse reproductrice (t)}
  heading: {biomass: Biomasse reproductrice (t), plain_biomass: Biomasse reproductrice}
  quantity:
    biomass: Biomasse reproductrice, *B*~{year}~ (t)
    depletion: "*B*~{year}~/*B*~0~"
  figure:
    biomass:
      caption: Biomasse reproductrice estimée du stock « {stock} » au début de chaque année.
    posteriors:
      alt: >-
        Histogrammes de {count} paramètres et leurs distributions a priori. La médiane de *B*~0~ est de
        {k} t.
  table:
    estimates: >-
      Estimations a posteriori pour le stock « {stock} » : médiane, 5^e^ et 95^e^ centiles, moyenne et
      coefficient de variation (CV). La biomasse reproductrice est celle du début de l’année.
    runs: >-
      Analyses de sensibilité du stock « {stock} » : médianes a posteriori, avec la biomasse reproductrice
      {when} et son intervalle à 90 %.
exploitation:
  fishing: {name: le taux d’exploitation, title: Le taux d’exploitation, at_msy: "*u*~RMD~"}
  symbol: {f_msy: "*u*~RMD~", f_over_f_msy: "*u*/*u*~RMD~"}
  axis: {f: "Taux d’exploitation, *u*", f_over_f_msy: "*u*/*u*~RMD~"}
  quantity:
    f: Taux d’exploitation, *u*~{year}~
    f_msy: "*u*~RMD~"
    f_over_f_msy: "*u*~{year}~/*u*~RMD~"
  figure:
    trajectories:
      caption: >-
        Biomasse reproductrice du stock « {stock} » par rapport à {yardstick} (en haut) et taux
        d’exploitation par rapport à *u*~RMD~ (en bas).
      alt: >-
        Deux séries avec leurs bandes. La biomasse reproductrice finit à {status} fois {yardstick} en
        {status_year}, et le taux d’exploitation à {fishing} fois *u*~RMD~ en {year}.
    phase:
      caption: >-
        Taux d’exploitation médian selon la biomasse reproductrice médiane du stock « {stock} »,
        {first_year}–{year}. Les symboles vides marquent la première année, celle du taux le plus élevé et
        la dernière. Les petits points sont des tirages a posteriori pour {year}. La ligne tiretée est
        *u*~RMD~.
      alt: >-
        Un tracé à travers les trois zones d’état. Il finit en {year} à un taux d’exploitation de
        {fishing} fois *u*~RMD~.
    retrospective:
      alt: Biomasse reproductrice et taux d’exploitation estimés sans les dernières années. {rho}
    indicators:
      caption: >-
        Indicateurs du stock « {stock} », en médianes avec intervalles à 90 %. (A, en haut à gauche)
        Prises. (B, en haut à droite) Biomasse reproductrice, avec le PRL ({lrp} t) et le PRS ({usr} t)
        médians. (C, en bas à gauche) Taux d’exploitation, avec *u*~RMD~ ({f_msy}). (D, en bas à droite)
        Recrutement.
      alt: >-
        Quatre séries : prises, biomasse reproductrice, taux d’exploitation et recrutement. La biomasse
        reproductrice est de {biomass} t en {year}.
