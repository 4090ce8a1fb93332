"""A `Dynamic` as the engine sees it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from labelcheck.generators.histories import Histories, History
from labelcheck.generators.histories.structures import structure_after
from labelcheck.queries import get_query
from labelcheck.queries.answers import Answer, Form
from labelcheck.running.work import Settings
from labelcheck.schemes.dynamic.contract import Dynamic, keywords_for
from labelcheck.subjects.subject import Subject, in_words, placeholder

if TYPE_CHECKING:
    from labelcheck.reports.records import Earlier, Finding, Json
    from labelcheck.subjects.dynamic.session import DynamicSession

_HELLO_FIELDS = ("labels", "bound", "persistent", "distinct")


@dataclass(frozen=True, kw_only=True)
class DynamicSubject(Subject):
    """`keywords` names the parameters that each of its functions takes, and `remote` is a
    command's contract, which holds its bound."""

    kind = "dynamic"
    contract = Dynamic
    stepwise = True

    keywords: Mapping[str, tuple[str, ...]]
    has_accepts: bool
    persistent: bool
    form: Form
    remote: Dynamic | None

    @classmethod
    def traits(cls, contract: Dynamic) -> dict[str, Any]:
        own = {name: getattr(contract, name) for name in ("start", "ask", "label", "decode")}
        answers_labels = get_query(contract.query).answer is Answer.VERTEX and not contract.ask
        return {
            "operations": tuple(contract.operations),
            "keywords": {
                name: tuple(keywords_for(function, dict(contract.params))) if function else ()
                for name, function in (own | dict(contract.operations)).items()
            },
            "has_accepts": contract.accepts is not None,
            "persistent": contract.persistent,
            "form": Form.NUMBERS if contract.ask else Form(contract.labels),
            "remote": contract if contract.start is placeholder else None,
            "bound": in_words(contract.bound),
            "has_labels": not contract.ask,
            "has_widths": not contract.ask and (contract.labels == "bits" or bool(contract.width)),
            "distinct": answers_labels if contract.distinct is None else contract.distinct,
        }

    @classmethod
    def introduced(cls, hello: Json, shared: dict[str, Any]) -> Dynamic:
        names = hello.get("operations")
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            raise ValueError(f"operations is a list of names, not {names!r:.40}")
        own = {key: hello[key] for key in _HELLO_FIELDS if hello.get(key) is not None}
        functions = ["label", "decode"] if "labels" in own else ["ask"]
        own |= dict.fromkeys(functions + ["width"] * (hello.get("widths") is True), placeholder)
        operations = dict.fromkeys(names, placeholder)
        return Dynamic(**shared, start=placeholder, operations=operations, **own)

    def session(self, settings: Settings) -> DynamicSession:
        from labelcheck.subjects.dynamic.opening import open_session

        return open_session(self, settings)

    @cached_property
    def instances(self) -> Histories:
        return Histories(self.family, self.operations, self.max_n, self.connected)

    @property
    def largest(self) -> int | None:
        """`max_n` counts vertices, and so limits the steps only where each makes one."""
        return self.max_n if len(self.operations) == 1 else None

    def size_in_words(self, n: int) -> str:
        from labelcheck.reports.values import counted

        return counted(n, "step")

    def admits(self, model: Any) -> bool:
        """`instances` holds to `max_n`, and `connected` only decides when to ask."""
        return True

    def stored(self, model: Any) -> dict[str, Any]:
        instance = model.to_json()
        return {"instance": instance, "history": instance["history"]}

    def restored(self, record: Finding | Earlier) -> History:
        of = self.instances.rules.of
        if not record.history or record.instance.get("of", of) != of:
            raise ValueError(f"{self.spec} takes histories of updates to a {of}, and this is none")
        return History.from_json({**record.instance, "of": of, "history": record.history})

    def is_of_family(self, finding: Finding) -> bool:
        of = self.instances.rules.of
        return bool(finding.history) and finding.instance.get("of", of) == of

    def has_pair(self, model: Any, pair: tuple[int, int]) -> bool:
        structure, (u, v) = structure_after(model.of, model.steps), pair
        # A fault of one label names its vertex twice, whatever the query's second operand is.
        return u in structure and (v in structure or (bool(self.query.second) and v >= 0))

    def promises(self) -> list[str]:
        own = [f"the operation {name}" for name in self.operations]
        return super().promises() + own + ["persistent labels"] * self.persistent
