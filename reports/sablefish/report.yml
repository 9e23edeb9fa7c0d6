format: 1
title:
  en: >-
    Management procedures for the multi-gear Sablefish (Anoplopoma fimbria) fishery in British
    Columbia in {status_year}: a reanalysis
  fr: >-
    Procédures de gestion de la pêche à engins multiples de la morue charbonnière (Anoplopoma fimbria)
    en Colombie-Britannique en {status_year} : une réanalyse
species: {common: {en: Sablefish, fr: morue charbonnière}, latin: Anoplopoma fimbria}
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
  sablefish: sablefish
appendices: [request, data, life-history, operating-model, production-model, performance, published, environment]
