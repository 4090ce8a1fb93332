"""A result says exactly what was covered, and nothing untried passes."""

import json
import random

import networkx as nx
import pytest

import labelcheck
from labelcheck.checking.plan import plan_for
from labelcheck.generators.models import Graph, Tree
from labelcheck.generators.shapes import shapes
from labelcheck.queries import QUERIES
from labelcheck.queries.judge import Judge
from labelcheck.running.work import Settings
from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.pairs import sample_pairs
from support.cli import quick_check, write_path, write_variant


def test_a_slow_scheme_says_where_pairs_were_sampled(tmp_path):
    check = quick_check(write_variant(tmp_path), cwd=tmp_path).check
    rows = {row["source"]: row for row in check["coverage"]}
    assert (check["verdict"], check["exhaustive_to"]) == ("pass", 9)
    assert rows["exhaustive"]["instances"] == 1 + 1 + 2 + 4 + 9 + 20 + 48 + 115 + 286
    assert rows["shapes"]["sampled"]
    assert all(it["complete"] + len(it["sampled"]) == it["instances"] for it in rows.values())


def test_a_scheme_that_accepts_nothing_is_no_pass(tmp_path):
    ran = quick_check(write_variant(tmp_path, accepts="lambda tree: False"), cwd=tmp_path)
    assert (ran.status, ran.check["verdict"], ran.check["instances"]) == (3, "inconclusive", 0)
    assert sum(row["left_out"] for row in ran.check["coverage"]) > 500


def test_max_n_is_reached_and_what_lies_past_it_is_counted(tmp_path):
    rows = quick_check(write_variant(tmp_path, max_n=21), cwd=tmp_path).check["coverage"]
    assert max(row["max_n"] for row in rows) == 21
    assert sum(row["left_out"] for row in rows) > 0


def test_a_bound_that_is_never_defined_is_no_pass(tmp_path):
    ran = quick_check(write_variant(tmp_path, bound="'lg(0 - n)'", max_n=6), cwd=tmp_path)
    assert ran.status == 3
    assert "no width was checked" in ran.check["gaps"][0]


def test_an_encoder_alone_is_searched_for_collisions(tmp_path):
    assert quick_check(write_variant(tmp_path, decode="None", max_n=9), cwd=tmp_path).status == 3
    numbered = "lambda tree: [f'{v:b}' for v in range(tree.n)]"
    spec = write_variant(tmp_path, decode="None", encode=numbered, max_n=9)
    (finding,) = quick_check(spec, cwd=tmp_path).check["findings"]
    assert (finding["kind"], finding["pair"]) == ("collision", finding["other_pair"])
    assert finding["expected"] != finding["got"]


def test_repeated_labels_are_a_finding_unless_declared():
    def scheme(distinct):
        return labelcheck.Scheme(
            "none",
            "graph",
            "adjacency",
            lambda g: [""] * g.n,
            lambda a, b: False,
            distinct=distinct,
        )

    assert labelcheck.check(scheme(False), inputs=[Graph(2, [])]).verdict == "pass"
    findings = labelcheck.check(scheme(True), inputs=[Graph(2, [])]).findings
    assert [(it.kind, it.pair) for it in findings] == [("duplicate-label", (0, 1))]


@pytest.mark.parametrize(
    ("words", "pairs", "complete"), [((), 1100**2, 1), (("--sample", 777), 777, 0)]
)
def test_an_input_has_all_its_pairs_checked_unless_sampled(tmp_path, words, pairs, complete):
    file = write_path(tmp_path, 1100)
    check = quick_check(write_variant(tmp_path), "--input", file, *words, cwd=tmp_path).check
    assert (check["instances"], check["pairs"]) == (1, pairs)
    assert check["coverage"][0]["complete"] == complete


def test_names_survive_into_findings(tmp_path):
    spec = write_variant(tmp_path, decode="lambda a, b: a == b")
    (tmp_path / "apes.nwk").write_text("((human,chimp)hominini,gorilla)homininae;")
    shrunk, given = quick_check(spec, "--input", "apes.nwk", cwd=tmp_path).check["findings"]
    assert (len(shrunk["instance"]["parents"]), shrunk["names"]) == (2, [])
    assert given["names"][0] in ("hominini", "homininae")
    assert "hominin" not in "".join(it.read_text() for it in tmp_path.rglob("*.json"))


def test_the_api_takes_networkx_graphs():
    result = labelcheck.check("hub", inputs=nx.petersen_graph())
    assert (result.verdict, result.pairs) == ("pass", 100)


@pytest.mark.parametrize(("n", "count"), [(9, 70), (30, 800), (500, 3000), (500, 5)])
@pytest.mark.parametrize("query", ["distance", "level-ancestor"])
def test_a_sample_has_distinct_pairs_in_range(n, count, query):
    judge = Judge(Tree(range(-1, n - 1)), QUERIES[query], {})
    us, vs = sample_pairs(judge, count, random.Random(0))
    assert len(set(zip(us, vs, strict=True))) == len(us) == count
    assert set(us + vs) <= set(range(n))


def test_a_sample_favours_extreme_adjacent_and_equal_vertices():
    n = 1000
    sample = sample_pairs(
        Judge(Tree(range(-1, n - 1)), QUERIES["distance"], {}), 6 * n, random.Random(0)
    )
    pairs = set(zip(*sample, strict=True))
    assert {(0, n - 1), (n - 1, 0), *((v, v) for v in range(n))} <= pairs
    assert sum(abs(u - v) == 1 for u, v in pairs) >= n // 2


def test_the_ci_profile_runs_every_tree_shape_at_4097():
    plan = plan_for(load_subject("ancestry"), Settings("ci"))
    recipes = [one for task in plan.tasks for one in getattr(task.source, "recipes", ())]
    large = {recipe.name for recipe in recipes if recipe.n == 4097}
    assert large >= set(shapes("tree"))


def test_the_result_does_not_depend_on_the_number_of_workers():
    runs = [quick_check("interval@printed", "caterpillar", "--jobs", jobs).out for jobs in (1, 3)]
    assert runs[0] == runs[1]
    assert [it["verdict"] for it in json.loads(runs[0])["checks"]] == ["fail", "pass"]
