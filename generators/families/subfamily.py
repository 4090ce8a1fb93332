"""A user's family: the members of another family that pass a test, and a way to sample them."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from inspect import signature
from itertools import islice
from random import Random
from typing import Any

from labelcheck.generators.families.distribution import Distribution
from labelcheck.generators.families.family import Family, FamilyError
from labelcheck.generators.families.model import InvalidInstance, Model
from labelcheck.generators.families.passes import draw_quietly, try_samples
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.table import BUILT_IN, get_family

SAMPLE = "sample"  # the name of the user's own distribution
_DRAWS_PER_VARIANT = 4
_MOST_PROBED = 4  # members of one size from each source, to see whether their variants are members
_SAMPLES_TRIED = 16

# All else is worked out from these, or is the subfamily's own.
_INHERITED = (
    *("model", "weights", "enumeration", "shapes", "extremes", "variants", "recipe"),
    *("induced", "renumber", "connect", "side_by_side", "widen", "draft", "count_edges", "draw"),
    *("cost", "plain", "along", "invariant", "enumerated_like"),
    *("representations", "count_representations", "is_representation"),
)


class Subfamily(Family):
    """What `Family(name=, within=, sample=, contains=)` makes."""

    within: Family

    def __init__(
        self,
        name: str,
        within: str | Family,
        sample: Callable[[int, Random], Model] | None = None,
        contains: Callable[[Any], object] | None = None,
    ) -> None:
        if not (isinstance(name, str) and name.strip() and name.isprintable()):
            raise FamilyError(f"a family's name is a line of text, not {name!r:.60}")
        if name in BUILT_IN:
            raise FamilyError(f"{name!r} is a built-in family; give yours another name")
        self.name, self._sample, self._contains = name, sample, contains
        try:
            self.within = get_family(within)
        except InvalidInstance as error:
            raise self._error(f"within must be a Family or a name: {error}") from None
        self._require_function("sample", sample, "n", "rng")
        self._require_function("contains", contains, "model")
        if sample is None and contains is None:
            raise self._error("give sample, contains or both")
        outer: Family | None = self.within
        while outer:
            if outer.name == name:
                raise self._error("it lies within a family of the same name")
            outer = outer.within
        for attribute in _INHERITED:
            setattr(self, attribute, getattr(self.within, attribute))
        self.distributions = dict(self.within.distributions)
        if sample:
            if SAMPLE in self.distributions:
                self.distributions[f"{self.within.name}-{SAMPLE}"] = self.distributions.pop(SAMPLE)
            self.distributions = {SAMPLE: Distribution(self._draw_sample), **self.distributions}

    def __repr__(self) -> str:
        return f"Family({self.name!r}, within={self.within!r})"

    def __reduce_ex__(self, protocol: Any) -> Any:
        return Subfamily, (self.name, self.within, self._sample, self._contains)

    @property
    def exhausts(self) -> str:
        return f"{self.within.exhausts}, where {self.name} contains them"

    def contains(self, model: Model) -> bool:
        if not self.within.contains(model):
            return False
        if self._contains is None:
            return True
        try:
            return bool(self._contains(model))
        except FamilyError:
            raise
        except Exception as error:
            raise self._error(f"contains({model!r:.200}) raised {_described(error)}") from error

    def lists_all(self, n: int) -> bool:
        rng = Random(n)
        own = [name for name in self.distributions if name.endswith(SAMPLE)]
        # A sample has only about the size asked for.
        sizes = [rng.randint(max(1, n - 1), 2 * n) for _ in range(_SAMPLES_TRIED)]
        drawn = (draw_quietly(self, name, size, rng) for name in own for size in (n, *sizes))
        sampled = dict.fromkeys(model for model in drawn if model and model.n == n)
        return not any(
            self.refused_variants(member)
            for models in (sampled, self.members(n))
            for member in islice(filter(self.contains, models), _MOST_PROBED)
        )

    def refused_variants(self, model: Model) -> list[Model]:
        rng, wanted = Random(0), self.invariant(model)
        names = list(self.variants) * _DRAWS_PER_VARIANT
        variants = dict.fromkeys(self.vary(model, name, rng) for name in names)
        return [v for v in variants if self.invariant(v) == wanted and not self.contains(v)]

    def with_weights(self, low: int, high: int) -> Family:
        within = self.within.with_weights(low, high)
        return Subfamily(self.name, within, self._sample, self._contains)

    def passes(self) -> Sequence[Pass]:
        own = [Pass(partial(try_samples, SAMPLE), 1, 3)] if self._sample else []
        return [*own, *self.within.passes()]

    def user_code(self) -> dict[str, Callable[..., Any]]:
        own = {f"{self.name}.sample": self._sample, f"{self.name}.contains": self._contains}
        return self.within.user_code() | {key: code for key, code in own.items() if code}

    def with_user_code(self, functions: Mapping[str, Callable[..., Any]]) -> Family:
        return Subfamily(
            self.name,
            self.within.with_user_code(functions),
            functions.get(f"{self.name}.sample", self._sample),
            functions.get(f"{self.name}.contains", self._contains),
        )

    def _require_function(self, role: str, function: object, *parameters: str) -> None:
        if function is None:
            return
        if not callable(function):
            raise self._error(f"{role} must be a function, not {function!r:.60}")
        try:
            # Some built-in functions have no signature to look at.
            with suppress(ValueError):
                signature(function, follow_wrapped=False).bind(*parameters)
        except TypeError:
            raise self._error(f"{role} must take ({', '.join(parameters)})") from None

    def _draw_sample(self, n: int, rng: Random) -> Model:
        assert self._sample
        call = f"sample({n}, rng)"
        try:
            # Its own generator, so that ours moves on alike wherever the user's code is run.
            sample: object = self._sample(n, Random(rng.getrandbits(64)))
        except FamilyError:
            raise
        except Exception as error:
            raise self._error(f"{call} raised {_described(error)}") from error
        related = isinstance(sample, self.model) or type(sample) in self.model.__mro__
        if not (isinstance(sample, Model) and related):
            raise self._error(
                f"{call} must return a labelcheck.generators.models.{self.model.__name__}, "
                f"not {_class_name(sample)}"
            )
        try:
            model = self.model.from_json(vars(sample))
        except InvalidInstance as error:
            raise self._error(f"{call} is no {self.model.family}: {error}") from None
        if not self.within.contains(model):
            raise self._error(
                f"{call} returned {model!r:.200}, which is outside the family {self.within}"
            )
        if not self.contains(model):
            raise self._error(f"{call} returned {model!r:.200}, which its own contains refuses")
        return model

    def _error(self, problem: str) -> FamilyError:
        return FamilyError(f"family {self.name!r}: {problem}")


def _described(error: Exception) -> str:
    return f"{type(error).__name__}: {error!s:.200}"


def _class_name(value: object) -> str:
    """With its package if it is another's, since networkx has a `Graph` too."""
    package, name = type(value).__module__.partition(".")[0], type(value).__name__
    return name if package in ("builtins", "labelcheck") else f"{package}.{name}"
