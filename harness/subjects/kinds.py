"""The kinds of subject."""

from labelcheck.schemes.contract import Contract
from labelcheck.subjects.dynamic.subject import DynamicSubject
from labelcheck.subjects.index.subject import IndexSubject
from labelcheck.subjects.locators import Locator
from labelcheck.subjects.scheme.subject import SchemeSubject
from labelcheck.subjects.subject import Subject

KINDS: dict[str, type[Subject]] = {
    kind.kind: kind for kind in (SchemeSubject, IndexSubject, DynamicSubject)
}


def subject_of(contract: Contract, spec: str, locator: Locator) -> Subject:
    kind = next(kind for kind in KINDS.values() if isinstance(contract, kind.contract))
    return kind.of(contract, spec, locator)
