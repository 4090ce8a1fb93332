"""Made-up results that exercise every view."""

import io

from msgspec.structs import replace
from rich.console import Console

from labelcheck.reports.bound_records import Optimum, Tightness, WidestLabel
from labelcheck.reports.claim_records import ClaimResult, Hypothesis
from labelcheck.reports.csv_table import render_bounds_csv
from labelcheck.reports.html import render_html
from labelcheck.reports.junit import render_junit
from labelcheck.reports.markdown import render_markdown
from labelcheck.reports.records import Change, Check, Coverage, Finding, Input, Run, Width
from labelcheck.reports.result import Result
from labelcheck.reports.terminal import print_result

REPLAY = "labelcheck replay " + "a-long-folder/" * 12 + "result.json"
RUN = Run(command="audit", profile="quick", seed=7, versions={"labelcheck": "0.1.0"})

# An instance of each kind of drawing, with a shortest path.
INSTANCES = [
    ({"family": "tree", "parents": [-1, 0, 0, 1, 1, 2, 5]}, [3, 1, 0, 2]),
    ({"family": "interval", "intervals": [[1, 5], [2, 3], [4, 6], [6, 6]]}, [1, 0, 2]),
    ({"family": "circular-arc", "arcs": [[1, 2], [3, 5], [4, 8], [7, 6]]}, [0, 3, 1]),
    ({"family": "permutation", "permutation": [2, 0, 4, 1, 3]}, [1, 0, 3]),
    ({"family": "circular-permutation", "targets": [0, 1, 5]}, [0, 2, 1]),
    ({"family": "graph", "n": 5, "edges": [[0, 1], [1, 2], [2, 3], [1, 3], [3, 4]]}, [0, 1, 3]),
]


def finding(instance=INSTANCES[1][0], path=INSTANCES[1][1], **changes):
    made = Finding(
        kind="wrong-answer",
        instance=instance,
        pair=(path[0], path[-1]),
        expected=len(path) - 1,
        got=1,
        labels=["010011", "101100"],
        fields=[[("depth", 2), ("post", 4)]] * 2,
        path=path,
        minimal="exhaustive",
        replay=REPLAY,
    )
    return replace(made, **changes)


def check(subject="mine", verdict="pass", **changes):
    made = Check(
        subject=subject,
        verdict=verdict,
        instances=120,
        pairs=45678,
        findings=[finding()] if verdict == "fail" else [],
        family="interval",
        query="distance",
        exhaustive_to=5,
        coverage=[
            Coverage(source="exhaustive", instances=100, pairs=2500, complete=100, max_n=5),
            Coverage(source="shapes", instances=20, pairs=43178, complete=20, max_n=257),
        ],
        widths=[Width(n=n, width=3 * n.bit_length(), bound=30) for n in (2, 5, 257)],
    )
    return replace(made, **changes)


def claim(id="paper/lemma-1", verdict="holds-up-to", **changes):
    witness = {"instance": INSTANCES[0][0], "pair": [3, 2]} if verdict == "refuted" else None
    made = ClaimResult(
        id=id, verdict=verdict, witness=witness, statement="Depths add up.", scope="n <= 9"
    )
    return replace(made, **changes)


def widest(subject="mine", n=8, **changes):
    bits = n.bit_length()
    made = WidestLabel(
        subject=subject, n=n, width=2 * bits, bound=3 * bits, instance={}, exact=n <= 8
    )
    return replace(made, **changes)


def tightness(subject="mine", **changes):
    made = Tightness(subject=subject, claimed="3 lg n", n=1024, width=22, bound=33, slack=11)
    return replace(made, **changes)


def result(**keys):
    return Result(**{"format": 1, "run": RUN} | keys)


def audit():
    """Working schemes, printed forms with each kind of drawing, and claims of two papers."""
    names = ["alpha", "beta", "gamma", "delta"]
    printed = [
        check(
            f"{instance['family']}@printed",
            "fail",
            findings=[finding(instance, path)],
            expected_failure="Line 11 is off by one.",
        )
        for instance, path in INSTANCES
    ]
    claims = [
        claim("one/lemma-1", "proved", scope="all n"),
        claim("one/lemma-2", "refuted", expected_refuted=True, repair="one/lemma-2:repaired"),
        claim("one/lemma-2:repaired"),
        claim("two/theorem-1", statement="Heavy paths are short."),
        claim("two/theorem-2", "not-checkable", scope="asymptotic"),
        claim("two/claim-3", "refuted", expected_refuted=True, impact="misprint"),
    ]
    return result(
        checks=[*map(check, names), *printed],
        claims=claims,
        bounds=[widest(name, 2**i) for name in names for i in range(11)],
        tightness=[tightness(name) for name in names],
    )


def with_text(text):
    """A result with the text in every place where a user's words can stand."""
    found = finding(
        {"family": text, "parents": [-1, 0, 0], text: text},
        [1, 0, 2],
        **dict.fromkeys(("expected", "got", "message", "origin", "replay"), text),
        params={text: text},
        labels=[text, text],
        fields=[[(text, len(text))]] * 2,
        names=[text, text],
    )
    notes = {"gaps": [text], "notices": [text]}
    about = dict.fromkeys(("name", "family", "query", "summary", "source", "bound"), text)
    coverage = [Coverage(source=text, sampled=[text])]
    words = ("statement", "conclusion", "method", "scope", "explanation", "repair", "note")
    formulas = ("claimed", "explicit", "lower_bound", "leading_term", "leading_coefficient")
    return result(
        run=Run(command=text, profile=text, seed=0, versions={text: text}, notices=[text]),
        checks=[
            check(text, "fail", findings=[found], coverage=coverage, **notes, **about),
            check(text, "fail", expected_failure=text, params=[{text: text}]),
        ],
        claims=[
            claim(
                f"{text}/{text}",
                "refuted",
                witness={text: text},
                hypotheses=[Hypothesis(name=text, statement=text, scope=text)],
                **dict.fromkeys(words, text),
            )
        ],
        bounds=[widest(text, origin=text, params={text: text}, fields=[(text, 1)])],
        tightness=[tightness(text, gaps=[text], simple=text, **dict.fromkeys(formulas, text))],
        optimum=Optimum(labels=3, family=text, query=text, certificate={text: text}),
        inputs=[
            Input(
                vertices=1,
                edges=0,
                components=1,
                families=[text],
                file=text,
                refusals={text: text},
                notices=[text],
            )
        ],
        changes=[Change(subject=text, what=text, before=text, after=text, worse=True)],
    )


def render_terminal(result, **options):
    console = Console(file=io.StringIO(), **{"width": 60, "force_terminal": False} | options)
    print_result(result, console)
    return console.file.getvalue()


VIEWS = [render_terminal, render_html, render_markdown, render_junit, render_bounds_csv]
