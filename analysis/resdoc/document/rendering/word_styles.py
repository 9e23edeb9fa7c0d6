"""The named styles of the Word file, and the numbering of its headings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from lxml import etree

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"

_TEXT_WIDTH = 468
_BODY_NUMBERING, _APPENDIX_NUMBERING = 1, 2
_SIDES = ("top", "left", "bottom", "right")


def element(tag: str, /, *children: etree._Element | None, **attributes: object) -> etree._Element:
    """A WordprocessingML element; children that are None are left out."""
    made = etree.Element(f"{{{W}}}{tag}", nsmap={"w": W})
    for key, value in attributes.items():
        made.set(f"{{{W}}}{key}", str(value))
    made.extend(child for child in children if child is not None)
    return made


def _twips(points: float) -> int:
    return round(20 * points)


@dataclass(frozen=True)
class Style:
    """A paragraph style. Lengths are in points, and `grow` is added to the body's font size."""

    name: str
    based_on: str = "Normal"
    grow: float | None = None
    bold: bool = False
    italic: bool = False
    caps: bool = False
    colour: str = ""
    align: str = ""
    space: tuple[float, float] | None = None
    line: float = 0
    left: float = 0
    right: float = 0
    hanging: float = 0
    keep_next: bool = False
    keep_lines: bool = False
    new_page: bool = False
    rules: tuple[str, ...] = ()
    fill: str = ""
    leader: str = ""
    outline: int | None = None
    numbering: tuple[int, int] | None = None


def _heading_styles() -> Iterator[Style]:
    looks = ((1, 18, 0), (1, 12, 0), (1, 12, 0), (0, 6, 18), (0, 6, 28))
    for depth, (grow, before, left) in enumerate(looks):
        plain, name = f"heading {depth + 1}", f"Heading {depth + 1}"
        yield Style(
            plain, grow=grow, bold=True, caps=depth < 2, align="left" if depth else "center",
            space=(before, 6), left=left, keep_next=True, keep_lines=True, outline=depth,
        )  # fmt: skip
        yield Style(
            f"{name} with numbers", plain, outline=depth, numbering=(_BODY_NUMBERING, depth)
        )
        # Levels from 6 down keep an appendix's subheadings out of a refreshed contents list.
        outline = min(depth + 4, 8) if depth else 0
        numbering = (_APPENDIX_NUMBERING, depth)
        yield Style(
            f"{name} appendix", plain, outline=outline, numbering=numbering, new_page=not depth
        )
        if depth:
            yield Style(f"{name} appendix unnumbered", plain, outline=outline)


def _table_styles() -> Iterator[Style]:
    for step, suffix in enumerate(("", " Small", " Smallest")):
        yield Style(f"Table Text{suffix}", grow=-1 - step, space=(1, 1))
        yield Style(
            f"Table Heading{suffix}", f"Table Text{suffix}", bold=True, space=(2, 2), keep_next=True
        )


_PARAGRAPH_STYLES = (
    Style("Body Text", space=(6, 6)),
    *_heading_styles(),
    *_table_styles(),
    Style("List Bullet", space=(0, 6), left=18, hanging=18),
    Style("List Number", space=(0, 6), left=18, hanging=18),
    Style("List Bullet 2", space=(0, 6), left=36, hanging=18),
    Style("List Number 2", space=(0, 6), left=36, hanging=18),
    Style("caption", grow=-1, italic=True, keep_lines=True),
    Style("Caption - Table", "caption", space=(12, 6), keep_next=True),
    Style("Caption - Figure", "caption", space=(6, 12)),
    Style("Figure", align="center", space=(6, 0), keep_next=True),
    Style("Equation", align="center", space=(4, 4)),
    Style("Equation Number", align="right"),
    Style("citation", space=(6, 6), left=18, hanging=18, keep_lines=True),
    Style("Blockquote", space=(6, 6), left=36),
    Style("Footnote", grow=-1, space=(6, 6), left=18, hanging=18),
    Style("footnote text", "Footnote"),
    Style("Note Box", space=(6, 6), left=5, right=5, rules=_SIDES),
    Style("Prompt", space=(6, 6), left=5, right=5, rules=_SIDES, fill="FFF3C4"),
    Style("Definition Term", bold=True, space=(6, 0), keep_next=True),
    Style("Definition", space=(0, 6), left=18),
    Style("Source Code", grow=-1, space=(6, 6)),
    Style(
        "TOC Heading", grow=1, bold=True, caps=True, align="center", space=(18, 6), keep_next=True
    ),
    Style("toc 1", caps=True, space=(6, 3), leader="dot"),
    Style("toc 2", caps=True, space=(3, 3), left=14.4, leader="dot"),
    *(Style(f"toc {n}", space=(3, 3), left=12 * n - 12, leader="dot") for n in (3, 4, 5)),
    Style("Title", grow=1, bold=True, align="center", space=(0, 24)),
    Style("Cover Signature", space=(0, 12)),
    Style("Cover Series", bold=True, space=(3, 3)),
    Style("Cover Series Ruled", "Cover Series", rules=("bottom",)),
    Style("First Page Owner", "Cover Series", align="right"),
    Style("First Page Series", "Cover Series Ruled", leader="none"),
    Style("Running Head", grow=-1, bold=True, rules=("bottom",), leader="none"),
    Style("Cover Authors", align="center", space=(24, 24)),
    Style("Cover Address", align="center", space=(0, 12)),
    Style("Cover Notice", align="center", space=(36, 0), left=52, right=52, rules=_SIDES),
    Style("Cover Date", rules=("top",), leader="none"),
    Style("Cover Header", grow=-2, bold=True, colour="A3261B", align="center"),
    Style("Inside Cover Heading", bold=True, align="center", space=(18, 6)),
    Style("Inside Cover Centred", align="center", space=(6, 12)),
    Style("Inside Cover Label", bold=True, space=(18, 6)),
    Style("header", "Cover Header", rules=("bottom",)),
    Style("footer", grow=-1, align="center", rules=("top",)),
    Style("Marker", line=1),
)


def style_id(name: str) -> str:
    """Word's own ids for its built-in styles, and for ours the rule that the filter follows."""
    if name.startswith("toc "):
        return f"TOC{name[-1]}"
    built_in = name.split()[0] in ("heading", "caption", "header", "footer", "footnote")
    return (name.title() if built_in else name).replace(" ", "").replace("-", "")


def _flag(tag: str, on: bool) -> etree._Element | None:
    return element(tag) if on else None


def _rule(side: str, space: int = 0) -> etree._Element:
    return element(side, val="single", sz=4, space=space, color="000000")


def _paragraph_properties(style: Style) -> Iterator[etree._Element | None]:
    """In the order that the schema demands."""
    yield _flag("keepNext", style.keep_next)
    yield _flag("keepLines", style.keep_lines)
    yield _flag("pageBreakBefore", style.new_page)
    if style.numbering:
        number, level = style.numbering
        yield element("numPr", element("ilvl", val=level), element("numId", val=number))
    if style.rules:
        yield element(
            "pBdr", *(_rule(side, 4 if len(style.rules) > 1 else 2) for side in style.rules)
        )
    if style.fill:
        yield element("shd", val="clear", color="auto", fill=style.fill)
    if style.leader:
        yield element(
            "tabs", element("tab", val="right", leader=style.leader, pos=_twips(_TEXT_WIDTH))
        )
    if style.space:
        yield element("spacing", before=_twips(style.space[0]), after=_twips(style.space[1]))
    if style.line:
        yield element("spacing", line=_twips(style.line), lineRule="exact")
    if style.left:
        hanging = {"hanging": _twips(style.hanging)} if style.hanging else {}
        yield element("ind", left=_twips(style.left), right=_twips(style.right), **hanging)
    if style.align:
        yield element("jc", val=style.align)
    if style.outline is not None:
        yield element("outlineLvl", val=style.outline)


def _paragraph_style(style: Style, size: float) -> etree._Element:
    return element(
        "style",
        element("name", val=style.name),
        element("basedOn", val=style_id(style.based_on)),
        element("next", val="BodyText") if style.outline is not None else None,
        element("qFormat"),
        element("pPr", *_paragraph_properties(style)),
        element(
            "rPr",
            _flag("b", style.bold),
            _flag("i", style.italic),
            _flag("caps", style.caps),
            element("color", val=style.colour) if style.colour else None,
            None if style.grow is None else element("sz", val=round(2 * (size + style.grow))),
        ),
        type="paragraph",
        styleId=style_id(style.name),
    )


def _named(kind: str, name: str, *content: etree._Element, **attributes: object) -> etree._Element:
    return element(
        "style",
        element("name", val=name),
        *content,
        type=kind,
        styleId=style_id(name),
        **attributes,
    )


def _other_styles() -> Iterator[etree._Element]:
    def margins(points: float) -> etree._Element:
        return element(
            "tblCellMar",
            *(element(side, w=_twips(points), type="dxa") for side in ("left", "right")),
        )

    yield _named("paragraph", "Normal", element("qFormat"), default=1)
    yield _named("character", "Default Paragraph Font", default=1)
    link = element("rPr", element("color", val="0000FF"), element("u", val="single"))
    yield _named("character", "Hyperlink", link)
    yield _named(
        "character", "footnote reference", element("rPr", element("vertAlign", val="superscript"))
    )
    code = element("rFonts", ascii="Courier New", hAnsi="Courier New", cs="Courier New")
    yield _named("character", "Verbatim Char", element("rPr", code))
    yield _named("table", "Normal Table", element("tblPr", margins(5.4)), default=1)
    yield _named("table", "Equation Layout", element("tblPr", margins(0)))
    yield _named(
        "table",
        "Data Table",
        element("tblPr", element("tblBorders", _rule("top"), _rule("bottom")), margins(3)),
        element(
            "tblStylePr", element("tcPr", element("tcBorders", _rule("bottom"))), type="firstRow"
        ),
    )


_IN_SHORT_DOCUMENTS: dict[str, dict[str, Any]] = {
    "heading 1": {"grow": 5, "space": (12, 6)},
    "heading 2": {"grow": 3, "align": "center"},
    "Heading 1 appendix": {"grow": 3},
    "Cover Notice": {"space": (12, 12)},
}


def styles(size: float, language: str, *, short: bool) -> list[etree._Element]:
    """The content of styles.xml, for a body font of `size` points."""
    font = element("rFonts", ascii="Arial", hAnsi="Arial", eastAsia="Arial", cs="Arial")
    run = element("rPr", font, element("sz", val=round(2 * size)), element("lang", val=language))
    paragraph = element("pPr", element("widowControl"))
    return [
        element("docDefaults", element("rPrDefault", run), element("pPrDefault", paragraph)),
        *_other_styles(),
        *(
            _paragraph_style(
                replace(style, **_IN_SHORT_DOCUMENTS.get(style.name, {})) if short else style, size
            )
            for style in _PARAGRAPH_STYLES
        ),
    ]


def numbering() -> list[etree._Element]:
    """The content of numbering.xml: "1.1." in the body and "A.1." in appendices."""

    def level(style: Style, number: int, depth: int) -> etree._Element:
        # An appendix's own letter is a field in its title, so that text can refer to it alone.
        letter = number == _APPENDIX_NUMBERING and depth == 0
        return element(
            "lvl",
            element("start", val=1),
            element("numFmt", val="upperLetter" if letter else "decimal"),
            element("pStyle", val=style_id(style.name)),
            element("suff", val="nothing" if letter else "space"),
            element(
                "lvlText", val="" if letter else "".join(f"%{n + 1}." for n in range(depth + 1))
            ),
            ilvl=depth,
        )

    lists = {
        number: element(
            "abstractNum", element("multiLevelType", val="multilevel"), abstractNumId=number
        )
        for number in (_BODY_NUMBERING, _APPENDIX_NUMBERING)
    }
    for style in _PARAGRAPH_STYLES:
        if style.numbering:
            lists[style.numbering[0]].append(level(style, *style.numbering))
    uses = [element("num", element("abstractNumId", val=number), numId=number) for number in lists]
    return [*lists.values(), *uses]
