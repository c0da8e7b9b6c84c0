import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from moiff.cli.terminal import spell_for_any_encoding, was_ctrl_c

ROOT = Path(__file__).parents[2]


def python(*arguments, **variables):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT, env=os.environ | variables, capture_output=True)


@pytest.mark.parametrize(
    ("encoding", "written"),
    [
        ("ascii", b"alpha -1 +/- 2 Cafe \\u4e2d \xe9"),
        ("cp1252", b"alpha -1 \xb1 2 Caf\xe9 \\u4e2d \xe9"),
        ("utf-8", "α −1 ± 2 Café 中 ".encode() + b"\xe9"),
    ],
)
def test_output_is_written_in_any_encoding(monkeypatch, encoding, written):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    spell_for_any_encoding()
    print("α −1 ± 2 Café 中 \udce9", end="", flush=True)
    assert stream.buffer.getvalue() == written


@pytest.mark.parametrize("value", ["abc", "0", "2.5"])
def test_a_bad_limit_is_one_line(value):
    ended = python("-m", "moiff", "run", "dtlz2", MOIFF_MAX_OBJECTIVES=value)
    (line,) = ended.stderr.decode().splitlines()
    assert ended.returncode == 2 and "MOIFF_MAX_OBJECTIVES" in line and value in line


def test_ctrl_c_during_the_imports_ends_quietly():
    code = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0] == "numpy":
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
from moiff.cli import main
main(["run", "dtlz2"])
"""
    ended = python("-c", code)
    assert (ended.returncode, ended.stdout, ended.stderr) == (130, b"", b"")


def test_ctrl_c_is_recognised_inside_another_error():
    wrapped = SystemError("a kernel returned a result with an exception set")
    assert not was_ctrl_c(wrapped)
    wrapped.__cause__ = KeyboardInterrupt()
    assert was_ctrl_c(wrapped)
