"""A throwaway PostgreSQL server on loopback, with the ltree extension.

The server belongs to a keeper process, which removes it when its standard input closes. So it
goes when the process that asked for it ends, even if that one is killed.
"""

import functools
import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

VARIABLE = "LABELCHECK_EXAMPLE_POSTGRES"
PORT_ATTEMPTS = 5


def address():
    """The URL of a server. A process shares its server with those that it starts afterwards."""
    if VARIABLE not in os.environ:
        url = _keeper().stdout.readline().strip()
        if not url.startswith("postgresql://"):
            raise RuntimeError(f"PostgreSQL did not start: {url} {_keeper().stdout.read()}")
        os.environ[VARIABLE] = url
    return os.environ[VARIABLE]


@functools.cache
def _keeper():
    return subprocess.Popen(
        [sys.executable, __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )


def _programs():
    """The folder of the server's programs, which Debian keeps off the PATH."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    if not found:
        sys.exit("initdb was not found. Install the server: apt-get install postgresql")
    return Path(found).resolve().parent


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _keep(folder):
    programs, password, owner = _programs(), secrets.token_hex(16), {}
    (folder / "password").write_text(password)
    if os.geteuid() == 0:  # the server refuses to run as root
        nobody = pwd.getpwnam("nobody")
        owner = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        for path in (folder, folder / "password"):
            os.chown(path, nobody.pw_uid, nobody.pw_gid)

    def run(program, *arguments, check=True, sql=""):
        command = [programs / program, *arguments]
        done = subprocess.run(
            command, cwd=folder, input=sql, capture_output=True, text=True, **owner
        )
        if check and done.returncode:
            sys.exit(f"{program}: {done.stderr}")
        return done.returncode == 0

    login = ["--username=example", "--auth=scram-sha-256", "--pwfile=password"]
    run("initdb", "-D", "data", "--no-sync", "--no-locale", "--encoding=UTF8", *login)
    run("postgres", "--single", "-F", "-D", "data", "postgres", sql="CREATE EXTENSION ltree")
    try:
        for _ in range(PORT_ATTEMPTS):  # another process may take the port first
            port = _free_port()
            options = f"-F -h 127.0.0.1 -p {port} -k ''"
            if run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", options, check=False):
                print(f"postgresql://example:{password}@127.0.0.1:{port}/postgres", flush=True)
                sys.stdin.read()
                return
        sys.exit((folder / "log").read_text())
    finally:
        run("pg_ctl", "stop", "-D", "data", "-m", "immediate", check=False)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    # Root's own temporary folder may be closed to the user that runs the server.
    with tempfile.TemporaryDirectory(
        prefix="labelcheck-postgres-", dir="/tmp" if os.geteuid() == 0 else None
    ) as name:
        _keep(Path(name))
