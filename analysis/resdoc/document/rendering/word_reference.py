"""Builds the reference document: Word's styles, settings, headers and footers."""

import io
import subprocess
import zipfile
from pathlib import Path

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.parts.hdrftr import FooterPart, HeaderPart
from docx.shared import Inches
from docx.text.paragraph import Paragraph
from docx.text.run import Run
from lxml import etree

from resdoc.document.rendering import word_styles
from resdoc.document.rendering.cover import Cover
from resdoc.document.rendering.embedded import pandoc
from resdoc.document.rendering.word_styles import element

_VML = "urn:schemas-microsoft-com:vml"
_WORD_2013 = 15


def write_reference(path: Path, cover: Cover, font_size: float) -> None:
    command = [str(pandoc()), "--print-default-data-file", "reference.docx"]
    blank = subprocess.run(command, capture_output=True, check=True).stdout
    document = docx.Document(io.BytesIO(blank))
    document.element.body.clear_content()
    page = document.sections[0]  # pandoc shrinks pictures to the width of this page's text
    page.page_width, page.page_height = Inches(11), Inches(8.5)
    page.left_margin = page.right_margin = Inches(1)
    document.styles.element[:] = word_styles.styles(
        font_size, cover.front.language_tag, short=cover.front.is_short
    )
    document.part.numbering_part.element[:] = word_styles.numbering()
    compatibility = element(
        "compatSetting",
        name="compatibilityMode",
        uri="http://schemas.microsoft.com/office/word",
        val=_WORD_2013,
    )
    # Page numbers are Word's to compute, so it is asked to update the fields on opening.
    document.settings.element[:] = [
        element("updateFields", val="true"),
        element("compat", compatibility),
    ]
    _add_margins(document, cover)
    _save_without_dates(document, path)


def _add_margins(document: Document, cover: Cover) -> None:
    """The filter's section breaks name these headers and footers by their relationship ids.

    Older pandocs number them again from 9, in this order, so those are the ids that they get.
    """
    front = cover.front
    for number, style in ((9, "Cover Header"), (10, "header")):
        header = _margin(document, HeaderPart, number, "Cover Header" if front.is_short else style)
        if front.is_short and number == 10:
            running = header.insert_paragraph_before("\t".join(cover.running_head()))
            running._p.style = word_styles.style_id("Running Head")
            running._p.addprevious(header._p)
        if front.watermark:
            header.add_run(front.watermark)
            _add_diagonal(header.add_run(), front.watermark, f"PowerPlusWaterMarkObject{number}")

    foot = _margin(document, FooterPart, 11, "Cover Date")
    foot.add_run(cover.date())
    if front.wordmark:
        picture = foot.add_run("\t").add_picture(str(front.wordmark), height=Inches(0.34))
        picture._inline.docPr.set("descr", cover.terms["document.wordmark_alt"])
    _margin(document, FooterPart, 12, "footer")
    page = element("fldSimple", element("r", element("t")), instr=" PAGE ")
    _margin(document, FooterPart, 13, "footer")._p.append(page)


def _margin(
    document: Document, kind: type[HeaderPart] | type[FooterPart], number: int, style: str
) -> Paragraph:
    assert document.part.package is not None
    part = kind.new(document.part.package)
    relation = RELATIONSHIP_TYPE.HEADER if kind is HeaderPart else RELATIONSHIP_TYPE.FOOTER
    document.part.load_rel(relation, part, f"rId{number}")
    part.element[0].style = word_styles.style_id(style)
    return Paragraph(part.element[0], part)


def _add_diagonal(run: Run, text: str, name: str) -> None:
    """A watermark in the form that Word's own Watermark menu makes, and can remove."""
    width = min(520, 62 * len(text))
    height = min(90, 1.7 * width / len(text))
    position = (
        f"position:absolute;width:{width}pt;height:{height:.0f}pt;rotation:308;z-index:-1;"
        "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
        "mso-position-vertical:center;mso-position-vertical-relative:margin"
    )
    form = etree.Element(
        f"{{{_VML}}}shapetype",
        {"{urn:schemas-microsoft-com:office:office}spt": "136"},
        id="_x0000_t136",
        coordsize="21600,21600",
        path="m0,0l21600,0m0,21600l21600,21600e",
    )
    etree.SubElement(form, f"{{{_VML}}}path", textpathok="t")
    etree.SubElement(form, f"{{{_VML}}}textpath", on="t", fitshape="t")
    shape = etree.Element(
        f"{{{_VML}}}shape",
        id=name,
        type="#_x0000_t136",
        style=position,
        fillcolor="#e4e4e4",
        stroked="f",
    )
    etree.SubElement(
        shape, f"{{{_VML}}}textpath", style="font-family:Arial;font-size:1pt", string=text
    )
    run.element.append(element("pict", form, shape))


def _save_without_dates(document: Document, path: Path) -> None:
    saved = io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in sorted(source.namelist()):
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
