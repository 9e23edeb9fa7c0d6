"""Corrects what pandoc writes against Word's schema."""

import io
import zipfile
from pathlib import Path

from lxml import etree

_BODY = "word/document.xml"
_NAMESPACES = {"m": "http://schemas.openxmlformats.org/officeDocument/2006/math"}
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
                content = etree.tostring(root, xml_declaration=True, encoding="UTF-8")
            target.writestr(member, content)
