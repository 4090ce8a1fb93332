"""Instances from the files and graphs that people have.

`read_instances` and `from_networkx` give what the input holds, `select` converts that to a
scheme's family, and `describe` says what it is.

>>> import networkx as nx
>>> chosen = select([from_networkx(nx.path_graph("abc"))], "tree", root="b")
>>> chosen.instances[0].model
Tree(parents=(1, -1, 1))
"""

from labelcheck.generators.readers.description import describe
from labelcheck.generators.readers.from_graphs import from_networkx
from labelcheck.generators.readers.loaded import InputError, Loaded, ReadOptions
from labelcheck.generators.readers.reading import read_instances
from labelcheck.generators.readers.selection import Selection, select

__all__ = [
    "InputError",
    "Loaded",
    "ReadOptions",
    "Selection",
    "describe",
    "from_networkx",
    "read_instances",
    "select",
]
