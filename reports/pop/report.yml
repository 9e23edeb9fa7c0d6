format: 1
title:
  en: >-
    Stock assessment of Pacific Ocean Perch (Sebastes alutus) off the west coast of Vancouver Island
    in {status_year}: a reanalysis
  fr: >-
    Évaluation du stock de sébaste à longue mâchoire (Sebastes alutus) de la côte ouest de l’île de
    Vancouver en {status_year} : une réanalyse
species: {common: {en: Pacific Ocean Perch, fr: sébaste à longue mâchoire}, latin: Sebastes alutus}
authors:
  - {name: {en: The resdoc project, fr: Le projet resdoc}, organisation: true}
region: {en: Pacific Region, fr: Région du Pacifique}
date: 2026-12
notice:
  en: >-
    This is a reanalysis of published data, made as an example of the resdoc software. It is not a
    publication of Fisheries and Oceans Canada, has not been peer reviewed, and is not official advice.
  fr: >-
    Cette réanalyse de données publiées sert d’exemple au logiciel resdoc. Elle n’est pas une
    publication de Pêches et Océans Canada, n’a pas été examinée par des pairs et ne constitue pas un
    avis officiel. Le texte français a été traduit par un modèle de langage.
stocks:
  pop: pop-3cd
