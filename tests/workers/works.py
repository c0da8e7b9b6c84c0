"""Small pieces of work for the tests. Workers import them from here."""

import os
import time
from pathlib import Path

from moiff.workers import Progress


def until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def note_call(path, value):
    with Path(path).open("a") as file:
        file.write("called\n")
    return value


def count(gate):
    """Gives three parts, and two more once the file exists. It never ends."""
    for number in range(6):
        while number == 5 or (number == 3 and not Path(gate).exists()):
            yield time.sleep(0.002)
        yield Progress(number / 6, (number, os.getpid()))


def endless(name):
    number = 0
    while True:
        number += 1
        time.sleep(0.002)
        yield Progress(0, number)


def hang(path):
    Path(path).touch()
    time.sleep(1000)


def chatter():
    print("to standard output")
    os.write(1, b"and past Python")
    return os.read(0, 1)
