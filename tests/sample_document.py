"""A small document with one of everything that the renderers handle. Its numbers are made up."""

from dataclasses import replace
from datetime import date

import yaml
from matplotlib import rc_context
from matplotlib.figure import Figure

from resdoc._shipped import ROOT, TEMPLATES
from resdoc.document.rendering import Author, FrontMatter, write_project

AWKWARD = '#1 $x$ @a _b_ *c* <i> & {{< var d >}} \\e "f" it\'s -- [g]; //h'
TERMS = yaml.safe_load((TEMPLATES / "en/terms/document.yml").read_text(encoding="utf-8"))
FRONT = FrontMatter(
    title=f"A test of Sebastes maliger {AWKWARD}",
    italic=("Sebastes maliger",),
    authors=(
        Author("First A. Author", ("One Institute\nOne Street",)),
        Author("The Test Group", ("Another Institute",), corporate=True),
    ),
    region="Pacific Region",
    date=date(2026, 5, 1),
    notice="A test document, not advice.",
    watermark="Draft <&> #copy",
)
BIBLIOGRAPHY = """
@article{schaefer1954, author = {Schaefer, Milner B.}, year = 1954, volume = 1, number = 2,
  title = {Some aspects of the dynamics of populations important to the management of the
  commercial marine fisheries}, journal = {Inter-Am. Trop. Tuna Comm. Bull.}, pages = {27--56}}
@book{hilborn1992, author = {Hilborn, Ray and Walters, Carl J.}, year = 1992,
  title = {Quantitative fisheries stock assessment}, publisher = {Chapman and Hall},
  address = {New York}, doi = {10.1007/978-1-4615-3598-0}}
"""


def table(label, header, rows, align=None, caption="A table."):
    marks = [{"l": ":--", "r": "--:"}[side] for side in align or "l" + "r" * (len(header) - 1)]
    lines = "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, marks, *rows))
    return f"::: {{#tbl-{label}}}\n{lines}\n\n{caption}\n:::\n"


def grid(label, columns, rows=3):
    header = ["Year", *(f"Fleet{n}" for n in range(1, columns))]
    cells = [
        [1918 + r, *(f"{1000 + 37 * r + n:,}.5" for n in range(1, columns))] for r in range(rows)
    ]
    return table(label, header, cells, caption=f"The {label} table.")


def figure(label, file="trend"):
    return f'![*B*~t~, after @schaefer1954.](figures/{file}){{#fig-{label} fig-alt="A line."}}\n'


DECIMALS = table(
    "decimals",
    ["Quantity", "Value", "*B*~2011~/*B*~MSY~", r"$\sigma_p$"],
    [
        ["1. First", "12,345", "0.46 (0.12–1.3)", "-"],
        ["*F*~MSY~", "0.046", "11.2 (8.15–14.33)", "<0.01"],
        ["As in @eq-growth", "−7.5", "–", ">0.99"],
    ],
    caption="Estimates, after @hilborn1992.",
)

BODY = rf"""
# Abstract {{#sec-abstract .abstract}}

The stock is made up.

# Introduction {{#sec-intro}}

See @fig-trend_1, @tbl-decimals, @eq-growth, @sec-model, @sec-data, @sec-catch, @tbl-long,
@fig-late and @eq-late [@schaefer1954; @hilborn1992].[^note] The rate is $r = 0.1$; it's "low".

[^note]: A footnote.

- One item
- Another
    - nested

1. First
2. Second

::: {{.prompt}}
Describe the fishery.
:::

::: {{.note}}
A ruled box.
:::

{figure("trend_1")}

## Growth of *Sebastes maliger* and σ {{#sec-model}}

Biomass follows
$$B_{{t+1}} = B_t + r B_t \left(1 - \frac{{B_t}}{{K}}\right) -
C_t$$ {{#eq-growth alt="Logistic growth, less catch"}}
where $C_t$ is catch.

### Estimates

{DECIMALS}

# References cited {{.unnumbered}}

::: {{#refs}}
:::

# Data {{#sec-data .appendix}}

## Catch {{#sec-catch}}

{grid("long", 4, 93)}

{grid("small", 12)}

## Wide tables

{grid("turned", 16)}

{grid("split", 26)}

::: {{.pagebreak}}
:::

# More {{.appendix}}

$$\begin{{aligned}} a &= \sum_i b_i \\ c + d &= \mathrm{{MSY}} \end{{aligned}}$$ {{#eq-late}}

{figure("late")}
"""


def draw(folder, name="trend", height=2.5):
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    chart = Figure(figsize=(6.5, height), layout="constrained")
    chart.subplots().plot([1, 3, 2])
    with rc_context({"svg.hashsalt": "test"}):
        chart.savefig(folder / "figures" / f"{name}.svg", metadata={"Date": None})
    chart.savefig(folder / "figures" / f"{name}.png", dpi=100)


def write(folder, body=BODY, config=ROOT / "_quarto.yml", terms=TERMS, name="doc", **front):
    """Write the project `name` into `folder`; keywords replace fields of the front matter."""
    folder.mkdir(parents=True, exist_ok=True)
    if "figures/trend" in body:
        draw(folder)
    (folder / "own.bib").write_text(BIBLIOGRAPHY, encoding="utf-8")
    write_project(
        folder,
        name=name,
        body=body,
        front=replace(FRONT, **front),
        terms=terms,
        bibliography=[folder / "own.bib"],
        config=config,
    )
    return folder
