# Fixed wording of the cover, the inside cover and the labels. Plain text, not Markdown.
# A name in braces is a slot that resdoc fills.

document.figure: Figure {number}
document.table: Table {number}
document.equation: Equation {number}
document.section: Section {number}
document.appendix: Appendix {number}
document.figure_caption: "Figure {number}. "
document.table_caption: "Table {number}. "
document.appendix_heading: "Appendix {number}. "
document.table_part: Continued, with further columns.
document.table_continues: Continued on next page
document.contents: Table of contents
document.skip_to_text: Skip to the text
document.download: Download the data
document.origin: "Stock {stock}, run {run}."
document.origin_quantity: "Quantity: {name}."
document.origin_cell: Notebook {notebook}, cell {cell}
document.origin_prose: Calculated in the text, from other results.
document.origin_hint: Select a number with a dotted underline to see where it comes from.
document.decimal_mark: "."

document.date: "{month} {year}"
document.working_paper: Working Paper
document.kind.advisory-report: Advisory report
document.kind.science-response: Science response
document.foreword_heading: Foreword
document.working_paper_foreword: >-
  This is a working paper. It has no number in a publication series, and its content may change.
document.citation_heading: "Correct citation for this publication:"
document.working_paper_citation_heading: "Citation for this working paper:"
document.two_authors: "{first}, and {last}"
document.extent: "{front} + {body} p."
document.doi: "doi: {doi}"
document.signature_alt: Signature of the publishing department
document.wordmark_alt: Wordmark of the publisher

# Printed only on a document that has been given a number. This wording is the Canadian
# Science Advisory Secretariat's own, fixed for its Research Document series.
document.secretariat: Canadian Science Advisory Secretariat (CSAS)
document.series: Research Document {number}
document.series.advisory-report: Science Advisory Report {number}
document.series.science-response: Science Response {number}
document.series_citation.advisory-report: DFO Can. Sci. Advis. Sec. Sci. Advis. Rep. {number}
document.series_citation.science-response: DFO Can. Sci. Advis. Sec. Sci. Resp. {number}
document.department: DFO
document.other_language: "Aussi disponible en français :"
document.series_citation: DFO Can. Sci. Advis. Sec. Res. Doc. {number}
document.foreword: >-
  This series documents the scientific basis for the evaluation of aquatic resources and
  ecosystems in Canada. As such, it addresses the issues of the day in the time frames required
  and the documents it contains are not intended as definitive statements on the subjects
  addressed but rather as progress reports on ongoing investigations.
document.publisher_heading: "Published by:"
document.publisher_heading.advisory-report: "THIS REPORT IS AVAILABLE FROM THE:"
document.publisher_heading.science-response: "THIS REPORT IS AVAILABLE FROM THE:"
document.publisher.advisory-report: Centre for Science Advice (CSA)
document.publisher.science-response: Centre for Science Advice (CSA)
document.publisher: |-
  Fisheries and Oceans Canada
  Canadian Science Advisory Secretariat
  200 Kent Street
  Ottawa ON K1A 0E6
document.publisher_site: http://www.dfo-mpo.gc.ca/csas-sccs/
document.publisher_mailbox: DFO.CSAS-SCAS.MPO@dfo-mpo.gc.ca
document.copyright: >-
  © His Majesty the King in Right of Canada, as represented by the Minister of the Department of
  Fisheries and Oceans, {year}
document.licence: Open Government Licence - Canada
document.issn: ISSN 1919-5044
document.issn.advisory-report: ISSN 1919-5087
document.issn.science-response: ISSN 1919-3769
document.isbn: ISBN {isbn}
document.catalogue_number: Cat. No. {number}
