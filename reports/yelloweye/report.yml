format: 1
title: >-
  Stock assessment of the inside population of Yelloweye Rockfish (Sebastes ruberrimus) in British
  Columbia in {status_year}: a reanalysis
species: {common: Yelloweye Rockfish, latin: Sebastes ruberrimus}
authors:
  - {name: The resdoc project, organisation: true}
region: Pacific Region
date: 2026-12
notice: >-
  This is a reanalysis of published data, made as an example of the resdoc software. It is not a
  publication of Fisheries and Oceans Canada, has not been peer reviewed, and is not official advice.
stocks:
  inside: yelloweye-inside
  predation: {stock: yelloweye-inside, run: predation, supporting: true}
sections:
  - abstract
  - introduction
  - biology
  - data
  - model
  - results
  - status
  - projections
  - predation
  - uncertainty
  - conclusions
  - references
