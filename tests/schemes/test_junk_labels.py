"""A decoder answers any two bit strings, or refuses them with `LabelError`."""

from contextlib import suppress
from random import Random

import pytest

from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.schemes import LabelError, Routing, catalogue
from labelcheck.schemes.contract import combinations

WORKING = {name: it for name, it in catalogue().items() if not it.about.defect}


def damaged(label, rng):
    at = rng.randrange(len(label) + 1)
    noise = "".join(rng.choices("01", k=rng.choice((0, 1, 1, 2, 9, 70))))
    return rng.choice((label, label[:at], label[:at] + noise + label[at + len(noise) :], noise))


@pytest.mark.parametrize("scheme", WORKING.values(), ids=WORKING)
def test_damaged_and_mismatched_labels(scheme):
    rng, params = Random(0), combinations(scheme.params)[-1]
    firsts, seconds = [], []
    for n in (1, 5, 40):
        model = random_instance(scheme.family, distributions(scheme.family)[1], n, rng, True)
        encoded = scheme.encode(model, **params)
        firsts += encoded.tables if isinstance(encoded, Routing) else encoded
        seconds += encoded.labels if isinstance(encoded, Routing) else encoded
    answers = []
    for _ in range(2000):
        second = damaged(rng.choice(seconds), rng)
        second = rng.randrange(5) if scheme.query == "level-ancestor" else second
        with suppress(LabelError):
            answers.append(scheme.decode(damaged(rng.choice(firsts), rng), second, **params))
    assert 0 < len(answers) < 2000
    assert {type(it) for it in answers} <= {bool, int, str, type(None)}
    with pytest.raises(LabelError):
        scheme.decode("01x", second, **params)
