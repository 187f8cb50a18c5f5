"""`orjson` only makes large files faster to read, and the browser does not have it."""

import json


def dumps(values: object) -> bytes:
    return json.dumps(values, separators=(",", ":")).encode()
