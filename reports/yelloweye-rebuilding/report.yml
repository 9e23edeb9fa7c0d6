format: 1
title:
  en: >-
    Evaluation of rebuilding strategies for Inside Yelloweye Rockfish (Sebastes ruberrimus) in British
    Columbia: a reanalysis
  fr: >-
    Évaluation de stratégies de rétablissement du sébaste aux yeux jaunes (Sebastes ruberrimus) des eaux
    intérieures de la Colombie-Britannique : une réanalyse
species: {common: {en: Yelloweye Rockfish, fr: sébaste aux yeux jaunes}, latin: Sebastes ruberrimus}
authors:
  - {name: {en: The resdoc project, fr: Le projet resdoc}, organisation: true}
region: {en: Pacific Region, fr: Région du Pacifique}
date: 2026-12
notice:
  en: >-
    This reanalysis was made as an example of the resdoc software. It is not a publication of Fisheries
    and Oceans Canada, has not been peer reviewed, and is not official advice.
  fr: >-
    Cette réanalyse sert d’exemple au logiciel resdoc. Elle n’est pas une publication de Pêches et Océans
    Canada, n’a pas été examinée par des pairs et ne constitue pas un avis officiel. Le texte français a
    été traduit par un modèle de langage.
stocks:
  inside: yelloweye-rebuilding
