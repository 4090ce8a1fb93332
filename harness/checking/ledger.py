"""Adding up a check's tallies into its record."""

from labelcheck.checking.merging import summed_by_source, verdict_of, widest_per_size
from labelcheck.checking.tally import HARMLESS_TO_GO_ON, Tally
from labelcheck.reports.records import Check, Finding, Width
from labelcheck.reports.values import instance_size, listed
from labelcheck.running.work import Lost
from labelcheck.subjects.subject import Subject, params_to_json


class Ledger:
    def __init__(self, subject: Subject, sharded: bool = False, in_waves: bool = True) -> None:
        self._subject, self._sharded, self._in_waves = subject, sharded, in_waves
        self._tallies: list[Tally] = []
        self._gaps: list[str] = []
        self._notices: list[str] = []
        self.should_stop = False

    def add(self, result: Tally | Lost) -> None:
        if isinstance(result, Lost):
            self.gap(result.reason)
            return
        self._tallies.append(result)
        self.should_stop |= any(it.kind not in HARMLESS_TO_GO_ON for it in result.findings)

    def gap(self, reason: str) -> None:
        self._gaps.append(reason)

    def notice(self, text: str) -> None:
        self._notices.append(text)

    def widest(self) -> int:
        """The bits in the widest label so far, tables aside."""
        widths = (it for tally in self._tallies for it in tally.widths if it.part == "label")
        return max((it.width for it in widths), default=0)

    def smallest_of_each_kind(self) -> list[Finding]:
        seen = [finding for tally in self._tallies for finding in tally.findings]
        smallest: dict[str, Finding] = {}
        for finding in sorted(seen, key=lambda it: instance_size(it.instance)):
            smallest.setdefault(finding.kind, finding)
        # Wrong answers lead, as they matter most.
        return sorted(smallest.values(), key=lambda it: it.kind in HARMLESS_TO_GO_ON)

    def check(self, findings: list[Finding], exhaustive_to: int | None) -> Check:
        subject = self._subject
        coverage = summed_by_source(tally.coverage for tally in self._tallies)
        widths = widest_per_size(width for tally in self._tallies for width in tally.widths)
        instances, pairs = sum(it.instances for it in coverage), sum(it.pairs for it in coverage)
        self._review_bounds(widths)
        if not subject.decodes:
            self.gap("the scheme has no decoder, so no answer was checked")
        if not findings and not self._gaps and not all(it.finished for it in self._tallies):
            self.gap("some planned instances were not run")
        if not instances and not self._sharded and not self._gaps:
            self.gap("no instance was tried: connected, max_n or accepts left all of them out")
        if self.should_stop and self._in_waves:
            self.notice("the check stopped early, once a fault had shown")
        gaps = list(dict.fromkeys(self._gaps))
        return Check(
            subject=subject.spec,
            verdict=verdict_of(findings, gaps, pairs),
            instances=instances,
            pairs=pairs,
            findings=findings,
            name=subject.name,
            family=subject.family,
            query=subject.query,
            summary=subject.about.summary,
            source=subject.about.source,
            cause=subject.about.cause if subject.known_defect else "",
            grade=subject.about.grade if subject.known_defect else None,
            bound=subject.bound,
            params=[params_to_json(params) for params in subject.param_sets() if params],
            knows_n=subject.knows_n,
            exhaustive_to=None if self._sharded else exhaustive_to,
            share_exhaustive_to=exhaustive_to if self._sharded else None,
            coverage=coverage,
            widths=widths,
            gaps=gaps,
            notices=list(dict.fromkeys(self._notices)),
        )

    def _review_bounds(self, widths: list[Width]) -> None:
        subject = self._subject
        for part, name, bound in (
            ("label", "bound", subject.bound),
            ("table", "table_bound", subject.table_bound),
        ):
            measured = [width for width in widths if width.part == part]
            silent = sorted({width.n for width in measured if width.bound is None})
            if bound is None or not silent:
                continue
            text = f"the {name} has no value at n = {listed(map(str, silent), 8)}"
            if all(width.bound is None for width in measured) and not self._sharded:
                self.gap(f"{text}, so no width was checked")
            else:
                self.notice(f"{text}, so widths there were not checked")
