title: CSAS-style research document
author: resdoc
version: 1.0.0
quarto-required: ">=1.7.0"
contributes:
  formats:
    common:
      csl: csas.csl
      fail-if-warnings: true
      wrap: none
      # Ahead of Quarto's own filters, which then find nothing left to number.
      filters:
        - at: pre-ast
          path: csas.lua
    typst:
      template: typst/template.typ
      template-partials:
        - typst/page.typ
        - typst/front.typ
        - typst/exhibits.typ
      font-paths: fonts
      citeproc: true
      default-image-extension: svg
    html:
      template: html/template.html
      css: html/csas.css
      theme: none
      minimal: true
      section-divs: false
      embed-resources: true
      html-math-method: mathml
      default-image-extension: svg
    docx:
      template: word/template.xml
      # Written by resdoc for each document, whose date and watermark it holds.
      reference-doc: word/reference.docx
      default-image-extension: png
