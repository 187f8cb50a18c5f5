"""Data for the browser, compressed."""

import base64
import json
import zlib
from typing import Any

Json = dict[str, Any]


def packed(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(zlib.compress(text.encode(), 4)).decode()
