"""The published JSON Schemas."""

import json

from jsonschema import Draft202012Validator

from support import ROOT


def validator(file, definition=None):
    schema = json.loads((ROOT / "docs" / "schemas" / file).read_text())
    Draft202012Validator.check_schema(schema)
    if definition:
        schema = {"$ref": f"#/$defs/{definition}", "$defs": schema["$defs"]}
    return Draft202012Validator(schema)
