"""A dynamic subject over the line protocol. Its words say what it is, and what is wrong with it."""

import json
import sys

words = sys.argv[1:]
hello = {"kind": "dynamic", "name": "list", "family": "forest", "query": "order", "max_n": 3}
hello["operations"] = ["insert", "delete"]
if "labels" in words:
    hello |= {"labels": "values", "widths": True, "bound": "1" if "narrow" in words else "n"}


def reply(request):
    match request:
        case {"op": "start"}:
            roots.clear()
        case {"op": "update", "step": ["insert", v, -1, position]}:
            roots.insert(min(position, 1) if "wrong" in words else position, v)
        case {"op": "update", "step": ["delete", v]}:
            if "error" in words:
                return {"error": "cannot delete"}
            roots.remove(v)
        case {"op": "update"}:
            return {"unsupported": "a flat list"}
        case {"op": "ask", "pairs": pairs}:
            return {"answers": [roots.index(u) < roots.index(v) for u, v in pairs]}
        case {"op": "label", "vertices": vertices}:
            labels = [roots.index(v) for v in vertices]
            return {"labels": labels, "widths": [label.bit_length() for label in labels]}
        case {"op": "decode", "pairs": pairs}:
            return {"answers": [a < b for a, b in pairs]}
        case {"op": "hello"}:
            return hello
    return {}


roots = []
for line in sys.stdin:
    print(json.dumps(reply(json.loads(line))), flush=True)
