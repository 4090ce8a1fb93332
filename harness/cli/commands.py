"""The list of commands, their defaults, and how each ends."""

import errno
import importlib
import signal
import sys
from pathlib import Path

import click

from labelcheck.cli.parameters import command_from
from labelcheck.cli.streams import discard_output
from labelcheck.config import read_config
from labelcheck.errors import UsageError, suggestion
from labelcheck.reports.files import FileError
from labelcheck.reports.result import BAD_INPUT, INCONCLUSIVE
from labelcheck.reports.values import printable
from labelcheck.running.fingerprint import versions

# The module and the function of each command.
COMMANDS = {
    "audit": ("audit", "audit"),
    "check": ("check", "check"),
    "claims": ("claims", "claims"),
    "bounds": ("bounds", "bounds"),
    "optimum": ("optimum", "optimum"),
    "replay": ("replay", "replay"),
    "label": ("labels", "label"),
    "decode": ("labels", "decode"),
    "generate": ("generate", "generate"),
    "inspect": ("inspect", "inspect"),
    "list": ("catalogue", "list_catalogue"),
    "vectors": ("vectors", "vectors"),
    "report": ("report", "report"),
}
_GATES = ("audit", "check")
_CONFIGURED = (*_GATES, "bounds", "claims", "replay")
_EVERYWHERE = ("profile", "seed", "jobs", "timeout", "memory", "shrink", "scheduler")
_INTERRUPTED = 128 + signal.SIGINT


class _Commands(click.Group):
    """Imports only the command that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r:.60}; {suggestion(cmd_name, COMMANDS)}")
        module, function = COMMANDS[cmd_name]
        loaded = importlib.import_module(f"labelcheck.cli.{module}")
        return command_from(cmd_name, getattr(loaded, function))


def _show_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        print(f"labelcheck {versions()['labelcheck']}")
        context.exit()


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version.",
)
@click.pass_context
def application(context: click.Context) -> None:
    """Check graph labeling schemes: their answers, their widths, and the lemmas behind them.

    Exit status: 0 all as expected, 1 a finding, 2 bad usage or input, 3 inconclusive.
    """
    command = context.invoked_subcommand
    if command in _CONFIGURED:
        config = read_config(Path.cwd())
        kept = (*_EVERYWHERE, "subjects", "param") if command == "bounds" else _EVERYWHERE
        defaults = {key: value for key, value in config.items() if command in _GATES or key in kept}
        defaults.pop("directed", None)  # `Reading` looks it up where a file is read
        context.default_map = {command: defaults}


def _dispatch(words: list[str]) -> None:
    """Not through click's `main`, which exits 1, as for a finding, on Ctrl-C or a closed pipe."""
    try:
        with application.make_context("labelcheck", words) as context:
            application.invoke(context)
    except click.exceptions.Exit as stop:
        sys.exit(stop.exit_code)
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message())
        sys.exit(BAD_INPUT)
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "labelcheck"
        raise UsageError(f"{error.format_message()} (see `{command} --help`)") from None


def run(words: list[str]) -> None:
    """Run the command that the words name, and turn what went wrong into an exit status."""
    try:
        _dispatch(words)
        sys.stdout.flush()
    except (UsageError, FileError) as error:
        print("error:", *map(printable, str(error).splitlines()), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        discard_output()
        sys.exit(INCONCLUSIVE)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT):
            raise
        discard_output()
        print(f"error: cannot write: {error.strerror}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        pass  # until this block ends, the traceback holds on to all that was built
    else:
        return
    print("error: ran out of memory; allow more, or give a smaller input", file=sys.stderr)
    sys.exit(BAD_INPUT)
