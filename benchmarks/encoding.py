"""How the time to encode grows from 10^5 to 10^6 vertices, beside sorting as many numbers.

python -m benchmarks.encoding [SCHEME...]
"""

from functools import partial
from random import Random

from benchmarks.measuring import against, chosen, cpu_seconds, heading, row
from benchmarks.sweep import usual_params
from labelcheck import schemes
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.schemes import Scheme

SIZES = (10**5, 10**6)


def encoding_seconds(scheme: Scheme, n: int) -> float:
    distribution = "thin" if "sparse" in distributions(scheme.family) else "uniform"
    model = random_instance(scheme.family, distribution, n, Random(1), scheme.connected)
    return cpu_seconds(partial(scheme.encode, model, **usual_params(scheme)), 3)


def main() -> None:
    unlimited = [
        it.name for it in schemes.catalogue().values() if not (it.max_n or it.about.defect)
    ]
    heading("Scheme", "Seconds at 10^5", "Seconds at 10^6", "Ratio")
    small, large = (cpu_seconds(partial(sorted, Random(1).sample(range(n), n)), 3) for n in SIZES)
    row("Python's `sorted`", f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}")
    for name in chosen(unlimited):
        small, large = (encoding_seconds(schemes.get(name), n) for n in SIZES)
        row(f"`{name}`", f"{small:.2f}", f"{large:.2f}", against(large / small, 15, at_most=True))


if __name__ == "__main__":
    main()
