"""What an adversarial history is: a named way to write steps, at any length."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from labelcheck.generators.histories.asking import SHORT
from labelcheck.generators.histories.model import Draft, History, Rules
from labelcheck.generators.histories.structures import Step

Write = Callable[[Draft, int], Iterator[Step]]
"""Yields steps for a history of about n. The draft takes each before the next is written."""


@dataclass(frozen=True)
class Layout:
    """`needs` names operations, and `only` the families that it is kept to, if any. A `long` one
    is worth running at over a thousand steps."""

    summary: str
    write: Write
    needs: Collection[str] = ()
    only: Collection[str] = ()
    long: bool = False
    connected: bool = True

    def suits(self, rules: Rules) -> bool:
        in_family = not self.only or rules.of in self.only
        return in_family and set(self.needs) <= set(rules.operations)

    def build(self, rules: Rules, n: int) -> History:
        """At most n steps: fewer where the layout ends, or `max_n` stops it."""
        # Laid out for the vertices that there may be, so that it still gets to its point.
        draft = Draft(rules, n)
        for step in self.write(draft, min(n, rules.max_n or n)):
            if not draft.take(step) or draft.is_full:
                break
        history = draft.history()
        n = history.n
        # An odd and an even count, since many layouts undo each step with the next.
        return history.asking(range(n) if n <= SHORT else (n // 2, n - 3))


class Layouts(dict[str, Layout]):
    def add(
        self,
        name: str,
        summary: str,
        *needs: str,
        only: Collection[str] = (),
        connected: bool = True,
    ) -> Callable[[Write], Write]:
        def register(write: Write) -> Write:
            self[name] = Layout(summary, write, needs, only, connected=connected)
            return write

        return register
