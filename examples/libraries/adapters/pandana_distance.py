"""pandana: distances from a contraction hierarchy."""

from dataclasses import replace

import pandana
import pandas as pd

from labelcheck import Index

NO_PATH = 4294967.295  # pandana warns that this value means unconnected nodes


def build(graph):
    edges = pd.DataFrame(list(graph.iter_weighted_edges()), columns=["u", "v", "w"], dtype=int)
    places = pd.Series(range(graph.n), dtype=float)
    return pandana.Network(places, places, edges.u, edges.v, edges[["w"]], twoway=True)


def ask_row(network, u):
    targets = list(network.node_ids)
    lengths = network.shortest_path_lengths([u] * len(targets), targets)
    return [None if length == NO_PATH else length for length in lengths]


distance = Index(
    name="pandana", family="weighted-graph", query="distance", build=build, ask_row=ask_row
)
# A check stops at its first fault. Narrowing the weights shows what lies behind that one.
positive = replace(distance, name="pandana-positive", weights=(1, 2**32))
