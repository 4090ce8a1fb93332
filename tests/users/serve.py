"""Serves a built-in scheme over the line protocol, and logs the exchange: serve.py NAME LOG."""

import json
import sys
from fractions import Fraction

from labelcheck.generators.models import from_json
from labelcheck.schemes import Routing, get


def reply_to(request, scheme):
    params = {
        name: Fraction(value) if isinstance(value, str) else value
        for name, value in request.get("params", {}).items()
    }
    if request["op"] == "hello":
        fields = ("name", "family", "query", "params", "connected")
        return {it: getattr(scheme, it) for it in fields}
    if request["op"] == "decode":
        return {"answers": [scheme.decode(*pair, **params) for pair in request["pairs"]]}
    encoded = scheme.encode(from_json(request["instance"]), **params)
    return encoded._asdict() if isinstance(encoded, Routing) else {"labels": encoded}


if __name__ == "__main__":
    with open(sys.argv[2], "ab", buffering=0) as log:
        for line in sys.stdin:
            reply = json.dumps(reply_to(json.loads(line), get(sys.argv[1])), default=str)
            log.write(f"[{line.strip()}, {reply}]\n".encode())
            print(reply, flush=True)
