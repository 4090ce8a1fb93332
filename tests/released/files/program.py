"""A user's program, written against the first release's line protocol. It takes nothing else."""

import json
import sys


def reply(request):
    if request["op"] == "hello":
        assert request["protocol"] == 1
        return {
            "name": "parents",
            "family": "tree",
            "query": "adjacency",
            "bound": "2*z",
            "params": {"z": [4]},
            "max_n": 9,
            "knows_n": True,
        }
    z = request["params"]["z"]
    if request["op"] == "encode":
        assert request["instance"]["family"] == "tree"
        parents = enumerate(request["instance"]["parents"])
        return {"labels": [f"{v:0{z}b}{v if up < 0 else up:0{z}b}" for v, up in parents]}
    assert request["op"] == "decode" and request["n"] >= 1
    pairs = request["pairs"]
    return {"answers": [a != b and (a[:z] == b[z:] or b[:z] == a[z:]) for a, b in pairs]}


for line in sys.stdin:
    print(json.dumps(reply(json.loads(line))), flush=True)
