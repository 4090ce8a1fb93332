"""The instances of the `ci` profile reach every branch of every built-in decoder.

`ci` decodes all pairs of each of them, so it is enough that some pairs of some of them do.
"""

import json
from dataclasses import replace
from functools import cache

import coverage

from labelcheck.checking.plan import plan_for
from labelcheck.checking.sources import Built
from labelcheck.running.work import Settings
from labelcheck.schemes.bits import LabelError
from labelcheck.schemes.contract import combinations
from labelcheck.schemes.rows import RowDecoder
from labelcheck.schemes.tree_distances.powers import powers_for
from labelcheck.subjects import load_subject
from power.planting import SCHEMES, SOURCE, modules, some_questions

CI = Settings("ci")


def some_instances(scheme):
    subject = load_subject(scheme.name)
    plan = plan_for(subject, CI)
    first, small, medium = (
        list(dict.fromkeys(task.source for task in wave)) for wave in plan.waves[:3]
    )
    small, medium = ([one for one in some if type(one) is Built] for some in (small, medium))
    larger = [] if scheme.about.defect else [*small[-2:], medium[0], medium[-1]]
    for source in [*first, *larger]:
        for model, *_ in source.cases(subject, CI):
            if model.is_connected() or not scheme.connected:
                yield model


def unpacking_once(decode):
    if not isinstance(decode, RowDecoder):
        return decode
    cached = {unpack: cache(unpack) for unpack in (decode.unpack, decode.unpack_first)}
    return replace(decode, unpack=cached[decode.unpack], unpack_first=cached[decode.unpack_first])


def decode_measured(scheme, gauge):
    for params in combinations(scheme.params):
        models = some_instances(scheme)
        pairs = {
            pair
            for model in models
            for pair in some_questions(scheme, model, params, min(30, 2 + model.n // 2))
        }
        decode = unpacking_once(scheme.decode)
        powers_for.cache_clear()  # or else the encoder has done the decoder's work
        gauge.start()
        try:
            for pair in pairs:
                try:
                    decode(*pair, **params)
                except LabelError:
                    assert scheme.about.defect
        finally:
            gauge.stop()


def unreached(report, module):
    """In the functions that decoding enters; a refusal of a corrupt label does not count."""
    lines = (SOURCE / module).read_text().splitlines()
    for name, function in report["functions"].items():
        if name and function["executed_lines"]:
            for start, end in function["missing_branches"]:
                if end < 0 or not lines[end - 1].lstrip().startswith("raise "):
                    yield f"{module}:{start}->{end}"


def test_every_branch_of_every_decoder_is_reached(tmp_path):
    files = {str(SOURCE / module): module for module in modules()}
    gauge = coverage.Coverage(data_file=None, branch=True, include=files, config_file=False)
    for scheme in SCHEMES.values():
        decode_measured(scheme, gauge)
    gauge.json_report(outfile=str(tmp_path / "coverage.json"))
    reports = json.loads((tmp_path / "coverage.json").read_text())["files"]
    by_module = {
        module: report
        for file, report in reports.items()
        for module in modules()
        if file.endswith(f"schemes/{module}")
    }
    assert sum(report["summary"]["covered_branches"] for report in by_module.values()) > 100
    assert [
        line for module, report in by_module.items() for line in unreached(report, module)
    ] == []
