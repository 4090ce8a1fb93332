"""GML: nested lists of keys and values. Nodes are told apart by id, since labels may repeat."""

import html
import re
from collections.abc import Iterator

from labelcheck.generators.readers.formats.declared import DeclaredGraph
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import quoted

_TOKEN = re.compile(r'#[^\n]*+|"[^"]*+"?|[\[\]]|[^\s\[\]"]++')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_INTEGER = re.compile(r"\+?(-?)0*(\d+)")
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{1,32});")
_START = re.compile(r'(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++|#.*\n)*+graph\s*\[', re.IGNORECASE)
_USED_KEYS = ("id", "label", "name", "source", "target", "directed")


def looks_like(lines: list[str]) -> bool:
    return bool(_START.match("\n".join(line[:4096] for line in lines)))


def read(source: Source) -> Iterator[Loaded]:
    graph: DeclaredGraph | None = None
    open_lists: list[tuple[str, int, dict[str, str]]] = []
    for line, key, value in _entries(source):
        if value == "[":
            if key == "graph" and not open_lists:
                graph = DeclaredGraph(source, line)
            open_lists.append((key, line, {}))
        elif value != "]":
            if open_lists and (key in _USED_KEYS or open_lists[-1][0] == "edge"):
                values = open_lists[-1][2]
                if key in values and key in ("id", "source", "target") and len(open_lists) == 2:
                    raise source.error(line, f"this {open_lists[-1][0]} has a second {key}")
                values[key] = _plain(value)
        elif not open_lists:
            raise source.error(line, "this ']' closes no list")
        else:
            kind, start, values = open_lists.pop()
            if graph and not open_lists:
                yield graph.finish(values.get("directed") == "1", prefer_labels=True)
                graph = None
            elif graph and len(open_lists) == 1 and kind == "node":
                graph.add_node(start, values.get("id"), values.get("label", values.get("name", "")))
            elif graph and len(open_lists) == 1 and kind == "edge":
                edge = graph.add_edge(start, values.pop("source", None), values.pop("target", None))
                graph.set_attributes(edge, values)
    if open_lists:
        kind, start, _ = open_lists[-1]
        raise source.error(
            source.last_line(),
            f"the list {quoted(kind)} of line {start} is never closed; is the file truncated?",
        )


def _entries(source: Source) -> Iterator[tuple[int, str, str]]:
    """Each line, key and value, where "[" is a value and "]" has no key."""
    key = ""
    for match in _TOKEN.finditer(source.text):
        token = match[0]
        if token[0] == "#":
            continue
        line = source.line_at(match.start())
        if token[0] == '"' and (len(token) == 1 or token[-1] != '"'):
            raise source.error(line, "this quote is never closed; is the file truncated?")
        if key and token == "]":
            raise source.error(line, f"the key {quoted(key)} has no value")
        if key or token == "]":
            yield line, key, token
            key = ""
        elif _KEY.fullmatch(token):
            key = token.lower()
        else:
            raise source.error(line, f"expected a GML key, not {quoted(token)}")
    if key:
        cause = f"the key {quoted(key)} has no value; is the file truncated?"
        raise source.error(source.last_line(), cause)


def _plain(value: str) -> str:
    if value[0] == '"':
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), value[1:-1])
    number = _INTEGER.fullmatch(value) if len(value) <= 100 else None
    return number[1] + number[2] if number else value
