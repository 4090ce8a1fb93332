"""Sweeping one labeled instance, block by block."""

from array import array
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate

import numpy as np

from labelcheck.generators.models import Model
from labelcheck.oracles.compiling import FAR, LANES, Array
from labelcheck.oracles.fast import FastOracle
from labelcheck.running.serve import describe_error
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.schemes.rows import LABEL_QUERIES, SPARE_SLOTS, Row, RowDecoder
from labelcheck.subjects.replies import Labeling, Suspect
from labelcheck.sweep.compiler import compiled_comparison, tuple_length


class _BadRow(Exception):
    def __init__(self, vertex: int, reason: str) -> None:
        self.vertex, self.reason = vertex, reason


class Sweep:
    def __init__(self, scheme: Scheme, model: Model, params: Params, labeling: Labeling) -> None:
        assert isinstance(scheme.decode, RowDecoder)
        self._scheme, self._decoder = scheme, scheme.decode
        self._keywords = {**params, "n": model.n} if scheme.knows_n else params
        self._compare = compiled_comparison(scheme)
        self._oracle = FastOracle(model, scheme.query)
        self._state = np.zeros(2, np.int64)
        self._bad_row: _BadRow | None = None
        try:
            self._seconds = self._firsts = self._rows(self._decoder.unpack, labeling.labels)
            if labeling.tables is not None:
                self._firsts = self._rows(self._decoder.unpack_first, labeling.tables)
        except _BadRow as error:
            self._bad_row = error
            return
        self._extra = self._what_the_judge_needs(labeling, params)
        self._cap = min(params["k"], FAR - 1) if scheme.query == "k-distance" else FAR - 1

    def _rows(self, unpack: Callable[..., Row], labels: list[str]) -> tuple[Array, Array]:
        """All rows end to end, by place, and where each starts."""
        values, starts = array("q"), array("q", [0])
        keywords, pack, length = self._keywords, self._decoder.pack, self._scheme.row_length
        for v in self._oracle.order.tolist():
            try:
                row = list(unpack(labels[v], **keywords))
                repacked = pack(row, **keywords) if pack else labels[v]
            except BaseException as error:
                raise _BadRow(v, f"unpack or pack raised {describe_error(error)}") from None
            try:
                values.fromlist(row)
            except (OverflowError, TypeError):
                raise _BadRow(v, f"unpack gave {row!r:.80}, which is not all int64") from None
            if length is not None and len(row) != length:
                raise _BadRow(v, f"unpack gave {len(row)} values, but row_length is {length}")
            if repacked != labels[v]:
                raise _BadRow(v, "pack does not turn its row back into its label")
            starts.append(len(values))
        values.append(0)  # numpy refuses an empty buffer
        return np.frombuffer(values, np.int64)[:-1], np.frombuffer(starts, np.int64)

    def _what_the_judge_needs(self, labeling: Labeling, params: Params) -> tuple[Array, Array]:
        oracle, nothing = self._oracle, np.zeros(1, np.int64)
        if labeling.ports is not None:
            rows = [labeling.ports[v] for v in oracle.order.tolist()]
            ports = np.array([w for row in rows for w in row], np.int64)
            return oracle.place[ports], np.array([0, *accumulate(map(len, rows))], np.int64)
        if self._scheme.query == "approx-distance":
            top, bottom = (1 + Fraction(params["eps"])).as_integer_ratio()
            most = [min(d * top // bottom, 2**63 - 1) for d in range(len(oracle.order))]
            return np.array(most, np.int64), nothing
        if self._scheme.query in LABEL_QUERIES:
            longest = int(np.diff(self._firsts[1]).max())
            return np.zeros(2 * longest + SPARE_SLOTS, np.int64), nothing
        return nothing, nothing

    def run(self, start: int, stop: int) -> Suspect | None:
        """Check every vertex against the targets at places, or values of k, start..stop-1."""
        levels = self._scheme.query == "level-ancestor"
        if self._bad_row:
            v = self._bad_row.vertex
            return Suspect((v, 0 if levels else v), "malformed", self._bad_row.reason)
        for first in range(start, stop, LANES):
            targets = np.minimum(np.arange(first, first + LANES), stop - 1)
            if self._has_fault(targets):
                return self._locate(targets, levels)
        return None

    def _has_fault(self, targets: Array) -> str:
        """How the compiled kernel goes wrong on these targets; empty if it does not."""
        seconds, starts = self._seconds
        if length := tuple_length(self._scheme):
            seconds = seconds.reshape(-1, length)[targets].T.ravel()
        truth = self._oracle.block(targets)
        try:
            wrong = self._compare(
                *self._firsts, seconds, starts, targets, truth, *self._extra, self._cap, self._state
            )
        except Exception as error:
            return f"raises {type(error).__name__}"
        if wrong and self._scheme.query in LABEL_QUERIES:
            return "writes a row that is not the true vertex's"
        return f"returns {self._state[1]}" if wrong else ""

    def _locate(self, targets: Array, levels: bool) -> Suspect:
        order = self._oracle.order
        for target in targets.tolist():
            if fault := self._has_fault(np.full(LANES, target)):
                pair = int(order[self._state[0]]), target if levels else int(order[target])
                reason = (
                    f"the compiled kernel {fault}, where the same code uncompiled is right; likely "
                    "causes are int64 overflow, a shift by 64 or more, or a global that changes"
                )
                return Suspect(pair, "inconsistent", reason)
        raise RuntimeError("a fault in a block of the sweep vanished when it was run again")
