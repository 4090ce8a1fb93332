"""The instances of the `ci` profile reach every branch of every built-in decoder.

`ci` decodes all pairs of each of them, so it is enough that some pairs of some of them do.
"""

import json

import coverage

from labelcheck.checking.plan import plan_for
from labelcheck.running.work import Settings
from labelcheck.schemes import catalogue
from labelcheck.schemes.bits import LabelError
from labelcheck.schemes.contract import combinations
from labelcheck.schemes.tree_distances.powers import powers_for
from labelcheck.subjects import load_subject
from power.planting import SOURCE, modules, some_questions

CI = Settings("ci")


def some_instances(scheme):
    subject = load_subject(scheme.name)
    plan = plan_for(subject, CI)
    larger = [] if scheme.about.defect else [*plan.small[-2:], plan.medium[0], plan.medium[-1]]
    for source in [*plan.tiny, *larger]:
        for model, _ in source.cases(subject, CI):
            if model.is_connected() or not scheme.connected:
                yield model


def decode_measured(scheme, gauge):
    for params in combinations(scheme.params):
        models = some_instances(scheme)
        pairs = {
            pair
            for model in models
            for pair in some_questions(scheme, model, params, min(30, 2 + model.n // 2))
        }
        powers_for.cache_clear()  # or else the encoder has done the decoder's work
        gauge.start()
        try:
            for pair in pairs:
                try:
                    scheme.decode(*pair, **params)
                except LabelError:
                    assert scheme.about.defect
        finally:
            gauge.stop()


def unreached(report, module):
    """In the functions that decoding enters; a refusal of a corrupt label does not count."""
    lines = (SOURCE / module).read_text().splitlines()
    for name, it in report["functions"].items():
        if name and it["executed_lines"]:
            for start, end in it["missing_branches"]:
                if end < 0 or not lines[end - 1].lstrip().startswith("raise "):
                    yield f"{module}:{start}->{end}"


def test_every_branch_of_every_decoder_is_reached(tmp_path):
    files = {str(SOURCE / module): module for module in modules()}
    gauge = coverage.Coverage(data_file=None, branch=True, include=files, config_file=False)
    for scheme in catalogue().values():
        decode_measured(scheme, gauge)
    gauge.json_report(outfile=str(tmp_path / "coverage.json"))
    reports = json.loads((tmp_path / "coverage.json").read_text())["files"]
    by_module = {
        it: report
        for file, report in reports.items()
        for it in modules()
        if file.endswith(f"schemes/{it}")
    }
    assert sum(it["summary"]["covered_branches"] for it in by_module.values()) > 100
    assert [it for module, report in by_module.items() for it in unreached(report, module)] == []
