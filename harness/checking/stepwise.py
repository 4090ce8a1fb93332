"""How the plan differs where instances are histories, and n counts steps.

One step may cost a subject as much as encoding a whole instance, so histories stay far shorter
than other instances. Most faults of updates show within ten steps, so more of them are short.
"""

from typing import Any

from labelcheck.running.work import Profile

BUDGET_CHANGES: dict[Profile, dict[str, Any]] = {
    "quick": {
        "small_random": 200,
        "every_size_to": 32,
        "every_shape_at": (6, 9, 14, 20, 70),
        "some_shapes_at": (129, 257),
        "round_numbers": (256,),
        "constants": 2_000,
        "hash_turns": 2,
    },
    "ci": {
        "small_random": 1_200,
        "every_size_to": 100,
        "every_shape_at": (5, 6, 7, 9, 12, 15, 20, 30, 44, 70, 140, 300, 1_100),
        "some_shapes_at": (63, 64, 65, 127, 128, 129, 255, 256, 257),
        "random_at": (40, 50, 70, 100, 150, 300),
        "dense_to": 300,
        "round_numbers": (64, 256),
        "wraps_at": (),
        "constants": 12_000,
        "hash_turns": 4,
    },
    "deep": {
        "small_random": 20_000,
        "every_shape_at": (*range(5, 33), 44, 70, 140, 300, 600, 1_400, 4_200),
        "some_shapes_at": (255, 256, 257, 511, 512, 513, 1_023, 1_024, 1_025),
        "random_at": (40, 50, 70, 100, 150, 200, 300, 500, 1_100),
        "dense_to": 1_400,
        "round_numbers": (10, 16, 26, 36, 50, 62, 64, 100, 128, 256, 500, 1_000),
        "wraps_at": (),
        "constants": 100_000,
    },
}

_UNTIL: tuple[dict[str, float], ...] = (
    {"exhaustive": 0.15},
    {"exhaustive": 0.27, "shapes": 0.42, "random": 0.55, "respelled": 0.57},
    {"hash seeds": 0.59, "constants": 0.62, "limits": 0.74, "shapes": 0.9, "random": 0.96},
)


def time_share(wave: int, heading: str) -> float:
    """The share of a slow subject's time that may be spent by the end of a source's tasks.

    Each kind of source has its own, so that none uses up the time of those after it.
    """
    return _UNTIL[wave].get(heading, 0.98) if wave < len(_UNTIL) else 1.0
