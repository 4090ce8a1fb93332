"""How the command reads its words, and how it ends when nobody reads its output."""

import json
import os
import re
import signal
import subprocess

import pytest

from labelcheck.cli.commands import COMMANDS
from support.cli import COMMAND, labelcheck, write_path, write_variant


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_is_listed_and_has_help(name):
    assert re.search(rf"^  {name} +\w", labelcheck("--help").out, re.MULTILINE)
    ran = labelcheck(name, "-h")
    assert ran.status == 0
    assert ran.out.startswith(f"Usage: labelcheck {name} [OPTIONS]")


def test_help_gives_arguments_sections_ranges_and_defaults():
    text = " ".join(labelcheck("check", "--help").out.split())
    assert "Arguments: [SUBJECT]... A built-in name" in text
    assert "Regression gate: --baseline FILE" in text
    assert "From 0.01 to 1,000,000. [default: 10.0]" in text


def test_no_words_show_the_help_as_bad_usage():
    ran = labelcheck()
    assert (ran.status, ran.out) == (2, labelcheck("--help").out)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("chek", "did you mean 'check'"),
        ("check ancestry --imput x", "--input"),
        ("check ancestry --jobs 0", "'--jobs': '0' is not an integer from 1 to 1,024"),
        ("check ancestry --timeout nan", "'nan' is not a number from 0.01"),
        ("check ancestry --timeout inf", "'inf' is not a number from 0.01"),
        ("check ancestry --seed 1.5", "'1.5' is not an integer"),
        ("check ancestry --profile slow", "'quick'"),
        ("generate tree 3 --count 0", "'0' is not an integer from 1 up"),
        ("generate tree", "Missing argument 'N'"),
        ("inspect", "Missing argument 'FILE...'"),
        ("list tree \x1b[2J", "extra argument"),
    ],
)
def test_bad_words_are_refused_in_one_line(words, cause):
    ran = labelcheck(*words.split())
    assert (ran.status, ran.out) == (2, "")
    assert cause in ran.err
    assert ran.err.removesuffix("\n").isprintable()


def test_an_integer_may_end_in_a_zero_fraction():
    plain = labelcheck("generate", "tree", 10, "--seed", -20)
    assert len(plain.json["parents"]) == 10
    assert labelcheck("generate", "tree", "10.0", "--seed", "-20.00") == plain


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("check ancestry --input -", 0),
        ("check ancestry --input - --json -", 0),
        ("check wrong.py:mine --input -", 1),
        ("check wrong.py:mine --input - --json -", 1),
        ("generate tree 3", 3),
        ("generate tree 12 --all", 3),
    ],
)
def test_a_closed_pipe_is_no_finding_and_hides_none(tmp_path, words, status):
    write_variant(tmp_path, file="wrong.py", decode="lambda a, b: True")
    path = (tmp_path / write_path(tmp_path, 3)).read_text()
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer) as closed:
        streams = {"input": path, "stdout": closed, "stderr": subprocess.PIPE}
        done = subprocess.run([*COMMAND, *words.split()], cwd=tmp_path, text=True, **streams)
    assert done.returncode == status
    assert "Error" not in done.stderr


def redirected(folder, words, how):
    shell = ["sh", "-c", f'"$@" {how}', "sh", *COMMAND, *words.split()]
    write_path(folder, 3)
    return subprocess.run(shell, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("how", ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"])
def test_a_check_runs_with_streams_that_are_closed(tmp_path, how):
    done = redirected(tmp_path, "check ancestry --input path.json --json out.json", how)
    assert done.returncode == 0
    assert json.loads((tmp_path / "out.json").read_text())["checks"][0]["verdict"] == "pass"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("words", ["check ancestry --input path.json", "generate tree 3"])
def test_a_full_disk_is_no_finding(tmp_path, words):
    done = redirected(tmp_path, words, ">/dev/full")
    assert (done.returncode, done.stderr) == (2, "error: cannot write: No space left on device\n")


def test_ctrl_c_outside_a_run_is_no_finding():
    words = [*COMMAND, "generate", "tree", "16", "--all"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, said = process.communicate()
    assert (process.returncode, said) == (130, b"")
