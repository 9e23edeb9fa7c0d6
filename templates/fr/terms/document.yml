document.figure: figure {number}
document.table: tableau {number}
document.equation: équation {number}
document.section: section {number}
document.appendix: annexe {number}
document.figure_caption: "Figure {number}. "
document.table_caption: "Tableau {number}. "
document.appendix_heading: "Annexe {number}. "
document.table_part: Suite, avec d’autres colonnes.
document.table_continues: Suite à la page suivante
document.contents: Table des matières
document.skip_to_text: Aller au texte
document.download: Télécharger les données
document.origin: "Stock {stock}, scénario {run}."
document.origin_quantity: "Quantité : {name}."
document.origin_cell: Carnet {notebook}, cellule {cell}
document.origin_prose: Calculé dans le texte à partir d’autres résultats.
document.origin_hint: Sélectionnez un nombre souligné en pointillé pour voir d’où il vient.
document.decimal_mark: ","

document.date: "{month} {year}"
document.working_paper: Document de travail
document.kind.advisory-report: Avis
document.kind.science-response: Réponse
document.foreword_heading: Avant-propos
document.working_paper_foreword: >-
  Le présent texte est un document de travail. Il ne porte aucun numéro de série et son contenu peut
  changer.
document.citation_heading: "La présente publication doit être citée comme suit :"
document.working_paper_citation_heading: "Pour citer ce document de travail :"
document.two_authors: "{first} et {last}"
document.extent: "{front} + {body} p."
document.doi: "doi : {doi}"
document.signature_alt: Signature du ministère éditeur
document.wordmark_alt: Mot-symbole de l’éditeur

document.secretariat: Secrétariat canadien des avis scientifiques (SCAS)
document.series: Document de recherche {number}
document.series.advisory-report: Avis scientifique {number}
document.series.science-response: Réponse des Sciences {number}
document.series_citation: Secr. can. des avis sci. du MPO. Doc. de rech. {number}
document.series_citation.advisory-report: Secr. can. des avis sci. du MPO. Avis sci. {number}
document.series_citation.science-response: Secr. can. des avis sci. du MPO. Rép. des Sci. {number}
document.department: MPO
document.other_language: "Also available in English:"
document.foreword: >-
  La présente série documente les fondements scientifiques des évaluations des ressources et des
  écosystèmes aquatiques du Canada. Elle traite des problèmes courants selon les échéanciers dictés.
  Les documents qu’elle contient ne doivent pas être considérés comme des énoncés définitifs sur les
  sujets traités, mais plutôt comme des rapports d’étape sur les études en cours.
document.publisher_heading: "Publié par :"
document.publisher_heading.advisory-report: "CE RAPPORT EST DISPONIBLE AUPRÈS DU :"
document.publisher_heading.science-response: "CE RAPPORT EST DISPONIBLE AUPRÈS DU :"
document.publisher.advisory-report: Centre des avis scientifiques (CAS)
document.publisher.science-response: Centre des avis scientifiques (CAS)
document.publisher: |-
  Pêches et Océans Canada
  Secrétariat canadien des avis scientifiques
  200, rue Kent
  Ottawa (Ontario) K1A 0E6
document.publisher_site: http://www.dfo-mpo.gc.ca/csas-sccs/
document.publisher_mailbox: DFO.CSAS-SCAS.MPO@dfo-mpo.gc.ca
document.copyright: >-
  © Sa Majesté le Roi du chef du Canada, représenté par le ministre du ministère des Pêches et des
  Océans, {year}
document.licence: Licence du gouvernement ouvert – Canada
document.issn: ISSN 2292-4272
document.issn.advisory-report: ISSN 1919-5117
document.issn.science-response: ISSN 1919-3815
document.isbn: ISBN {isbn}
document.catalogue_number: N° cat. {number}
