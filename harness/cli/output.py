"""Showing a result, and writing it to the files that were asked for."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

from rich.console import Console

from labelcheck.cli.options import Outputs
from labelcheck.cli.streams import discard_output
from labelcheck.errors import UsageError
from labelcheck.reports.files import write_atomically
from labelcheck.reports.result import Result
from labelcheck.reports.values import printable

STANDARD_OUTPUT = Path("-")


class _Terminal(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit 1, as for a finding


def say(message: str) -> None:
    """A line for the person, which never mixes with a command's output."""
    print(printable(message), file=sys.stderr, flush=True)


def destinations(outputs: Outputs) -> list[tuple[str, Path]]:
    views = ("json", "junit", "markdown", "html", "csv")
    return [(view, path) for view in views if (path := getattr(outputs, view))]


def require_writable(*paths: Path) -> None:
    """Refuse before a long run, and not after it."""
    if len({os.path.abspath(path) for path in paths}) < len(paths):
        raise UsageError("two outputs name the same file")
    for path in paths:
        if path == STANDARD_OUTPUT:
            continue
        if os.path.isdir(path):
            raise UsageError(f"{path}: cannot write: it is a folder")
        folder = next(parent for parent in path.absolute().parents if os.path.exists(parent))
        if not os.path.isdir(folder):
            raise UsageError(f"{path}: cannot write: {folder} is not a folder")
        is_device = os.path.exists(path) and not os.path.isfile(path)
        if not os.access(path if is_device else folder, os.W_OK):
            raise UsageError(f"{path}: cannot write: permission denied")


def write_text(path: Path, text: str) -> None:
    if path == STANDARD_OUTPUT:
        sys.stdout.write(text)
    else:
        write_atomically(path, text)


def _renderer(view: str) -> Callable[[Result], str]:
    if view == "html":
        from labelcheck.reports.html import render_html

        return render_html
    from labelcheck.reports.csv_table import render_bounds_csv
    from labelcheck.reports.junit import render_junit
    from labelcheck.reports.markdown import render_markdown

    views = {"junit": render_junit, "markdown": render_markdown, "csv": render_bounds_csv}
    return views.get(view, Result.to_json)


def emit(result: Result, outputs: Outputs, folder: Path | None = None, brief: bool = False) -> None:
    """Write every view that was asked for, and `folder`'s; the terminal's comes last.

    With a `folder`, `brief` keeps the terminal's view to one screen. A reader that stops early
    does not change the verdict.
    """
    try:
        _write_views(result, outputs, folder, brief)
        sys.stdout.flush()
    except BrokenPipeError:
        discard_output()


def _write_views(result: Result, outputs: Outputs, folder: Path | None, brief: bool) -> None:
    from labelcheck.reports.terminal import print_result

    if result.tightness:
        from labelcheck.bounds.comparison import with_comparisons

        result = with_comparisons(result)
    wanted = destinations(outputs)
    if folder:
        wanted[:0] = [("json", folder / "result.json"), ("html", folder / "report.html")]
        if result.bounds:
            wanted.append(("csv", folder / "bounds.csv"))
    for view, path in sorted(wanted, key=lambda entry: entry[1] == STANDARD_OUTPUT):
        write_text(path, _renderer(view)(result))
    if all(path != STANDARD_OUTPUT for _, path in wanted):
        if brief and folder:
            from labelcheck.reports.audit import print_audit

            print_audit(result, _Terminal(highlight=False), folder)
            return
        print_result(result, _Terminal(highlight=False))
    if folder:
        say(f"Wrote {folder / 'report.html'} and {folder / 'result.json'}.")
