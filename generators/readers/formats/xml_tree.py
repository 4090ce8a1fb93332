"""XML: the tree of a document's elements, in document order, named by their tags."""

from collections.abc import Callable, Iterator
from xml.parsers import expat

from labelcheck.generators.models import Tree
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import quoted

# Formats whose elements describe a graph or a tree other than their own.
_DESCRIBING_ROOTS = ("graphml", "gexf", "gxl", "phyloxml", "nexml")
_LIMITS_EXPANSION = any(name == "XML_BLAP_MAX_AMP" for name, _ in expat.features)
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}


def looks_like(lines: list[str]) -> bool:
    first = lines[0]
    return first.startswith("<") and not first.startswith(("<http:", "<https:"))


def read(source: Source) -> Iterator[Loaded]:
    parents: list[int] = []
    names: list[str] = []
    open_elements = [-1]

    def start(line: int, tag: str, attributes: dict[str, str]) -> None:
        parents.append(open_elements[-1])
        open_elements.append(len(names))
        names.append(tag)
        source.require_size(line, len(names))

    parse_xml(source, start, lambda tag: open_elements.pop())
    if names[0].rpartition(":")[2].lower() in _DESCRIBING_ROOTS:
        source.notices.append(
            f"read the tree of XML elements, not the graph that {quoted(names[0])} describes"
        )
    yield Loaded(Tree.trusted(tuple(parents)), tuple(names), source.name)


def parse_xml(
    source: Source,
    start: Callable[[int, str, dict[str, str]], object],
    end: Callable[[str], object],
    characters: Callable[[str], object] | None = None,
) -> None:
    """Call the handlers in document order. Nothing outside the text is ever opened."""
    text = source.text.lstrip()
    skipped = source.line_at(len(source.text) - len(text)) - 1
    parser = expat.ParserCreate("utf-8")
    parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
    external: list[int] = []

    def line() -> int:
        return skipped + parser.CurrentLineNumber

    def leave_out(*_: object) -> int:
        external.append(line())
        return 1

    def refuse_entity(*_: object) -> None:
        raise source.error(line(), "entities need expat 2.4 or later, which limits their expansion")

    parser.StartElementHandler = lambda tag, attributes: start(line(), tag, attributes)
    parser.EndElementHandler = end
    parser.CharacterDataHandler = characters
    parser.ExternalEntityRefHandler = leave_out
    if not _LIMITS_EXPANSION:
        parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if error.code in _CUT_SHORT:
            cause = "it ends before its root element does; is the file truncated?"
        raise source.error(
            skipped + error.lineno, f"not well-formed XML: {cause} (column {error.offset + 1})"
        ) from None
    if external:
        source.notices.append(
            f"external entities are never read, so any elements in them are missing "
            f"(line {external[0]})"
        )
