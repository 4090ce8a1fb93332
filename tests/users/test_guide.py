"""The guide for scheme authors, followed word for word with labelcheck installed from a wheel."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from support import ROOT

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
        [*pip, "--python", python, "install", *offline, *folder.glob("*.whl")], check=True
    )
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    (home / "bin" / "pytest").write_text(
        f"#!{python}\nimport pytest, sys\nsys.exit(pytest.main())\n"
    )
    (home / "bin" / "pytest").chmod(0o755)
    return home, packages


def test_the_guide(installed, tmp_path):
    home, _ = installed
    env = os.environ | {"PATH": f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    printed = []
    for file, text in BLOCK.findall((ROOT / "docs" / "guide.md").read_text()):
        if file:
            (tmp_path / file).write_text(text)
        for command in () if file else text.splitlines():
            done = subprocess.run(
                command, shell=True, cwd=tmp_path, env=env, capture_output=True, text=True
            )
            assert done.returncode == command.endswith("# exits 1"), done.stdout + done.stderr
            printed.append(done.stdout)
    assert "wrong-answer" in printed[0]
    assert '"labels": ["000000", "001000", "010001"' in printed[-2]
    assert printed[-1] == "true\n"
    assert "<svg" in (tmp_path / "labelcheck-report" / "report.html").read_text()
    assert list((tmp_path / "labelcheck-witnesses" / "mine").iterdir())


def test_compiled_code_is_cached_outside_the_install_folder(installed, tmp_path):
    home, packages = installed
    (tmp_path / "path.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(50)))
    command = [home / "bin" / "labelcheck", "check", "ancestry", "--input", "path.txt"]
    env = os.environ | {"LABELCHECK_CACHE": str(tmp_path / "cache")}
    subprocess.run(command, cwd=tmp_path, env=env, check=True, capture_output=True)
    assert list((tmp_path / "cache").rglob("*.nbc"))
    assert not list(packages.rglob("*.nb?"))
    assert {it.name.split("-")[0] for it in packages.iterdir()} == {"labelcheck", "borrowed.pth"}
