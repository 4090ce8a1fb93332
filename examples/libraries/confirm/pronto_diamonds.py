"""pronto 2.7.4 lists subclasses in time that doubles with each diamond in a chain of them."""

import cProfile
import pstats

from pronto import Ontology


def calls_to_list(diamonds):
    ontology = Ontology()
    root = top = ontology.create_term("T:root")
    for i in range(diamonds):
        left, right, bottom = (ontology.create_term(f"T:{i}{part}") for part in "lrb")
        for child, parent in [(left, top), (right, top), (bottom, left), (bottom, right)]:
            child.superclasses().add(parent)
        top = bottom
    with cProfile.Profile() as profile:
        assert len(set(root.subclasses())) == 3 * diamonds + 1
    return pstats.Stats(profile).total_calls


few, many = calls_to_list(7), calls_to_list(14)
print(f"Listing 22 terms takes {few:,} function calls, and listing 43 takes {many:,}.")
assert many > 50 * few, "the fault did not show"
