"""`python start.py` opens the app, and `python start.py test` runs the tests.

Both first make a virtual environment in .venv and install what they need into it. Further
arguments go to `moiff app` or to pytest.
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python(*arguments: str) -> int:
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)


def install(for_tests: bool) -> None:
    """Install, unless that was done since the dependencies last changed."""
    # An environment breaks when its folder moves, so the path counts too.
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / ("installed-for-tests" if for_tests else "installed")
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    venv.create(ENVIRONMENT, with_pip=True)
    if python("-m", "pip", "install", "--quiet", "--editable", ".[dev]" if for_tests else "."):
        sys.exit("The installation failed. The messages above say why.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python would run)
        sys.exit("MOIFF Explorer needs Python 3.11 or later.")
    testing = arguments[:1] == ["test"]
    install(for_tests=testing)
    if testing:
        return python("-m", "pytest", *arguments[1:])
    return python("-m", "moiff", "app", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
