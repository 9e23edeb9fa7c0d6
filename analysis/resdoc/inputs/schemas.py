"""JSON Schemas of the settings, for editors. `python -m resdoc.inputs.schemas` writes them."""

import json
import operator
from functools import reduce

from pydantic import TypeAdapter

from resdoc._shipped import ROOT
from resdoc.inputs import families
from resdoc.inputs.report import ReportSettings


def schemas() -> dict[str, str]:
    kinds = reduce(operator.or_, (families.named(name).settings for name in families.names()))
    stock, report = TypeAdapter(kinds).json_schema(), ReportSettings.model_json_schema()
    # The short forms that validators expand.
    fields, text = report["properties"], {"type": "string"}
    fields["authors"]["items"] = {"anyOf": [text, fields["authors"]["items"]]}
    entry = {"anyOf": [text, fields["stocks"]["additionalProperties"]]}
    forms = [{"type": "array", "items": text}, {"type": "object", "additionalProperties": entry}]
    fields["stocks"] = {"description": fields["stocks"]["description"], "anyOf": forms}
    return {
        f"{name}.schema.json": json.dumps(schema, ensure_ascii=False, indent=1) + "\n"
        for name, schema in (("stock", stock), ("report", report))
    }


if __name__ == "__main__":
    for file, content in schemas().items():
        (ROOT / "schemas" / file).write_text(content, encoding="utf-8", newline="")
