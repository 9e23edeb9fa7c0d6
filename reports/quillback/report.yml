format: 1
title: >-
  Stock assessment of Quillback Rockfish (Sebastes maliger) on the Pacific coast of Canada in
  {status_year}: a reanalysis
species: {common: Quillback Rockfish, latin: Sebastes maliger}
authors:
  - {name: The resdoc project, organisation: true}
region: Pacific Region
date: 2026-12
notice: >-
  This is a reanalysis of published data, made as an example of the resdoc software. It is not a
  publication of Fisheries and Oceans Canada, has not been peer reviewed, and is not official advice.
stocks:
  outside: quillback-outside
  inside: quillback-inside
sections:
  - abstract
  - introduction
  - biology
  - data
  - model
  - results
  - status
  - projections
  - uncertainty
  - recovery-potential
  - conclusions
  - references
