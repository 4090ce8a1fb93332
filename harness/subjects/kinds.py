"""The kinds of subject."""

from labelcheck.subjects.dynamic.subject import DynamicSubject
from labelcheck.subjects.index.subject import IndexSubject
from labelcheck.subjects.scheme.subject import SchemeSubject
from labelcheck.subjects.subject import Subject

KINDS: dict[str, type[Subject]] = {
    kind.kind: kind for kind in (SchemeSubject, IndexSubject, DynamicSubject)
}
