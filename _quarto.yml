# Format settings for every report of this project, whether Quarto or resdoc's embedded
# driver renders it.
project:
  type: default
  # `quarto render` here first has resdoc run the analysis and write finished sources.
  # The .qmd files under reports/ are templates, which Quarto must not render.
  pre-render: resdoc assemble
  render:
    - assembled/*/*.qmd
  output-dir: _output/quarto

toc: true
toc-depth: 3
number-sections: true
number-depth: 4
fontsize: 11pt
link-citations: true

# A setting under one format applies to that format alone.
format:
  csas-typst: default
  csas-html: default
  csas-docx: default
