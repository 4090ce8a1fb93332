"""The guide for scheme authors, followed word for word with labelcheck installed from a wheel."""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from support import ROOT
from support.cli import assert_shown, labelcheck

SOURCES = ("harness", "generators", "schemes", "reports")
BLOCK = re.compile(r"(?:as `(\S+)`:\n\n)?```\w+\n(.*?)```", re.DOTALL)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A new environment with the wheel in it. Its dependencies are borrowed from this one."""
    folder = tmp_path_factory.mktemp("wheel")
    source, home = folder / "source", folder / "env"
    for name in SOURCES:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    offline = ["--no-deps", "--no-index"]
    subprocess.run(
        [*pip, "wheel", *offline, "--no-build-isolation", "-w", folder, source], check=True
    )
    venv.create(home, symlinks=True)
    python = home / "bin" / "python"
    subprocess.run(
        [*pip, "--python", python, "install", "--no-compile", *offline, *folder.glob("*.whl")],
        check=True,
    )
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(str(Path(pytest.__file__).parents[1]))
    (home / "bin" / "pytest").write_text(
        f"#!{python}\nimport pytest, sys\nsys.exit(pytest.main())\n"
    )
    (home / "bin" / "pytest").chmod(0o755)
    return home, packages


def test_the_guide(installed, tmp_path):
    home, _ = installed
    env = os.environ | {"PATH": f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    # The default profile would only make each command take longer.
    (tmp_path / "pyproject.toml").write_text('[tool.labelcheck]\nprofile = "quick"\n')
    printed = []
    for file, text in BLOCK.findall((ROOT / "docs" / "guide.md").read_text()):
        if file:
            (tmp_path / file).write_text(text)
            continue
        is_transcript = text.startswith("$ ")
        for command in [text[2:].partition("\n")[0]] if is_transcript else text.splitlines():
            done = subprocess.run(
                command, shell=True, cwd=tmp_path, env=env, capture_output=True, text=True
            )
            fails = is_transcript or command.endswith("# exits 1")
            assert done.returncode == fails, done.stdout + done.stderr
            if is_transcript:
                assert_shown(text, done.stdout)
            printed.append(done.stdout)
    assert "wrong-answer" in printed[0]
    assert '"labels": ["000000", "001000", "010001"' in printed[-2]
    assert printed[-1] == "true\n"
    assert "<svg" in (tmp_path / "labelcheck-report" / "report.html").read_text()
    assert list((tmp_path / "labelcheck-witnesses" / "mine").iterdir())


def test_the_readme_shows_real_output(tmp_path):
    (transcript,) = re.findall(r"```console\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    words = transcript.partition("\n")[0].split()
    assert words[:2] == ["$", "labelcheck"]
    assert_shown(transcript, labelcheck(*words[2:], cwd=tmp_path).out)


def test_the_wheel_is_typed_and_described(installed):
    _, packages = installed
    assert (packages / "labelcheck" / "py.typed").exists()
    (metadata,) = packages.glob("labelcheck-*/METADATA")
    assert all(
        f"\n{key}: " in metadata.read_text() for key in ("Summary", "Keywords", "Classifier")
    )


def test_compiled_code_is_cached_outside_the_install_folder(installed, tmp_path):
    home, packages = installed
    (tmp_path / "path.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(50)))
    command = [home / "bin" / "labelcheck", "check", "adjacency-classic", "--input", "path.txt"]
    env = os.environ | {"LABELCHECK_CACHE": str(home / "cache")}
    subprocess.run(command, cwd=tmp_path, env=env, check=True, capture_output=True)
    assert list((home / "cache" / "code").iterdir())
    assert not list(packages.rglob("*.nb?"))
    assert {it.name.split("-")[0] for it in packages.iterdir()} == {"labelcheck", "borrowed.pth"}
