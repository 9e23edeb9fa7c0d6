"""Corrects what pandoc writes against Word's schema, and file names that it gives as alt text."""

import io
import zipfile
from pathlib import Path

from lxml import etree

_BODY = "word/document.xml"
_NAMESPACES = {
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "pic": "http://schemas.openxmlformats.org/drawingml/2006/picture",
}
# Text in an equation may be normal or have a style, not both.
_NOT_ALLOWED = "//m:rPr[m:nor]/*[self::m:sty or self::m:scr]"


def repair(file: Path) -> None:
    with (
        zipfile.ZipFile(io.BytesIO(file.read_bytes())) as source,
        zipfile.ZipFile(file, "w") as target,
    ):
        for member in source.infolist():
            content = source.read(member)
            if member.filename == _BODY:
                root = etree.fromstring(content, etree.XMLParser(huge_tree=True))
                for node in root.xpath(_NOT_ALLOWED, namespaces=_NAMESPACES):
                    node.getparent().remove(node)
                for count in root.xpath("//m:mcPr/m:count", namespaces=_NAMESPACES):
                    count.getparent().insert(0, count)  # older pandocs put it last
                for drawing in root.xpath("//*[wp:docPr]", namespaces=_NAMESPACES):
                    alt = drawing.find("wp:docPr", _NAMESPACES).get("descr", "")
                    for picture in drawing.iterfind(".//pic:cNvPr", _NAMESPACES):
                        picture.set("descr", alt)
                content = etree.tostring(root, xml_declaration=True, encoding="UTF-8")
            target.writestr(member, content)
