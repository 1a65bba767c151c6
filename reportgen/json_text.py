"""The one spelling of JSON, so that `calc --json` and `build --format json` agree."""

import json
from typing import Any


def json_text(value: Any, *, ascii_only: bool = False) -> str:
    return json.dumps(value, indent=2, ensure_ascii=ascii_only, allow_nan=False) + "\n"
