"""A finding in plain words, as every view and the pytest plug-in give it."""

from typing import Any, NamedTuple

from labelcheck.reports.records import Fields, Finding, Json
from labelcheck.reports.values import (
    counted,
    integer,
    listed,
    printable,
    shorten,
    show_params,
    show_plainly,
    show_size,
    show_value,
)

__all__ = ["describe_finding", "printable"]

MINIMALITY = {
    "exhaustive": "yes: no smaller member of the family fails this way",
    "local": "locally: no single reduction still fails",
    "budget": "not known: shrinking ran out of budget",
    "unshrunk": "not known: the instance was not shrunk",
}
_FAULTS = {
    "wrong-answer": "The decoder gives a wrong answer.",
    "too-wide": "A label is wider than its bound.",
    "duplicate-label": "Two vertices have the same label.",
    "malformed": "The scheme returned something malformed.",
    "crash": "The scheme crashed.",
    "timeout": "The scheme did not answer in time.",
    "inconsistent": "The scheme's answers do not agree with each other.",
    "collision": "The same labels need different answers in two instances: no decoder exists.",
    "relabeled": "An update changed a label that was promised to be persistent.",
}
_QUESTIONS = {
    "adjacency": "whether {u} and {v} are adjacent",
    "ancestry": "whether {u} is an ancestor of {v}",
    "distance": "for the distance from {u} to {v}",
    "k-distance": "for the distance from {u} to {v}, if at most k",
    "approx-distance": "for the approximate distance from {u} to {v}",
    "nca": "for the nearest common ancestor of {u} and {v}",
    "level-ancestor": "for the ancestor of {u} at {v} up",
    "routing": "for the port from {u} towards {v}",
}
_NO_ANSWER = {
    "distance": "unreachable",
    "approx-distance": "unreachable",
    "k-distance": "farther than k",
    "level-ancestor": "no such ancestor",
    "routing": "no port",
}
_MOST_FIELDS = 24
_MOST_MESSAGE_LINES = 30


class Field(NamedTuple):
    name: str
    bits: str


class SplitLabel(NamedTuple):
    """A label for display: whose it is, its true width, and its fields, perhaps abbreviated."""

    title: str
    width: int
    fields: list[Field]

    def __str__(self) -> str:
        parts = [f"{name}={bits}" if name else bits for name, bits in self.fields if name or bits]
        return f"{'  '.join(parts) or '(empty)'}  ({counted(self.width, 'bit')})"


def describe_finding(finding: Finding, query: str = "") -> str:
    """Several lines of plain text. Given the scheme's `query`, they are put in its terms."""
    rows = finding_rows(finding, query)
    column = max(len(key) for key, _ in rows) + 2
    lines = [f"{finding.kind}: {explain(finding, query)}"]
    lines += [f"  {key:{column}}{value}" for key, value in rows]
    return "\n".join(lines)


def finding_rows(finding: Finding, query: str = "") -> list[tuple[str, str]]:
    rows = fact_rows(finding, query)
    rows += [(label.title, str(label)) for label in split_labels(finding, query)]
    rows += [("" if i else "message", line) for i, line in enumerate(message_lines(finding))]
    rows += provenance_rows(finding)
    if finding.replay:
        rows.append(("replay", printable(finding.replay)))
    return rows


def fact_rows(finding: Finding, query: str = "") -> list[tuple[str, str]]:
    """The instance, the pair and the answers."""
    rows = [("instance", show_instance(finding.instance))]
    if finding.params:
        rows.append(("params", show_params(finding.params)))
    if finding.pair:
        u, v = _pair_names(finding, query)
        if _of_one_label(finding):
            rows.append(("vertex", u))
        else:
            rows.append(("pair", f"{u}, k = {v}" if query == "level-ancestor" else f"{u}, {v}"))
    if len(finding.path) > 1:
        rows.append(("true path", listed(map(integer, finding.path), 32)))
    if finding.kind == "too-wide":
        rows += [("bound", show_value(finding.expected)), ("width", show_value(finding.got))]
    elif finding.kind == "collision":
        rows.append(("true answer", _answer(finding.expected, query)))
        rows.append(("second instance", show_instance(finding.other_instance)))
        if finding.other_pair:
            rows.append(("second pair", ", ".join(map(integer, finding.other_pair))))
        rows.append(("its true answer", _answer(finding.got, query)))
    else:
        both = finding.kind == "wrong-answer"
        answers = (("expected", finding.expected), ("decoded" if both else "got", finding.got))
        rows += [(key, _answer(it, query)) for key, it in answers if both or it is not None]
    return rows


def provenance_rows(finding: Finding) -> list[tuple[str, str]]:
    origin = [("found in", printable(shorten(finding.origin, 300)))] if finding.origin else []
    return [*origin, ("minimal", MINIMALITY[finding.minimal])]


def explain(finding: Finding, query: str = "") -> str:
    """What went wrong, in a sentence."""
    if finding.pair is None:
        return _FAULTS[finding.kind]
    u, v = _pair_names(finding, query)
    if finding.kind == "wrong-answer":
        second = f"{v} level{'' if v == '1' else 's'}" if query == "level-ancestor" else v
        question = _QUESTIONS.get(query, "about the pair {u}, {v}").format(u=u, v=second)
        got, expected = (shorten(_answer(a, query), 60) for a in (finding.got, finding.expected))
        right = "a right answer is one of" if _is_choice(finding, query) else "the true answer is"
        return f"Asked {question}, the decoder says {got}; {right} {expected}."
    if finding.kind == "too-wide" and type(finding.got) is int:
        return (
            f"Vertex {u} takes {counted(finding.got, 'bit')} where the bound allows "
            f"{show_plainly(finding.expected, 4)}."
        )
    if finding.kind == "duplicate-label":
        return f"Vertices {u} and {v} have the same label."
    return _FAULTS[finding.kind]


def brief(finding: Finding) -> str:
    """A finding in a few words."""
    return f"{finding.kind} on {show_size(finding.instance)}"


def show_instance(instance: Json | None) -> str:
    shown = show_value(instance)
    if "..." not in shown:
        return shown
    return f"{show_value(instance, 24)} ({show_size(instance)}; whole in the JSON result)"


def message_lines(finding: Finding) -> list[str]:
    lines = finding.message.strip().expandtabs(4).split("\n") if finding.message.strip() else []
    if len(lines) > _MOST_MESSAGE_LINES:
        half = _MOST_MESSAGE_LINES // 2
        lines[half:-half] = [f"... {counted(len(lines) - 2 * half, 'line')} left out"]
    return [printable(shorten(line, 1000)) for line in lines]


def split_labels(finding: Finding, query: str = "") -> list[SplitLabel]:
    one = _of_one_label(finding)
    nouns = ("table", "address") if query == "routing" and not one else ("label", "label")
    split = []
    for i, label in enumerate(finding.labels[: 1 if one or query == "level-ancestor" else 2]):
        title = f"{nouns[i]} of {integer(finding.pair[i])}" if finding.pair else nouns[i]
        fields = finding.fields[i] if i < len(finding.fields) else []
        split.append(SplitLabel(title, len(label), _split(label, fields)))
    return split


def _split(label: str, fields: Fields) -> list[Field]:
    # A layout that does not add up to the label would put wrong names on the bits.
    if any(width < 0 for _, width in fields) or sum(width for _, width in fields) != len(label):
        fields = []
    parts, start = [], 0
    for name, width in fields[:_MOST_FIELDS]:
        bits = shorten(label[start : start + width], 48)
        parts.append(Field(printable(shorten(name, 40)), printable(bits)))
        start += width
    if start < len(label):
        parts.append(Field("rest" if parts else "", printable(shorten(label[start:], 96))))
    return parts


def _of_one_label(finding: Finding) -> bool:
    if finding.pair is None or finding.pair[0] != finding.pair[1]:
        return False
    return finding.kind == "too-wide" or (finding.kind == "malformed" and len(finding.labels) < 2)


def _is_choice(finding: Finding, query: str) -> bool:
    return query == "routing" and isinstance(finding.expected, list)


def _pair_names(finding: Finding, query: str) -> tuple[str, str]:
    assert finding.pair is not None
    shown = [integer(vertex) for vertex in finding.pair]
    for i, name in enumerate(finding.names[: 1 if query == "level-ancestor" else 2]):
        if name and name != shown[i]:
            shown[i] += f" ({printable(shorten(name, 80))})"
    return shown[0], shown[1]


def _answer(value: Any, query: str) -> str:
    if value is None and query in _NO_ANSWER:
        return f"null ({_NO_ANSWER[query]})"
    return show_value(value, 16)
