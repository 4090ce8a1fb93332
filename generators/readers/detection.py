"""The format of an input, by its extension or else its first lines."""

import re
from itertools import islice

from labelcheck.generators.readers.formats import FORMATS, Format, format_named
from labelcheck.generators.readers.source import Source

_COMPRESSED = re.compile(r"(\.(gz|bgz|gzip|bz2|xz))+$")
_FIRST_LINES = 40

# Formats that would pass for an edge list or a document tree, and so give the wrong graph.
_UNSUPPORTED = {
    "NEXUS; export its trees as Newick": r"#NEXUS",
    "Matrix Market; save it as an edge list": r"%%MatrixMarket",
    "Pajek; save it as GraphML or an edge list": r"\*(Vertices|Network)\s",
    "DOT; save it as GraphML or an edge list": r"(strict\s+)?(di)?graph(\s+[^\s{\[]+)?\s*\{",
    "GFF or VCF; convert it to BED": r"##(gff-version|fileformat=VCF)",
}


def detect_format(source: Source, file_name: str) -> Format:
    start = source.text[:4096].lstrip()
    for what, pattern in _UNSUPPORTED.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise source.error(1, f"cannot read this format, which looks like {what}")
    file_name = _COMPRESSED.sub("", file_name.lower())
    lines = [line for _, line in islice(source.data_lines(), _FIRST_LINES)]
    claiming = [known for known in FORMATS if file_name.endswith(known.extensions)]
    if source.options.columns and not claiming:
        return format_named("table")
    for candidate in claiming or FORMATS:
        if lines and candidate.looks_like(lines):
            return candidate
    return claiming[-1] if claiming else format_named("table")
