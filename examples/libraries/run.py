"""Check real libraries with labelcheck, and compare the verdicts with those in libraries.toml.

Run it with the Python that has labelcheck, as `make libraries` does. Exits 1 on a difference.
"""

import argparse
import json
import os
import site
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build" / "libraries"
LIBRARIES = tomllib.loads((HERE / "libraries.toml").read_text())


class StepFailed(Exception):
    """A command gave no result. The message ends with what it printed."""


def run(command, statuses=(0,), **variables):
    # The checks already run side by side, so a library's own threads would only get in the way.
    environment = {**os.environ, "OMP_NUM_THREADS": "1", **variables}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=HERE)
    if done.returncode not in statuses:
        words = " ".join(map(str, command))
        raise StepFailed(f"{words} exited {done.returncode}\n{(done.stdout + done.stderr)[-3000:]}")
    return done.stdout


def environment_for(library):
    """The Python of a virtual environment that holds the library.

    It sees this Python's packages behind its own, so labelcheck and numba are installed only once.
    """
    folder = BUILD / "environments" / library.get("environment", "shared")
    python, installed = folder / "bin" / "python", folder / "installed.txt"
    if not installed.exists():
        venv.create(folder, symlinks=True, clear=True)
        installed.touch()
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    (packages / "labelcheck-base.pth").write_text(
        "".join(f"import site; site.addsitedir({path!r})\n" for path in site.getsitepackages())
    )
    pins = " ".join(library["requires"])
    if pins not in installed.read_text().splitlines():
        install = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--prefer-binary"]
        if "build_requires" in library:
            run([*install, *library["build_requires"]])
            install.append("--no-build-isolation")
        run([*install, *library["requires"]], CFLAGS="-O0 -g0")  # compiles several times sooner
        with installed.open("a") as file:
            print(pins, file=file)
    return python


def size(finding):
    """The steps of a finding's history, or the vertices of its instance."""
    instance = finding["instance"]
    return len(finding["history"]) or instance.get("n") or len(instance["parents"])


def describe(check):
    if check["verdict"] != "fail":
        return f"{check['verdict']} on {check['instances']:,} instances"
    return ", ".join(f"{finding['kind']} at size {size(finding)}" for finding in check["findings"])


def as_expected(check, expected):
    """Whether a check passes where it should, or has each kind of finding, and shrunk it enough."""
    if expected == "pass":
        return check["verdict"] == "pass"
    return all(
        any(finding["kind"] == kind and size(finding) <= most for finding in check["findings"])
        for kind, most in expected.items()
    )


def check_library(name, profile, options):
    """Yield, for each subject and confirming script, whether it did as expected and what it did."""
    library = LIBRARIES[name]
    python = environment_for(library)
    for script in library.get("confirm", []):
        printed = run([python, f"confirm/{script}"])
        yield True, f"{script}: {printed.splitlines()[-1]}"
    profile = library.get("profile", profile)
    for subject, expected in library["expect"].items():
        result = BUILD / "results" / f"{name}-{subject.partition(':')[2]}.json"
        result.parent.mkdir(parents=True, exist_ok=True)
        result.unlink(missing_ok=True)
        command = [python, "-m", "labelcheck", "check", f"adapters/{subject}", "--json", result]
        # With no saved witness to start from, each run has to find the fault again.
        command += ["--profile", profile, "--no-witnesses", *options]
        printed = run(command, statuses=(0, 1, 3))
        if not result.exists():
            raise StepFailed(f"{subject} gave no result\n{printed}")
        (check,) = json.loads(result.read_text())["checks"]
        summary = f"{subject} ({profile}): {describe(check)}"
        if as_expected(check, expected):
            yield True, summary
        else:
            yield False, f"{summary}; expected {expected}\n{printed}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"all by default: {', '.join(LIBRARIES)}")
    parser.add_argument("--profile", default="ci", help="for the libraries that name none")
    parser.add_argument("--jobs", help="as for labelcheck")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in LIBRARIES]:
        parser.error(f"no library {unknown[0]!r}; choose from {', '.join(LIBRARIES)}")
    options = ["--jobs", arguments.jobs] if arguments.jobs else []
    outcomes = []
    for name in arguments.names or LIBRARIES:
        print(f"{name}: {' '.join(LIBRARIES[name]['requires'])}", flush=True)
        try:
            for good, summary in check_library(name, arguments.profile, options):
                outcomes.append(good)
                print(f"  {'ok' if good else 'UNEXPECTED'}  {summary}", flush=True)
        except StepFailed as error:
            outcomes.append(False)
            print(f"  ERROR  {error}", flush=True)
    print(f"libraries: {outcomes.count(True)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
